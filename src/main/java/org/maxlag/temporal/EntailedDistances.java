package org.maxlag.temporal;

import org.maxlag.graph.Adjacency;
import org.maxlag.graph.AllPairs;
import org.maxlag.graph.Arcs;
import org.maxlag.graph.Lanes;
import org.maxlag.graph.Work;

/**
 * For each pair of points in a dispatchable network, the tightest ordinary edge that holds whatever nature does.
 *
 * <p>In every projection of such a network some shortest path is a "vee": negative edges first, then non-negative
 * ones. So the matrix starts as the distances over non-negative edges, links at their longest, and each row then takes
 * in the rows behind its negative edges and waits, which form a DAG. That one sweep stands in for the repeated
 * all-pairs searches for nested "diamonds" in Hunsberger and Posenato's minDispESTNU.
 */
final class EntailedDistances {
    final int[][] distance;
    private final Links links;

    EntailedDistances(Stnu network) {
        int points = network.pointCount();
        links = network.links;
        distance = new int[points][];
        Arcs edges = network.edges;
        Arcs rising = new Arcs(edges.size + links.count());
        Arcs falling = new Arcs(edges.size + links.count());
        for (int edge = 0; edge < edges.size; edge++) {
            (edges.weight[edge] < 0 ? falling : rising).add(edges.tail[edge], edges.head[edge], edges.weight[edge]);
        }
        for (int link = 0; link < links.count(); link++) {
            rising.add(links.activation()[link], links.contingent()[link], links.upper()[link]);
            falling.add(links.contingent()[link], links.activation()[link], -links.lower()[link]);
            if (links.upper()[link] == 0) {
                rising.add(links.contingent()[link], links.activation()[link], 0);
            }
        }
        Arcs waits = network.waits;
        for (int wait = 0; wait < waits.size; wait++) {
            int link = waits.head[wait];
            falling.add(waits.tail[wait], links.activation()[link], -links.lower()[link]);
        }
        int[] earliestFirst = Adjacency.incoming(points, falling).topologicalOrder();
        AllPairs upwards = new AllPairs(Adjacency.outgoing(points, rising), new int[points]);
        for (int point : earliestFirst) {
            distance[point] = upwards.row(point);
        }
        Adjacency downwards = Adjacency.outgoing(points, falling);
        Adjacency waitsByPoint = Adjacency.outgoing(points, waits);
        for (int point : earliestFirst) {
            takeInEarlierRows(point, downwards, waitsByPoint);
        }
    }

    /**
     * How far a target can lie after a point that waits, from how far it can lie after the link's two ends. The worst
     * duration is the one at which both bounds meet.
     */
    static int throughWait(int fromActivation, int fromContingent, int lower, int length) {
        return Lanes.max(fromActivation - length, Lanes.min(fromActivation - lower, fromContingent));
    }

    private void takeInEarlierRows(int point, Adjacency downwards, Adjacency waitsByPoint) {
        int[] row = distance[point];
        for (int slot = downwards.first[point]; slot < downwards.first[point + 1]; slot++) {
            // If the row is that tight already, it came through a row that holds this one.
            if (downwards.weight[slot] < row[downwards.neighbour[slot]] || downwards.weight[slot] == 0) {
                AllPairs.merge(row, distance[downwards.neighbour[slot]], downwards.weight[slot]);
            }
        }
        for (int slot = waitsByPoint.first[point]; slot < waitsByPoint.first[point + 1]; slot++) {
            int link = waitsByPoint.neighbour[slot];
            if (row[links.activation()[link]] > -waitsByPoint.weight[slot]) {
                mergeWait(row, link, waitsByPoint.weight[slot]);
            }
        }
        AllPairs.tidy(row);
    }

    private void mergeWait(int[] row, int link, int length) {
        int[] fromActivation = distance[links.activation()[link]];
        int[] fromContingent = distance[links.contingent()[link]];
        int lower = links.lower()[link];
        Work.swept(2L * Integer.BYTES * row.length);
        for (int target = 0; target < row.length; target++) {
            row[target] =
                    Lanes.min(row[target], throughWait(fromActivation[target], fromContingent[target], lower, length));
        }
    }
}
