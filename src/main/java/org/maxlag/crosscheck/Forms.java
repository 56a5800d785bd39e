package org.maxlag.crosscheck;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.maxlag.temporal.Dispatchable;
import org.maxlag.temporal.Stnu;

/**
 * What a dispatchable form has to meet, by Morris's definition: in every projection, it has the distances that controllability implies,
 * and each is the length of a vee-path. A small network is tried in all projections, and a large one in a few, from some of its points.
 */
final class Forms {
    private static final int MOST_PROJECTIONS = 64;
    private static final int SOURCES = 12;

    /** Trying to leave out each edge in turn is for networks up to this size. */
    private static final int POINTS_TO_TRY_EACH_EDGE = 9;

    private final Subject subject;
    private final List<int[]> scenarios;
    private final boolean hasAllScenarios;

    /** A link of length 0 is a non-negative edge back to its activation, which vee-paths do not expect. Runs test such forms. */
    private final boolean needsVeePaths;

    /** By scenario. */
    private final int[][] sources;

    /** By scenario and source. */
    private final long[][][] expected;

    private Forms(Subject subject) {
        this.subject = subject;
        List<Stnu.Link> links = subject.parts.links();
        needsVeePaths = links.stream().allMatch(link -> link.lower() > 0);
        hasAllScenarios = subject.isSmall()
                && links.stream()
                                .mapToDouble(link -> link.upper() - link.lower() + 1)
                                .reduce(1, (a, b) -> a * b)
                        <= MOST_PROJECTIONS;
        scenarios = hasAllScenarios ? allScenarios(links) : subject.scenarios;
        int points = subject.network.pointCount();
        SplittableRandom random = new SplittableRandom(1);
        sources = scenarios.stream()
                .map(unused ->
                        (subject.isSmall() ? IntStream.range(0, points) : random.ints(SOURCES, 0, points)).toArray())
                .toArray(int[][]::new);
        expected = new long[scenarios.size()][][];
        Arrays.setAll(
                expected,
                scenario -> Arrays.stream(sources[scenario])
                        .mapToObj(subject.project(scenarios.get(scenario))::distancesFrom)
                        .toArray(long[][]::new));
    }

    private static List<int[]> allScenarios(List<Stnu.Link> links) {
        List<int[]> all = List.of(new int[0]);
        for (Stnu.Link link : links) {
            all = all.stream()
                    .flatMap(start -> IntStream.rangeClosed(link.lower(), link.upper())
                            .mapToObj(last -> IntStream.concat(Arrays.stream(start), IntStream.of(last))
                                    .toArray()))
                    .toList();
        }
        return all;
    }

    static void requireForm(Subject subject, Optional<Dispatchable> form) {
        subject.requireVerdict(form.isPresent());
        form.ifPresent(given -> new Forms(subject).requireDispatchable(given));
    }

    static void requireMinimal(Subject subject) {
        subject.forms().stream().skip(1).forEach(minimal -> {
            Forms oracle = new Forms(subject);
            oracle.requireDispatchable(minimal);
            oracle.requireNothingNeedless(Parts.of(minimal.network()));
        });
    }

    private void requireDispatchable(Dispatchable form) {
        Parts parts = Parts.of(form.network());
        if (!parts.names().equals(subject.parts.names()) || !parts.links().equals(subject.parts.links())) {
            throw new WrongAnswer("the form has other points or links than the network");
        }
        flaw(parts).ifPresent(flaw -> {
            throw new WrongAnswer("%s", flaw);
        });
        // Runs reach the points that the sample of sources has left out.
        for (int scenario = 0; scenario < subject.scenarios.size(); scenario++) {
            int[] durations = subject.scenarios.get(scenario);
            long[] earliest = new ProjectedNetwork(durations, parts).earliest();
            Executions.requireRun(subject, scenario, point -> (int) earliest[point], true);
            if (subject.isSmall() && !needsVeePaths) {
                Executions.requireRun(subject, scenario, Executions.plainLatest(form, durations), false);
            }
        }
    }

    private void requireNothingNeedless(Parts form) {
        if (!hasAllScenarios || !needsVeePaths || subject.network.pointCount() > POINTS_TO_TRY_EACH_EDGE) {
            return;
        }
        for (Stnu.Edge edge : form.edges()) {
            int place = form.edges().indexOf(edge);
            if (flaw(form.withEdges(Parts.without(form.edges(), index -> index == place)))
                    .isEmpty()) {
                throw new WrongAnswer(
                        "the minimal form does not need its edge from %s to %s",
                        subject.name(edge.from()), subject.name(edge.to()));
            }
        }
        for (Stnu.Wait wait : form.waits()) {
            int place = form.waits().indexOf(wait);
            if (flaw(form.withWaits(Parts.without(form.waits(), index -> index == place)))
                    .isEmpty()) {
                throw new WrongAnswer("the minimal form does not need a wait of %s", subject.name(wait.point()));
            }
        }
    }

    private Optional<String> flaw(Parts form) {
        for (int scenario = 0; scenario < scenarios.size(); scenario++) {
            ProjectedNetwork projection = new ProjectedNetwork(scenarios.get(scenario), form);
            for (int index = 0; index < sources[scenario].length; index++) {
                int source = sources[scenario][index];
                long[] wanted = expected[scenario][index];
                long[] all = projection.distancesFrom(source);
                int target = Arrays.mismatch(all, wanted);
                if (target >= 0) {
                    return Optional.of("the form is not equivalent: its bound on %s - %s is %s, not %s%s"
                            .formatted(
                                    subject.name(target),
                                    subject.name(source),
                                    bound(all[target]),
                                    bound(wanted[target]),
                                    subject.under(scenarios.get(scenario))));
                }
                target = needsVeePaths ? Arrays.mismatch(projection.veeDistancesFrom(source), wanted) : -1;
                if (target >= 0) {
                    return Optional.of("the form is not dispatchable: RTE* would not see that %s - %s <= %d%s"
                            .formatted(
                                    subject.name(target),
                                    subject.name(source),
                                    wanted[target],
                                    subject.under(scenarios.get(scenario))));
                }
            }
        }
        return Optional.empty();
    }

    private static String bound(long distance) {
        return distance == ProjectedNetwork.NO_PATH ? "infinite" : Long.toString(distance);
    }
}
