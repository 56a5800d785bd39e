package org.maxlag.project;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What is to be least: a sum of four terms, each with a weight. Within the last three, each activity counts by its own weight.
 *
 * @param makespan of the latest end
 * @param tardiness of the time by which activities end after their due dates
 * @param late of the number of activities that do
 * @param completion of the ends of all activities
 */
public record Objective(int makespan, int tardiness, int late, int completion) {
    /** The default. */
    public static final Objective MAKESPAN = new Objective(1, 0, 0, 0);

    /** The names of the terms, in the order of the components. */
    public static final List<String> TERMS = List.of("makespan", "tardiness", "late", "completion");

    /** Checks that something counts, and nothing is rewarded for being late. */
    public Objective {
        if (makespan < 0
                || tardiness < 0
                || late < 0
                || completion < 0
                || (makespan | tardiness | late | completion) == 0) {
            throw new IllegalArgumentException("no weight of the objective may be negative, and one has to be above 0");
        }
    }

    /**
     * Reads a text such as {@code makespan=1,tardiness=10}. A term that is missing has the weight 0, and one without a number 1.
     *
     * @throws IllegalArgumentException if it is none
     */
    public static Objective parse(String text) {
        int[] weights = new int[TERMS.size()];
        BitSet seen = new BitSet();
        for (String part : text.split(",", -1)) {
            String[] pair = part.split("=", 2);
            int term = TERMS.indexOf(pair[0].strip().toLowerCase(Locale.ROOT));
            String weight = pair.length == 2 ? pair[1].strip() : "1";
            if (term < 0 || seen.get(term) || !weight.matches("[0-9]{1,9}")) {
                throw new IllegalArgumentException(
                        "an objective names each of %s at most once, with a whole number as in tardiness=10; not '%s'"
                                .formatted(String.join(", ", TERMS), part));
            }
            seen.set(term);
            weights[term] = Integer.parseInt(weight);
        }
        return new Objective(weights[0], weights[1], weights[2], weights[3]);
    }

    /** In the order of {@link #TERMS}. */
    public int[] weights() {
        return new int[] {makespan, tardiness, late, completion};
    }

    /** Whether its value is just the makespan. */
    public boolean isMakespan() {
        return equals(MAKESPAN);
    }

    /** Whether due dates play a part. */
    public boolean usesDueDates() {
        return tardiness > 0 || late > 0;
    }

    /** The text that {@link #parse} reads. */
    @Override
    public String toString() {
        return IntStream.range(0, TERMS.size())
                .filter(term -> weights()[term] > 0)
                .mapToObj(term -> TERMS.get(term) + "=" + weights()[term])
                .collect(Collectors.joining(","));
    }
}
