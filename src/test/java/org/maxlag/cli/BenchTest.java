package org.maxlag.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class BenchTest {
    @TempDir
    Path folder;

    private Path jmhFile(String name, String... forksByBenchmark) throws IOException {
        String results = IntStream.range(0, forksByBenchmark.length)
                .mapToObj(index -> """
                        {"benchmark": "b%d", "mode": "avgt", "primaryMetric": {"score": 1, "scoreUnit": "us/op", "rawData": %s}}
                        """.formatted(index, forksByBenchmark[index]))
                .collect(Collectors.joining(",", "[", "]"));
        return Files.writeString(folder.resolve(name), results);
    }

    @Test
    void compareTakesForksAsTheUnit() throws IOException {
        String steady = "[[10,10,10,10],[10.1,10.1,10.1,10.1],[9.9,9.9,9.9,9.9]]";
        Path before = jmhFile("old.json", steady, steady, steady, "[[10,10.1,9.9]]");
        Path after = jmhFile(
                "new.json",
                "[[20],[20.2],[19.8]]",
                "[[5],[5.1],[4.9]]",
                "[[10,10,10,10],[14,14,14,14],[11,11,11,11]]",
                "[[20,20.1,19.9]]");
        assertThat(Cli.succeed("bench", "compare", before, after)
                        .out()
                        .lines()
                        .skip(2)
                        .map(line -> line.replaceFirst(".*  ", "")))
                .containsExactly("slower", "faster", "within noise", "undefined: needs 2 forks on each side");
    }

    @Test
    void everyBenchmarkRunsAndIsReported() throws IOException {
        List<String> benchmarks = Cli.succeed("bench", "-l").out().lines().toList();
        Cli.succeed(
                "bench",
                "-f",
                0,
                "-wi",
                0,
                "-i",
                1,
                "-r",
                "1ms",
                "-p",
                "activities=10",
                "-p",
                "points=100",
                "-p",
                "solver=timefold",
                "-p",
                "network=instances/networks",
                "-p",
                "algorithm=auto,plain,earliest,latest,random",
                "--out",
                folder);
        assertThat(Cli.json(Files.readString(folder.resolve("jmh.json"))).findValuesAsText("benchmark"))
                .hasSameElementsAs(benchmarks)
                .hasSizeGreaterThan(20);
        assertThat(folder.resolve("report.html")).content().contains("p99", "paper-not-dc.stnu");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--jfr=false", "--jfr"})
    void aProfileShowsTheDispatcher(String sampler) {
        Cli.succeed("profile", "--quick", sampler, "--out", folder);
        assertThat(folder.resolve("flamegraph.svg")).content().contains("EarliestDispatcher.run");
    }
}
