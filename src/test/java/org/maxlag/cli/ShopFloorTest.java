package org.maxlag.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxlag.Cases;
import org.maxlag.format.ProjectFiles;
import org.maxlag.format.io.Json;
import org.maxlag.format.io.RecordLog;
import org.maxlag.live.LiveRun;
import org.maxlag.live.SavedPlan;
import org.maxlag.measure.Plants;
import org.maxlag.method.MethodSpec;
import org.maxlag.method.Plan;
import org.maxlag.project.Activity;
import org.maxlag.project.Lag;
import org.maxlag.project.NoiseModel;
import org.maxlag.project.Project;
import org.maxlag.project.RandomProjects;
import org.maxlag.solver.Budget;
import org.maxlag.solver.Solver;

/** Live runs with late events, starts that do not happen, outages, revisions and restarts. */
@Tag("slow")
class ShopFloorTest {
    private static final String BATCH = """
        {"resources": [{"name": "cooler", "capacity": 1}],
         "activities": [
           {"name": "ferment", "duration": {"uniform": {"min": 50, "max": 100}}},
           {"name": "cool", "duration": 20, "demands": {"cooler": 1}}],
         "lags": [{"from": "ferment", "to": "cool", "min": 5, "max": 10}]}
        """;

    @TempDir
    Path folder;

    private boolean plan(Project project, String text, Path out) {
        MethodSpec method = MethodSpec.parse(text);
        Budget brief = Budget.work(0.002);
        Plan plan =
                method.method().plan(project, method.planning(Solver.named("lcg"), NoiseModel.PAPER, brief, brief, 1));
        if (plan.failure().isEmpty()) {
            BitSet maximal = new BitSet();
            IntStream.range(0, project.lags().size())
                    .filter(lag -> project.lags().get(lag).minimum() < 0)
                    .forEach(maximal::set);
            new SavedPlan(project, method, "lcg", 1, brief.amount(), plan.outline(), List.of(), maximal).write(out);
        }
        return plan.failure().isEmpty();
    }

