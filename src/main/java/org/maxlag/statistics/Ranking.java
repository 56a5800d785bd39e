package org.maxlag.statistics;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.maxlag.graph.Adjacency;
import org.maxlag.graph.Arcs;
import org.maxlag.graph.StrongComponents;

/** The partial order that the significant wins among some contenders give. */
public record Ranking(List<String> contenders, List<Arrow> arrows) {
    /**
     * The winner is significantly better.
     *
     * @param solid whether Wilcoxon's test says so, and not the proportion test alone
     * @param byFailures whether it would not win on the samples that both complete
     * @param pair all that is known of the two
     */
    public record Arrow(String winner, String loser, boolean solid, boolean byFailures, Comparison pair) {}

    /** The contenders in tiers: nothing beats the first, only the first beats the second, and a circle shares a tier. */
    public List<List<String>> tiers() {
        Arcs wins = new Arcs(arrows.size());
        arrows.forEach(arrow -> wins.add(contenders.indexOf(arrow.winner()), contenders.indexOf(arrow.loser()), 0));
        int[] circle = StrongComponents.of(Adjacency.outgoing(contenders.size(), wins));
        int[] tier = new int[contenders.size()];
        for (int round = 0; round < tier.length; round++) {
            for (int arc = 0; arc < wins.size; arc++) {
                int winner = circle[wins.tail[arc]];
                int loser = circle[wins.head[arc]];
                tier[loser] = Math.max(tier[loser], winner == loser ? 0 : tier[winner] + 1);
            }
        }
        IntObjectHashMap<List<String>> tiers = new IntObjectHashMap<>();
        for (int index = 0; index < tier.length; index++) {
            tiers.getIfAbsentPut(tier[circle[index]], ArrayList::new).add(contenders.get(index));
        }
        return tiers.keySet().toSortedList().collect(tiers::get);
    }
}
