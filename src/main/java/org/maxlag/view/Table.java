package org.maxlag.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows of text under a header, for the terminal, a page or LaTeX alike. */
public record Table(String caption, List<String> header, List<List<String>> rows) {
    /** An empty table. */
    public static Table of(String caption, String... header) {
        return new Table(caption, List.of(header), new ArrayList<>());
    }

    /** Adds a row. */
    public void add(Object... cells) {
        rows.add(Arrays.stream(cells).map(String::valueOf).toList());
    }

    /** The caption and aligned columns. */
    public String toText() {
        List<List<String>> lines =
                Stream.concat(Stream.of(header), rows.stream()).toList();
        int[] widths = new int[header.size()];
        lines.forEach(line -> Arrays.setAll(
                widths, column -> Math.max(widths[column], line.get(column).length())));
        StringBuilder text = new StringBuilder(caption).append('\n');
        for (List<String> line : lines) {
            String padded = IntStream.range(0, widths.length)
                    .mapToObj(column -> line.get(column)
                            + " ".repeat(widths[column] - line.get(column).length()))
                    .collect(Collectors.joining("  ", "  ", ""));
            text.append(padded.stripTrailing()).append('\n');
        }
        return text.toString();
    }
}
