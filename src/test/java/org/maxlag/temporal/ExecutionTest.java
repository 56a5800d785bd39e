package org.maxlag.temporal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.maxlag.SharedData;
import org.maxlag.crosscheck.Nature;
import org.maxlag.crosscheck.Oracles;
import org.maxlag.crosscheck.RandomNetworks;
import org.maxlag.format.GraphMl;

class ExecutionTest {
    @Property(tries = 8000, seed = "1")
    void everyControllableNetworkExecutesWhateverIsChosen(@ForAll long seed) {
        Stnu network = RandomNetworks.of(seed, 10, 4);
        Optional<Dispatchable> form = Dispatchable.of(network);
        Assume.that(form.isPresent());
        Stnu derived = form.get().network();
        assertThat(derived.edges().stream()
                        .filter(edge -> edge.weight() < 0)
                        .map(edge -> List.of(edge.from(), edge.to())))
                .doesNotHaveDuplicates();
        assertThat(derived.waits().stream().map(wait -> List.of(wait.point(), wait.link())))
                .doesNotHaveDuplicates();
        Oracles.assertRight(network, "rte(:earliest|:sweep|:random|:every-strategy|Batch)");
    }

    /** A link that takes no time is a non-negative edge back to its activation, but cannot carry a bound there. */
    @Property(tries = 300, seed = "3")
    void aBoundOnTheEndOfAnEmptyLinkReachesItsActivation(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        StnuBuilder builder = Stnu.builder();
        int end = builder.point("A");
        for (int links = random.nextInt(1, 4); links > 0; links--) {
            int activation = end;
            end = builder.point("C" + links);
            builder.link(activation, end, 0, 0);
        }
        Stnu network = builder.edge(builder.point("X"), end, random.nextInt(4)).build();
        assertThat(Dispatchable.of(network)).isPresent();
        Oracles.assertRight(network, ".*");
    }

    @Property(tries = 3000, seed = "2")
    void earliestTimesAreThoseOfThePlainTwinHoweverDriven(@ForAll long seed) {
        Stnu network = RandomNetworks.of(seed, 12, 90);
        Optional<Dispatchable> form = Dispatchable.of(network);
        Assume.that(form.isPresent());
        int[] durations = RandomNetworks.durations(network, new SplittableRandom(seed));
        int[] expected = Oracles.plainEarliest(form.get(), durations);
        for (Dispatchable variant : List.of(form.get(), form.get().minimal())) {
            EarliestDispatcher dispatcher = variant.earliest();
            dispatcher.run(durations);
            assertThat(Oracles.times(network, dispatcher::timeOf)).isEqualTo(expected);
            Nature live = new Nature(
                    network,
                    RteExecutor.named("earliest").prepareEvents(variant).orElseThrow());
            live.run(durations);
            assertThat(Oracles.times(network, live::timeOf)).isEqualTo(expected);
        }
    }

    /** The search of {@code adaptive} scores an order on such durations. */
    @Property(tries = 1500, seed = "4")
    void theExecutorsWithoutAQueueAgreeWithItOnDurationsOutsideTheBounds(@ForAll long seed) {
        Optional<Dispatchable> form = Dispatchable.of(RandomNetworks.of(seed, 12, 6));
        Assume.that(form.isPresent());
        Stnu network = form.get().network();
        int[] durations =
                new SplittableRandom(seed).ints(network.links().size(), 0, 20).toArray();
        EarliestDispatcher dispatcher = form.get().earliest();
        dispatcher.run(durations);
        SweepExecutor sweep = form.get().sweep();
        sweep.run(durations);
        BatchExecutor batch = form.get().batch(1);
        batch.run(Arrays.stream(durations)
                .mapToObj(duration -> new int[] {duration})
                .toArray(int[][]::new));
        assertThat(Oracles.times(network, dispatcher::timeOf))
                .isEqualTo(Oracles.times(network, sweep::timeOf))
                .isEqualTo(Oracles.times(network, point -> batch.timesOf(point)[0]));
    }

    @Test
    void everyReferenceExecutionIsMatched() {
        List<Map<String, String>> rows = SharedData.rows("stnu/earliest-executions.csv");
        assertThat(rows).hasSize(60);
        for (Map<String, String> row : rows) {
            Stnu network = GraphMl.read(SharedData.path("stnu/" + row.get("file")));
            Map<String, Integer> given = byName(row.get("durations"));
            int[] durations = network.links().stream()
                    .mapToInt(link -> given.get(network.names().get(link.contingent())))
                    .toArray();
            Dispatchable form = Dispatchable.of(network).orElseThrow();
            for (Dispatchable variant : List.of(form, form.minimal())) {
                EarliestDispatcher dispatcher = variant.earliest();
                dispatcher.run(durations);
                byName(row.get("times"))
                        .forEach((name, time) -> assertThat(
                                        dispatcher.timeOf(network.names().indexOf(name)))
                                .as(row.get("file") + " " + name)
                                .isEqualTo(time));
            }
        }
    }

    private static Map<String, Integer> byName(String pairs) {
        return Arrays.stream(pairs.split(" "))
                .map(pair -> pair.split("="))
                .collect(Collectors.toMap(pair -> pair[0], pair -> Integer.valueOf(pair[1])));
    }

    @Test
    void nothingIsExecutedPastTheEndOrAtATimeThatCouldOverflow() {
        EarliestDispatcher dispatcher =
                Dispatchable.of(Stnu.builder().build()).orElseThrow().earliest();
        assertThatThrownBy(() -> dispatcher.executeNext(Integer.MAX_VALUE)).hasMessageContaining("could overflow");
        assertThat(dispatcher.executeNext(0)).isEqualTo(Stnu.ORIGIN);
        assertThat(dispatcher.executeNext(dispatcher.nextTime())).isEqualTo(-1);
    }

    @Test
    void runsAllocateNothing() {
        Stnu network = new NetworkGenerator(200, 50, 5, true).generate(1);
        Dispatchable form = Dispatchable.of(network).orElseThrow();
        SplittableRandom random = new SplittableRandom(1);
        int[] durations = RandomNetworks.durations(network, random);
        int[][] lanes = Arrays.stream(durations)
                .mapToObj(duration -> new int[] {duration, duration})
                .toArray(int[][]::new);
        EarliestDispatcher earliest = form.earliest();
        WindowDispatcher windowed = form.windowed();
        BatchExecutor batch = form.batch(2);
        SweepExecutor sweep = form.sweep();
        assertThat(Allocation.least(() -> {
                    earliest.run(durations);
                    windowed.runRandom(durations, random);
                    batch.run(lanes);
                    sweep.run(durations);
                }))
                .isZero();
    }
}
