package org.maxlag.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxlag.format.io.InputErrors;
import org.maxlag.format.io.Numbers;
import org.maxlag.format.io.TextFile;
import org.maxlag.format.io.Warnings;
import org.maxlag.project.Activity;
import org.maxlag.project.Distribution;
import org.maxlag.project.Project;
import org.maxlag.project.Resource;

/** A cursor over the lines of a benchmark file that are not blank, each split into words. */
final class Lines {
    private static final Pattern NOTHING = Pattern.compile("");

    private final Path file;
    private final List<String> all;
    private List<String> words = List.of();
    private int number;

    Lines(Path file) {
        this.file = file;

        all = TextFile.read(file).lines().toList();
    }

    /** Moves to the next line; false at the end. */
    boolean advance() {
        words = List.of();
        while (words.isEmpty() && number < all.size()) {
            // Brackets only decorate the lags of ProGen/max.
            words = Numbers.words(all.get(number).replace('[', ' ').replace(']', ' '));
            number++;
        }
        return !words.isEmpty();
    }

    /** Moves to the next line, which has to be there. */
    void require(String what) {
        requireFound(advance(), what);
    }

    /** Moves past a title to the first line that holds only numbers. */
    void skipToNumbers(String what) {
        skipToNumbers(what, NOTHING);
    }

    /** The same past column heads. Lines that the format does not expect there get a warning. */
    void skipToNumbers(String what, Pattern expected) {
        requireFound(skipUntil(() -> words.stream().allMatch(Numbers::isWhole), expected), what);
    }

    /** Moves likewise to the next line that starts with the given words, in any letter case and spacing. */
    void skipTo(String heading, Pattern expected) {
        String start = heading.replace(" ", "");
        requireFound(
                skipUntil(() -> String.join("", words).regionMatches(true, 0, start, 0, start.length()), expected),
                "'" + heading + "'");
    }

    /** Moves likewise to the end. The file needs one more line, or it may be cut inside its last number. */
    void skipRest(String what, Pattern expected) {
        requireFound(
                all.stream().skip(number).anyMatch(line -> !Numbers.trim(line).isEmpty()), what);
        skipUntil(() -> false, expected);
    }

    private boolean skipUntil(BooleanSupplier arrived, Pattern expected) {
        int first = number + 1;
        List<String> unread = new ArrayList<>();
        while (advance() && !arrived.getAsBoolean()) {
            if (!expected.matcher(text()).matches()) {
                unread.addAll(Collections.nCopies(number - first - unread.size(), ""));
                unread.add(text());
            }
        }
        Warnings.unreadLines(file, first, unread);
        return !words.isEmpty();
    }

    private void requireFound(boolean found, String what) {
        if (!found) {
            throw error("the file ends before " + what);
        }
    }

    void requireEnd() {
        if (advance()) {
            throw error("unexpected text after the end of the project: " + InputErrors.quote(text()));
        }
    }

    boolean hasBrackets() {
        return all.get(number - 1).contains("[");
    }

    String text() {
        return String.join(" ", words);
    }

    int[] numbers() {
        return check(() -> words.stream().mapToInt(Numbers::whole).toArray());
    }

    /** The next line, which has to start with an activity's number and a single mode. */
    int[] activityRow(int activity, String what) {
        require(what + " of activity " + activity);
        return asActivityRow(activity, what);
    }

    int[] asActivityRow(int activity, String what) {
        int[] row = numbers();
        if (row[0] != activity) {
            throw error("expected %s of activity %d, but the line is about %d".formatted(what, activity, row[0]));
        }
        if (row.length < 3) {
            throw error("the line with %s of activity %d is cut short".formatted(what, activity));
        }
        if (row[1] != 1) {
            throw error(
                    "activity %d has mode count %d; multi-mode projects are not supported".formatted(activity, row[1]));
        }
        return row;
    }

    /** An activity from a row of number, mode, duration and demands. */
    Activity activity(int[] row, int resources) {
        if (row.length != 3 + resources) {
            throw error("activity %d has %d demands for %d resources".formatted(row[0], row.length - 3, resources));
        }
        return check(() -> new Activity(
                Integer.toString(row[0]),
                Distribution.fixed(row[2]),
                Arrays.stream(row, 3, row.length).boxed().toList()));
    }

    /** Resources R1, R2, ... with the given capacities. */
    List<Resource> resources(int[] capacities, int expected) {
        if (capacities.length != expected) {
            throw error("found %d capacities for %d resources".formatted(capacities.length, expected));
        }
        return check(() -> IntStream.range(0, expected)
                .mapToObj(index -> new Resource("R" + (index + 1), capacities[index]))
                .toList());
    }

    /** The index of a successor in a file that numbers {@code count} activities from {@code first}. */
    int successor(int stated, int first, int count) {
        if (stated < first || stated - first >= count) {
            throw error(
                    "unknown successor %d; the activities are %d to %d".formatted(stated, first, first + count - 1));
        }
        return stated - first;
    }

    void checkSize(long activities, long resources) {
        try {
            Project.checkSize(activities, resources);
        } catch (IllegalArgumentException refusal) {
            throw error(refusal.getMessage());
        }
    }

    <T> T check(Supplier<T> step) {
        return InputErrors.at(file, Math.max(1, number), step);
    }

    InputException error(@Nullable String cause) {
        return new InputException(file, Math.max(1, number), cause);
    }
}
