package org.maxlag.solver.presolve;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.maxlag.graph.Arcs;
import org.maxlag.graph.Sorting;
import org.maxlag.solver.Meter;
import org.maxlag.solver.decode.Decoder;
import org.maxlag.solver.model.Distances;
import org.maxlag.solver.model.Problem;
import org.maxlag.solver.presolve.Finding.Outcome;

/**
 * Finds a schedule for one cycle structure, or a part of it that has none.
 *
 * <p>A small structure goes to the exact {@link ConflictSearch}. A large one is mostly loose, with a few tight knots:
 * decode a random order, and where that gets stuck, solve the activities tied most tightly to the spot exactly. A knot
 * without a schedule is a proof; the orders that untie one are kept for the next try.
 */
final class StructureSearch {
    private static final int SMALL = 40;
    private static final int FIRST_KNOT = 8;
    private static final int LARGEST_KNOT = 60;
    private static final int FIRST_NODES = 200;

    private final Problem structure;
    private final Meter meter;
    private final SplittableRandom random;
    private final int[] timesStuck;
    private Problem untied;

    StructureSearch(Problem structure, Meter meter, SplittableRandom random) {
        this.structure = structure;
        this.meter = meter;
        this.random = random;
        timesStuck = new int[structure.size];
        untied = structure;
    }

    Finding run() {
        for (int attempt = 0; attempt == 0 || !meter.isSpent(); attempt++) {
            if (structure.size <= SMALL && Integer.bitCount(attempt + 1) == 1) {
                ConflictSearch whole = new ConflictSearch(structure, meter);
                Outcome outcome = whole.run(FIRST_NODES * Math.min(attempt + 1, 1 << 20));
                if (outcome != Outcome.GAVE_UP) {
                    return outcome == Outcome.FOUND
                            ? Finding.ofSchedule(whole.starts)
                            : Finding.ofClash(IntStream.range(0, structure.size).toArray());
                }
            }
            Decoder decoder = new Decoder(untied, meter);
            decoder.restrict(untied.horizon, 10 * untied.size);
            int unplaced = decoder.decode(decoder.sampleOrder(random, attempt > 0));
            meter.charge(decoder.takeSteps());
            if (unplaced == 0) {
                return Finding.ofSchedule(decoder.starts);
            }
            if (decoder.wasCutShort()) {
                break;
            }
            int visits = ++timesStuck[decoder.stuckAt()];
            int[] knot = knotAround(decoder.stuckAt(), Math.min(LARGEST_KNOT, FIRST_KNOT + 4 * visits));
            if (!untie(knot, FIRST_NODES * visits)) {
                return Finding.ofClash(knot);
            }
        }
        return Finding.NOTHING;
    }

    /** False if the knot has no schedule at all. */
    private boolean untie(int[] knot, int nodes) {
        ConflictSearch search = new ConflictSearch(untied.among(knot), meter);
        if (search.run(nodes) != Outcome.FOUND) {
            // The orders kept so far may be to blame.
            untied = structure;
            search = new ConflictSearch(structure.among(knot), meter);
            Outcome outcome = search.run(nodes);
            if (outcome != Outcome.FOUND) {
                return outcome == Outcome.GAVE_UP;
            }
        }
        Distances distances = untied.distances.copy();
        Arcs decisions = search.decisions;
        for (int arc = 0; arc < decisions.size; arc++) {
            meter.charge(distances.add(knot[decisions.tail[arc]], knot[decisions.head[arc]], decisions.weight[arc]));
        }
        ForcedOrders forced = new ForcedOrders(untied, meter);
        boolean clash = forced.propagate(distances, forced.pairCount(), meter, null) == ForcedOrders.CLASH;
        untied = clash ? structure : structure.with(distances);
        return true;
    }

    /** The activities whose start can vary least against that of the centre. */
    private int[] knotAround(int centre, int size) {
        int[][] least = untied.distances.least;
        int[] play = new int[structure.size];
        Arrays.setAll(play, other -> -least[centre][other] - least[other][centre]);
        int[] knot = Arrays.copyOf(Sorting.indicesBy(play), Math.min(size, play.length));
        return Sorting.sortedBy(
                knot,
                IntStream.range(0, play.length)
                        .map(other -> other < structure.countedSize ? 0 : 1)
                        .toArray());
    }
}
