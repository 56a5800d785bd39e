package org.maxlag.solver.choco;

import java.util.Arrays;
import java.util.Map;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.variables.IntVar;
import org.maxlag.solver.RefusedException;
import org.maxlag.solver.Solver;
import org.maxlag.solver.SolverSpec;
import org.maxlag.solver.WarmUp;
import org.maxlag.solver.modes.Formulation;
import org.maxlag.solver.modes.ModePresolve;
import org.maxlag.solver.presolve.Presolve;
import org.maxlag.solver.presolve.PresolvedSolver;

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
        ChocoModel schedule = new ChocoModel(presolve, learning != Learning.OFF);
        schedule.model.setObjective(Model.MINIMIZE, schedule.cost);
        ChocoSearch.run(
                schedule.model,
                presolve,
                () -> Arrays.stream(schedule.starts).mapToInt(IntVar::getValue).toArray());
    }

    @Override
    protected void search(ModePresolve presolve) {
        if (learning == Learning.ON) {
            throw new RefusedException(
                    "Choco's learning gives false proofs where modes are chosen; leave out learning=on");
        }
        ChocoModes modes = new ChocoModes();
        Formulation formulation = new Formulation(presolve, modes, false);
        ChocoSearch.run(
                modes.model,
                presolve,
                () -> formulation.scheduleOf(
                        variable -> modes.variables.get(variable).getValue()));
    }
}
