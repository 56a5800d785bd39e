package org.maxlag.temporal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.maxlag.crosscheck.Oracles;
import org.maxlag.crosscheck.PlainWindows;
import org.maxlag.crosscheck.RandomNetworks;

class WindowsTest {
    private static final int NEVER = EarliestDispatcher.NEVER;

    private static Dispatchable form(long seed) {
        // Weights above the stretch of a queue take the other path through it.
        Optional<Dispatchable> form = Dispatchable.of(RandomNetworks.of(seed, 10, seed % 5 == 0 ? 9000 : 4));
        Assume.that(form.isPresent());
        return seed % 2 == 0 ? form.get() : form.get().minimal();
    }

    /** Moves are drawn blindly, nature's too, so every illegal one has to be refused and to change nothing. */
    @Property(tries = 4000, seed = "1")
    void anyLegalMovesKeepThePlainTwinsWindowsAndEndWithoutAViolation(@ForAll long seed) {
        Dispatchable form = form(seed);
        Stnu network = form.network();
        WindowDispatcher dispatcher = form.windowed();
        PlainWindows plain = new PlainWindows(form);
        SplittableRandom random = new SplittableRandom(seed);
        for (int moves = 0; !dispatcher.isDone(); moves++) {
            assertThat(moves).as("the run is stuck").isLessThan(20_000);
            int point = random.nextInt(network.pointCount());
            try {
                switch (random.nextInt(3)) {
                    case 0 ->
                        dispatcher.advanceTo(dispatcher.now()
                                - 1
                                + random.nextInt(1 + (1 << random.nextInt(seed % 5 == 0 ? 14 : 3)))
                                + random.nextInt(2));
                    case 1 -> dispatcher.execute(point);
                    default -> dispatcher.observe(point);
                }
                if (dispatcher.timeOf(point) != NEVER) {
                    plain.times.putIfAbsent(point, dispatcher.now());
                }
            } catch (IllegalArgumentException illegal) {
                assertThat(illegal).hasMessageMatching(".*(cannot|has to be).*");
            }
            assertSameWindows(network, dispatcher, plain);
        }
        int[] durations = network.links().stream()
                .mapToInt(link -> dispatcher.timeOf(link.contingent()) - dispatcher.timeOf(link.activation()))
                .toArray();
        assertThat(IntStream.range(0, durations.length))
                .allMatch(link -> durations[link] >= network.links().get(link).lower()
                        && durations[link] <= network.links().get(link).upper());
        Oracles.assertKeeps(network, durations, dispatcher::timeOf);
    }

    private static void assertSameWindows(Stnu network, WindowDispatcher dispatcher, PlainWindows plain) {
        int now = dispatcher.now();
        int[] opens = Oracles.times(network, point -> plain.opens(point, now));
        int[] closes = Oracles.times(network, plain::closes);
        assertThat(Oracles.times(network, point -> dispatcher.opens(point))).isEqualTo(opens);
        assertThat(Oracles.times(network, point -> dispatcher.closes(point))).isEqualTo(closes);
        assertThat(dispatcher.closes()).isEqualTo(Arrays.stream(closes).min().orElseThrow());
        // At a link's upper bound, its end is observed before what waits for it may go.
        boolean linkIsDue = network.links().stream()
                .anyMatch(link -> plain.timeOf(link.contingent()) == NEVER
                        && plain.timeOf(link.activation()) == now - link.upper());
        List<Integer> ready = IntStream.range(0, dispatcher.readyCount())
                .mapToObj(dispatcher::ready)
                .sorted()
                .toList();
        List<Integer> open = IntStream.range(0, opens.length)
                .filter(point -> opens[point] == now)
                .boxed()
                .toList();
        assertThat(linkIsDue ? open.containsAll(ready) : open.equals(ready)).isTrue();
    }

    @Property(tries = 6000, seed = "2")
    void theStrategiesThatAreDeterminedGiveThePlainTwinsTimes(@ForAll long seed) {
        Dispatchable form = form(seed);
        Stnu network = form.network();
        SplittableRandom random = new SplittableRandom(seed);
        int[] durations = RandomNetworks.durations(network, random);
        WindowDispatcher dispatcher = form.windowed();
        PlainWindows plain = new PlainWindows(form);
        plain.runLatest(durations);
        dispatcher.runLatest(durations);
        assertThat(Oracles.times(network, dispatcher::timeOf)).isEqualTo(Oracles.times(network, plain::timeOf));
        dispatcher.run(durations, Strategy.of(Strategy.Timing.EARLIEST, Strategy.Pick.FIRST, random));
        assertThat(Oracles.times(network, dispatcher::timeOf)).isEqualTo(Oracles.plainEarliest(form, durations));
    }

    @Test
    void anIllegalMoveSaysWhy() {
        StnuBuilder builder = Stnu.builder();
        int start = builder.point("start");
        int end = builder.point("end");
        int cool = builder.point("cool");
        builder.link(start, end, 2, 5);
        WindowDispatcher dispatcher = Dispatchable.of(
                        builder.edge(cool, end, -1).edge(end, cool, 3).build())
                .orElseThrow()
                .windowed();
        assertThatThrownBy(() -> dispatcher.observe(end))
                .hasMessage("end cannot be observed at 0: its link has not started");
        dispatcher.execute(start);
        assertThatThrownBy(() -> dispatcher.observe(end)).hasMessageContaining("lasts until 2 at least");
        assertThatThrownBy(() -> dispatcher.advanceTo(6)).hasMessage("end has to be observed by 5");
        dispatcher.advanceTo(4);
        dispatcher.observe(end);
        assertThatThrownBy(() -> dispatcher.execute(cool))
                .hasMessage("cool cannot be executed at 4: its window opens at 5");
        assertThatThrownBy(() -> dispatcher.advanceTo(8)).hasMessage("cool has to be executed by 7");
        dispatcher.run(
                new int[] {4}, Strategy.of(Strategy.Timing.MIDDLE, Strategy.Pick.FIRST, new SplittableRandom(0)));
        assertThat(dispatcher.timeOf(cool) - dispatcher.timeOf(end)).isEqualTo(2);
    }
}
