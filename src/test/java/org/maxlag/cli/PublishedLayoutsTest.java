package org.maxlag.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxlag.format.ProjectFiles;

/** Files under the names, and tables in the layouts, with which the field publishes them. */
class PublishedLayoutsTest {
    private static final String SHOP = "2 2\n0 3 1 2\n1 4 0 1\n";

    @TempDir
    Path folder;

    private Path packed(String name, byte[] content) throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve(name)))) {
            out.write(content);
        }
        return folder.resolve(name);
    }

    private static int makespan(Object... arguments) {
        return Cli.succeed("solve", "--solver", "lcg", "--json", List.of(arguments))
                .json()
                .get("makespan")
                .asInt();
    }

    @ParameterizedTest
    @ValueSource(strings = {"instances/gen10/gen1.sch", "instances/examples/paper.json", "docs/examples/machines.json"})
    void aProjectIsTheSameUnderAnyNameAndPacked(Path original) throws IOException {
        byte[] content = Files.readAllBytes(original);

        assertThat(Stream.of(
                        Files.write(folder.resolve("plain"), content),
                        Files.write(folder.resolve("some.txt"), content),
                        packed(original.getFileName() + ".gz", content),
                        packed("other.data.GZ", content)))
                .allMatch(copy -> ProjectFiles.read(copy).equals(ProjectFiles.read(original)));
    }

    @Test
    void whereTwoFormatsFitTheOptionDecides() throws IOException {
        Path file = Files.writeString(folder.resolve("either.txt"), "1 3\n1 2 1 2 2 3\n");

        Cli.assertRefused(
                "fits a job shop (jss) and a flexible job shop (fjs); choose one with --format", "solve", file);
        assertThat(makespan(file, "--format", "jss")).isEqualTo(7);
        assertThat(makespan(file, "--format", "fjs")).isEqualTo(2);
        Cli.assertRefused("with --format jss", "solve", Files.writeString(folder.resolve("misnamed.rcp"), SHOP));
    }

    @Test
    void notesAndTablesInAFolderArePassedOver() throws IOException {
        Files.writeString(folder.resolve("la99"), SHOP);
        Files.writeString(folder.resolve("README"), "These are 2 shops\nof 2 jobs.\n");
        Files.writeString(folder.resolve("bounds.txt"), "instance lb ub\nla99 6 6\n");
        Files.writeString(folder.resolve("bounds.csv"), "2,2\n");
        Files.write(folder.resolve("picture"), new byte[] {-119, 80, 78, 71, 0, 0, 1});

        assertThat(Cli.succeed("solve", folder, "--solver", "lcg", "--json").out())
                .hasLineCount(1)
                .contains("la99");
    }

    @Test
    void theSizeLimitHoldsAfterUnpackingAndACutIsSeen() throws IOException {
        Cli.assertRefused(
                "once unpacked, is larger than the limit", "solve", packed("bomb.jss.gz", new byte[(64 << 20) + 1]));

        byte[] whole = Files.readAllBytes(packed("shop.jss.gz", SHOP.getBytes(StandardCharsets.UTF_8)));
        for (int length = 2; length < whole.length; length++) {
            Cli.assertRefused(
                    "cut or damaged", "solve", Files.write(folder.resolve("cut.jss.gz"), Arrays.copyOf(whole, length)));
        }
    }

    /** The shop's optimum is 6. A table that claims 7 as a lower bound has been understood if it is contradicted. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x9opt.mm|Instance Set :X9/ Parameter Instance Makespan CPU-Time[sec.]/-----/ 1 2 %d 0.01",
                "x9lb.mm|Par Inst UB LB Date Author/ 1 2 9 %d 1.1.1999 Someone",
                "ghent.csv|Title;A set/Number;1/ID;Ref1;Ref2;LB value;UB value;OPT value/1;x91_2.jss;0;%d;9;0"
            })
    void aPublishedTableIsHeldAgainstTheSchedules(String name, String layout) throws IOException {
        Path shop = Files.writeString(folder.resolve("x91_2" + (name.endsWith(".mm") ? "" : ".jss")), SHOP);
        for (int bound = 6; bound <= 7; bound++) {
            Path table = Files.writeString(
                    folder.resolve(name), layout.replace('/', '\n').formatted(bound) + "\n");
            Cli result =
                    Cli.run("solvers", shop, "--solver", "lcg", "--best-known", table, "--out", folder.resolve("out"));

            assertThat(result.exit()).as(result.err()).isEqualTo(bound - 6);
            assertThat(result.err()).doesNotContain("no instance");
        }
    }
}
