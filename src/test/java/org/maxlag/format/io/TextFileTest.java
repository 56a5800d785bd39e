package org.maxlag.format.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
    private static final String TEXT = "first\r\nsecond\rcafé €\n";

    @TempDir
    Path folder;

    private Path saved(String text, String charset) throws IOException {
        return Files.write(folder.resolve("file"), text.getBytes(charset));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void aByteOrderMarkGoesBeforeTheEncodingThatIsGiven(String charset) throws IOException {
        assertThat(TextFile.of(saved("\uFEFF" + TEXT, charset), StandardCharsets.ISO_8859_1)
                        .read())
                .isEqualTo("first\nsecond\ncafé €\n");
    }

    @ParameterizedTest
    @CsvSource({"windows-1252, 3", "ISO-8859-15, 3", "x-MacRoman, 3", "UTF-16LE, 1", "UTF-16BE, 1"})
    void anotherEncodingIsNeverGuessed(String charset, int line) throws IOException {
        Path file = saved(TEXT, charset);

        assertThatThrownBy(() -> TextFile.of(file, StandardCharsets.UTF_8).read())
                .hasMessageContainingAll("file: line " + line, "--encoding");
        assertThat(TextFile.of(file, Charset.forName(charset)).read()).endsWith("café €\n");
    }

    @Test
    void theLineIsRightFarIntoAFile() throws IOException {
        Path file = saved("x\r\n".repeat(100_000) + "é", "windows-1252");

        assertThatThrownBy(() -> TextFile.utf8(file).read()).hasMessageContaining("line 100001");
        assertThat(TextFile.utf8(file).lenient().read()).endsWith("x\n\uFFFD");
    }

    @Test
    void xmlIsReadAsItDeclares() throws IOException {
        String declared = "<?xml version='1.0' encoding='%s'?>\n<é/>";

        assertThat(TextFile.xml(saved(declared.formatted("ISO-8859-1"), "ISO-8859-1"))
                        .read())
                .endsWith("<é/>");
        assertThat(TextFile.xml(saved("\uFEFF" + declared.formatted("UTF-8"), "UTF-16LE"))
                        .read())
                .endsWith("<é/>");
        assertThatThrownBy(() -> TextFile.xml(saved(declared.formatted("UTF-8"), "ISO-8859-1"))
                        .read())
                .hasMessageContainingAll("line 2", "XML declaration");
        assertThatThrownBy(() ->
                        TextFile.xml(saved(declared.formatted("none"), "UTF-8")).read())
                .hasMessageContaining("unknown encoding");
    }
}
