package org.maxlag.live;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.util.Streams;
import org.maxlag.format.DurationJson;
import org.maxlag.format.ProjectJsonWriter;
import org.maxlag.format.io.Json;
import org.maxlag.format.io.JsonValue;
import org.maxlag.method.MethodSpec;
import org.maxlag.method.Plan;
import org.maxlag.project.Activity;
import org.maxlag.project.Distribution;
import org.maxlag.project.NoiseModel;
import org.maxlag.project.Project;
import org.maxlag.project.Validator;
import org.maxlag.solver.Budget;
import org.maxlag.solver.Solver;

/** One run of a small plan through {@link LiveRun}, with books of its own on what has happened. */
final class Playout implements AutoCloseable {
    /** A run that needs more is asking for an event at every unit of time. */
    static final int MAX_EVENTS = 500;

    private static final ObjectMapper JSON = new ObjectMapper();

    final List<String> events = new ArrayList<>();
    final List<JsonNode> answers = new ArrayList<>();

    private final Project project;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final Path folder;
    private final LiveRun run;
    private final Distribution[] ranges;
    private final int[] starts;
    private final int[] ends;

    Playout(SavedPlan plan, Path folder) {
        this.folder = folder;
        project = plan.project();
        project.activities().forEach(activity -> numbers.put(activity.name(), numbers.size()));
        run = new LiveRun(plan, folder, false);
        ranges = project.activities().stream().map(Activity::duration).toArray(Distribution[]::new);
        starts = project.durations(unused -> -1);
        ends = starts.clone();
    }

    /** Empty if the method has no plan. */
    static Optional<SavedPlan> plan(Project project, String text) {
        MethodSpec method = MethodSpec.parse(text);
        Budget brief = Budget.work(0.002);
        Plan plan =
                method.method().plan(project, method.planning(Solver.named("lcg"), NoiseModel.PAPER, brief, brief, 1));
        return Optional.of(plan)
                .filter(made -> made.failure().isEmpty())
                .map(made -> new SavedPlan(
                        project, method, "lcg", 1, brief.amount(), made.outline(), List.of(), new BitSet()));
    }

    private static JsonNode parse(String text) {
        try {
            return JSON.readTree(text);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    JsonNode last() {
        return answers.get(answers.size() - 1);
    }

    boolean isRunning() {
        return answers.isEmpty() || last().get("status").asText().equals("running");
    }

    Distribution rangeOf(int activity) {
        return ranges[activity];
    }

    int[] starts() {
        return starts;
    }

    boolean hasFinished(int activity) {
        return ends[activity] >= 0;
    }

    /** Whether the activity started before this time, and still runs. */
    boolean outlasts(int activity, int time) {
        return starts[activity] >= 0 && starts[activity] < time && !hasFinished(activity);
    }

    private int numberOf(JsonNode name) {
        return numbers.get(name.asText());
    }

    void send(String line) {
        JsonNode event = parse(line);
        JsonNode answer = parse(Json.line(run.handle(1, line)));
        events.add(line);
        answers.add(answer);
        assertThat(answer.has("error") || answer.path("cause").asText().contains("cannot go on"))
                .as("%s", this)
                .isFalse();
        int time = event.get("time").asInt();
        event.path("finished").forEach(name -> ends[numberOf(name)] = time);
        event.path("not_started").forEach(name -> starts[numberOf(name)] = -1);
        event.path("revised")
                .forEach(item -> ranges[numberOf(item.get("activity"))] = DurationJson.read(
                        JsonValue.parse(folder, 1, item.get("duration").toString())));
        if (!answer.has("repeated") || event.has("not_started")) {
            answer.get("start").forEach(name -> starts[numberOf(name)] = time);
        }
    }

    /** The next event under some durations, so much later than it is due, without the starts that are withdrawn. */
    ObjectNode nextEvent(int[] durations, int lateness, Predicate<String> withdraws) {
        ObjectNode event = Json.object();
        int[] actual = starts.clone();
        int due = answers.isEmpty() ? 0 : last().get("next").asInt(Integer.MAX_VALUE);
        for (JsonNode name : answers.isEmpty() ? List.<JsonNode>of() : last().get("start")) {
            if (withdraws.test(name.asText())) {
                event.withArrayProperty("not_started").add(name);
                actual[numberOf(name)] = -1;
                due = last().get("time").asInt();
            }
        }
        int[] running = IntStream.range(0, starts.length)
                .filter(activity -> actual[activity] >= 0 && !hasFinished(activity))
                .toArray();
        due = Arrays.stream(running)
                .map(activity -> starts[activity] + durations[activity])
                .reduce(due, Math::min);
        assertThat(due).as("the plant stands still: %s", this).isLessThan(Integer.MAX_VALUE);
        int time = Math.max(due, answers.isEmpty() ? 0 : last().get("time").asInt()) + lateness;
        Arrays.stream(running)
                .filter(activity -> starts[activity] + durations[activity] <= time)
                .forEach(activity -> event.withArrayProperty("finished")
                        .add(project.activity(activity).name()));
        return event.put("time", time);
    }

    /** Goes on without news, and says whether the run is done. Its own books have to agree. */
    boolean finish(int[] durations) {
        while (isRunning()) {
            assertThat(events).as("%s", this).hasSizeLessThan(Math.max(MAX_EVENTS, 3 * project.size()));
            send(nextEvent(durations, 0, name -> false).toString());
        }
        boolean isDone = last().get("status").asText().equals("done");
        if (Arrays.stream(ends).allMatch(end -> end >= 0)) {
            int[] taken = IntStream.range(0, ends.length)
                    .map(activity -> ends[activity] - starts[activity])
                    .toArray();
            assertThat(isDone)
                    .as("%s", this)
                    .isEqualTo(Validator.check(project.withoutOutages(), starts, taken)
                            .isEmpty());
        }
        return isDone;
    }

    /** The chance of each duration that the activity can still take. Empty if it has outlasted them all. */
    Map<Integer, Double> chances(int activity) {
        if (hasFinished(activity)) {
            return Map.of(ends[activity] - starts[activity], 1.0);
        }
        boolean isNew = Streams.stream(last().get("start")).anyMatch(name -> numberOf(name) == activity);
        int least = starts[activity] < 0 || isNew ? 0 : last().get("time").asInt() - starts[activity] + 1;
        Distribution range = ranges[activity];
        return IntStream.rangeClosed(least, range.max())
                .filter(duration -> range.chanceBetween(duration, duration) > 1e-12)
                .boxed()
                .collect(Collectors.toMap(
                        duration -> duration,
                        duration -> range.chanceBetween(duration, duration) / (1 - range.cdf(least - 1))));
    }

    @Override
    public String toString() {
        return (ProjectJsonWriter.write(project) + "\n"
                        + IntStream.range(0, answers.size())
                                .mapToObj(index -> events.get(index) + " -> " + answers.get(index))
                                .collect(Collectors.joining("\n")))
                .replaceAll(",?(\\{\"name\":\"idle [^}]*}}|\"idle [0-9]+\")", "");
    }

    @Override
    public void close() throws IOException {
        run.close();
        Files.delete(folder.resolve(LiveRun.LOG));
    }
}
