package org.maxlag.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.maxlag.format.io.InputErrors;
import org.maxlag.format.io.Numbers;
import org.maxlag.format.io.TextFile;
import org.maxlag.internal.Internal;

/** PSPLIB's lists for a set: the optima, the best heuristic results, or both bounds. A row names an instance by two numbers. */
@Internal
public final class SolutionList {
    /** The makespan that stands for no schedule. */
    private static final int NO_SCHEDULE = 16_384;

    private static final Pattern HEADS = Pattern.compile("(?im)^\\W*par\\w*\\W+inst\\w*\\W+(makespan|ub\\W+lb)\\b.*$");
    private static final Pattern SET = Pattern.compile("(?i)instance\\s+set\\s*:\\s*(\\w+)");
    private static final Pattern KIND = Pattern.compile("(?i)[_-]?(opt|hrs|lb)\\b.*");
    private static final Pattern RULE = Pattern.compile("[-=* ]+");

    /**
     * What a list says of one instance.
     *
     * @param lower infinite if there is no schedule
     * @param upper infinite if none is known
     */
    public record Entry(int line, String instance, double lower, double upper) {}

    private SolutionList() {}

    /** Whether a file has the column heads of such a list. */
    public static boolean isIn(TextFile file) {
        return HEADS.matcher(file.lenient().read()).find();
    }

    /** The rows of a file that {@linkplain #isIn is} such a list. The text above them describes how they were made. */
    public static List<Entry> read(TextFile source) {
        // Only the names of authors can be in a code page, and those are not read.
        String text = source.lenient().read();
        Path file = source.path();
        Lines lines = new Lines(file, text);
        do {
            lines.require("the column heads");
        } while (!HEADS.matcher(lines.text()).matches());
        String heads = lines.text().toLowerCase(Locale.ROOT);
        String name = ProjectEntry.nameOf(file).toLowerCase(Locale.ROOT);
        boolean hasBounds = !heads.contains("makespan");
        boolean hasOptima = !hasBounds && (name.contains("opt") || (heads.contains("cpu") && !name.contains("hrs")));
        Matcher stated = SET.matcher(text);
        String set = stated.find() ? stated.group(1) : KIND.matcher(name).replaceFirst("");
        List<Entry> entries = new ArrayList<>();
        while (lines.advance()) {
            List<String> cells = Numbers.words(lines.text().replaceAll("[,;*]", " "));
            if (!cells.isEmpty() && Numbers.isWhole(cells.get(0))) {
                int[] row = numbers(lines, cells, hasBounds ? 4 : 3);
                double upper = row[2] == NO_SCHEDULE ? Double.POSITIVE_INFINITY : row[2];
                double lower = hasBounds ? row[3] : hasOptima ? upper : 0;
                entries.add(new Entry(lines.number(), set + row[0] + "_" + row[1], lower, upper));
            } else if (!RULE.matcher(lines.text()).matches()) {
                InputErrors.unread(file, lines.number(), InputErrors.quote(lines.text()));
            }
        }
        return entries;
    }

    private static int[] numbers(Lines lines, List<String> cells, int count) {
        if (cells.size() < count) {
            throw lines.error("the row has %d numbers, and needs %d; is the file cut?".formatted(cells.size(), count));
        }
        return lines.check(
                () -> cells.stream().limit(count).mapToInt(Numbers::whole).toArray());
    }
}
