package org.maxlag.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxlag.format.io.BadInput;
import org.maxlag.format.io.InputErrors;
import org.maxlag.format.io.Numbers;
import org.maxlag.project.Activity;
import org.maxlag.project.Distribution;
import org.maxlag.project.Mode;
import org.maxlag.project.Project;
import org.maxlag.project.Resource;

/** A cursor over the lines of a benchmark file that are not blank, each split into words. */
final class Lines {
    private static final Pattern NOTHING = Pattern.compile("");

    final Path file;
    private final boolean endsWithLineEnd;
    private final List<String> all;
    private List<String> words = List.of();
    private int number;

    Lines(Path file, String text) {
        this.file = file;
        all = text.lines().toList();
        endsWithLineEnd = text.endsWith("\n");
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

    /** The number of this line, to come back to or to name. */
    int number() {
        return Math.max(1, number);
    }

    /** Makes a line the next one. */
    void moveBefore(int line) {
        number = line - 1;
    }

    /** Whether the file may be cut within this line. */
    boolean isUnendedLast(int line) {
        return line == all.size() && !endsWithLineEnd;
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
        InputErrors.unreadLines(file, first, unread);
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

    /** The next line, which has to start with an activity's number and a count or number of modes. */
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
        if (row[1] < 1) {
            throw error("activity %d has %d modes".formatted(activity, row[1]));
        }
        return row;
    }

    /** An activity from this row of number, mode, duration and demands. Each further mode has a line without the number. */
    Activity activity(int[] row, int modeCount, int resources) {
        List<Mode> modes = new ArrayList<>();
        for (int mode = 1; mode <= modeCount; mode++) {
            if (mode > 1) {
                require("mode %d of activity %d".formatted(mode, row[0]));
            }
            int[] own = mode == 1 ? Arrays.copyOfRange(row, 1, row.length) : numbers();
            if (own[0] != mode) {
                throw error("expected mode %d of the %d of activity %d, but found %d"
                        .formatted(mode, modeCount, row[0], own[0]));
            }
            if (own.length != 2 + resources) {
                throw error("activity %d has %d demands for %d resources".formatted(row[0], own.length - 2, resources));
            }
            modes.add(check(() -> new Mode(
                    "",
                    Distribution.fixed(own[1]),
                    Arrays.stream(own, 2, own.length).boxed().toList())));
        }
        String name = Integer.toString(row[0]);
        return modeCount == 1
                ? new Activity(name, modes.get(0).duration(), modes.get(0).demands())
                : Activity.withModes(name, modes, 0, Activity.NO_DEADLINE);
    }

    /** Renewable resources R1, R2, ... and then non-renewable resources N1, N2, ... with the given capacities. */
    List<Resource> resources(int[] capacities, int renewable, int nonRenewables) {
        if (capacities.length != renewable + nonRenewables) {
            throw error("found %d capacities for %d resources".formatted(capacities.length, renewable + nonRenewables));
        }
        return check(() -> IntStream.range(0, capacities.length)
                .mapToObj(index -> index < renewable
                        ? new Resource("R" + (index + 1), capacities[index])
                        : Resource.nonRenewable("N" + (index + 1 - renewable), capacities[index]))
                .toList());
    }

    /** The number of resources of all kinds. */
    int resourceCount(int renewable, int nonRenewables, int doubly) {
        if (doubly != 0) {
            throw error(
                    "doubly constrained resources are not supported; give each as a renewable and a non-renewable one");
        }
        checkSize(1, Math.min(renewable, nonRenewables));
        checkSize(1, (long) renewable + nonRenewables);
        return renewable + nonRenewables;
    }

    /** Makes errors at this line, for what can be judged only further on. */
    Function<String, BadInput> here() {
        int line = Math.max(1, number);
        return cause -> new BadInput(file, line, cause);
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

    BadInput error(@Nullable String cause) {
        return new BadInput(file, Math.max(1, number), cause);
    }
}
