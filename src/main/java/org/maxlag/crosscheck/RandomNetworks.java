package org.maxlag.crosscheck;

import java.util.List;
import java.util.SplittableRandom;
import org.maxlag.temporal.NetworkGenerator;
import org.maxlag.temporal.NetworkGenerator.Family;
import org.maxlag.temporal.Stnu;
import org.maxlag.temporal.StnuBuilder;

/** Seeded networks that are rich in what breaks algorithms. */
public final class RandomNetworks {
    /** No network of {@link #any} has more. */
    static final int MOST_POINTS = 400;

    /** Past the stretch of the bucket queues, so that they take their other path. */
    private static final int COARSE_UNIT = 9000;

    private RandomNetworks() {}

    /** Of all kinds. One in sixteen is large, which gives those about half of the time. */
    public static Stnu any(long seed) {
        SplittableRandom random = new SplittableRandom(~seed);
        Stnu network =
                switch (random.nextInt(32)) {
                    case 0 -> large(seed);
                    case 1 -> ofFamily(random, random.nextInt(20, 20 + (MOST_POINTS >> random.nextInt(1, 5))));
                    case 2, 3, 4, 5 -> ofFamily(random, random.nextInt(4, 16));
                    case 6, 7, 8, 9 -> of(seed, 14, 6);
                    case 10, 11 -> of(seed, 12, 90);
                    default -> tiny(seed);
                };
        return random.nextInt(16) == 0 ? coarse(Parts.of(network)) : network;
    }

    private static Stnu coarse(Parts network) {
        long total = network.edges().stream()
                        .mapToLong(edge -> Math.abs(edge.weight()))
                        .sum()
                + network.links().stream().mapToLong(link -> 2L * link.upper()).sum()
                + network.waits().stream().mapToLong(Stnu.Wait::length).sum();
        return network.addTo(Stnu.builder(), (int)
                        Math.max(1, Math.min(COARSE_UNIT, Stnu.MAX_PATH_LENGTH / (total + 1))))
                .build();
    }

    /** With at most eight points, the origin included. */
    static Stnu tiny(long seed) {
        return seed % 3 == 0 ? TiedNetworks.of(seed, 7) : of(seed, seed % 3 == 1 ? 5 : 7, seed % 2 == 0 ? 3 : 4);
    }

    /** A family's network with random dials, and a few random edits. */
    private static Stnu ofFamily(SplittableRandom random, int points) {
        NetworkGenerator dials = dials(random, points);
        Stnu network = (random.nextInt(4) == 0 ? dials.failingAt(random.nextInt(1 + points / 10)) : dials)
                .generate(random.nextLong());
        return edited(network, random.nextInt(3), random);
    }

    /** Any family, with any dials. */
    public static NetworkGenerator dials(SplittableRandom random, int points) {
        List<Family> families = List.of(Family.values());
        Family family = families.get(random.nextInt(families.size()));
        return new NetworkGenerator(
                family,
                points,
                1 + random.nextInt(family.mostLinks(points)),
                1 + random.nextInt(1 << random.nextInt(6)),
                random.nextInt(8),
                random.nextInt(1 << random.nextInt(6)),
                true,
                0);
    }

    /** The network after so many small edits, which may change its verdict. */
    public static Stnu edited(Stnu network, int edits, SplittableRandom random) {
        Parts parts = Parts.of(network);
        for (int left = edits; left > 0 && !parts.edges().isEmpty(); left--) {
            parts = edited(parts, random);
        }
        try {
            return parts.build();
        } catch (IllegalArgumentException tooLong) {
            return network;
        }
    }

