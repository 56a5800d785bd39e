package org.maxlag.project;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Random projects in which nothing is at stake: no maximal lag, and no deadline. */
public final class FreeProjects {
    private FreeProjects() {}

    /** With releases, both anchors, durations of 0, and now and then so many large resources that they fill several words. */
    public static Project of(long seed, int size) {
        SplittableRandom random = new SplittableRandom(seed);
        int scale = random.nextInt(4) == 0 ? 200_000_000 : 1;
        List<Resource> resources = IntStream.range(0, random.nextInt(scale == 1 ? 4 : 7))
                .mapToObj(index -> new Resource("r" + index, scale * random.nextInt(1, 8)))
                .toList();
        List<Activity> activities = new ArrayList<>();
        List<Lag> lags = new ArrayList<>();
        for (int index = 0; index < size; index++) {
            int least = random.nextInt(5);
            activities.add(new Activity(
                            "a" + index,
                            new Distribution.Uniform(least, least + random.nextInt(3) * random.nextInt(8)),
                            resources.stream()
                                    .map(resource -> random.nextInt(2) * random.nextInt(resource.capacity() + 1))
                                    .toList())
                    .withDates(random.nextInt(8) == 0 ? random.nextInt(20) : 0, Activity.NO_DEADLINE));
            for (int count = index == 0 ? 0 : random.nextInt(3); count > 0; count--) {
                lags.add(new Lag(
                        random.nextInt(Math.max(0, index - 20), index),
                        Lag.Anchor.values()[random.nextInt(2)],
                        index,
                        Lag.Anchor.START,
                        random.nextInt(2) * random.nextInt(6)));
            }
        }
        return new Project(resources, activities, lags);
    }

    /** The same with a few maximal lags, from a start or an end, and a deadline, all of which may or may not be loose. */
    public static Project withStakes(long seed, int size) {
        Project free = of(seed, size);
        SplittableRandom random = new SplittableRandom(~seed);
        List<Lag> lags = new ArrayList<>(free.lags());
        free.lags().stream()
                .filter(lag -> random.nextInt(6) == 0)
                .forEach(lag -> lags.add(new Lag(
                        lag.to(),
                        Lag.Anchor.START,
                        lag.from(),
                        lag.fromAnchor(),
                        -lag.minimum() - random.nextInt(20, 150))));
        List<Activity> activities = new ArrayList<>(free.activities());
        int dated = random.nextInt(Math.min(size, 30));
        activities.set(dated, Derived.dated(activities.get(dated), 0, random.nextInt(100, 400)));
        return new Project(free.resources(), activities, lags);
    }
}
