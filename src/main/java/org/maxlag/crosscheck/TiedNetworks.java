package org.maxlag.crosscheck;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.maxlag.temporal.Stnu;
import org.maxlag.temporal.StnuBuilder;

/**
 * Small controllable networks that are full of ties. Each point follows a hidden rule, such as "when the link ends, or 3
 * after it starts if that is sooner". Most edges are as tight as the rules allow, so many points are rigid or level
 * with others in some scenarios or in all.
 */
public final class TiedNetworks {
    private static final int MAX_LINKS = 3;

    private final SplittableRandom random;
    private final StnuBuilder builder = Stnu.builder();
    private final List<Stnu.Link> links = new ArrayList<>();

    /** By point, then by scenario. Bit k of a scenario says whether link k takes its longest or its shortest. */
    private final List<int[]> times = new ArrayList<>(List.of(new int[1 << MAX_LINKS]));

    private TiedNetworks(long seed) {
        random = new SplittableRandom(seed);
    }

    public static Stnu of(long seed, int maxPoints) {
        return new TiedNetworks(seed).make(maxPoints);
    }

    private Stnu make(int maxPoints) {
        int points = random.nextInt(4, maxPoints + 1);
        for (int point = 1; point <= points; point++) {
            times.add(rule(builder.point("P" + point)));
        }
        int first = random.nextInt(2);
        double density = random.nextDouble(0.15, 0.7);
        for (int from = first; from <= points; from++) {
            for (int to = first; to <= points; to++) {
                if (from != to && random.nextDouble() < density) {
                    builder.edge(from, to, widestGap(from, to) + (random.nextInt(6) == 0 ? 1 : 0));
                }
            }
        }
        return builder.build();
    }

    private int[] rule(int point) {
        int earlier = point == 1 ? 0 : random.nextInt(1, point);
        int[] time = times.get(earlier).clone();
        int kind = point == 1 ? 3 : random.nextInt(links.isEmpty() ? 1 : 5);
        if (kind == 0 && links.size() < MAX_LINKS) {
            int lower = random.nextInt(random.nextInt(8) == 0 ? 0 : 1, 3);
            int upper = lower + random.nextInt(random.nextInt(8) == 0 ? 0 : 2, 5);
            for (int scenario = 0; scenario < time.length; scenario++) {
                time[scenario] += (scenario >> links.size() & 1) == 0 ? lower : upper;
            }
            builder.link(earlier, point, lower, upper);
            links.add(new Stnu.Link(earlier, point, lower, upper));
        } else if (kind <= 2) {
            int link = random.nextInt(links.size());
            Stnu.Link awaited = links.get(link);
            int length = random.nextInt(awaited.lower(), awaited.upper() + 1);
            for (int scenario = 0; scenario < time.length; scenario++) {
                time[scenario] = Math.min(
                        times.get(awaited.contingent())[scenario], times.get(awaited.activation())[scenario] + length);
            }
            if (random.nextBoolean()) {
                builder.waitFor(point, link, length);
            }
        } else {
            int[] other = kind == 3 ? time : times.get(random.nextInt(point));
            int delay = random.nextInt(3);
            for (int scenario = 0; scenario < time.length; scenario++) {
                time[scenario] = Math.max(time[scenario] + delay, other[scenario]);
            }
        }
        return time;
    }

    private int widestGap(int from, int to) {
        int widest = Integer.MIN_VALUE;
        for (int scenario = 0; scenario < 1 << MAX_LINKS; scenario++) {
            widest = Math.max(widest, times.get(to)[scenario] - times.get(from)[scenario]);
        }
        return widest;
    }
}
