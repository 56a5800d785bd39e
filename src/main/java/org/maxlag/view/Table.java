package org.maxlag.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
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

    /** The same without the columns in which no row has anything. */
    public Table withoutEmptyColumns() {
        int[] kept = IntStream.range(0, header.size())
                .filter(column -> rows.isEmpty()
                        || rows.stream().anyMatch(row -> !row.get(column).isEmpty()))
                .toArray();
        UnaryOperator<List<String>> narrowed =
                row -> Arrays.stream(kept).mapToObj(row::get).toList();
        return new Table(
                caption, narrowed.apply(header), rows.stream().map(narrowed).toList());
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

    /** The caption, the table and some remarks in GitHub's Markdown. */
    public String toMarkdown(List<String> remarks) {
        StringBuilder text = new StringBuilder("**" + escaped(caption) + "**\n\n" + markdownRow(header));
        text.append("|---".repeat(header.size())).append("|\n");
        rows.forEach(row -> text.append(markdownRow(row)));
        remarks.forEach(remark -> text.append('\n').append(escaped(remark)).append('\n'));
        return text.toString();
    }

    private static String markdownRow(List<String> cells) {
        return cells.stream().map(Table::escaped).collect(Collectors.joining(" | ", "| ", " |\n"));
    }

    private static String escaped(String text) {
        return text.replaceAll("[\\\\`*_<>|~&$#@]|(?<=\\])[(\\[]", "\\\\$0").replaceAll("\\s+", " ");
    }
}
