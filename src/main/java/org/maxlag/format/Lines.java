package org.maxlag.format;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxlag.format.io.InputErrors;
import org.maxlag.format.io.Numbers;
import org.maxlag.format.io.TextFile;
import org.maxlag.project.Activity;
import org.maxlag.project.Distribution;
import org.maxlag.project.Project;
import org.maxlag.project.Resource;

/** A cursor over the lines of a benchmark file that are not blank, each split into words. */
final class Lines {
    private final Path file;
    private final Iterator<String> rest;
    private List<String> words = List.of();
    private int number;

    Lines(Path file) {
        this.file = file;
        // Brackets only decorate the lags of ProGen/max.
        rest = TextFile.read(file).replace('[', ' ').replace(']', ' ').lines().iterator();
    }

    /** Moves to the next line; false at the end. */
    boolean advance() {
        words = List.of();
        while (words.isEmpty() && rest.hasNext()) {
            words = Numbers.words(rest.next());
            number++;
        }
        return !words.isEmpty();
    }

    /** Moves to the next line, which has to be there. */
    void require(String what) {
        if (!advance()) {
            throw error("the file ends before " + what);
        }
    }

    /** Moves past titles and column heads to the next line that holds only numbers. */
    void skipToNumbers(String what) {
        do {
            require(what);
        } while (!words.stream().allMatch(Numbers::isWhole));
    }

    /** Moves to the next line that starts with the given words, in any letter case and spacing. */
    void skipTo(String heading) {
        do {
            require("'" + heading + "'");
        } while (!String.join("", words)
                .regionMatches(
                        true,
                        0,
                        heading.replace(" ", ""),
                        0,
                        heading.replace(" ", "").length()));
    }

    void requireEnd() {
        if (advance()) {
            throw error("unexpected text after the end of the project: " + InputErrors.quote(text()));
        }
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
