package org.maxlag.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.maxlag.statistics.Ranking;
import org.maxlag.statistics.Ranking.Arrow;
import org.maxlag.view.Chart;

/** Where a partial order's nodes stand, and which arrows are drawn. The page and TikZ draw the same figure from it. */
record OrderLayout(List<Node> nodes, List<Edge> arrows) {
    /** {@code tier} counts down from the best; {@code across} is centred on 0. */
    record Node(String name, int tier, double across) {}

    /** Between node numbers; an arrow that passes a tier has to bend round it. */
    record Edge(int from, int to, boolean solid, boolean bent, boolean byFailures) {}

    static OrderLayout of(Ranking ranking) {
        List<Node> nodes = new ArrayList<>();
        List<List<String>> tiers = ranking.tiers();
        for (int tier = 0; tier < tiers.size(); tier++) {
            List<String> names = tiers.get(tier);
            for (int place = 0; place < names.size(); place++) {
                nodes.add(new Node(names.get(place), tier, place - (names.size() - 1) / 2.0));
            }
        }
        List<String> names = nodes.stream().map(Node::name).toList();
        List<Arrow> kept = new ArrayList<>(ranking.arrows());
        // The longest go first, so that an arrow is dropped only for a path that stays.
        ranking.arrows().stream()
                .sorted(Comparator.comparingInt(arrow -> names.indexOf(arrow.winner()) - names.indexOf(arrow.loser())))
                .filter(arrow -> names.stream().anyMatch(via -> isBridged(arrow, via, kept)))
                .forEachOrdered(kept::remove);
        List<Edge> edges = new ArrayList<>();
        for (Arrow arrow : kept) {
            int from = names.indexOf(arrow.winner());
            int to = names.indexOf(arrow.loser());
            edges.add(new Edge(
                    from,
                    to,
                    arrow.solid(),
                    nodes.get(to).tier() - nodes.get(from).tier() != 1,
                    arrow.byFailures()));
        }
        return new OrderLayout(nodes, edges);
    }

    Chart chart(String caption) {
        return Chart.order(caption, nodes, arrows);
    }

    /** Two arrows say the same if each is at least as strong, and failures decide one of them just if they decide this. */
    private static boolean isBridged(Arrow arrow, String via, List<Arrow> arrows) {
        List<Arrow> path = arrows.stream()
                .filter(step ->
                        (step.winner().equals(arrow.winner()) && step.loser().equals(via))
                                || (step.winner().equals(via) && step.loser().equals(arrow.loser())))
                .filter(step -> step.solid() || !arrow.solid())
                .toList();
        return path.size() == 2 && path.stream().anyMatch(Arrow::byFailures) == arrow.byFailures();
    }
}
