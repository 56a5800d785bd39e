package org.maxlag.temporal;

import java.util.Arrays;
import java.util.Random;

/** How each {@linkplain NetworkGenerator.Family family} of networks is laid out. */
record Shapes(NetworkGenerator dials, Sketch sketch) {
    private static final int MAX_GAP = 30;
    private static final int MAX_SLACK = 100;

    /** The longest pause within a reactive lane. */
    private static final int PAUSE = 40;

    private static final int MAX_STEPS = 6;

    void lanes() {
        Random random = sketch.random;
        int[] lastInLane = new int[dials.lanes()];
        int linksLeft = dials.links();
        for (int tasksLeft = dials.points() - linksLeft; tasksLeft > 0; tasksLeft--) {
            int lane = earliestOf(lastInLane);
            int previous = lastInLane[lane];
            boolean contingent = random.nextInt(tasksLeft) < linksLeft;
            int start = sketch.fixed(contingent ? "A" : "N", sketch.latest(previous) + 1 + random.nextInt(MAX_GAP));
            int last = start;
            tie(previous, start);
            if (contingent) {
                last = sketch.link(start, sketch.drawBounds());
                int made = dials.links() - --linksLeft;
                sketch.chosenLink = random.nextInt(made) == 0 ? made - 1 : sketch.chosenLink;
            }
            int neighbour = lastInLane[random.nextInt(lastInLane.length)];
            if (neighbour != previous && random.nextBoolean()) {
                tie(neighbour, start);
            }
            lastInLane[lane] = last;
        }
    }

    private int earliestOf(int[] points) {
        int best = 0;
        for (int index = 1; index < points.length; index++) {
            best = sketch.latest(points[index]) < sketch.latest(points[best]) ? index : best;
        }
        return best;
    }

    /** A window with a random margin on each side. */
    private void tie(int first, int second) {
        int gap = sketch.earliest(second) - sketch.latest(first);
        sketch.window(
                first,
                second,
                gap - sketch.random.nextInt(Math.abs(gap) + 1),
                sketch.latest(second) - sketch.earliest(first) + sketch.random.nextInt(MAX_SLACK));
    }

    void reactiveLanes() {
        Random random = sketch.random;
        int[] lastInLane = new int[dials.lanes()];
        int linksLeft = dials.links();
        for (int tasksLeft = dials.points() - 2 * linksLeft; tasksLeft > 0; tasksLeft--) {
            int lane = earliestOf(lastInLane);
            int previous = lastInLane[lane];
            boolean contingent = random.nextInt(tasksLeft) < linksLeft;
            int start = sketch.fixed(contingent ? "A" : "N", sketch.latest(previous) + random.nextInt(PAUSE / 2));
            sketch.window(previous, start, 0, PAUSE);
            int neighbour = lastInLane[random.nextInt(lastInLane.length)];
            if (neighbour != previous && neighbour != Stnu.ORIGIN) {
                sketch.window(neighbour, start, -MAX_SLACK, MAX_SLACK);
            }
            for (int tie = 0;
                    dials.family() == NetworkGenerator.Family.DENSE && tie < Math.min(dials.ties(), start);
                    tie++) {
                tie(random.nextInt(start), start);
            }
            linksLeft -= contingent ? 1 : 0;
            lastInLane[lane] =
                    contingent ? sketch.reaction(sketch.link(start, sketch.drawBounds()), 0, dials.slack()) : start;
        }
    }

    void star() {
        int hub = sketch.fixed("J", MAX_SLACK);
        for (int link = 0; link < dials.links(); link++) {
            int[] bounds = sketch.drawBounds();
            int end = sketch.link(sketch.fixed("A", MAX_SLACK - bounds[1]), bounds);
            sketch.window(sketch.reaction(end, 0, dials.slack()), hub, 0, MAX_SLACK);
        }
        while (sketch.points() < dials.points()) {
            sketch.window(sketch.fixed("N", MAX_SLACK), hub, 0, MAX_SLACK);
        }
    }

    void plant() {
        Random random = sketch.random;
        int[] lastOnMachine = new int[dials.lanes()];
        int linksLeft = dials.links();
        int stepsLeft = dials.points() - linksLeft;
        while (stepsLeft > 0) {
            int[] machines = random.ints(Math.min(stepsLeft, 1 + random.nextInt(MAX_STEPS)), 0, lastOnMachine.length)
                    .toArray();
            // The strategy starts a batch when all its machines are sure to be free.
            int free = Arrays.stream(machines)
                    .map(machine -> sketch.latest(lastOnMachine[machine]))
                    .max()
                    .orElseThrow();
            int end = Stnu.ORIGIN;
            for (int machine : machines) {
                int least = random.nextInt(MAX_STEPS);
                int start = end == Stnu.ORIGIN
                        ? sketch.fixed("A", free)
                        : sketch.reaction(end, least, least + dials.slack());
                if (lastOnMachine[machine] != Stnu.ORIGIN) {
                    sketch.network.edge(start, lastOnMachine[machine], 0);
                }
                boolean contingent = random.nextInt(stepsLeft--) < linksLeft;
                linksLeft -= contingent ? 1 : 0;
                end = contingent ? sketch.link(start, sketch.drawBounds()) : start;
                lastOnMachine[machine] = end;
            }
        }
    }
}
