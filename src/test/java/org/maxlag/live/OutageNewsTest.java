package org.maxlag.live;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.maxlag.format.io.Json;
import org.maxlag.project.Activity;
import org.maxlag.project.Distribution;
import org.maxlag.project.Lag;
import org.maxlag.project.Project;
import org.maxlag.project.RandomProjects;
import org.maxlag.project.Resource;

/** Outages that are announced over what is running. Nothing here has a maximal lag, so waiting is always safe. */
class OutageNewsTest {
    @TempDir
    Path folder;

    /** Every third activity takes no time, and the others may end long before their caps. */
    private static Project project(SplittableRandom random) {
        int capacity = random.nextInt(1, 3);
        return new Project(
                List.of(new Resource("line", capacity)),
                IntStream.range(0, 7)
                        .mapToObj(index -> new Activity(
                                "a" + index,
                                index % 3 == 0
                                        ? Distribution.fixed(0)
                                        : new Distribution.Uniform(2, random.nextInt(3, 15)),
                                List.of(random.nextInt(1, capacity + 1))))
                        .toList(),
                IntStream.range(1, 7)
                        .filter(unused -> random.nextBoolean())
                        .mapToObj(to -> Lag.endToStart(random.nextInt(to), to, 0))
                        .toList());
    }

    private static ObjectNode withOutage(ObjectNode event, SplittableRandom random) {
        int from = event.get("time").asInt() + random.nextInt(1, 4);
        event.withArrayProperty("unavailable")
                .addObject()
                .put("resource", "line")
                .put("units", 1)
                .put("from", from)
                .put("to", from + random.nextInt(1, 20));
        return event;
    }

    /** The news comes with an event, or by itself at the instant of the last one, before what took no time is reported. */
    @Test
    void theRunStaysCertain() throws IOException {
        for (int seed = 0; seed < 200; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Project project = project(random);
            int[] durations = RandomProjects.sample(project, random);
            try (Playout run =
                    new Playout(Playout.plan(project, "adaptive:budget=0").orElseThrow(), folder)) {
                for (int news = 0; run.isRunning(); ) {
                    int kind = run.answers.isEmpty() || news == 3 ? 0 : random.nextInt(4);
                    ObjectNode event = kind == 1
                            ? Json.object().put("time", run.last().get("time").asInt())
                            : run.nextEvent(durations, 0, name -> false);
                    boolean hasNews = kind == 1 || kind == 2;
                    news += hasNews ? 1 : 0;
                    run.send((hasNews ? withOutage(event, random) : event).toString());
                    assertThat(run.last().path("guarantee").asInt(run.last().has("makespan") ? 1 : 0))
                            .as("seed %d: %s", seed, run)
                            .isOne();
                }
            }
        }
    }
}
