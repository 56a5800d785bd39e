package org.maxlag.solver.presolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.maxlag.graph.Sorting;
import org.maxlag.solver.Meter;
import org.maxlag.solver.model.Problem;

/**
 * Which activities cannot overlap, for lack of room or because a lag keeps them apart, and heavy cliques of those. A clique
 * runs one at a time, as if on a machine that the project does not list.
 */
public final class Rivals {
    private static final int MAX_SEEDS = 100;
    private static final int MAX_CLIQUES = 8;
    private static final int PUSHES_PER_ACTIVITY = 5;
    private static final double PUSHING_SHARE = 0.05;

    /** A clique is kept only if this share of its length lies outside every heavier one that is kept. */
    private static final double NOVELTY = 0.15;

    /** How long each activity surely keeps a rival out. */
    public final int[] lengths;

    /** The heaviest first. Each has three members at least. */
    public final List<int[]> cliques = new ArrayList<>();

    final BitSet[] rivalsOf;

    Rivals(Problem problem, int[] lengths, Meter meter) {
        this.lengths = lengths;
        rivalsOf = new BitSet[problem.size];
        Arrays.setAll(rivalsOf, activity -> new BitSet(problem.size));
        int[][] least = problem.distances.least;
        for (int first = 0; first < problem.size && problem.affordsPairs(meter); first++) {
            for (int second = 0; second < first && lengths[first] > 0; second++) {
                if (lengths[second] > 0
                        && (least[first][second] >= lengths[first]
                                || least[second][first] >= lengths[second]
                                || !problem.hasRoomForBoth(first, second))) {
                    rivalsOf[first].set(second);
                    rivalsOf[second].set(first);
                }
            }
        }
        meter.charge((long) problem.size * problem.size);
        List<BitSet> grown = grown(meter);
        grown.stream()
                .max(Comparator.comparingInt(clique -> lengthOutside(clique, new BitSet())))
                .ifPresent(longest -> grown.add(HeavyClique.from(
                        longest, this, PUSHES_PER_ACTIVITY * problem.size, meter.share(PUSHING_SHARE))));
        keepDiverse(grown);
    }

    boolean areRivals(int first, int second) {
        return rivalsOf[first].get(second);
    }

    /** From each promising activity a clique, which takes in what fits: the longest first, or the best connected. */
    private List<BitSet> grown(Meter meter) {
        int[] byLength =
                Sorting.indicesBy(Arrays.stream(lengths).map(length -> -length).toArray());
        int[] byRivals = Sorting.sortedBy(
                byLength,
                Arrays.stream(rivalsOf)
                        .mapToInt(rivals -> -rivals.cardinality())
                        .toArray());
        List<BitSet> grown = new ArrayList<>();
        for (int seed = 0; seed < Math.min(MAX_SEEDS, lengths.length) && !meter.isSpent(); seed++) {
            grown.add(grow(byLength[seed], byRivals));
            grown.add(grow(byRivals[seed], byLength));
            meter.charge(lengths.length);
        }
        return grown;
    }

    private BitSet grow(int seed, int[] order) {
        BitSet clique = new BitSet(lengths.length);
        BitSet candidates = (BitSet) rivalsOf[seed].clone();
        clique.set(seed);
        for (int activity : order) {
            if (candidates.get(activity)) {
                clique.set(activity);
                candidates.and(rivalsOf[activity]);
            }
        }
        return clique;
    }

    private void keepDiverse(List<BitSet> grown) {
        List<BitSet> kept = new ArrayList<>();
        BitSet none = new BitSet();
        for (int index : Sorting.indicesBy(
                grown.stream().mapToInt(clique -> -lengthOutside(clique, none)).toArray())) {
            BitSet clique = grown.get(index);
            double enough = NOVELTY * lengthOutside(clique, none);
            if (kept.size() < MAX_CLIQUES
                    && clique.cardinality() > 2
                    && kept.stream().allMatch(other -> lengthOutside(clique, other) >= enough)) {
                kept.add(clique);
                cliques.add(clique.stream().toArray());
            }
        }
    }

    private int lengthOutside(BitSet clique, BitSet other) {
        int sum = 0;
        for (int member = clique.nextSetBit(0); member >= 0; member = clique.nextSetBit(member + 1)) {
            sum += other.get(member) ? 0 : lengths[member];
        }
        return sum;
    }
}
