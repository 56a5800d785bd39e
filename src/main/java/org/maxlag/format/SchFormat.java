package org.maxlag.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.maxlag.format.io.BadInput;
import org.maxlag.project.Activity;
import org.maxlag.project.Lag;
import org.maxlag.project.Project;
import org.maxlag.project.Resource;

/** The ProGen/max format of the RCPSP/max benchmark sets. */
final class SchFormat {
    /** The numbers of activities, and of renewable, non-renewable and doubly constrained resources. */
    private static final int HEADER_LENGTH = 4;

    private SchFormat() {}

    static Project read(Lines lines) {
        lines.skipToNumbers("a header with the numbers of activities and resources");
        int[] header = lines.numbers();
        if (header.length < 2) {
            throw lines.error("the header needs the numbers of activities and resources");
        }
        if (header.length > HEADER_LENGTH) {
            throw lines.error(
                    "this is a resource-investment file, whose header ends in a deadline and whose last line holds costs in place of capacities; that problem is not supported");
        }
        lines.checkSize(header[0] + 2L, header[1]);
        int[] counts = Arrays.copyOf(header, HEADER_LENGTH);
        int resourceCount = lines.resourceCount(counts[1], counts[2], counts[3]);
        int size = header[0] + 2;
        List<Successors> rows = new ArrayList<>();
        for (int activity = 0; activity < size; activity++) {
            rows.add(Successors.read(lines, activity, size));
        }
        List<Lag> lags = rows.stream().flatMap(row -> row.lags(rows).stream()).toList();
        List<Activity> activities = new ArrayList<>();
        for (int activity = 0; activity < size; activity++) {
            activities.add(lines.activity(
                    lines.activityRow(activity, "the duration"),
                    rows.get(activity).modeCount(),
                    resourceCount));
        }
        if (resourceCount > 0) {
            lines.require("the capacities");
        }
        List<Resource> resources =
                resourceCount == 0 ? List.of() : lines.resources(lines.numbers(), counts[1], counts[2]);
        lines.requireEnd();
        return lines.check(() -> new Project(resources, activities, lags));
    }

    /** An activity, its number of modes, that of its successors, those, and for each a lag per pair of modes. */
    private record Successors(int[] row, Function<String, BadInput> errors) {
        static Successors read(Lines lines, int activity, int size) {
            lines.require("the successors of activity " + activity);
            if (lacksLags(lines)) {
                throw lines.error(
                        "the lags are missing: activity " + activity + " lists successors, but no lag to any of them");
            }
            Successors read = new Successors(lines.asActivityRow(activity, "the successors"), lines.here());
            if (read.count() < 0 || read.row.length < 3 + 2L * read.count()) {
                throw read.wrongLength(read.count());
            }
            Arrays.stream(read.row, 3, 3 + read.count()).forEach(successor -> lines.successor(successor, 0, size));
            return read;
        }

        int modeCount() {
            return row[1];
        }

        int count() {
            return row[2];
        }

        BadInput wrongLength(long lags) {
            return errors.apply(
                    "activity %d has %d successors, so %d numbers should follow (each successor, then each lag), not %d"
                            .formatted(row[0], count(), count() + lags, row.length - 3));
        }

        /** The successor's mode runs fastest. */
        List<Lag> lags(List<Successors> all) {
            long expected = Arrays.stream(row, 3, 3 + count())
                    .mapToLong(
                            successor -> (long) modeCount() * all.get(successor).modeCount())
                    .sum();
            if (row.length != 3 + count() + expected) {
                throw wrongLength(expected);
            }
            List<Lag> lags = new ArrayList<>();
            for (int index = 3; index < 3 + count(); index++) {
                int theirs = all.get(row[index]).modeCount();
                for (int pair = 0; pair < modeCount() * theirs; pair++) {
                    lags.add(new Lag(
                            row[0],
                            Lag.Anchor.START,
                            row[index],
                            Lag.Anchor.START,
                            row[3 + count() + lags.size()],
                            modeCount() == 1 ? Lag.ANY_MODE : pair / theirs,
                            theirs == 1 ? Lag.ANY_MODE : pair % theirs));
                }
            }
            return lags;
        }
    }

    /** A count and just that many successors, with or without the number of modes before them. */
    private static boolean lacksLags(Lines lines) {
        int[] row = lines.numbers();
        boolean withMode = row.length > 3 && row[1] == 1 && row.length == 3L + row[2];
        boolean withoutMode = row.length > 2 && row.length == 2L + row[1] && row[2] != 0;
        return !lines.hasBrackets() && (withMode || withoutMode);
    }

    /** Names are lost; anything else that the format cannot hold is refused. */
    static String write(Project project) {
        if (project.isUncertain()
                || project.hasOutages()
                || project.hasModes()
                || project.hasChangeovers()
                || !project.objective().isMakespan()
                || project.activities().stream()
                        .anyMatch(activity -> activity.release() > 0
                                || activity.hasDeadline()
                                || activity.hasDueDate()
                                || activity.weight() != 1)
                || project.lags().stream()
                        .anyMatch(lag -> !lag.equals(Lag.startToStart(lag.from(), lag.to(), lag.minimum())))) {
            throw new IllegalArgumentException(".sch holds only fixed durations and start-to-start lags; write .json");
        }
        StringBuilder text = new StringBuilder();
        row(text, Stream.of(project.size() - 2, project.resources().size(), 0, 0));
        IntObjectHashMap<List<Lag>> lagsFrom = new IntObjectHashMap<>();
        project.lags()
                .forEach(lag ->
                        lagsFrom.getIfAbsentPut(lag.from(), ArrayList::new).add(lag));
        for (int activity = 0; activity < project.size(); activity++) {
            List<Lag> lags = lagsFrom.getIfAbsent(activity, List::of);
            Stream<Object> successors =
                    Stream.concat(lags.stream().map(Lag::to), lags.stream().map(lag -> "[" + lag.minimum() + "]"));
            row(text, Stream.concat(Stream.of(activity, 1, lags.size()), successors));
        }
        for (int index = 0; index < project.size(); index++) {
            Activity activity = project.activity(index);
            row(text, Stream.concat(Stream.of(index, 1, activity.duration().min()), activity.demands().stream()));
        }
        row(text, project.resources().stream().map(Resource::capacity));
        return text.toString();
    }

    private static void row(StringBuilder text, Stream<?> cells) {
        text.append(cells.map(String::valueOf).collect(Collectors.joining("\t")))
                .append('\n');
    }
}
