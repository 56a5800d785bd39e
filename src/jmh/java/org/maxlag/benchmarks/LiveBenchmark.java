package org.maxlag.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxlag.format.DurationJson;
import org.maxlag.format.ProjectFiles;
import org.maxlag.format.io.Json;
import org.maxlag.format.io.Names;
import org.maxlag.graph.MinHeap;
import org.maxlag.live.LiveRun;
import org.maxlag.live.SavedPlan;
import org.maxlag.measure.Plants;
import org.maxlag.method.MethodSpec;
import org.maxlag.method.Plan;
import org.maxlag.project.Activity;
import org.maxlag.project.Distribution;
import org.maxlag.project.NoiseModel;
import org.maxlag.project.Project;
import org.maxlag.solver.Budget;
import org.maxlag.solver.Solver;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * The time to answer one event of a live run of {@code adaptive}, from the line that comes in to the answer, with the log
 * forced to disk. Some events announce an outage or revise a duration.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.SampleTime)
public class LiveBenchmark {
    private static final ObjectMapper MAPPER = new ObjectMapper();
    private static final String GENERATED = "plant-";

    /** A project file, or {@code plant-N} for a generated one. */
    @Param("plant-2500")
    String project;

    /** One event in so many brings news; 0 for none. */
    @Param({"0", "20"})
    int newsEvery;

    private final SplittableRandom random = new SplittableRandom(1);
    private final MinHeap ends = new MinHeap(16);

    private Path folder;
    private SavedPlan saved;
    private Names numbers;
    private LiveRun run;
    private @Nullable ObjectNode answer;
    private String line = "";

    @Setup
    public void plan() throws IOException {
        Project plant = project.startsWith(GENERATED)
                ? Plants.generate(Integer.parseInt(project.substring(GENERATED.length())), 1)
                : ProjectFiles.read(Path.of(project));
        MethodSpec method = MethodSpec.parse("adaptive");
        Budget brief = Budget.work(0.1);
        Plan plan = method.method()
                .plan(plant, method.planning(Solver.named("timefold"), NoiseModel.PAPER, brief, brief, 1));
        saved = new SavedPlan(plant, method, "timefold", 1, brief.amount(), plan.outline(), List.of(), new BitSet());
        numbers = Names.of(plant.activities().stream().map(Activity::name).toList());
        folder = Files.createTempDirectory("maxlag-live");
        run = new LiveRun(saved, folder, true);
    }

    /** Plays the plant, which is not timed. An event takes far longer than JMH needs to leave this out. */
    @Setup(Level.Invocation)
    public void nextEvent() throws IOException {
        JsonNode last = answer == null ? null : MAPPER.readTree(Json.line(answer));
        if (last != null && !last.get("status").asText().equals("running")) {
            end();
            Files.createDirectory(folder);
            run = new LiveRun(saved, folder, true);
            ends.clear();
            last = null;
        }
        line = Json.line(last == null ? Json.object().put("time", 0) : eventAfter(last));
    }

    private ObjectNode eventAfter(JsonNode last) {
        Project plant = saved.project();
        for (JsonNode name : last.get("start")) {
            int activity = numbers.find(name.asText());
            ends.push(
                    last.get("time").asInt()
                            + plant.activity(activity).duration().sample(random),
                    activity);
        }
        int time =
                Math.min(last.get("next").asInt(Integer.MAX_VALUE), ends.isEmpty() ? Integer.MAX_VALUE : ends.topKey());
        ObjectNode event = Json.object().put("time", time);
        while (!ends.isEmpty() && ends.topKey() == time) {
            event.withArrayProperty("finished").add(plant.activity(ends.pop()).name());
        }
        if (newsEvery > 0 && random.nextInt(newsEvery) == 0) {
            if (ends.isEmpty() || random.nextBoolean()) {
                int from = time + random.nextInt(1000);
                event.withArrayProperty("unavailable")
                        .addObject()
                        .put(
                                "resource",
                                plant.resources()
                                        .get(random.nextInt(plant.resources().size()))
                                        .name())
                        .put("units", 1)
                        .put("from", from)
                        .put("to", from + 30);
            } else {
                Activity running = plant.activity(ends.topItem());
                DurationJson.write(
                        new Distribution.Uniform(
                                running.duration().min(), running.duration().max() + 5),
                        event.withArrayProperty("revised").addObject().put("activity", running.name()));
            }
        }
        return event;
    }

    @Benchmark
    public ObjectNode liveEvent() {
        answer = run.handle(1, line);
        return answer;
    }

    @TearDown
    public void end() throws IOException {
        run.close();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
        }
        Files.delete(folder);
    }
}
