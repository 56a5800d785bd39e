package org.maxlag.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxlag.execution.Policy;
import org.maxlag.execution.Simulator;
import org.maxlag.format.InputException;
import org.maxlag.format.Mutations;
import org.maxlag.format.io.Json;
import org.maxlag.live.LiveRun;
import org.maxlag.live.SavedPlan;
import org.maxlag.project.Project;
import org.maxlag.project.RandomProjects;

class DispatchTest {
    private static final String FERMENTATION = "instances/examples/fermentation.json";

    @TempDir
    Path folder;

    private void plan(String method) {
        Cli.succeed("plan", FERMENTATION, "--method", method, "--work-limit", 0.2, "--samples", 4, "--out", folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"adaptive", "reactive:gamma=1"})
    @Timeout(200)
    void aLiveRunGivesTheSimulatedStartsAlsoWhenKilledHalfway(String method) throws Exception {
        plan(method);
        SavedPlan saved = SavedPlan.read(folder);
        Project project = saved.project();
        int[] durations = RandomProjects.sample(project, new SplittableRandom(3));
        Policy simulated = saved.restore().newPolicy();
        List<String> events = new ArrayList<>();
        Policy recording = (time, finished) -> {
            events.add(Json.line(Map.of(
                    "time",
                    time,
                    "finished",
                    Arrays.stream(finished)
                            .mapToObj(activity -> project.activity(activity).name())
                            .toList())));
            return simulated.decide(time, finished);
        };
        int[] expected = Simulator.run(project, () -> recording, durations).starts();
        Map<String, Integer> starts = new HashMap<>();
        int half = events.size() / 2;
        // The second process is sent the last event of the first again, as by a client that lost the answer.
        for (List<String> part : List.of(events.subList(0, half), events.subList(half - 1, events.size()))) {
            Process process = Cli.process(List.of(), "dispatch", folder)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            for (String event : part) {
                process.outputWriter().append(event).append('\n').flush();
                JsonNode answer = Cli.json(process.inputReader().readLine());
                answer.get("start")
                        .forEach(name ->
                                starts.put(name.asText(), answer.get("time").asInt()));
            }
            process.destroyForcibly().waitFor();
        }
        assertThat(project.activities().stream()
                        .mapToInt(activity -> starts.getOrDefault(activity.name(), -1))
                        .toArray())
                .isEqualTo(expected);
        assertThat(starts.size()).isGreaterThan(6);
        Cli.assertRefused("of a live run", "plan", FERMENTATION, "--out", folder);
    }

    @Test
    void anImpossibleEventGetsAnErrorAndChangesNothing() throws IOException {
        plan("adaptive");
        try (LiveRun run = new LiveRun(SavedPlan.read(folder), folder)) {
            String first = Cli.json(Json.line(run.handle(1, "{\"time\": 5}")))
                    .get("start")
                    .get(0)
                    .asText();
            String before = Files.readString(folder.resolve(LiveRun.LOG));
            Map<String, String> impossible = Map.of(
                    "{\"time\": 4}",
                    "cannot go back",
                    "{\"time\": 60, \"finished\": [\"clean up\"]}",
                    "has not started",
                    "{\"time\": 60, \"finished\": [\"lunch\"]}",
                    "no activity 'lunch'",
                    "{\"time\": 60, \"finished\": [\"%1$s\", \"%1$s\"]}".formatted(first),
                    "has finished already",
                    "{\"time\": 5, \"finished\": [\"%s\"]}".formatted(first),
                    "only just started",
                    "{\"time\": 60, \"finishd\": []}",
                    "unknown or repeated key",
                    "sixty",
                    "not valid JSON");
            impossible.forEach((line, cause) ->
                    assertThat(run.handle(2, line).get("error").asText()).contains("line 2", cause));
            assertThat(folder.resolve(LiveRun.LOG)).hasContent(before);
            assertThat(Json.line(run.handle(3, "{\"time\": 20, \"finished\": [\"%s\"]}".formatted(first))))
                    .contains("took 15, outside its range", "running");
        }
    }

    /** Real projects report late, and durations leave their ranges; that may fail a run, but never crashes it. */
    @ParameterizedTest
    @ValueSource(strings = {"adaptive:budget=0.001", "reactive", "proactive"})
    void anyPossibleSequenceOfEventsIsAnswered(String method) throws IOException {
        plan(method + ":repair=0.01");
        for (int seed = 0; seed < 12; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            try (LiveRun run = new LiveRun(SavedPlan.read(folder), folder)) {
                List<String> running = new ArrayList<>();
                for (int event = 0, time = random.nextInt(3); event < 40; event++, time += 1 + random.nextInt(40)) {
                    List<String> finished = running.stream()
                            .filter(name -> random.nextInt(3) == 0)
                            .toList();
                    JsonNode answer = Cli.json(
                            Json.line(run.handle(event, Json.line(Map.of("time", time, "finished", finished)))));
                    assertThat(answer.path("status").asText())
                            .as(answer.toString())
                            .isIn("running", "done", "failed");
                    running.clear();
                    answer.get("running").forEach(name -> running.add(name.asText()));
                }
            }
            Files.delete(folder.resolve(LiveRun.LOG));
        }
    }

    @Test
    void aMutatedPlanIsRefusedOrRuns() throws IOException {
        plan("adaptive:budget=0");
        String valid = Files.readString(folder.resolve(SavedPlan.FILE));
        int refused = 0;
        for (int seed = 0; seed < 300; seed++) {
            Files.write(folder.resolve(SavedPlan.FILE), Mutations.of(valid, seed));
            try (LiveRun run = new LiveRun(SavedPlan.read(folder), folder)) {
                assertThat(run.handle(1, "{\"time\": 0}").has("status")).isTrue();
            } catch (InputException clear) {
                refused++;
            }
            Files.deleteIfExists(folder.resolve(LiveRun.LOG));
        }
        assertThat(refused).isBetween(100, 299);
    }

    @Test
    void withoutAPlanTheConstraintsThatClashAreNamed() throws IOException {
        Path project = Files.writeString(folder.resolve("tight.json"), """
                {"resources": [{"name": "oven", "capacity": 1}],
                 "activities": [
                  {"name": "bread", "duration": 30, "demands": {"oven": 1}, "deadline": 50},
                  {"name": "cake", "duration": 30, "demands": {"oven": 1}},
                  {"name": "icing", "duration": 5, "deadline": 55},
                  {"name": "tea", "duration": 5, "deadline": 900}],
                 "lags": [{"from": "cake", "to": "icing", "min": 2}]}
                """);
        assertThat(Cli.succeed("plan", project, "--out", folder).out())
                .contains(
                        "oven has a capacity of 1",
                        "bread has to end by 50",
                        "icing has to end by 55",
                        "the start of icing is at least 2 after the end of cake")
                .doesNotContain("tea");
        assertThat(folder.resolve(SavedPlan.FILE)).doesNotExist();
    }
}