    private static void assertEndsWell(ShopFloor floor, JsonNode last, boolean carryOn) {
        if (carryOn) {
            assertThat(last.get("status").asText()).as(last.toString()).isEqualTo("done");
            assertThat(last.get("broken"))
                    .extracting(pair ->
                            Set.of(pair.get("from").asText(), pair.get("to").asText()))
                    .containsExactlyElementsOf(floor.brokenLags());
        }
        if (last.get("status").asText().equals("done")) {
            assertThat(floor.isAllDone()).isTrue();
            assertThat(carryOn || floor.brokenLags().isEmpty()).isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource({"adaptive:budget=0.0002,300", "reactive,60", "proactive,60", "stnu,100"})
    void whateverGoesWrongNothingIsOverloadedAndACarriedOnRunEnds(String method, int tries) {
        int withLosses = 0;
        for (int seed = 0; seed < tries; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Project steady = RandomProjects.sideBySide(
                    random.longs(4)
                            .mapToObj(own -> RandomProjects.of(own, 4, 8))
                            .toList(),
                    random);
            Path out = folder.resolve("run" + seed);
            if (plan(seed % 3 == 0 ? RandomProjects.withOutages(steady, 40, 10, random) : steady, method, out)) {
                boolean carryOn = seed % 4 > 0;
                try (ShopFloor floor = new ShopFloor(out, carryOn, random)) {
                    JsonNode last = floor.runWithTroubleEvery(6);
                    assertEndsWell(floor, last, carryOn);
                    withLosses += last.path("broken").isEmpty() ? 0 : 1;
                } catch (AssertionError failure) {
                    throw new AssertionError("seed " + seed, failure);
                }
            }
        }
        assertThat(withLosses).isGreaterThan(tries / 30);
    }

    @Test
    void aLargePlantKeepsItsGuaranteeThroughMuchOfTheNewsAndLosesFewLags() {
        for (int seed = 0; seed < Cases.scaled(3); seed++) {
            Path out = folder.resolve("run" + seed);
            assertThat(plan(Plants.generate(300, seed), "adaptive", out)).isTrue();
            try (ShopFloor floor = new ShopFloor(out, true, new SplittableRandom(seed))) {
                JsonNode last = floor.runWithTroubleEvery(80);
                assertEndsWell(floor, last, true);
                assertThat(floor.guaranteedAfterNews).isPositive();
                assertThat(floor.brokenLags()).hasSizeLessThan(10);
            }
        }
    }

    private List<JsonNode> answers(boolean carryOn, String... events) throws IOException {
        return answers(BATCH, carryOn, events);
    }

    private List<JsonNode> answers(String project, boolean carryOn, String... events) throws IOException {
        Path file = Files.writeString(folder.resolve("batch.json"), project.replace('\'', '"'));
        if (!Files.exists(folder.resolve(SavedPlan.FILE))) {
            plan(ProjectFiles.read(file), "adaptive", folder);
        }
        try (LiveRun run = new LiveRun(SavedPlan.read(folder, false), folder, carryOn)) {
            return Stream.of(events)
                    .map(event -> Cli.json(Json.line(run.handle(1, event.replace('\'', '"')))))
                    .toList();
        }
    }

    @Test
    void aBatchThatCannotBeKeptCostsNoOtherItsLags() throws IOException {
        Project plant = Plants.generate(60, 1);
        List<Lag> lags = new ArrayList<>(plant.lags());
        int last = plant.size() - 1;
        lags.add(Lag.startToStart(last, last - 1, -1000));
        List<Activity> activities = new ArrayList<>(plant.activities());
        activities.replaceAll(activity -> new Activity(activity.name(), activity.duration(), activity.demands())
                .withDates(activity == plant.activity(last - 1) ? 500 : 0, Activity.NO_DEADLINE));
        plan(new Project(plant.resources(), activities, lags), "adaptive:replan=off", folder);
        int[] durations = RandomProjects.sample(plant, new SplittableRandom(1));
        durations[last - 1] = 2000;
        JsonNode first = answers(
                        true,
                        "{'time': 0, 'revised': [{'activity': '%s', 'duration': 2000}]}"
                                .formatted(plant.activity(last - 1).name()))
                .get(0);
        try (Plant floor = new Plant(folder)) {
            first.get("start").forEach(name -> {
                floor.running.add(name.asText());
                floor.starts.put(name.asText(), 0);
            });
            JsonNode broken = floor.runOn(first, durations, Integer.MAX_VALUE).get("broken");
            String batch = plant.activity(last).name().replaceFirst(".* of", " of");
            assertThat(broken)
                    .isNotEmpty()
                    .allMatch(pair -> pair.get("from").asText().endsWith(batch));
            assertThat(broken.toString())
                    .contains("\"from\":\"%s\",\"to\":\"%s\""
                            .formatted(
                                    plant.activity(last - 1).name(),
                                    plant.activity(last).name()));
        }
    }

    @Test
    void aRevisionCountsEvenWhenEverythingHasStarted() throws IOException {
        List<JsonNode> answers = answers(
                "{'activities': [{'name': 'A', 'duration': {'uniform': {'min': 10, 'max': 20}}, 'deadline': 25}]}",
                false,
                "{'time': 0}",
                "{'time': 5, 'revised': [{'activity': 'A', 'duration': {'uniform': {'min': 21, 'max': 30}}}]}");
        assertThat(answers.stream().map(answer -> answer.get("guarantee").asDouble()))
                .containsExactly(1.0, 0.5);
    }

    /** The second run logs a start that the plan would not have made, and then an end that its policy never hears of. */
    @Test
    void aRunByReservationsThatWentOtherwiseIsFinishedAndReplaysExactlyFromThere() throws IOException {
        String project = BATCH.replace(
                "\"activities\": [",
                "'unavailable': [{'resource': 'cooler', 'from': 900, 'to': 901}], 'activities': [{'name': 'extra', 'duration': 99, 'release': 1},");
        answers(project, false, "{'time': 0}");
        try (RecordLog log =
                RecordLog.open(folder.resolve(LiveRun.LOG), Json.object().put("version", 2), "")) {
            log.append(Map.of("time", 1));
            log.append(Map.of("time", 60, "finished", List.of("ferment"), "start", List.of("extra")));
        }
        JsonNode answer = answers(project, false, "{'time': 61}").get(0);
        assertThat(answer.get("next").asInt()).isEqualTo(65);
        assertThat(((ObjectNode) answers(project, false, "{'time': 61}").get(0)).<JsonNode>without("repeated"))
                .isEqualTo(answer);
    }

    @Test
    void aBatchWaitsOutAnOutageThatItKnowsOf() throws IOException {
        JsonNode first = answers(
                        false, "{'time': 0, 'unavailable': [{'resource': 'cooler', 'units': 1, 'from': 0, 'to': 200}]}")
                .get(0);
        assertThat(List.of(
                        first.get("start").size(),
                        first.get("next").asInt(),
                        first.get("guarantee").asInt()))
                .containsExactly(0, 140, 1);
    }

    @Test
    void newsLowersTheGuaranteeAndARunThatHasFailedCanBeCarriedOn() throws IOException {
        List<JsonNode> answers = answers(
                false,
                "{'time': 0}",
                "{'time': 10, 'unavailable': [{'resource': 'cooler', 'from': 120, 'to': 500}]}",
                "{'time': 100, 'finished': ['ferment']}");
        // Cooling has to start by 100, so fermenting has to end by 95.
        assertThat(answers.get(1).get("guarantee").asDouble()).isBetween(0.7, 46.0 / 51);
        assertThat(answers.get(2).get("status").asText()).isEqualTo("failed");
        answers = answers(true, "{'time': 101}", "{'time': 500}", "{'time': 520, 'finished': ['cool']}");
        assertThat(answers.get(0).get("next").asInt()).isEqualTo(500);
        assertThat(answers.get(2).toString()).contains("\"broken\":[{\"from\":\"ferment\",\"to\":\"cool\"}]", "done");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        'not_started': ['cool']                                     | was not started by the last answer
        'not_started': ['ferment'], 'finished': ['ferment']         | cannot both
        'unavailable': [{'resource': 'oven', 'from': 1, 'to': 2}]   | unknown resource
        'unavailable': [{'resource': 'cooler', 'from': 2, 'to': 2}] | from < to
        'unavailable': [{'resource': 'cooler', 'units': 2, 'from': 1, 'to': 2}] | more than the 1 units
        'unavailable': [{'resource': 'cooler', 'from': 1, 'to': 2000000000}]    | horizon
        'revised': [{'activity': 'ferment', 'duration': 0}]         | is running
            'revised': [{'activity': 'cool', 'duration': -1}]           | negative
        'revised': [{'activity': 'ferment', 'duration': 9}], 'finished': ['ferment'] | has finished already
        """)
    void impossibleNewsChangesNothing(String news, String cause) throws IOException {
        List<JsonNode> answers =
                answers(false, "{'time': 0}", "{'time': 60, " + news + "}", "{'time': 50, 'finished': ['ferment']}");
        assertThat(answers.get(1).get("error").asText()).contains(cause);
        assertThat(answers.get(2).get("next").asInt()).isEqualTo(55);
    }

    @Test
    void aForecastSaysHowManyRunsItRestsOn() throws IOException {
        Path file = Files.writeString(folder.resolve("batch.json"), BATCH);
        assertThat(Cli.succeed("plan", file, "--work-limit", 0.01, "--out", folder)
                        .out())
                .contains("200 of 200", "98.1% to 100.0%");
        JsonNode forecast = Cli.json(Files.readString(folder.resolve("forecast.json")));
        assertThat(Stream.of("guarantee", "runs", "successes")
                        .map(key -> forecast.get(key).asInt()))
                .containsExactly(1, 200, 200);
        assertThat(100.0)
                .isBetween(
                        forecast.get("mean_makespan_low").asDouble() - 1,
                        forecast.get("mean_makespan_high").asDouble() + 1);
        assertThat(Cli.succeed("plan", file, "--method", "reactive", "--time-limit", 0, "--out", folder)
                        .out())
                .contains("No simulated run ended in time");
    }

    /** The same constraint is written either way round, alone or after a lag that modes remove. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{'from': 'a', 'from_point': 'start', 'to': 'b', 'to_point': 'end', 'max': 6}|a|b",
                "{'from': 'b', 'from_point': 'end', 'to': 'a', 'to_point': 'start', 'min': -6}|b|a",
                "{'from': 'a', 'from_mode': 2, 'to': 'b', 'min': 1}, {'from': 'a', 'to': 'b', 'to_point': 'end', 'max': 4}|a|b"
            })
    void aBrokenLagIsNamedAsTheFileHasIt(String lags, String from, String to) throws IOException {
        Path file = Files.writeString(
                folder.resolve("lags.json"), """
                {'activities': [{'name': 'a', 'modes': [{'duration': 2}, {'duration': 9}]}, {'name': 'b', 'duration': 2}], 'lags': [%s]}
                """.formatted(lags).replace('\'', '"'));
        Cli.succeed("plan", file, "--solver", "lcg", "--work-limit", 0.01, "--samples", 1, "--out", folder);

        try (LiveRun run = new LiveRun(SavedPlan.read(folder, false), folder, true)) {
            run.handle(1, "{\"time\": 0}");
            run.handle(2, "{\"time\": 2, \"finished\": [\"a\"]}");
            assertThat(Json.line(run.handle(3, "{\"time\": 50, \"finished\": [\"b\"]}")))
                    .contains("\"broken\":[{\"from\":\"%s\",\"to\":\"%s\"}]".formatted(from, to));
        }
    }
}
