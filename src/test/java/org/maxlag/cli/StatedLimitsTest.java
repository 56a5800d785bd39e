package org.maxlag.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.maxlag.format.GraphMl;
import org.maxlag.live.LiveRun;
import org.maxlag.live.SavedPlan;
import org.maxlag.project.Project;
import org.maxlag.temporal.Stnu;
import org.maxlag.temporal.StnuBuilder;

/** Each command that reads projects, at each limit of docs/formats.md on them, and just past it. */
@Tag("slow")
class StatedLimitsTest {
    @TempDir
    Path folder;

    private enum Limit {
        /** Lags from several activities into one, and a batch that is most of the horizon. */
        HORIZON(Project.MAX_HORIZON, "the limit is 200000000") {
            @Override
            String project(int value) {
                return """
                    {"resources": [{"name": "r", "capacity": 1}], "unavailable": [{"resource": "r", "from": 1, "to": 2}],
                     "activities": [{"name": "a0", "duration": {"uniform": {"min": 7, "max": %d}}, "demands": {"r": 1}},
                       {"name": "a1", "duration": 10, "demands": {"r": 1}}, %s],
                     "lags": [{"from": "a0", "to": "a1", "min": 0, "max": 5}, %s]}
                    """.formatted(
                        value - 17 - 9 - 90_000_001,
                        items(2, 11, index -> "{\"name\": \"a%d\", \"duration\": 1}".formatted(index)),
                        items(
                                2,
                                10,
                                index -> "{\"from\": \"a%d\", \"to\": \"a10\", \"min\": 90000001}".formatted(index)));
            }
        },
        RESOURCES(Project.MAX_RESOURCES, "up to 250 resources") {
            @Override
            String project(int value) {
                String all = items(0, value, index -> "\"r%d\": 2".formatted(index));
                return "{\"resources\": [%s], \"activities\": [%s]}"
                        .formatted(
                                items(
                                        0,
                                        value,
                                        index -> "{\"name\": \"r%d\", \"capacity\": %d}".formatted(index, 3 + index)),
                                items(
                                        0,
                                        4,
                                        index -> "{\"name\": \"a%d\", \"duration\": %d, \"demands\": {%s}}"
                                                .formatted(index, 1 + index, all)));
            }
        },
        ACTIVITIES(Project.MAX_ACTIVITIES, "1 to 50002 activities") {
            @Override
            String project(int value) {
                return "{\"activities\": [%s]}"
                        .formatted(items(0, value, index -> "{\"name\": \"a%d\", \"duration\": 1}".formatted(index)));
            }
        };

        final int value;
        final String refusal;

        Limit(int value, String refusal) {
            this.value = value;
            this.refusal = refusal;
        }

        abstract String project(int value);
    }

    private static String items(int from, int to, IntFunction<String> item) {
        return IntStream.range(from, to).mapToObj(item).collect(Collectors.joining(", "));
    }

    private List<List<Object>> commands(Path file) {
        List<Object> brief = List.of("--work-limit", 0.01, "--solver", "lcg");
        return Stream.<List<Object>>of(
                        List.of("solve", "--json"),
                        List.of("solvers", "--out", folder.resolve("solvers")),
                        List.of("plan", "--samples", 1, "--out", folder.resolve("plan")),
                        List.of(
                                "experiment",
                                "--samples",
                                1,
                                "--noise",
                                0,
                                "--methods",
                                "proactive,adaptive",
                                "--out",
                                folder.resolve("experiment")))
                .map(command -> Stream.of(command, brief, List.<Object>of(file))
                        .flatMap(List::stream)
                        .toList())
                .toList();
    }

    @ParameterizedTest
    @EnumSource(Limit.class)
    void everyCommandWorksAtALimitAndRefusesWhatIsPastIt(Limit limit) throws IOException {
        Path past = Files.writeString(folder.resolve("past.json"), limit.project(limit.value + 1));
        commands(past).forEach(command -> Cli.assertRefused(limit.refusal, command));

        commands(Files.writeString(folder.resolve("at.json"), limit.project(limit.value)))
                .forEach(Cli::succeed);

        assertThat(Cli.rows(folder.resolve("experiment")))
                .filteredOn(row -> row.get("method").equals("adaptive"))
                .singleElement()
                .matches(row -> row.get("feasible").equals("true"));
        try (LiveRun run = new LiveRun(SavedPlan.read(folder.resolve("plan"), false), folder.resolve("plan"), false)) {
            assertThat(run.handle(1, "{\"time\": 0}").get("guarantee").asDouble())
                    .isOne();
            assertThat(run.handle(2, "{\"time\": 200000001}").get("error").asText())
                    .contains("between 0 and 200000000");
            assertThat(run.handle(3, "{\"time\": 200000000}").has("status")).isTrue();
        }
    }

    @Test
    void aCycleStructureMayHaveAsManyActivitiesAsABackendTakes() throws IOException {
        IntFunction<String> chain =
                size -> "{\"resources\": [{\"name\": \"r\", \"capacity\": 2}], \"activities\": [%s], \"lags\": [%s]}"
                        .formatted(
                                items(
                                        0,
                                        size,
                                        index -> "{\"name\": \"a%d\", \"duration\": 3, \"demands\": {\"r\": 1}}"
                                                .formatted(index)),
                                items(
                                        1,
                                        size,
                                        index ->
                                                "{\"from\": \"a%d\", \"from_point\": \"start\", \"to\": \"a%d\", \"min\": %d, \"max\": 3}"
                                                        .formatted(index - 1, index, index < 3 ? 1 : 2)));
        Path at = Files.writeString(folder.resolve("at.json"), chain.apply(5002));
        Path past = Files.writeString(folder.resolve("past.json"), chain.apply(5003));

        assertThat(Cli.succeed("solve", at, "--solver", "lcg", "--work-limit", 20, "--json")
                        .json()
                        .get("makespan")
                        .asInt())
                .isEqualTo(2 * 5002);
        Cli.assertRefused("one cycle structure, and the limit is 5002", "solve", past);
        Cli.assertRefused("one cycle structure, and the limit is 5002", "plan", past, "--out", folder);
    }

    @Test
    void generateStopsAtItsLimit() {
        Cli.succeed("generate", "--activities", 5000, "--cycles", 1, "--out", folder);
        Cli.assertRefused("up to 5000 activities", "generate", "--activities", 5001, "--out", folder);
    }

    /** A link that takes all of the limit but one unit, which an edge after it takes. */
    @Test
    void aNetworkIsCheckedAndRunUpToTheLongestPath() throws IOException {
        StnuBuilder builder = Stnu.builder();
        builder.link(builder.point("A"), builder.point("C"), 1, Stnu.MAX_PATH_LENGTH - 1);
        Path file = folder.resolve("long.stnu");
        GraphMl.write(builder.edge(builder.point("X"), builder.point("C"), -1).build(), file);

        assertThat(Cli.succeed("check", file, "--minimal", "--json")
                        .json()
                        .get("dynamically_controllable")
                        .asBoolean())
                .isTrue();
        assertThat(Cli.succeed("execute", file, "--durations", "C=" + (Stnu.MAX_PATH_LENGTH - 1), "--json")
                        .json()
                        .at("/times/X")
                        .asInt())
                .isEqualTo(Stnu.MAX_PATH_LENGTH);
        Files.writeString(file, Files.readString(file).replace(">-1<", ">-2<"));
        Cli.assertRefused("could overflow", "check", file);
    }
}
