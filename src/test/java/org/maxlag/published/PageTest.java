package org.maxlag.published;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The check of the figures can fail. */
class PageTest {
    private static final String TEXT =
            "It is <!--gain-->1,200.5<!--/-->×\nas fast, or <!--gain-->3<!--/-->.\n\n<!-- table: gaps -->\n\n| Set | Gap |\n|---|---|\n| j10 | 7 |\n\nEnd.\n";

    @TempDir
    Path folder;

    private Page page() throws IOException {
        return new Page(Files.writeString(folder.resolve("page.md"), TEXT), folder.resolve("corrected.md"));
    }

    @Test
    void aWrongFigureFailsAndIsCorrectedInACopy() throws IOException {
        Page page = page();
        page.figures("gain", 9, 3);
        page.table("gaps", Stream.of(List.of("j10", 7), List.of("j20", 8)));

        assertThatThrownBy(page::close).isInstanceOf(AssertionError.class);
        assertThat(folder.resolve("corrected.md"))
                .hasContent(TEXT.replace("1,200.5", "9").replace("7 |\n", "7 |\n| j20 | 8 |\n"));
    }

    @Test
    void aFigureWithoutAMarkerFailsAndSoDoesAMarkerWithoutAFigure() throws IOException {
        Page page = page();
        page.figures("gain", "1,200.5", 3);

        assertThatThrownBy(() -> page.figures("loss", 9)).hasMessageContaining("loss");
        assertThatThrownBy(page::close).hasMessageContaining("gaps");
    }
}
