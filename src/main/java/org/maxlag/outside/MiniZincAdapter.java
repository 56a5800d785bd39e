package org.maxlag.outside;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.maxlag.results.Run;
import org.maxlag.solver.ConstraintModel;

/** A constraint model in MiniZinc's terms. Variable number n is called vn. */
final class MiniZincAdapter implements ConstraintModel {
    private final StringBuilder text = new StringBuilder("include \"cumulative.mzn\";\nint: v0 = 0;\n");
    private final IntArrayList choices = new IntArrayList();
    private final IntArrayList times = new IntArrayList();
    private final IntArrayList costs = new IntArrayList();
    private final List<String> terms = new ArrayList<>();
    /** By variable: the most that it can lie from 0. */
    private final DoubleArrayList sizes = DoubleArrayList.newListWith(0);

    private int count;
    private double largestCost;
    private double largestSum;

    private int declare(String domain, double size) {
        sizes.add(size);
        reach(size);
        text.append("var ").append(domain).append(": v").append(++count).append(";\n");
        return count;
    }

    private void reach(double sum) {
        largestSum = Math.max(largestSum, sum);
    }

    double largestSum() {
        return largestSum;
    }

    private void require(String constraint) {
        text.append("constraint ").append(constraint).append(";\n");
    }

    static String list(Stream<?> items) {
        return items.map(String::valueOf).collect(Collectors.joining(", ", "[", "]"));
    }

    static String name(int variable) {
        return "v" + variable;
    }

    private static String names(IntArrayList variables) {
        return list(variables.primitiveStream().mapToObj(MiniZincAdapter::name));
    }

    static String holds(Condition condition) {
        if (condition.variable() == ZERO) {
            return Boolean.toString(condition.holds());
        }
        return condition.holds() ? name(condition.variable()) : "(not " + name(condition.variable()) + ")";
    }

    @Override
    public int time(int earliest, int latest) {
        times.add(amount(earliest, latest));
        return count;
    }

    @Override
    public int amount(int lowest, int highest) {
        return declare(lowest + ".." + highest, Math.max(-(double) lowest, highest));
    }

    @Override
    public int flag() {
        return declare("bool", 1);
    }

    @Override
    public int choice() {
        choices.add(flag());
        return count;
    }

    @Override
    public void addClause(Condition... conditions) {
        require("exists(" + list(Stream.of(conditions).map(MiniZincAdapter::holds)) + ")");
    }

    @Override
    public void addGap(int earlier, int later, int gap, Condition condition) {
        reach(Math.max(sizes.get(earlier), sizes.get(later)) + Math.abs((double) gap));
        require((condition.equals(Condition.ALWAYS) ? "" : holds(condition) + " -> ") + name(later) + " - "
                + name(earlier) + " >= " + gap);
    }

    /** A run whose condition fails has the height 0. */
    @Override
    public void addCapacities(List<Run> runs, int[] capacities, int longest, int copies) {
        IntStream.range(0, capacities.length).forEach(resource -> {
            List<Run> users =
                    runs.stream().filter(run -> run.demands()[resource] > 0).toList();
            long total =
                    users.stream().mapToLong(run -> run.demands()[resource]).sum();
            if (total > capacities[resource]) {
                int unit =
                        users.stream().mapToInt(run -> run.demands()[resource]).reduce(0, ArithmeticUtils::gcd);
                reach((double) (total + capacities[resource]) / unit);
                require("cumulative(%s,\n  %s,\n  %s, %d)"
                        .formatted(
                                list(users.stream().map(run -> name(run.start()))),
                                list(users.stream().map(Run::length)),
                                list(users.stream()
                                        .map(run -> run.demands()[resource] / unit
                                                + (run.condition().equals(Condition.ALWAYS)
                                                        ? ""
                                                        : " * " + holds(run.condition())))),
                                capacities[resource] / unit));
            }
        });
    }

    @Override
    public void addSumAtMost(int[] summed, int limit) {
        require("sum(" + names(IntArrayList.newListWith(summed)) + ") <= " + limit);
    }

    @Override
    public void addNonRenewable(int[][] rows, int[][] amounts, int limit) {
        reach(Stream.of(amounts).flatMapToInt(IntStream::of).asDoubleStream().sum());
        Stream<String> terms = IntStream.range(0, rows.length)
                .boxed()
                .flatMap(row -> IntStream.range(0, rows[row].length)
                        .mapToObj(index -> amounts[row][index] + " * " + name(rows[row][index])));
        require("sum(" + list(terms) + ") <= " + limit);
    }

    @Override
    public void addCost(int variable, long weight) {
        costs.add(variable);
        reach((double) weight);
        largestCost += weight * sizes.get(variable);
        terms.add(weight + " * " + name(variable));
    }

    /** The model, which asks for the least cost below a limit. A solver that cannot search freely decides the choices, and then the earliest times. */
    String minimising(long limit) {
        reach(Math.min(largestCost, (double) limit));
        return text
                + "var %s: cost;\nconstraint cost = sum(%s);\nsolve :: seq_search([\n  bool_search(%s, input_order, indomain_min),\n  int_search(%s, smallest, indomain_min),\n  int_search(%s, input_order, indomain_min)])\n  minimize cost;\n"
                        .formatted(
                                limit == Long.MAX_VALUE ? "int" : "0.." + (limit - 1),
                                list(terms.stream()),
                                names(choices),
                                names(times),
                                names(costs));
    }
}
