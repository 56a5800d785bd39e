package org.maxlag.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TimeQueueTest {
    @Property(tries = 300, seed = "1")
    void anyTimesComeOutAsFromTheJdksQueue(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] times = new int[300];
        TimeQueue queue = new TimeQueue(times.length);
        for (int round = 0; round < 2; round++) {
            PriorityQueue<Integer> expected = new PriorityQueue<>(Comparator.comparingInt(item -> times[item]));
            int reach = 1 << random.nextInt(1, 20);
            for (int item = 0, now = 0; item < times.length; item++) {
                times[item] = now + random.nextInt(-reach / 8, reach);
                queue.push(times[item], item);
                expected.add(item);
                while (!expected.isEmpty() && random.nextInt(9) < 4) {
                    now = queue.topTime();
                    int top = queue.peek(now);
                    assertThat(List.of(times[expected.peek()], times[top])).containsOnly(now);
                    assertThat(queue.pop(now)).isEqualTo(top);
                    assertThat(expected.remove(top)).isTrue();
                }
            }
            queue.clear();
            assertThat(queue.topTime()).isEqualTo(TimeQueue.EMPTY);
        }
    }
}
