package org.maxlag.solver.choco;

import java.util.Map;
import org.maxlag.solver.RefusedException;
import org.maxlag.solver.Solver;
import org.maxlag.solver.SolverSpec;
import org.maxlag.solver.WarmUp;
import org.maxlag.solver.exact.Formulation;
import org.maxlag.solver.presolve.Presolve;
import org.maxlag.solver.route.PresolvedSolver;

/** Choco Solver after the shared presolve. It proves optimality, and learns clauses where that is sound, unless {@code learning=off}. */
public final class ChocoSolver extends PresolvedSolver {
    private enum Learning {
        OFF,
        WHERE_SOUND,
        ON
    }

    private final Learning learning;

    public ChocoSolver() {
        this(Learning.WHERE_SOUND);
    }

    private ChocoSolver(Learning learning) {
        this.learning = learning;
    }

    @Override
    public String name() {
        return "choco";
    }

    @Override
    public Solver configured(Map<String, String> parameters) {
        SolverSpec.requireKnown(this, parameters, "learning");
        return new ChocoSolver(SolverSpec.isOn(parameters, "learning", true) ? Learning.ON : Learning.OFF);
    }

    @Override
    public void prepare() {
        WarmUp.once(this, 0.2);
    }

    @Override
    protected void search(Presolve presolve) {
        boolean hasChoice = presolve.problem.modes.hasChoice();
        if (hasChoice && learning == Learning.ON) {
            throw new RefusedException(
                    "Choco's learning gives false proofs where modes are chosen; leave out learning=on");
        }
        ChocoAdapter choco = new ChocoAdapter(learning != Learning.OFF && !hasChoice);
        Formulation formulation = new Formulation(presolve, choco, Formulation.Aids.NONE);
        choco.minimise(presolve.bound(), presolve.bestCost() - 1);
        ChocoSearch.run(
                choco.model,
                presolve,
                () -> formulation.scheduleOf(
                        variable -> choco.variables.get(variable).getValue()));
    }
}
