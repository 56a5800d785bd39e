package org.maxlag;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The third-party reference data beside the checkout. A test that asks for it is skipped when it is not there. */
public final class SharedData {
    private static final Path ROOT = Path.of("..", "shared", "data");
    private static final String COMMA_OUTSIDE_QUOTES = ",(?=(?:[^\"]*+\"[^\"]*+\")*+[^\"]*+$)";

    private SharedData() {}

    public static Path path(String relative) {
        assumeTrue(Files.isDirectory(ROOT), "../shared/data is not there");
        return ROOT.resolve(relative);
    }

    /** The rows of a CSV file, read with none of the product's code. A quoted cell keeps its quotes. */
    public static List<Map<String, String>> rows(String relative) {
        return plainCsv(path(relative));
    }

    public static List<Map<String, String>> plainCsv(Path file) {
        try {
            List<String> lines = Files.readAllLines(file);
            String[] header = lines.get(0).split(",");
            List<Map<String, String>> rows = new ArrayList<>();
            for (String line : lines.subList(1, lines.size())) {
                String[] cells = line.split(line.contains("\"") ? COMMA_OUTSIDE_QUOTES : ",", -1);
                Map<String, String> row = new LinkedHashMap<>();
                IntStream.range(0, header.length).forEach(column -> row.put(header[column], cells[column]));
                rows.add(row);
            }
            return rows;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
