package org.maxlag.published;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A page of the manual, into which a test puts the measured figures, between their markers. Closing it fails if that changed anything. */
final class Page implements AutoCloseable {
    private static final Pattern MARKER = Pattern.compile("<!--(?: table: )?([a-z0-9-]+) ?-->");

    private final Path file;
    private final Path corrected;
    private final String written;
    private final StringBuilder text;
    private final Set<String> filled = new HashSet<>();

    Page(String file) throws IOException {
        this(Path.of(file), Path.of("target", "corrected", file));
    }

    Page(Path file, Path corrected) throws IOException {
        this.file = file;
        this.corrected = corrected;
        written = Files.readString(file);
        text = new StringBuilder(written);
    }

    /** The places of this name get these figures, in order. */
    void figures(String name, Object... figures) {
        fill(name, "<!--" + name + "-->(.*?)<!--/-->", figures);
    }

    /** The table of this name gets exactly these rows, below its heading. */
    void table(String name, Stream<? extends List<?>> rows) {
        fill(
                name,
                "<!-- table: " + name + " -->\n+\\|.*\n\\|-.*\n((?:\\|.*\n)*)",
                rows.map(row -> row.stream().map(Object::toString).collect(Collectors.joining(" | ", "| ", " |\n")))
                        .collect(Collectors.joining()));
    }

    private void fill(String name, String place, Object... contents) {
        List<MatchResult> places =
                Pattern.compile(place).matcher(text.toString()).results().toList();
        assertThat(places).as("places in %s for %s", file, name).hasSameSizeAs(contents);
        for (int index = contents.length - 1; index >= 0; index--) {
            text.replace(places.get(index).start(1), places.get(index).end(1), contents[index].toString());
        }
        filled.add(name);
    }

    /** The cells of a row: those that name it, and then the others. */
    static List<Object> row(List<?> names, Stream<?> cells) {
        return Stream.<Object>concat(names.stream(), cells).toList();
    }

    static String code(String name) {
        return "`" + name + "`";
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(corrected);
        if (!written.contentEquals(text)) {
            Files.createDirectories(corrected.getParent());
            Files.writeString(corrected, text);
        }
        assertThat(written.lines())
                .as("%s, of which %s has the measured figures", file, corrected)
                .containsExactlyElementsOf(text.toString().lines().toList());
        assertThat(MARKER.matcher(written).results().map(marker -> marker.group(1)))
                .as("markers of %s", file)
                .isSubsetOf(filled);
    }
}
