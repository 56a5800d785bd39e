package org.maxlag.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectDoubleHashMap;
import org.maxlag.execution.Rules;
import org.maxlag.execution.Simulator;
import org.maxlag.method.MethodSpec;
import org.maxlag.method.ModeChoice;
import org.maxlag.method.Plan;
import org.maxlag.method.Planning;
import org.maxlag.project.Validator;
import org.maxlag.results.Run;
import org.maxlag.results.SampleKey;
import org.maxlag.solver.Solution;
import org.maxlag.solver.Solver;
import org.maxlag.solver.WarmUp;

/** Runs one unit. A crash in a method or a backend becomes an error in the rows that it touches, and no others. */
final class UnitRunner {
    private final Settings settings;
    private final Unit unit;
    private final List<Run> runs = new ArrayList<>();
    private final List<UnitResult.LeftOut> leftOut = new ArrayList<>();

    private final List<UnitResult.Solve> solves = new ArrayList<>();

    UnitRunner(Settings settings, Unit unit) {
        this.settings = settings;
        this.unit = unit;
    }

    UnitResult run() {
        List<Scenario> scenarios = new ArrayList<>();
        for (int index = 0; index < unit.sampleCount(settings); index++) {
            Scenario scenario = unit.scenario(settings, index);
            Crashes.contain(() -> withPerfect(scenario).ifPresent(scenarios::add), error -> {
                for (String solver : settings.solvers()) {
                    settings.methods().forEach(spec -> addError(scenario, spec, solver, error));
                }
            });
        }
        for (String name : scenarios.isEmpty() ? List.<String>of() : settings.solvers()) {
            Solver backend = Solver.named(name);
            Crashes.contain(() -> WarmUp.forModes(backend, unit.project()), error -> {});
            SharedSolves solver = new SharedSolves(backend, unit.project(), settings.threads());
            for (MethodSpec spec : settings.methods()) {
                Crashes.contain(
                        () -> runMethod(spec, solver, scenarios),
                        error -> scenarios.forEach(scenario -> addError(scenario, spec, name, error)));
            }
        }
        runs.sort(Comparator.comparing(Run::key));
        return new UnitResult(unit.key(), withBestKnown(), leftOut, solves);
    }

    /** A method's schedule is one that perfect information allows too, so it can improve on a solve that timed out. */
    private List<Run> withBestKnown() {
        ObjectDoubleHashMap<SampleKey> best = new ObjectDoubleHashMap<>();
        runs.stream()
                .filter(Run::isFeasible)
                .forEach(run -> best.updateValue(run.key(), run.perfect(), known -> Math.min(known, run.value())));
        unit.replayed().stream()
                .filter(given -> !Double.isNaN(given.perfect()))
                .forEach(given -> best.remove(given.key()));
        return runs.stream()
                .map(run -> run.withPerfect(best.getIfAbsent(run.key(), run.perfect())))
                .toList();
    }

    private Optional<Scenario> withPerfect(Scenario scenario) {
        if (!Double.isNaN(scenario.perfect())) {
            return Optional.of(scenario);
        }
        Solution perfect = PerfectInformation.solve(unit, scenario.durations(), settings);
        solves.add(new UnitResult.Solve(
                ProofCounts.PERFECT_INFORMATION,
                PerfectInformation.SOLVER,
                perfect.status().label()));
        if (!perfect.hasSchedule()) {
            leftOut.add(new UnitResult.LeftOut(scenario.key(), perfect.status().label()));
            return Optional.empty();
        }
        return Optional.of(new Scenario(scenario.key(), scenario.durations(), perfect.objective()));
    }

    private void runMethod(MethodSpec spec, SharedSolves solver, List<Scenario> scenarios) {
        Planning planning = settings.planning(spec, solver, unit.model(), unit.seed(settings));
        solver.beginPlanning();
        long start = System.nanoTime();
        ModeChoice choice = ModeChoice.of(spec.method(), unit.project(), planning);
        double offline = (System.nanoTime() - start) / 1e9 + solver.savedSeconds();
        solver.firstStatus()
                .ifPresent(status -> solves.add(new UnitResult.Solve(spec.toString(), solver.name(), status.label())));
        Plan plan = choice.plan();
        int[] modes = Arrays.stream(choice.modes()).map(mode -> mode + 1).toArray();
        for (Scenario scenario : scenarios) {
            Crashes.contain(
                    () -> {
                        int[] durations = unit.durationsIn(modes, scenario);
                        // Without a plan, the policy gives up before any duration is looked at.
                        Simulator.Outcome outcome =
                                Simulator.run(plan.newRun(choice.project(), Rules.PAPER), durations, () -> false);
                        Simulator.Outcome shown = plan.failure().isEmpty()
                                ? outcome
                                : new Simulator.Outcome(new int[0], outcome.failure(), outcome.seconds());
                        runs.add(run(scenario, spec, solver.name(), offline, shown, modes));
                    },
                    error -> addError(scenario, spec, solver.name(), error));
        }
    }

    private void addError(Scenario scenario, MethodSpec spec, String solver, String error) {
        runs.add(run(scenario, spec, solver, 0, new Simulator.Outcome(new int[0], Run.ERROR + error, 0), new int[0]));
    }

    private Run run(
            Scenario scenario, MethodSpec spec, String solver, double offline, Simulator.Outcome outcome, int[] modes) {
        int[] durations = unit.durationsIn(modes, scenario);
        boolean isMakespan = unit.project().objective().isMakespan();
        return new Run(
                scenario.key(),
                spec.toString(),
                solver,
                outcome.isFeasible() ? Validator.makespan(outcome.starts(), durations) : Double.NaN,
                isMakespan ? scenario.perfect() : Double.NaN,
                unit.criticalPath(),
                outcome.isFeasible() && !isMakespan
                        ? Validator.objective(unit.project(), outcome.starts(), durations)
                        : Double.NaN,
                isMakespan ? Double.NaN : scenario.perfect(),
                offline,
                outcome.seconds(),
                outcome.failure(),
                outcome.starts(),
                durations,
                modes);
    }
}