    private static Parts edited(Parts parts, SplittableRandom random) {
        int place = random.nextInt(parts.edges().size());
        Stnu.Edge edge = parts.edges().get(place);
        int change = random.nextInt(1, 2 << random.nextInt(6)) * (random.nextBoolean() ? 1 : -1);
        int kind = random.nextInt(parts.links().isEmpty() ? 4 : 5);
        if (kind == 4) {
            int index = random.nextInt(parts.links().size());
            Stnu.Link link = parts.links().get(index);
            return parts.withLink(
                    index,
                    new Stnu.Link(
                            link.activation(),
                            link.contingent(),
                            link.lower(),
                            Math.max(link.lower(), link.upper() + change)));
        }
        return switch (kind) {
            case 0 -> parts.withEdges(Parts.without(parts.edges(), index -> index == place));
            case 1 -> parts.plus(new Stnu.Edge(edge.to(), edge.from(), Math.abs(change) - 1 - edge.weight()));
            case 2 ->
                parts.plus(new Stnu.Edge(
                        edge.from(),
                        Math.floorMod(edge.to() + change, parts.names().size()),
                        edge.weight()));
            default ->
                parts.withEdges(Parts.replaced(
                        parts.edges(), place, new Stnu.Edge(edge.from(), edge.to(), edge.weight() + change)));
        };
    }

    /** A small one, with zero weights, rigid pairs, odd links and stated waits. */
    public static Stnu of(long seed, int maxPoints, int maxWeight) {
        SplittableRandom random = new SplittableRandom(seed);
        StnuBuilder builder = Stnu.builder();
        int points = random.nextInt(2, maxPoints + 1);
        // Edges are laid near a timetable, or nearly every larger network would be inconsistent.
        int[] near = new int[points + 1];
        int links = 0;
        boolean odd = random.nextInt(4) == 0;
        boolean[] used = new boolean[points + 1];
        for (int point = 1; point <= points; point++) {
            builder.point("P" + point);
            near[point] = random.nextInt(2 * maxWeight);
            int activation = odd ? random.nextInt(point) : point - 1;
            if (random.nextBoolean() && (odd || (activation > 0 && !used[activation]))) {
                int lower = random.nextInt(odd ? 0 : 1, maxWeight);
                int upper = lower + random.nextInt(odd ? 0 : 1, maxWeight);
                links = builder.link(activation, point, lower, upper) + 1;
                used[point] = true;
                near[point] = near[activation] + upper;
            }
        }
        for (int edges = random.nextInt(2 * points + 1); edges > 0; edges--) {
            int from = random.nextInt(points + 1);
            int to = random.nextInt(points + 1);
            int gap = near[to] - near[from];
            switch (random.nextInt(12)) {
                case 0 -> builder.edge(from, to, gap).edge(to, from, -gap);
                case 1, 2, 3 -> builder.edge(gap <= 0 ? from : to, gap <= 0 ? to : from, 0);
                case 4 -> {
                    if (odd && links > 0) {
                        builder.waitFor(from, random.nextInt(links), random.nextInt(2 * maxWeight));
                    }
                }
                default -> builder.edge(from, to, gap + random.nextInt(-1, 2 * maxWeight));
            }
        }
        return builder.build();
    }

    /** Each link at its lower bound, its upper bound or in between. */
    public static int[] durations(Stnu network, SplittableRandom random) {
        return network.links().stream()
                .mapToInt(link -> switch (random.nextInt(3)) {
                    case 0 -> link.lower();
                    case 1 -> link.upper();
                    default -> random.nextInt(link.lower(), link.upper() + 1);
                })
                .toArray();
    }

    /**
     * A small network beside a long, controllable one, with a few edges across and within. It is too large for the shortcuts that
     * small networks get, and anything from none of its links to most are tight.
     */
    public static Stnu large(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int points = random.nextInt(66, 90);
        StnuBuilder builder = Stnu.builder();
        Stnu lanes = new NetworkGenerator(points, random.nextInt(6, points / 2), 3, true).generate(seed);
        Parts.of(lanes).addTo(builder, 1);
        Stnu small = of(seed, 7, 12);
        Parts.of(small).addTo(builder, 1);
        int all = points + small.pointCount();
        for (int edges = random.nextInt(3); edges > 0; edges--) {
            int from = random.nextInt(all);
            builder.edge(from, Math.floorMod(from + random.nextInt(-4, 5), all), random.nextInt(-5, 40));
        }
        int followers = random.nextInt(3) * lanes.links().size() / 3;
        for (Stnu.Link link : lanes.links().subList(0, followers)) {
            int follower = builder.point("after " + link.contingent());
            builder.edge(follower, link.contingent(), 0).edge(link.contingent(), follower, random.nextInt(3));
        }
        return builder.build();
    }
}
