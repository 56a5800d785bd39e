package org.maxlag.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.maxlag.experiment.BoundTables;
import org.maxlag.experiment.Instance;
import org.maxlag.experiment.KnownBounds;
import org.maxlag.experiment.SolverTrial;
import org.maxlag.format.Manifest;
import org.maxlag.format.io.Hashes;
import org.maxlag.format.io.Numbers;
import org.maxlag.internal.Jobs;
import org.maxlag.report.SolverReport;
import org.maxlag.solver.Budget;
import org.maxlag.solver.SolveRequest;
import org.maxlag.solver.Solver;
import org.maxlag.view.Page;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "solvers",
        description = {"Runs the backends side by side on the same instances.", "The time limit is 10 s unless given."},
        footer = {
            "",
            "Columns:",
            "  optimal, infeasible  proved: the shortest schedule, or that there is none",
            "  feasible             a schedule, without a proof that it is the shortest",
            "  unknown              neither a schedule nor a proof",
            "  missed               no schedule found, although one is known",
            "  refused              a project that this backend cannot take",
            "  mean gap             how much longer than the best known schedule",
            "  search               steps of the backend's own kind, so not comparable",
            "",
            "Example:",
            "  maxlag solvers instances/gen30 --time-limit 1 --out results/backends"
        })
final class SolversCommand extends BaseCommand {
    @Parameters(paramLabel = "PATH", arity = "1..*", description = "Project files or folders.")
    List<Path> paths;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            required = true,
            description = "The folder for the tables and the page.")
    Path out;

    @Option(
            names = {"--solver", "--solvers"},
            paramLabel = "LIST",
            description =
                    "Some of timefold, hybrid, lcg, cpsat, choco and mip, each with any parameters, as in cpsat,cpsat:linearization_level=1 (default: all).")
    @Nullable
    String solverNames;

    @Option(names = "--first", paramLabel = "N", description = "Only the first N instances of each set.")
    int first = Integer.MAX_VALUE;

    @Mixin
    FormatOption format = new FormatOption();

    @Mixin
    SearchOptions search = new SearchOptions();

    @Mixin
    ThreadsOption threads = new ThreadsOption();

    @Option(names = "--jobs", paramLabel = "N", description = "Solves to run side by side (default: 1).")
    int jobs = 1;

    @Option(
            names = "--best-known",
            paramLabel = "PATH",
            description =
                    "A table of bounds as PSPLIB, Ghent or kobe-scheduling publish it, a CSV file with the columns set, instance and makespan, or a folder with such files. May be repeated.")
    List<Path> bestKnown = List.of();

    @Override
    public Integer call() {
        require(first >= 1 && jobs >= 1, "--first and --jobs have to be at least 1");
        usage(threads::count);
        Budget budget = usage(() -> search.budget(SolveCommand.DEFAULT_LIMIT));
        List<Solver> solvers = usage(() -> solverNames == null
                ? Solver.all()
                : GridOptions.solverNames(solverNames).stream()
                        .map(Solver::named)
                        .toList());
        Path folder = folderWithoutExperiment(out);

        List<Instance> instances = Instance.load(format.reader(), paths, first, set -> true);
        Map<String, KnownBounds> known = BoundTables.read(bestKnown, instances);
        solvers.forEach(Solver::prepare);
        SolverReport report = new SolverReport(run(instances, solvers, budget), budget, known);
        List<String> names = solvers.stream().map(Solver::name).toList();
        Map<String, String> settings = new TreeMap<>(Map.of(
                "solver",
                String.join(",", names),
                budget.repeatable() ? "work-limit" : "time-limit",
                Numbers.text(budget.amount()),
                "seed",
                Long.toString(search.seed),
                "threads",
                Integer.toString(threads.count()),
                "jobs",
                Integer.toString(jobs)));
        Map<String, String> inputs = Instance.hashes(instances);
        inputs.putAll(Manifest.configHashes(names));
        if (format.format != null) {
            settings.put("format", format.format.ending());
        }
        if (!known.isEmpty()) {
            settings.put("best-known", "%016x".formatted(Hashes.seed(new TreeMap<>(known).toString())));
        }
        EarlierRun.setAside(folder, settings, inputs)
                .ifPresent(place -> err().println("The earlier run in " + folder
                        + " had other settings or inputs, and is now in " + place));
        report.write(folder);
        Manifest.write(folder, settings, inputs);
        report.contradictions().forEach(contradiction -> out().println("! " + contradiction));
        out().println(report.summary().toText());
        if (!known.isEmpty()) {
            out().println(report.againstTables().toText());
        }
        out().println("Report: " + folder.resolve(Page.FILE));
        return report.contradictions().isEmpty() ? 0 : Main.FAILURE;
    }

    private List<SolverTrial> run(List<Instance> instances, List<Solver> solvers, Budget budget) {
        SolverTrial[] trials = new SolverTrial[instances.size() * solvers.size()];
        try (TerminalProgress progress = new TerminalProgress(err())) {
            progress.begin(0, trials.length);
            Jobs.forEachIndex(trials.length, jobs, index -> {
                Instance instance = instances.get(index / solvers.size());
                int[] durations = instance.project().durations(duration -> duration.quantile(0.5));
                SolveRequest request = SolveRequest.of(instance.project(), durations, budget)
                        .withSeed(search.seed)
                        .withThreads(threads.count());
                trials[index] = SolverTrial.run(instance, solvers.get(index % solvers.size()), request);
                progress.step(instance.label());
            });
        }
        return List.of(trials);
    }
}
