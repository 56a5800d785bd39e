package org.maxlag.measure.profile;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxlag.measure.code.Place;

class ProfileReportTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"300, 1, 3", "300, 2, 3", "100000, 150, 3", "300, 30, 91"})
    void aDeepStackNeverPushesTheWideFramesDownAndAStrayOneIsLeftOut(int shallow, int deep, int rows)
            throws IOException {
        Samples samples = new Samples();
        samples.add(stack("work", 2), shallow);
        samples.add(stack("stray", 90), deep);

        new ProfileReport("title", samples, Sampler.Event.CPU, List.of(), new Sources(""))
                .write(folder, new PrintWriter(Writer.nullWriter()));

        assertThat(Files.readString(folder.resolve("profile.html")))
                .contains("let inverted = true;", "const levels = Array(" + rows + ");");
        assertThat(folder.resolve("stacks.txt")).content().contains("stray89 " + deep);
    }

    @ParameterizedTest
    @CsvSource({"OPTIMISED, false", "UNOPTIMISED, true", "INTERPRETED, true"})
    void aHotLineHasItsTextAndAFrameItsClassAndColdCodeANote(Sample.Tier tier, boolean isNoted) throws IOException {
        Files.writeString(
                Files.createDirectories(folder.resolve("src/main/java/org/sample"))
                        .resolve("Sums.java"),
                "class Sums {\r\n    sum += a<b> & c;\r\n");
        Samples samples = new Samples();
        samples.add(new Sample(List.of(new Sample.Frame(Place.of("org.sample.Sums$Inner", "add", 2), tier)), 0), 100);
        ProfileReport report = new ProfileReport(
                "title",
                samples,
                Sampler.Event.CPU,
                List.of(),
                new Sources(folder.resolve("target/classes").toString()));
        report.noteWarmUp();
        report.write(folder, new PrintWriter(Writer.nullWriter()));

        String page = Files.readString(folder.resolve("profile.html"));
        assertThat(page)
                .contains("sum += a&lt;b&gt; &amp; c;", " Sums$Inner.add'")
                .doesNotContain("org/sample");
        assertThat(page.contains("JIT compiler still disturbs")).isEqualTo(isNoted);
    }

    private static Sample stack(String name, int depth) {
        return new Sample(
                IntStream.range(0, depth)
                        .mapToObj(level -> new Sample.Frame(new Place(name + level, "", 0), Sample.Tier.NATIVE))
                        .toList(),
                0);
    }
}
