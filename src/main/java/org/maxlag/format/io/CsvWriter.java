package org.maxlag.format.io;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Writes CSV that pandas and R read as it is, and in which no text turns into a spreadsheet formula. */
public final class CsvWriter {
    private static final CSVFormat FORMAT =
            CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
    private static final Pattern FORMULA = Pattern.compile("'*[=+\\-@\\t\\r]");

    private CsvWriter() {}

    /** Writes one row per item. Cells may be texts, numbers, booleans and int arrays; NaN is an empty cell. */
    public static <T> void write(Path file, String header, Iterable<T> items, Function<T, List<?>> cellsOf) {
        OutputFile.write(file, writer -> {
            writer.write(header + "\n");
            CSVPrinter printer = new CSVPrinter(writer, FORMAT);
            for (T item : items) {
                printer.printRecord(
                        cellsOf.apply(item).stream().map(CsvWriter::cell).toList());
            }
        });
    }

    private static String cell(Object value) {
        if (value instanceof String text) {
            return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
        }
        if (value instanceof Double number) {
            return Numbers.text(number);
        }
        return value instanceof int[] numbers ? Numbers.text(numbers) : value.toString();
    }

    /** Undoes the apostrophe that keeps a text from being a formula. */
    static String unguard(String cell) {
        return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
    }
}
