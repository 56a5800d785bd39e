package org.maxlag.experiment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.maxlag.execution.Simulator;
import org.maxlag.method.MethodSpec;
import org.maxlag.method.Plan;
import org.maxlag.method.Planning;
import org.maxlag.project.Project;
import org.maxlag.project.ProjectGenerator;
import org.maxlag.project.Validator;
import org.maxlag.results.Run;
import org.maxlag.results.SampleKey;
import org.maxlag.solver.Budget;
import org.maxlag.solver.Meter;
import org.maxlag.solver.RefusedException;
import org.maxlag.solver.Solution;
import org.maxlag.solver.SolveRequest;
import org.maxlag.solver.Solver;

/** Runs one unit. A crash in a method or a backend becomes an error in the rows that it touches, and no others. */
final class UnitRunner {
    private static final int WARM_UP_SAMPLES = 1000;

    private final Settings settings;
    private final Unit unit;
    private final List<Run> runs = new ArrayList<>();
    private final List<UnitResult.LeftOut> leftOut = new ArrayList<>();

    UnitRunner(Settings settings, Unit unit) {
        this.settings = settings;
        this.unit = unit;
    }

    /** Runs every method on a small project first, so that no measured time includes class loading or a cold JIT. */
    static void warmUp(Settings real) {
        Budget brief = Budget.work(0.03);
        Settings settings = new Settings(
                real.methods(), real.solvers(), real.noise(), real.model(), 1, 0, brief, Map.of(), brief, brief, 1);
        Project project = real.model().apply(new ProjectGenerator(14, 3, 2, 0.1, 0.3).generate(1), 1);
        SplittableRandom random = new SplittableRandom(0);
        Stream.of("cpsat", "timefold").forEach(name -> attempt(Solver.named(name)::prepare, error -> {}));
        for (String name : settings.solvers()) {
            Solver solver = Solver.named(name);
            attempt(solver::prepare, error -> {});
            for (MethodSpec spec : settings.methods()) {
                Planning full = settings.planning(spec, solver, settings.model(), 0);
                Planning planning = new Planning(solver, full.model(), brief, brief, 0, full.values());
                // A method that crashes here does so again in a unit, where it is recorded.
                attempt(
                        () -> {
                            Plan plan = spec.method().plan(project, planning);
                            Meter meter = Budget.seconds(0.5).start();
                            for (int sample = 0; sample < WARM_UP_SAMPLES && !meter.isSpent(); sample++) {
                                Simulator.run(
                                        project,
                                        plan::newPolicy,
                                        project.durations(duration -> duration.sample(random)));
                            }
                        },
                        error -> {});
            }
        }
    }

    UnitResult run() {
        List<Scenario> scenarios = new ArrayList<>();
        for (int index = 0; index < unit.sampleCount(settings); index++) {
            Scenario scenario = unit.scenario(settings, index);
            attempt(() -> withPerfectMakespan(scenario).ifPresent(scenarios::add), error -> {
                for (String solver : settings.solvers()) {
                    settings.methods().forEach(spec -> addError(scenario, spec, solver, error));
                }
            });
        }
        for (String name : scenarios.isEmpty() ? List.<String>of() : settings.solvers()) {
            SharedSolves solver = new SharedSolves(Solver.named(name), unit.project(), settings.threads());
            for (MethodSpec spec : settings.methods()) {
                attempt(
                        () -> runMethod(spec, solver, scenarios),
                        error -> scenarios.forEach(scenario -> addError(scenario, spec, name, error)));
            }
        }
        runs.sort(Comparator.comparing(Run::key));
        return new UnitResult(unit.key(), withBestKnown(), leftOut);
    }

    /** A method's schedule is one that perfect information allows too, so it can improve on a solve that timed out. */
    private List<Run> withBestKnown() {
        Map<SampleKey, Double> best = new HashMap<>();
        runs.stream()
                .filter(Run::isFeasible)
                .forEach(run -> best.merge(run.key(), Math.min(run.makespan(), run.perfectMakespan()), Math::min));
        unit.replayed().stream()
                .filter(given -> !Double.isNaN(given.perfectMakespan()))
                .forEach(given -> best.remove(given.key()));
        return runs.stream()
                .map(run -> run.withPerfectMakespan(best.getOrDefault(run.key(), run.perfectMakespan())))
                .toList();
    }

    private Optional<Scenario> withPerfectMakespan(Scenario scenario) {
        if (!Double.isNaN(scenario.perfectMakespan())) {
            return Optional.of(scenario);
        }
        Budget half = settings.perfect().withAmount(settings.perfect().amount() / 2);
        SolveRequest request =
                SolveRequest.of(unit.project(), scenario.durations(), half).withSeed(unit.seed(settings));
        Solution perfect = Solver.named("cpsat").solve(request.withThreads(settings.threads()));
        if (perfect.status() == Solution.Status.FEASIBLE) {
            // Where CP-SAT cannot prove, local search usually finds better.
            perfect = Solver.named("timefold").solve(request.withWarmStart(perfect.starts()));
        } else if (perfect.status() == Solution.Status.UNKNOWN) {
            perfect = Solver.named("timefold").solve(request);
        }
        if (!perfect.hasSchedule()) {
            leftOut.add(new UnitResult.LeftOut(scenario.key(), perfect.status().label()));
            return Optional.empty();
        }
        Validator.require(unit.project(), perfect.starts(), scenario.durations());
        return Optional.of(new Scenario(scenario.key(), scenario.durations(), perfect.makespan()));
    }

    private void runMethod(MethodSpec spec, SharedSolves solver, List<Scenario> scenarios) {
        Planning planning = settings.planning(spec, solver, unit.model(), unit.seed(settings));
        solver.takeSavedSeconds();
        long start = System.nanoTime();
        Plan plan = spec.method().plan(unit.project(), planning);
        double offline = (System.nanoTime() - start) / 1e9 + solver.takeSavedSeconds();
        for (Scenario scenario : scenarios) {
            attempt(
                    () -> {
                        Simulator.Outcome outcome =
                                Simulator.run(unit.project(), plan::newPolicy, scenario.durations());
                        runs.add(new Run(
                                scenario.key(),
                                spec.toString(),
                                solver.name(),
                                outcome.isFeasible()
                                        ? Validator.makespan(outcome.starts(), scenario.durations())
                                        : Double.NaN,
                                scenario.perfectMakespan(),
                                offline,
                                outcome.seconds(),
                                outcome.failure(),
                                plan.failure().isEmpty() ? outcome.starts() : new int[0],
                                scenario.durations()));
                    },
                    error -> addError(scenario, spec, solver.name(), error));
        }
    }

    private void addError(Scenario scenario, MethodSpec spec, String solver, String error) {
        runs.add(new Run(
                scenario.key(),
                spec.toString(),
                solver,
                Double.NaN,
                scenario.perfectMakespan(),
                0,
                0,
                Run.ERROR + error,
                new int[0],
                scenario.durations()));
    }

    private static void attempt(Runnable step, Consumer<String> onCrash) {
        try {
            step.run();
        } catch (RefusedException refusal) {
            onCrash.accept(String.valueOf(refusal.getMessage()));
        } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError crash) {
            String place = crash.getStackTrace().length == 0 ? "" : " at " + crash.getStackTrace()[0];
            onCrash.accept((crash + place).replaceAll("\\s+", " "));
        }
    }
}
