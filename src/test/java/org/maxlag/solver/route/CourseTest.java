package org.maxlag.solver.route;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CourseTest {
    /** The table of docs/plants.md, at each of its edges. */
    @ParameterizedTest
    @CsvSource({
        "250, 0, 0, true, BACKEND",
        "240, 10, 0, true, BACKEND",
        "251, 0, 0, true, HALF_BLOCKS",
        "240, 11, 0, true, HALF_BLOCKS",
        "1100, 0, 0, true, HALF_BLOCKS",
        "1101, 0, 0, true, ONLY_BLOCKS",
        "251, 0, 0, false, BACKEND",
        "5002, 0, 0, false, BACKEND",
        "5003, 0, 0, false, ONLY_BLOCKS",
        "250, 1, 0, false, FIRST_BLOCKS",
        "10, 9000, 0, false, FIRST_BLOCKS",
        "251, 0, 600000, false, BACKEND",
        "251, 0, 600001, false, ONLY_BLOCKS",
        "250, 0, 600001, false, BACKEND"
    })
    void theSizeAndShapeOfAProjectDecide(
            int activities, int outages, long pairsOnLines, boolean isPlant, Course course) {
        assertThat(Course.of(activities, outages, () -> pairsOnLines, () -> isPlant))
                .isEqualTo(course);
    }
}
