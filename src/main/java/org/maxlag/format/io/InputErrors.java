package org.maxlag.format.io;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.maxlag.internal.Warnings;

/** What readers need to word an {@link BadInput}. */
public final class InputErrors {
    private InputErrors() {}

    /** Runs a step that refuses bad values with an {@link IllegalArgumentException}, and adds the place to it. */
    public static <T> T at(Path file, long line, Supplier<T> step) {
        try {
            return step.get();
        } catch (IllegalArgumentException refusal) {
            throw new BadInput(file, line, refusal.getMessage());
        }
    }

    /** A piece of the input, short enough and plain enough for a message. */
    public static String quote(String text) {
        String shown = text.length() > 40 ? text.substring(0, 40) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cntrl}", "?") + "'";
    }

    /** Says that a reader has passed over some text. */
    public static void unread(Path file, long line, String what) {
        Warnings.once(file + ": line " + line + ": not read: " + what);
    }

    /** Says so of a stretch of lines, unless all are blank. */
    public static void unreadLines(Path file, long firstLine, List<String> lines) {
        int[] filled = IntStream.range(0, lines.size())
                .filter(index -> !Numbers.trim(lines.get(index)).isEmpty())
                .toArray();
        if (filled.length > 0) {
            String rest =
                    filled.length > 1 ? ", nor the text up to line " + (firstLine + filled[filled.length - 1]) : "";
            unread(file, firstLine + filled[0], quote(Numbers.trim(lines.get(filled[0]))) + rest);
        }
    }

    /** The first few of some items, and how many more there are. */
    public static String few(List<String> items, int most, String separator) {
        String shown = String.join(separator, items.subList(0, Math.min(most, items.size())));
        return items.size() > most ? shown + separator + "and " + (items.size() - most) + " more" : shown;
    }
}
