package org.maxlag.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SbatchOptionsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --array=%2         | --array=1,2,3,4,5%2
            --array=1-50%4     | --array=1,2,3,4,5%4
            --array;2-4        | --array=2,3,4
            -a1-5:2%1          | --array=1,3,5%1
            -a;1,4-9           | --array=1,4,5
            """)
    void anArrayOptionShapesTheShardsAndNotTheReport(String words, String expected) {
        SbatchOptions options =
                new SbatchOptions(List.of(("--account=lab;--dependency=afterok:3;" + words).split(";")));
        assertThat(options.forShards(
                        IntStream.rangeClosed(1, 5).filter(options::allows).toArray()))
                .containsExactly("--account=lab", expected, "--dependency=afterok:3");
        assertThat(options.forReport("7")).containsExactly("--account=lab", "--dependency=afterany:7");
    }

    @ParameterizedTest
    @CsvSource({
        "--mem=2G,-Xmx1536m",
        "--mem=800,-Xmx600m",
        "--mem-per-cpu=1gb,-Xmx3072m",
        "--mem=0,-XX:MaxRAMPercentage=75"
    })
    void theHeapIsThreeQuartersOfTheJobsMemory(String option, String heap) {
        SbatchOptions options = new SbatchOptions(List.of(option));
        assertThat(options.heap(4)).isEqualTo(heap);
        assertThat(options.forReport("")).containsExactly(option);
    }
}
