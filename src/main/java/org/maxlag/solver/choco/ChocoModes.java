package org.maxlag.solver.choco;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.SettingsBuilder;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.Task;
import org.maxlag.results.Run;
import org.maxlag.solver.modes.ModeModel;

/** The model of a request with modes in Choco's terms: an option that is not chosen has the height 0. */
final class ChocoModes implements ModeModel {
    /** Choco's learning gives false proofs where heights vary. */
    final Model model = new Model(SettingsBuilder.prod().setLCG(false));

    final List<IntVar> variables = new ArrayList<>();

    private int numbered(IntVar variable) {
        variables.add(variable);
        return variables.size() - 1;
    }

    private BoolVar literal(int literal) {
        return literal >= 0
                ? (BoolVar) variables.get(literal)
                : literal(~literal).not();
    }

    @Override
    public int time(int earliest, int latest) {
        return numbered(ChocoModel.variable(model, earliest, latest));
    }

    @Override
    public int flag(boolean isChoice) {
        return numbered(model.boolVar());
    }

    @Override
    public void addClause(int... literals) {
        model.sum(Arrays.stream(literals).mapToObj(this::literal).toArray(BoolVar[]::new), ">=", 1)
                .post();
    }

    /** As one linear row, in which a false literal allows the least distance that the two ranges have. */
    @Override
    public void addGap(int earlier, int later, int gap, int literal) {
        int least = variables.get(later).getLB() - variables.get(earlier).getUB();
        if (gap > least) {
            model.scalar(
                            new IntVar[] {variables.get(later), variables.get(earlier), literal(literal)},
                            new int[] {1, -1, least - gap},
                            ">=",
                            least)
                    .post();
        }
    }

    @Override
    public void addCapacities(List<Run> runs, int[] capacities) {
        IntStream.range(0, capacities.length).forEach(resource -> {
            List<Run> users =
                    runs.stream().filter(run -> run.demands()[resource] > 0).toList();
            if (users.stream().mapToLong(run -> run.demands()[resource]).sum() > capacities[resource]) {
                Amounts amounts = Amounts.of(users.stream().mapToInt(run -> run.demands()[resource]));
                int capacity = amounts.inUnits(capacities[resource]);
                Amounts.limit(
                        model,
                        users.stream()
                                .map(run -> new Task(variables.get(run.start()), run.length()))
                                .toList(),
                        users.stream()
                                .map(run -> height(amounts.inUnits(run.demands()[resource]), run.literal()))
                                .toList(),
                        ChocoModel.variable(model, capacity, capacity));
            }
        });
    }

    private IntVar height(int demand, int literal) {
        IntVar height = ChocoModel.variable(model, 0, demand);
        model.scalar(new IntVar[] {height, literal(literal)}, new int[] {1, -demand}, "=", 0)
                .post();
        return height;
    }

    @Override
    public void addBudget(int[][] flags, int[][] costs, int limit) {
        Amounts amounts = Amounts.of(Arrays.stream(costs).flatMapToInt(Arrays::stream));
        int[] weights = Arrays.stream(costs)
                .flatMapToInt(Arrays::stream)
                .map(amounts::inUnits)
                .toArray();
        long total = Arrays.stream(weights).asLongStream().sum();
        if (total > amounts.inUnits(limit)) {
            ChocoModel.requireInRange(total);
            model.scalar(
                            Arrays.stream(flags)
                                    .flatMapToInt(Arrays::stream)
                                    .mapToObj(this::literal)
                                    .toArray(IntVar[]::new),
                            weights,
                            "<=",
                            amounts.inUnits(limit))
                    .post();
        }
    }

    @Override
    public void minimise(int time) {
        model.setObjective(Model.MINIMIZE, variables.get(time));
    }
}
