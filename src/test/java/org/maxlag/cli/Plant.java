package org.maxlag.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.maxlag.format.io.Json;
import org.maxlag.live.LiveRun;
import org.maxlag.live.SavedPlan;
import org.maxlag.project.Activity;
import org.maxlag.project.Project;

/** Sends events to a live run, and holds every answer against the capacities by its own count of what is running. */
final class Plant implements AutoCloseable {
    final List<String> running = new ArrayList<>();
    final Map<String, Integer> starts = new HashMap<>();

    private final Project project;
    private LiveRun run;

    Plant(Path folder) {
        SavedPlan saved = SavedPlan.read(folder, false);
        project = saved.project();
        run = new LiveRun(saved, folder, false);
    }

    JsonNode send(int time, List<String> finished) {
        JsonNode answer = Cli.json(Json.line(run.handle(1, Json.line(Map.of("time", time, "finished", finished)))));
        assertThat(answer.path("status").asText()).as(answer.toString()).isIn("running", "done", "failed");
        running.removeAll(finished);
        for (JsonNode name : answer.get("start")) {
            assertThat(starts.put(name.asText(), time)).isNull();
            running.add(name.asText());
        }
        for (int resource = 0; resource < project.resources().size(); resource++) {
            long load = 0;
            for (Activity activity : project.activities()) {
                load += running.contains(activity.name()) && activity.duration().max() > 0
                        ? activity.demands().get(resource)
                        : 0;
            }
            assertThat(load)
                    .as(answer.toString())
                    .isLessThanOrEqualTo(project.resources().get(resource).capacity());
        }
        return answer;
    }

    /** Runs to the end from the given time, with the planned durations, and gives the last answer. */
    JsonNode runFrom(int begin, int[] durations) {
        return runOn(send(begin, List.of()), durations, Integer.MAX_VALUE);
    }

    /** Goes on with the plan and the log in a folder, and gives their last answer. */
    JsonNode reopen(Path folder) {
        run.close();
        run = new LiveRun(SavedPlan.read(folder, false), folder, false);
        return Cli.json(Json.line(run.lastAnswer().orElseThrow()));
    }

    /** Goes on from an answer for so many events at most. */
    JsonNode runOn(JsonNode last, int[] durations, int events) {
        Map<String, Integer> lengths = new HashMap<>();
        IntStream.range(0, durations.length)
                .forEach(activity -> lengths.put(project.activity(activity).name(), durations[activity]));
        ToIntFunction<String> end = name -> starts.get(name) + lengths.get(name);
        JsonNode answer = last;
        for (int event = 0; event < events && answer.get("status").asText().equals("running"); event++) {
            int time = Math.min(
                    answer.get("next").asInt(Integer.MAX_VALUE),
                    running.stream().mapToInt(end).min().orElse(Integer.MAX_VALUE));
            answer = send(
                    time,
                    running.stream()
                            .filter(name -> end.applyAsInt(name) == time)
                            .toList());
        }
        return answer;
    }

    @Override
    public void close() {
        run.close();
    }
}
