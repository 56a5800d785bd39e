package org.maxlag.published;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** No run in {@code benchmarks-results} carries a warning, so each may be quoted. */
class UnflawedFiguresTest {
    private static List<String> foldersWith(String file) throws IOException {
        try (Stream<Path> files = Files.walk(Rows.ROOT)) {
            return files.filter(path -> path.endsWith(file))
                    .map(path -> Rows.ROOT.relativize(path.getParent()).toString())
                    .toList();
        }
    }

    @Test
    void noRunHasNotedAFlaw() throws IOException {
        assertThat(foldersWith("notes.csv"))
                .isNotEmpty()
                .allSatisfy(folder ->
                        assertThat(Rows.csv(folder + "/notes.csv").all()).isEmpty());
    }

    @Test
    void eachComparisonWithThePeerWasWarmAndPrecise() throws IOException {
        assertThat(foldersWith("peer-algorithms.csv")).isNotEmpty().allSatisfy(folder -> {
            assertThat(Rows.settings(folder).text("publish")).isEqualTo("true");
            assertThat(Rows.csv(folder + "/peer-algorithms.csv").each().map(row -> row.text("notes")))
                    .noneMatch(notes -> notes.matches(".*(not warmed up|interval is not).*"));
        });
    }

    /** The README's example is the exception, as it shows what its command prints. */
    @Test
    void eachComparisonOfTwoSidesWasMadeForPublishing() throws IOException {
        assertThat(foldersWith("ab.csv"))
                .filteredOn(folder -> !folder.startsWith("readme"))
                .isNotEmpty()
                .allSatisfy(folder ->
                        assertThat(Rows.settings(folder).text("publish")).isEqualTo("true"));
    }

    @Test
    void eachTableOfEdgesComesWithTheRunThatMadeIt() throws IOException {
        assertThat(foldersWith("edges.csv")).isNotEmpty().isSubsetOf(foldersWith("peer-algorithms.csv"));
    }

    @Test
    void noTimeIsSmallerThanItsError() throws IOException {
        for (String folder : List.of("jmh", "plants/first", "plants/live")) {
            assertThat(Rows.jmh(folder).each()).isNotEmpty().allMatch(row -> row.number("error") < row.number("score"));
        }
    }
}
