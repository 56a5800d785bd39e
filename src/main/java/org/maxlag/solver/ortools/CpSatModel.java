package org.maxlag.solver.ortools;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.CumulativeConstraint;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.util.Domain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.maxlag.solver.ConstraintModel;
import org.maxlag.solver.Meter;

/** A {@link ConstraintModel} on CP-SAT. */
public final class CpSatModel implements ConstraintModel {

    private final CpModel model = new CpModel();
    private final LinearExprBuilder objective = LinearExpr.newBuilder();
    private final List<IntVar> variables = new ArrayList<>();
    private final List<IntervalVar> intervals = new ArrayList<>();
    private final IntIntHashMap hints = new IntIntHashMap();

    /** Loads the native code. */
    public CpSatModel() {
        OrToolsSolver.loadLibraries();
    }

    @Override
    public int variable(int lowest, int highest) {
        variables.add(model.newIntVar(lowest, highest, ""));
        return variables.size() - 1;
    }

    @Override
    public int variable(int[] values) {
        variables.add(model.newIntVarFromDomain(
                Domain.fromValues(Arrays.stream(values).asLongStream().toArray()), ""));
        return variables.size() - 1;
    }

    @Override
    public void addGap(int earlier, int later, int gap) {
        model.addGreaterOrEqual(variables.get(later), LinearExpr.affine(variables.get(earlier), 1, gap));
    }

    @Override
    public void chargeBelow(int variable, int threshold, long cost) {
        BoolVar below = model.newBoolVar("");
        model.addLessThan(variables.get(variable), threshold).onlyEnforceIf(below);
        model.addGreaterOrEqual(variables.get(variable), threshold).onlyEnforceIf(below.not());
        objective.addTerm(below, cost);
        if (hints.containsKey(variable)) {
            model.addHint(below, hints.get(variable) < threshold);
        }
    }

    @Override
    public void addInterval(int start, int length, int end) {
        intervals.add(model.newIntervalVar(variables.get(start), variables.get(length), variables.get(end), ""));
    }

    @Override
    public void addCapacity(int capacity, int[] demands) {
        CumulativeConstraint cumulative = model.addCumulative(capacity);
        for (int interval = 0; interval < demands.length; interval++) {
            if (demands[interval] > 0) {
                cumulative.addDemand(intervals.get(interval), demands[interval]);
            }
        }
    }

    @Override
    public void hint(int variable, int value) {
        hints.put(variable, value);
        model.addHint(variables.get(variable), value);
    }

    @Override
    public Optional<int[]> minimise(Meter meter, long seed) {
        if (meter.isSpent()) {
            return Optional.empty();
        }
        model.minimize(objective);
        CpSolver solver = CpSat.solver(meter.remaining(), seed, 1);
        CompletableFuture<CpSolverStatus> answer = new CompletableFuture<>();
        NativeCall.run(
                meter, () -> answer.complete(CpSat.checked(solver.solve(model), solver, model)), solver::stopSearch);
        if (!answer.isDone()) {
            return Optional.empty();
        }
        meter.chargeUnits(solver.response().getDeterministicTime() / CpSat.DETERMINISTIC_TIME_PER_UNIT);
        return answer.join() == CpSolverStatus.OPTIMAL || answer.join() == CpSolverStatus.FEASIBLE
                ? Optional.of(variables.stream()
                        .mapToInt(variable -> (int) solver.value(variable))
                        .toArray())
                : Optional.empty();
    }
}
