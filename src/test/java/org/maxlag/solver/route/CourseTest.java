package org.maxlag.solver.route;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CourseTest {
    /** The table of docs/plants.md, at each of its edges. */
    @ParameterizedTest
    @CsvSource({
        "250, 0, true, BACKEND",
        "240, 10, true, BACKEND",
        "251, 0, true, HALF_BLOCKS",
        "240, 11, true, HALF_BLOCKS",
        "1100, 0, true, HALF_BLOCKS",
        "1101, 0, true, ONLY_BLOCKS",
        "251, 0, false, BACKEND",
        "5002, 0, false, BACKEND",
        "5003, 0, false, ONLY_BLOCKS",
        "250, 1, false, FIRST_BLOCKS",
        "10, 9000, false, FIRST_BLOCKS"
    })
    void theSizeAndShapeOfAProjectDecide(int activities, int outages, boolean isPlant, Course course) {
        assertThat(Course.of(activities, outages, () -> isPlant)).isEqualTo(course);
    }
}
