package org.maxlag.view;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxlag.statistics.Estimate;

class CellsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0.5 | 500 | 2.000 [0.500, 500]",
                "0.5 | 501 | 2.000 [too wide]",
                "0 | Infinity | 2.000 [too wide]",
                "NaN | NaN | 2.000"
            })
    void aRatioShowsOnlyAnIntervalThatSaysAnything(double low, double high, String text) {
        assertThat(Cells.ratio(new Estimate(2, low, high))).isEqualTo(text);
    }
}
