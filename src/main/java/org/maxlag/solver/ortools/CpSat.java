package org.maxlag.solver.ortools;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.SatParameters;
import com.google.protobuf.TextFormat;
import java.util.List;
import java.util.Map;
import org.maxlag.solver.Budget;
import org.maxlag.solver.RefusedException;
import org.maxlag.solver.Setting;

/** The settings of every CP-SAT search; docs/backends.md has the measurements behind them. */
final class CpSat {
    /** On scheduling models, CP-SAT's deterministic clock runs several times slower than a real one. */
    private static final double DETERMINISTIC_TIME_PER_UNIT = 0.2;

    /**
     * Where a start has more values than this, CP-SAT can rule them out one conflict at a time. Each such conflict takes longer than
     * the last, and its deterministic clock does not see that. So the conflicts are limited too, by the root of the work.
     */
    private static final int WIDE = 10_000;

    private static final double CONFLICTS_PER_ROOT_OF_WORK = 10_000;

    /** The budget from which CP-SAT's own presolve pays. It costs more than a repair takes. */
    private static final double PRESOLVE_FROM = 8;

    private static final Setting<String> PRESET =
            Setting.choice("preset", "maxlag", List.of("stock", "maxlag"), name -> name);

    /** As the user wrote them. */
    final Map<String, String> settings;

    /** The user's, which come after  ours. */
    private final SatParameters chosen;

    private final boolean isStock;

    /** Throws {@link IllegalArgumentException} for a name or value that CP-SAT does not know. */
    CpSat(Map<String, String> settings) {
        SatParameters.Builder parameters = SatParameters.newBuilder();
        isStock = PRESET.in(settings).equals("stock");
        settings.forEach((name, value) -> {
            if (name.equals(PRESET.name())) {
                return;
            }
            if (SatParameters.getDescriptor().findFieldByName(name) == null) {
                throw new IllegalArgumentException("cpsat has no parameter '" + name
                        + "'; it takes preset, and those of CP-SAT's sat_parameters.proto");
            }
            try {
                TextFormat.merge(name + ":" + value, parameters);
            } catch (TextFormat.ParseException bad) {
                throw new IllegalArgumentException(
                        "%s cannot be '%s': %s".formatted(name, value, bad.getMessage()), bad);
            }
        });
        this.settings = settings;
        chosen = parameters.build();
    }

    /** @param span the most values that a time can have */
    CpSolver solver(Budget budget, long seed, int threads, long span) {
        CpSolver solver = new CpSolver();
        SatParameters.Builder parameters = solver.getParameters()
                .setNumWorkers(threads)
                .setRandomSeed(Long.hashCode(seed) & Integer.MAX_VALUE)
                .setCatchSigintSignal(false);
        if (!isStock) {
            parameters
                    .setCpModelPresolve(budget.amount() >= PRESOLVE_FROM)
                    .setCpModelProbingLevel(0)
                    .setSymmetryLevel(0)
                    .setLinearizationLevel(0)
                    .setUsePrecedencesInDisjunctiveConstraint(false);
        }

        parameters.mergeFrom(chosen);
        // CP-SAT refuses to have both its old and its new name for the threads.
        if (parameters.hasNumSearchWorkers() && !chosen.hasNumWorkers()) {
            parameters.clearNumWorkers();
        }
        if (budget.repeatable()) {
            parameters
                    .setMaxDeterministicTime(budget.amount() * DETERMINISTIC_TIME_PER_UNIT)
                    .setInterleaveSearch(Math.max(parameters.getNumWorkers(), parameters.getNumSearchWorkers()) > 1);
            if (span > WIDE && !parameters.hasMaxNumberOfConflicts()) {
                parameters.setMaxNumberOfConflicts(
                        1 + (long) (CONFLICTS_PER_ROOT_OF_WORK * Math.sqrt(budget.amount())));
            }
        } else {
            parameters.setMaxTimeInSeconds(budget.amount());
        }
        return solver;
    }

    /** Has CP-SAT judge the user's settings, on a model with nothing in it. */
    void checkSettings() {
        if (chosen.getSerializedSize() > 0) {
            CpModel empty = new CpModel();
            CpSolver solver = solver(Budget.seconds(1), 0, 1, 0);
            checked(solver.solve(empty), solver, empty);
        }
    }

    /** An invalid model is a fault of ours, and must not pass for "unknown". Invalid settings get the same status. */
    CpSolverStatus checked(CpSolverStatus status, CpSolver solver, CpModel model) {
        if (status == CpSolverStatus.MODEL_INVALID) {
            String complaint = model.validate();
            throw complaint.isEmpty()
                    ? new RefusedException("--solver holds no valid CP-SAT parameters: "
                            + solver.response().getSolutionInfo())
                    : new IllegalStateException("CP-SAT calls the model invalid: " + complaint);
        }
        return status;
    }
}
