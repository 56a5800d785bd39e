package org.maxlag.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class BellmanFordTest {
    private static final int NONE = 1 << 20;
    private static final BellmanFord REUSED = new BellmanFord(80);

    @Property(tries = 3000, seed = "1")
    void labelsAndCyclesAgreeWithFloydAndWarshall(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int nodes = seed % 20 == 0 ? random.nextInt(65, 81) : random.nextInt(1, 14);
        int[][] weights = new int[nodes][nodes];
        Arrays.stream(weights).forEach(row -> Arrays.fill(row, NONE));
        Arcs arcs = new Arcs(0);
        for (int arc = random.nextInt(3 * nodes); arc > 0; arc--) {
            int from = random.nextInt(nodes);
            int to = random.nextInt(nodes);
            arcs.add(from, to, random.nextInt(-3, nodes < 14 ? 7 : 14));
            weights[from][to] = Math.min(weights[from][to], arcs.weight[arcs.size - 1]);
        }
        long[][] paths = Arrays.stream(weights)
                .map(row -> Arrays.stream(row).asLongStream().toArray())
                .toArray(long[][]::new);
        for (int via = 0; via < nodes; via++) {
            for (long[] row : paths) {
                for (int to = 0; to < nodes; to++) {
                    row[to] = Math.min(row[to], row[via] + paths[via][to]);
                    row[to] = Math.max(row[to], -NONE);
                }
            }
        }
        int[] labels = new int[nodes];
        int[] cycle = REUSED.settle(Adjacency.outgoing(nodes, arcs), labels) ? new int[0] : REUSED.cycle();
        if (IntStream.range(0, nodes).anyMatch(node -> paths[node][node] < 0)) {
            assertThat(IntStream.range(0, cycle.length)
                            .map(step -> weights[cycle[step]][cycle[(step + 1) % cycle.length]])
                            .sum())
                    .isNegative();
        } else {
            assertThat(cycle).isEmpty();
            assertThat(labels)
                    .isEqualTo(IntStream.range(0, nodes)
                            .map(to -> (int) Arrays.stream(paths)
                                    .mapToLong(row -> row[to])
                                    .reduce(0, Math::min))
                            .toArray());
        }
    }
}
