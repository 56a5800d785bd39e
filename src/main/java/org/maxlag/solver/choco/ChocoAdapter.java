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
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.maxlag.results.Run;
import org.maxlag.solver.ConstraintModel;
import org.maxlag.solver.RefusedException;

/** A constraint model in Choco's terms. */
final class ChocoAdapter implements ConstraintModel {
    final Model model;
    final List<IntVar> variables = new ArrayList<>();

    private final List<IntVar> costs = new ArrayList<>();
    private final IntArrayList weights = new IntArrayList();

    /** @param learns must be false if runs have conditions of their own, as Choco's learning gives false proofs where heights vary */
    ChocoAdapter(boolean learns) {
        model = new Model(SettingsBuilder.prod().setLCG(learns));
        variables.add(variable(0, 0));
    }

    private IntVar variable(long lowest, long highest) {
        requireInRange(highest);
        return model.intVar((int) lowest, (int) Math.max(lowest, highest), true);
    }

    private static void requireInRange(long highest) {
        if (highest > IntVar.MAX_INT_BOUND) {
            throw new RefusedException(
                    "Choco takes numbers up to %d, and this needs %d; use a coarser unit, or --solver hybrid"
                            .formatted(IntVar.MAX_INT_BOUND, highest));
        }
    }

    private int numbered(IntVar variable) {
        variables.add(variable);
        return variables.size() - 1;
    }

    private BoolVar literal(Condition condition) {
        BoolVar flag = (BoolVar) variables.get(condition.variable());
        return condition.holds() ? flag : flag.not();
    }

    private IntVar[] variablesOf(IntStream numbers) {
        return numbers.mapToObj(variables::get).toArray(IntVar[]::new);
    }

    @Override
    public int time(int earliest, int latest) {
        return numbered(variable(earliest, latest));
    }

    @Override
    public int flag() {
        return numbered(model.boolVar());
    }

    @Override
    public void addClause(Condition... conditions) {
        model.sum(Arrays.stream(conditions).map(this::literal).toArray(BoolVar[]::new), ">=", 1)
                .post();
    }

    /** Under a condition it is one linear row, which otherwise allows the least distance that the two ranges have. */
    @Override
    public void addGap(int earlier, int later, int gap, Condition condition) {
        int least = variables.get(later).getLB() - variables.get(earlier).getUB();
        if (condition.equals(Condition.ALWAYS)) {
            model.arithm(variables.get(later), "-", variables.get(earlier), ">=", gap)
                    .post();
        } else if (gap > least) {
            model.scalar(
                            new IntVar[] {variables.get(later), variables.get(earlier), literal(condition)},
                            new int[] {1, -1, least - gap},
                            ">=",
                            least)
                    .post();
        }
    }

    @Override
    public void addCapacities(List<Run> runs, int[] capacities, int longest, int copies) {
        IntStream.range(0, capacities.length)
                .forEach(resource -> addCumulative(
                        runs.stream().filter(run -> run.demands()[resource] > 0).toList(),
                        resource,
                        capacities[resource]));
    }

    /** A run whose condition fails has the height 0. If all share one, it is the capacity that rises instead, to the sum of all heights. */
    private void addCumulative(List<Run> users, int resource, int ownCapacity) {
        Amounts amounts = Amounts.of(users.stream().mapToInt(run -> run.demands()[resource]));
        int capacity = amounts.inUnits(ownCapacity);
        long total = users.stream()
                .mapToLong(run -> amounts.inUnits(run.demands()[resource]))
                .sum();
        if (total <= capacity) {
            return;
        }
        Condition first = users.get(0).condition();
        Condition shared = users.stream().allMatch(run -> run.condition().equals(first)) ? first : Condition.ALWAYS;
        IntVar limit = variable(capacity, shared.equals(Condition.ALWAYS) ? capacity : total);
        if (!shared.equals(Condition.ALWAYS)) {
            model.scalar(
                            new IntVar[] {limit, literal(shared.not())},
                            new int[] {1, (int) (capacity - total)},
                            "<=",
                            capacity)
                    .post();
        }
        Amounts.limit(
                model,
                users.stream()
                        .map(run -> new Task(variables.get(run.start()), run.length()))
                        .toList(),
                users.stream()
                        .map(run -> height(amounts.inUnits(run.demands()[resource]), run.condition(), shared))
                        .toList(),
                limit);
    }

    private IntVar height(int demand, Condition condition, Condition shared) {
        if (condition.equals(shared)) {
            return variable(demand, demand);
        }
        IntVar height = variable(0, demand);
        model.scalar(new IntVar[] {height, literal(condition)}, new int[] {1, -demand}, "=", 0)
                .post();
        return height;
    }

    @Override
    public void addSumAtMost(int[] flags, int limit) {
        model.sum(variablesOf(Arrays.stream(flags)), "<=", limit).post();
    }

    @Override
    public void addNonRenewable(int[][] flags, int[][] amountsByRow, int limit) {
        Amounts amounts = Amounts.of(Arrays.stream(amountsByRow).flatMapToInt(Arrays::stream));
        int[] units = Arrays.stream(amountsByRow)
                .flatMapToInt(Arrays::stream)
                .map(amounts::inUnits)
                .toArray();
        long total = Arrays.stream(units).asLongStream().sum();
        if (total > amounts.inUnits(limit)) {
            requireInRange(total);
            model.scalar(
                            variablesOf(Arrays.stream(flags).flatMapToInt(Arrays::stream)),
                            units,
                            "<=",
                            amounts.inUnits(limit))
                    .post();
        }
    }

    @Override
    public void addCost(int variable, long weight) {
        requireInRange(weight);
        weights.add((int) weight);
        costs.add(variables.get(variable));
    }

    /** Asks for the least sum of the costs within a range. */
    void minimise(long least, long most) {
        IntVar sum = variable(
                least,
                Math.min(
                        most,
                        IntStream.range(0, costs.size())
                                .mapToLong(term -> (long) weights.get(term)
                                        * costs.get(term).getUB())
                                .sum()));
        if (!costs.isEmpty()) {
            model.scalar(costs.toArray(IntVar[]::new), weights.toArray(), "<=", sum)
                    .post();
        }
        model.setObjective(Model.MINIMIZE, sum);
    }
}
