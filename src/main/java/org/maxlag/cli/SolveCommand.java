package org.maxlag.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxlag.experiment.Instance;
import org.maxlag.experiment.SolverTrial;
import org.maxlag.format.InputException;
import org.maxlag.format.ProjectEntry;
import org.maxlag.format.io.Folders;
import org.maxlag.format.io.Json;
import org.maxlag.format.io.Numbers;
import org.maxlag.graph.Sorting;
import org.maxlag.project.Activity;
import org.maxlag.project.Project;
import org.maxlag.report.ClashText;
import org.maxlag.solver.Budget;
import org.maxlag.solver.Solution;
import org.maxlag.solver.SolveRequest;
import org.maxlag.solver.Solver;
import org.maxlag.view.Cells;
import org.maxlag.view.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "solve",
        description = {"Finds a schedule for fixed durations.", "The time limit is 10 s unless given."},
        footer = {"", "Example:", "  maxlag solve instances/gen30/gen1.sch --solver cpsat --time-limit 5 --json"})
final class SolveCommand extends BaseCommand {
    static final double DEFAULT_LIMIT = 10;
    static final String BACKENDS =
            "timefold (default), lcg, hybrid, choco, cpsat and mip. Parameters follow a name, as in timefold:config=FILE.";

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Project files or folders.")
    List<Path> paths;

    @Option(names = "--solver", paramLabel = "S", description = "One of " + BACKENDS)
    String solverName = "timefold";

    @Mixin
    FormatOption format = new FormatOption();

    @Mixin
    SearchOptions search = new SearchOptions();

    @Mixin
    ThreadsOption threads = new ThreadsOption();

    @Option(
            names = "--quantile",
            paramLabel = "Q",
            description = "The quantile at which uncertain durations are fixed (default: 0.5).")
    double quantile = 0.5;

    @Option(names = "--json", description = "Print one JSON object per file.")
    boolean json;

    @Override
    public Integer call() {
        usage(threads::count);
        require(quantile >= 0 && quantile <= 1, "--quantile lies between 0 and 1");
        Budget budget = usage(() -> search.budget(DEFAULT_LIMIT));
        Solver solver = usage(() -> Solver.named(solverName));
        return forEachFile(format.reader().find(paths), file -> {
            List<ProjectEntry> entries = format.reader().read(file);
            for (ProjectEntry entry : entries) {
                solve(
                        new Instance(Folders.parentName(file), entry.name(), file, entry.project()),
                        entries.size() > 1,
                        solver,
                        budget);
                out().flush();
            }
        });
    }

    private void solve(Instance instance, boolean isOneOfMany, Solver solver, Budget budget) {
        Project project = instance.project();
        int[] durations = project.durations(duration -> duration.quantile(quantile));
        solver.prepare();
        SolveRequest request = SolveRequest.of(project, durations, budget)
                .withSeed(search.seed)
                .withThreads(threads.count());
        SolverTrial trial = SolverTrial.run(instance, solver, request);
        if (!trial.refusal().isEmpty()) {
            throw new InputException(instance.file(), (isOneOfMany ? instance.name() + ": " : "") + trial.refusal());
        }
        if (json) {
            printJson(trial, isOneOfMany);
        } else {
            printText(trial, instance.file() + (isOneOfMany ? ", " + instance.name() : ""), durations);
        }
    }

    private void printJson(SolverTrial trial, boolean isOneOfMany) {
        Solution solution = trial.solution();
        ObjectNode line = Json.object()
                .put("file", trial.instance().file().toString())
                .put("solver", trial.solver())
                .put("status", trial.status())
                .put("makespan", wholeOrNull(solution.makespan()))
                .put("lower_bound", wholeOrNull(solution.lowerBound()))
                .putPOJO("starts", solution.starts())
                .put("seconds", trial.seconds())
                .put("route", solution.route().label());
        if (isOneOfMany) {
            line.put("instance", trial.instance().name());
        }
        if (trial.instance().project().hasModes()) {
            line.putPOJO(
                    "modes",
                    Arrays.stream(solution.modes()).map(mode -> mode + 1).toArray());
        }
        if (!solution.clash().isEmpty()) {
            line.putPOJO(
                    "clash",
                    solution.clash().stream()
                            .map(activity -> trial.instance()
                                    .project()
                                    .activity(activity)
                                    .name())
                            .toList());
        }
        out().println(Json.line(line));
    }

    private static @Nullable Long wholeOrNull(double value) {
        return Double.isNaN(value) ? null : Math.round(value);
    }

    private void printText(SolverTrial trial, String title, int[] durations) {
        Solution solution = trial.solution();
        Project project = trial.instance().project();
        String bound = solution.status() == Solution.Status.OPTIMAL || Double.isNaN(solution.lowerBound())
                ? ""
                : ", lower bound " + Numbers.text(solution.lowerBound());
        String headline = "%s: %s%s%s (%s, %s)"
                .formatted(
                        title,
                        trial.status(),
                        solution.hasSchedule() ? ", makespan " + Numbers.text(solution.makespan()) : "",
                        bound,
                        trial.solver(),
                        Cells.seconds(trial.seconds()));
        if (solution.hasSchedule()) {
            int[] modes = solution.modes();
            int[] lengths = modes.length == 0 ? durations : project.durationsIn(modes, durations);
            Table table = modes.length == 0
                    ? Table.of(headline, "activity", "start", "end")
                    : Table.of(headline, "activity", "start", "end", "mode");
            for (int index : Sorting.indicesBy(solution.starts())) {
                Activity activity = project.activity(index);
                int start = solution.starts()[index];
                if (modes.length == 0) {
                    table.add(activity.name(), start, start + lengths[index]);
                } else {
                    table.add(
                            activity.name(),
                            start,
                            start + lengths[index],
                            (modes[index] + 1 + " "
                                            + activity.mode(modes[index]).name())
                                    .strip());
                }
            }
            out().print(table.toText());
        } else {
            out().println(headline);
            ClashText.of(project, solution.clash(), List.of(durations)).forEach(line -> out().println("  " + line));
        }
    }
}
