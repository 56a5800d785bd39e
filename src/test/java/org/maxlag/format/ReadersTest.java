package org.maxlag.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.maxlag.SharedData;
import org.maxlag.Warned;
import org.maxlag.crosscheck.RandomNetworks;
import org.maxlag.format.io.Folders;
import org.maxlag.format.io.Json;
import org.maxlag.format.io.JsonValue;
import org.maxlag.format.io.RecordLog;
import org.maxlag.project.Distribution;
import org.maxlag.project.Project;
import org.maxlag.project.ProjectGenerator;
import org.maxlag.project.RandomProjects;
import org.maxlag.temporal.Dispatchable;
import org.maxlag.temporal.Stnu;

class ReadersTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void filesAsPeopleSaveThemGiveTheCleanResult(Readers reader) throws IOException {
        String clean = reader.text;
        Object expected = reader.read(folder, clean);
        for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
            assertThat(reader.read(folder, reader.name, ("\uFEFF" + clean).getBytes(charset)))
                    .as(charset + " with a mark")
                    .isEqualTo(expected);
        }
        assertThat(reader.read(folder, reader.name.toUpperCase(Locale.ROOT), clean.getBytes(StandardCharsets.UTF_8)))
                .isEqualTo(expected);
        for (String variant : List.of(
                clean.replace("\n", "\r\n"),
                clean.replace("\n", "\r"),
                clean.replace("\n", " \n\n"),
                clean.replace("\t", "  "),
                clean.replace("-7", "\u22127"),
                clean.strip(),
                clean + "\u001A",
                "\nExport of 3 March\n" + clean)) {
            assertThat(reader.read(folder, variant)).as(variant).isEqualTo(expected);
        }
    }

    @Test
    void aCsvFileMayHaveBeenThroughASpreadsheet() throws IOException {
        String clean = Readers.RESULTS.text;
        String saved = clean.lines()
                .map(line -> line.replace(',', ';')
                        .replace('.', ',')
                        .replace("true", "TRUE")
                        .replace("false", "FALSE")
                        .replace("method", "Method"))
                .map(line -> line.replaceFirst("([^;]*);(.*)", "$2;$1;;"))
                .collect(Collectors.joining("\r\n", "sep=;\r\n", "\r\n;;;\r\n"));
        assertThat(Readers.RESULTS.read(folder, saved)).isEqualTo(Readers.RESULTS.read(folder, clean));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    SCH     | \\t\\[4]          | ``               | line 3: activity 1 has 2 successors
                    SCH     | 1\\t3\\t\\[-7      | `1\t9\t[-7`      | line 4: unknown successor 9
                    SCH     | -7               | -99999999999     | line 4: '-99999999999' is too large
                    SCH     | -7               | -999999999       | the limit is 200000000
                    SCH     | ^2               | 2000000          | line 1: a project has 1 to 50002 activities
                    SCH     | 4\\n$             | ``               | ends before the capacities
                    SCH     | (?m)^1\\t1       | 1 3              | numbers should follow
                    RCP     | 4 2 1 4          | 4 2 1 4 3        | line 4: activity 2 does not end with its line
                    SM      | nonrenewable : 0 | nonrenewable : 2 | demands for
                    SM      | \\*+\\n$           | ``               | ends before the closing line
                    JSON    | deadline         | dedline          | line 4: unknown or repeated key 'dedline'
                    JSON    | "to": "b"        | "to": "c"        | line 5: unknown activity 'c'
                    JSON    | "name": "b"      | "name": "a"      | line 4: two activities are named 'a'
                    JSON    | 0.5}             | 0.4}             | line 3: the probabilities add up to 0.9
                    JSON    | 30               | 1.500            | thousands separator
                    JSON    | 30               | 30, "deadline":1 | stands twice
                    JSON    | ^\\{              | {"version": 2,   | format version 2
                    GRAPHML | <graphml>        | <!DOCTYPE g [<!ENTITY e SYSTEM "n.stnu">]><graphml> | line 2: a DOCTYPE is refused
                    GRAPHML | source="X"       | source="Y"       | line 6: the edge names the unknown node 'Y'
                    GRAPHML | "Value"          | "Valeu"          | line 6: unknown key 'Valeu'
                    GRAPHML | -7               | -1               | line 4: the link to é has the bounds [2, 1]
                    GRAPHML | -3               | -2147483648      | line 6: the weight -2147483648 could overflow
                    GRAPHML | </graph>.*       | ``               | not well-formed XML
                    RESULTS | ,1,m,x,false     | ,0,m,x,false     | line 3: a duplicate row
                    RESULTS | ,0 3,4 6         | ``               | line 3: the row has 12 cells
                    RESULTS | 4 6              | 4                | line 3: the run has 2 starts and 1 durations
                    RESULTS | true,9           | true,1.500       | line 2: makespan: '1.500' could hold
                    RESULTS | true             | maybe            | line 2: feasible: 'maybe' is neither
                    RESULTS | offline_s        | offline          | line 1: the header lacks the column 'offline_s'
                    """)
    void damageIsNamedWithItsPlace(Readers reader, String pattern, String replacement, String message) {
        assertThatThrownBy(() -> reader.read(folder, reader.text.replaceFirst(pattern, replacement)))
                .isInstanceOf(reader.faultType())
                .hasMessageContaining(reader.name)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @EnumSource
    @Timeout(120)
    void mutatedFilesEndInAResultOrAClearError(Readers reader) {
        int refused = 0;
        for (int seed = 0; seed < 1500; seed++) {
            byte[] mutated = Mutations.of(reader.text, seed);
            Throwable thrown = Warned.quietly(() -> reader.read(folder, reader.name, mutated));
            if (thrown != null) {
                assertThat(thrown)
                        .as("seed %d", seed)
                        .isInstanceOf(reader.faultType())
                        .hasMessageContaining(reader.name)
                        .hasMessageNotContaining(": null");
                refused++;
            }
        }
        assertThat(refused).isBetween(300, 1499);
    }

    @Test
    void deepNestingIsRefused() {
        assertThatThrownBy(() -> Readers.JSON.read(folder, "[".repeat(100_000))).hasMessageContaining("nested deeper");
        assertThatThrownBy(() -> Readers.GRAPHML.read(folder, "<desc>".repeat(100_000)))
                .hasMessageContaining("nested deeper");
    }

    @Property(tries = 100, seed = "1")
    void whatIsWrittenReadsBackEqual(@ForAll long seed) throws IOException {
        Path scratch = Files.createTempDirectory("maxlag-test");
        Map<String, Project> projects = Map.of(
                "p.json",
                RandomProjects.of(seed, 8, 9),
                "outages.json",
                RandomProjects.withOutages(RandomProjects.of(seed, 3, 9), 20, 5, new SplittableRandom(seed)),
                "modes.json",
                RandomProjects.withModes(RandomProjects.of(seed, 4, 9), 9, new SplittableRandom(seed)),
                "p.sch",
                new ProjectGenerator(12, 2, 2, 0.5, 0.5).generate(seed));
        for (Map.Entry<String, Project> project : projects.entrySet()) {
            ProjectFiles.write(project.getValue(), scratch.resolve(project.getKey()));
            assertThat(ProjectFiles.read(scratch.resolve(project.getKey()))).isEqualTo(project.getValue());
        }
        Stnu input = RandomNetworks.of(seed, 8, 5);
        Stnu network = Dispatchable.of(input).map(Dispatchable::network).orElse(input);
        GraphMl.write(network, scratch.resolve("n.stnu"));
        Stnu read = GraphMl.read(scratch.resolve("n.stnu"));
        assertThat(read.links()).isEqualTo(network.links());
        assertThat(tightest(read)).isEqualTo(tightest(network));
        assertThat(read.waits()).isEqualTo(network.waits());
        for (String name : List.of("p.json", "outages.json", "modes.json", "p.sch", "n.stnu", "")) {
            Files.delete(scratch.resolve(name));
        }
    }

    private static Map<List<Integer>, Integer> tightest(Stnu network) {
        return network.edges().stream()
                .collect(Collectors.toMap(edge -> List.of(edge.from(), edge.to()), Stnu.Edge::weight, Math::min));
    }

    @Test
    void aDownloadedFolderWorksAsItIs() {
        assertThat(ProjectFiles.find(List.of(SharedData.path("psplib/j10"))).stream()
                        .map(Folders::stem))
                .hasSize(50)
                .startsWith("PSP1", "PSP2", "PSP3");
        assertThat(ProjectFiles.read(SharedData.path("other-formats/m11_1.mm")).hasModes())
                .isTrue();
    }

    @Test
    void aLogSurvivesBeingCutAtAnyByte() throws IOException {
        Path file = folder.resolve("log");
        ObjectNode header = Json.object().put("version", 1);
        try (RecordLog log = RecordLog.open(file, header, "busy")) {
            log.append(List.of("é"));
            log.append(List.of("second"));
            assertThatThrownBy(() -> RecordLog.open(file, header, "busy")).hasMessageContaining("busy");
        }
        byte[] whole = Files.readAllBytes(file);
        for (int length = 0; length <= whole.length; length++) {
            Files.write(file, Arrays.copyOf(whole, length));
            try (RecordLog log = RecordLog.open(file, header, "busy")) {
                log.append(List.of("last"));
            }
            List<String> records = new ArrayList<>();
            RecordLog.scan(
                    file,
                    1,
                    (entry, json) -> records.add(entry.read().items().get(0).text()));
            long wholeLines = IntStream.range(0, length)
                    .filter(index -> whole[index] == '\n')
                    .count();
            assertThat(records)
                    .containsExactlyElementsOf(Stream.concat(
                                    Stream.of("é", "second").limit(Math.max(0, wholeLines - 1)), Stream.of("last"))
                            .toList());
        }
        Files.writeString(file, Files.readString(file).replace("second", "secant"));
        assertThatThrownBy(() -> RecordLog.open(file, header, "busy"))
                .hasMessageContaining("line 3: the record is damaged");
    }

    private static Distribution duration(String json) {
        return DurationJson.read(JsonValue.parse(Path.of("p.json"), 7, json.replace('\'', '"')));
    }

    @Test
    void plannersDurationsAreReadAndWritten() {
        Map<String, Distribution> forms = Map.of(
                "{'pert': {'min': 2, 'mode': 3, 'max': 9}}", new Distribution.Pert(2, 3, 9),
                "{'Normal': {'mean': 5.5, 'sd': 2, 'min': 1, 'max': 9}}", new Distribution.Normal(5.5, 2, 1, 9, false),
                "{'lognormal': {'mean': 5, 'sd': 0.5, 'min': 0, 'max': 9}}",
                        new Distribution.Normal(5, 0.5, 0, 9, true),
                "{'observed': [4, 7, 4, 4]}", new Distribution.Observed(List.of(4, 4, 4, 7)));
        forms.forEach((json, expected) -> {
            ObjectNode written = Json.object();
            DurationJson.write(expected, written);
            assertThat(List.of(duration(json), duration(Json.line(written.get("duration")))))
                    .containsOnly(expected);
        });
        Map.of(
                        "{'pert': {'min': 4, 'mode': 3, 'max': 9}}",
                        "min <= mode",
                        "{'normal': {'mean': 5, 'sd': 0, 'min': 1, 'max': 9}}",
                        "sd above 0",
                        "{'normal': {'mean': 500, 'sd': 1, 'min': 1, 'max': 9}}",
                        "next to no chance",
                        "{'lognormal': {'mean': 5, 'sd': 1, 'min': 1}}",
                        "lacks the key 'max'",
                        "{'observed': []}",
                        "is empty",
                        "{'observed': [3, -1]}",
                        "negative")
                .forEach((json, cause) ->
                        assertThatThrownBy(() -> duration(json)).hasMessageContainingAll("p.json: line 7", cause));
    }
}
