package org.maxlag.report;

import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.maxlag.temporal.NegativeCycle;
import org.maxlag.temporal.Stnu;
import org.maxlag.view.Table;

/** A negative cycle as a person reads it: one constraint a line, and the sum that cannot be. */
public final class CycleText {
    private static final int MAX_STEPS = 200;

    private CycleText() {}

    /** The lines, each ending in a line break. */
    public static String of(Stnu network, NegativeCycle cycle) {
        IntIntHashMap activationOf = new IntIntHashMap();
        network.links().forEach(link -> activationOf.put(link.contingent(), link.activation()));
        Table table = Table.of(
                "These constraints form a cycle of length " + cycle.length() + ":",
                "from",
                "to",
                "weight",
                "sum",
                "meaning");
        long sum = 0;
        for (NegativeCycle.Step step :
                cycle.steps().subList(0, Math.min(MAX_STEPS, cycle.steps().size()))) {
            sum += step.weight();
            String from = network.names().get(step.from());
            String to = network.names().get(step.to());
            String meaning =
                    switch (step.kind()) {
                        case LOWER -> to + " may happen as early as " + step.weight() + " after " + from;
                        case UPPER ->
                            from
                                    + (activationOf.getIfAbsent(step.from(), -1) == step.to()
                                            ? " may happen as late as "
                                            : " may have to wait until ")
                                    + -step.weight() + " after " + to;
                        case ORDINARY ->
                            step.weight() > 0
                                    ? to + " is at most " + step.weight() + " after " + from
                                    : from + " is at least " + -step.weight() + " after " + to;
                    };
            table.add(from, to, step.weight(), sum, meaning);
        }
        return table.toText()
                + (cycle.steps().size() > MAX_STEPS
                        ? "  and " + (cycle.steps().size() - MAX_STEPS) + " more; --json lists them all\n"
                        : "");
    }
}
