package org.maxlag.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which rows {@code bench compare} takes for the same. */
class StoredRunsTest {
    @TempDir
    Path folder;

    private static String row(String keys, String unit, int score) {
        return """
                {"benchmark": "b", "mode": "avgt", %s, "primaryMetric": {"score": %d, "scoreUnit": "%s", "rawData": [[%2$d], [%2$d.01], [%2$d.02]]}}
                """.formatted(keys.replace('`', '"'), score, unit);
    }

    private List<String> compare(List<String> before, List<String> after) throws IOException {
        Path old = Files.writeString(folder.resolve("old.json"), before.toString());
        Path now = Files.writeString(folder.resolve("new.json"), after.toString());
        return Cli.succeed("bench", "compare", old, now).out().lines().skip(2).toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            `threads`: 1                      | `threads`: 4                      | threads=1        | threads=4
            `measurementBatchSize`: 1         | `measurementBatchSize`: 50        | batch=1          | batch=50
            `params`: {`network`: `a/x.stnu`} | `params`: {`network`: `b/x.stnu`} | network=a/x.stnu | network=b/x.stnu
            """)
    void rowsThatDifferAreNamedAndNeverPaired(String one, String other, String oneName, String otherName)
            throws IOException {
        List<String> both = compare(
                List.of(row(one, "ns/op", 100), row(other, "ns/op", 400)),
                List.of(row(other, "ns/op", 800), row(one, "ns/op", 100)));
        assertThat(both.get(0)).contains(otherName).endsWith("slower");
        assertThat(both.get(1)).contains(oneName).endsWith("same");

        List<String> apart = compare(List.of(row(one, "ns/op", 100)), List.of(row(other, "ns/op", 400)));
        assertThat(apart.get(0)).contains(oneName).endsWith("only in the old run");
        assertThat(apart.get(1)).contains(otherName).endsWith("only in the new run");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            `jvmArgs`: []      | `jvmArgs`: [`-Xint`]
            `vmVersion`: `17`  | `vmVersion`: `25`
            """)
    void rowsOfSeveralJvmsArePairedByTheirJvmAndAChangeOfJvmIsSaid(String one, String other) throws IOException {
        List<String> rows = List.of(row(one, "ns/op", 100), row(other, "ns/op", 400));
        assertThat(compare(rows, List.of(rows.get(1), rows.get(0)))).hasSize(2).allMatch(row -> row.endsWith("same"));
        assertThat(compare(rows.subList(0, 1), rows.subList(1, 2)))
                .singleElement()
                .matches(row -> row.contains("another JVM") && row.endsWith("slower"));
    }

    @ParameterizedTest
    @CsvSource({"jvm", "jdkVersion", "forks", "warmupIterations", "warmupTime", "measurementTime", "unknown"})
    void theOrderOfRowsThatAreAlikeNeverMakesAChange(String key) throws IOException {
        List<String> rows =
                List.of(row("`%s`: `1`".formatted(key), "ns/op", 100), row("`%s`: `2`".formatted(key), "ns/op", 400));
        assertThat(compare(rows, List.of(rows.get(1), rows.get(0))))
                .isNotEmpty()
                .allMatch(row -> row.endsWith(key.equals("unknown") ? " run" : "same"));
    }

    @ParameterizedTest
    @CsvSource({
        "ops/s, ops/s, faster",
        "ops/s, ops/ms, faster",
        "ms/op, us/op, faster",
        "us/op, us/op, slower",
        "us/op, ops/us, only in the new run",
        "B/op, kB/op, only in the new run"
    })
    void theUnitSaysWhatIsBetter(String oldUnit, String newUnit, String verdict) throws IOException {
        assertThat(compare(List.of(row("`forks`: 3", oldUnit, 100)), List.of(row("`forks`: 3", newUnit, 200))))
                .last()
                .asString()
                .endsWith(verdict);
    }
}
