package org.maxlag.solver.cpsat;

import org.maxlag.solver.Budget;
import java.io.IOException;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.SatParameters;

/** The settings of every CP-SAT search; docs/backends.md has the measurements behind them. */
final class CpSat {
    /** On scheduling models, CP-SAT's deterministic clock runs several times slower than a real one. */
    static final double DETERMINISTIC_TIME_PER_UNIT = 0.2;

    private CpSat() {}

    static CpSolver solver(Budget budget, long seed, int threads) {
        CpSolver solver = new CpSolver();
        SatParameters.Builder parameters = solver.getParameters()
                .setNumWorkers(threads)
                .setRandomSeed(Long.hashCode(seed) & Integer.MAX_VALUE)
                .setCatchSigintSignal(false);
        try { com.google.protobuf.TextFormat.merge(System.getProperty("cp", ""), parameters); } catch (IOException e) { throw new IllegalStateException(e); }
        if (budget.repeatable()) {
            parameters.setMaxDeterministicTime(budget.amount() * DETERMINISTIC_TIME_PER_UNIT).setInterleaveSearch(threads > 1);
        } else {
            parameters.setMaxTimeInSeconds(budget.amount());
        }
        return solver;
    }

    /** An invalid model is a fault of ours, and must not pass for "unknown". */
    static CpSolverStatus checked(CpSolverStatus status, CpModel model) {
        if (status == CpSolverStatus.MODEL_INVALID) {
            throw new IllegalStateException("CP-SAT calls the model invalid: " + model.validate());
        }
        return status;
    }
}
