package org.maxlag.measure.judge;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.maxlag.measure.paired.Scratch;

class RegressionTest {
    @Test
    void eachEditChangesOnePlaceOfTheSpecimenAndCompiles() throws IOException {
        String source = Files.readString(Path.of("src/main/resources/org/maxlag/measure/judge/Specimen.java.txt"));
        try (Scratch scratch = new Scratch()) {
            for (Regression regression : Regression.ALL) {
                assertThat(source).containsOnlyOnce(regression.sound());
                assertThat(regression.build(scratch).resolve("specimen/Specimen.class"))
                        .exists();
            }
        }
    }
}
