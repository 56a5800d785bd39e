package org.maxlag.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.maxlag.SampleJar;
import org.maxlag.SharedData;
import org.maxlag.measure.code.CompileLog;

/** Causes, inlining and machine code, on a jar whose regressions are several times its own cost. */
@Tag("slow")
class ExplainTest {

    private static final String ANY_COMPILER = "-XX:TieredStopAtLevel=4";
    private static Path sound;

    @TempDir
    Path folder;

    @BeforeAll
    static void buildJar(@TempDir Path jars) throws IOException {
        sound = SampleJar.build(jars, "Kernel", SampleJar.KERNEL);
    }

    @Test
    void aVerdictGoesOnToItsCause() throws IOException {
        Path planted = SampleJar.build(
                folder,
                "Kernel",
                SampleJar.KERNEL.replace("return b[n];", "for (int i = 0; i < 2000; i++) n = b[n]; return n;"));

        Cli result =
                Cli.succeed("bench", "ab", planted, sound, "--explain", "-f", 4, "--time-limit", 1, "--out", folder);

        assertThat(SharedData.plainCsv(folder.resolve("explain.csv")).get(0))
                .as(result.out())
                .containsEntry("cause", "work")
                .containsEntry("method", "sample.Kernel.step");
        assertThat(result.out()).contains("faster", "in the old one Kernel.step takes");
        assertThat(folder.resolve("report.html")).content().contains("compiled alike");
        Browser.assertDrawsCleanly(folder.resolve("report.html"));
    }

    private Cli profile(String... jvmOptions) throws IOException {
        List<String> options = Stream.concat(
                        Stream.of(
                                ANY_COMPILER,
                                "-cp",
                                sound + File.pathSeparator + System.getProperty("java.class.path")),
                        Stream.of(jvmOptions))
                .toList();
        return Cli.finish(Cli.process(options, "profile", "Kernel", "--asm", "--quick", "--out", folder));
    }

    private double vectorShare() {
        return SharedData.plainCsv(folder.resolve("asm.csv")).stream()
                .filter(row -> row.get("vector").equals("true"))
                .mapToDouble(row -> Double.parseDouble(row.get("share")))
                .sum();
    }

    @Test
    void theHotLoopIsShownWithItsVectorsItsLineAndWhatWasInlined() throws IOException {
        assumeTrue(CompileLog.canDisassemble());
        assertThat(profile().out())
                .containsPattern("· Kernel.plus +4 +inlined|· Kernel.add +\\d+ +inlined")
                .containsPattern("// Kernel.java:1[13].*\\n(.*0x.*\\n)*.*paddd .* vector");
        assertThat(vectorShare()).isGreaterThan(0.2);
        assertThat(Browser.probe(folder.resolve("profile.html"), """
                <script>document.title = JSON.stringify([...document.querySelectorAll("caption")].map((one) => one.textContent));</script>
                """).toString())
                .contains("Inlining", "A loop in the code of");

        assertThat(profile(
                                "-XX:-UseSuperWord",
                                "-XX:-RangeCheckElimination",
                                "-XX:-UseLoopPredicate",
                                "-XX:CompileCommand=dontinline,*.plus")
                        .out())
                .contains("bounds check", "  call", "REFUSED: disallowed");
        assertThat(vectorShare()).isZero();
    }

    @Test
    void anotherProcessorGetsTheRest() throws IOException {
        assertThat(profile("-Dos.arch=riscv64").out())
                .contains("can disassemble only x86-64, and this is riscv64", "Hottest lines", "Inlining");
    }
}
