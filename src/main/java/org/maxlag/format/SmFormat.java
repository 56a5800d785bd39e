package org.maxlag.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.maxlag.format.io.BadInput;
import org.maxlag.format.io.Folders;
import org.maxlag.format.io.Numbers;
import org.maxlag.project.Activity;
import org.maxlag.project.Lag;
import org.maxlag.project.Project;
import org.maxlag.project.Resource;

/** PSPLIB's format, with or without modes. A precedence becomes a lag of 0 from an end to a start. */
final class SmFormat {
    private static final String RULE = "[-*= ]+";
    private static final String NOTES =
            RULE + "|(file with basedata|initial value random generator|horizon) ?:.*|projects ?: ?1|RESOURCES";

    private static final Pattern RULES = Pattern.compile(RULE);
    private static final Pattern HEADER = Pattern.compile("(?i)" + NOTES);
    private static final Pattern COLUMN_HEADS = Pattern.compile("(?i)" + RULE + "|jobnr.*|([RN] ?[0-9]+ ?)+");

    /** One project that is released at 0, with its due date and its cost of delay. */
    private static final String DATES = "1 [0-9]+ 0 ([0-9]+) ([0-9]+) [0-9]+";

    private static final Pattern PROJECT_INFORMATION =
            Pattern.compile("(?i)" + NOTES + "|PROJECT INFORMATION ?:?|pronr.*|" + DATES);

    private static final Pattern SOLUTION_LIST_NAME = Pattern.compile("(?i).*(opt|hrs|lb)");
    private static final Pattern PROJECT_CONTENT = Pattern.compile("(?i)jobs\\s*\\(incl|PRECEDENCE\\s*RELATIONS");

    private SmFormat() {}

    /** PSPLIB publishes the optima, heuristic results and lower bounds of a set under the extension of its projects. */
    static boolean isSolutionList(Path file, String text) {
        return SOLUTION_LIST_NAME.matcher(Folders.stem(Folders.unpacked(file))).matches() && !resembles(text);
    }

    static boolean resembles(String text) {
        return PROJECT_CONTENT.matcher(text).find();
    }

    /** @param withDueDate whether the last activity gets the project's due date, with its cost of delay as the weight */
    static Project read(Path file, String text, boolean withDueDate) {
        if (isSolutionList(file, text)) {
            throw new BadInput(file, "this is a list of solutions, not a project");
        }
        Lines lines = new Lines(file, text);
        int size = count(lines, "jobs (incl");
        int renewable = count(lines, "- renewable");
        lines.checkSize(size, renewable);
        int nonRenewables = count(lines, "- nonrenewable");
        int resourceCount = lines.resourceCount(renewable, nonRenewables, count(lines, "- doubly"));
        int[] modeCounts = new int[size];
        lines.skipTo("PRECEDENCE RELATIONS", PROJECT_INFORMATION);
        lines.skipToNumbers("the precedence relations", COLUMN_HEADS);
        List<Lag> lags = new ArrayList<>();
        for (int job = 1; job <= size; job++) {
            int[] row =
                    job == 1 ? lines.asActivityRow(job, "the successors") : lines.activityRow(job, "the successors");
            if (row.length != 3L + row[2]) {
                throw lines.error("activity %d has %d successors, but lists %d".formatted(job, row[2], row.length - 3));
            }
            modeCounts[job - 1] = row[1];
            for (int index = 3; index < row.length; index++) {
                lags.add(Lag.endToStart(job - 1, lines.successor(row[index], 1, size), 0));
            }
        }
        lines.skipTo("REQUESTS/DURATIONS", RULES);
        lines.skipToNumbers("the durations", COLUMN_HEADS);
        List<Activity> activities = new ArrayList<>();
        for (int job = 1; job <= size; job++) {
            int[] row = job == 1 ? lines.asActivityRow(job, "the duration") : lines.activityRow(job, "the duration");
            activities.add(lines.activity(row, modeCounts[job - 1], resourceCount));
        }
        lines.skipTo("RESOURCEAVAILABILITIES", RULES);
        lines.skipToNumbers("the capacities", COLUMN_HEADS);
        List<Resource> resources = lines.resources(lines.numbers(), renewable, nonRenewables);
        lines.skipRest("the closing line of stars", RULES);
        if (withDueDate) {
            activities.set(size - 1, dated(activities.get(size - 1), new Lines(file, text)));
        }
        return lines.check(() -> new Project(resources, activities, lags));
    }

    private static Activity dated(Activity sink, Lines lines) {
        while (lines.advance() && !lines.text().toUpperCase(Locale.ROOT).startsWith("PRECEDENCE")) {
            Matcher dates = Pattern.compile(DATES).matcher(lines.text());
            if (dates.matches()) {
                return lines.check(
                        () -> sink.withDueDate(Numbers.whole(dates.group(1)), Numbers.whole(dates.group(2))));
            }
        }
        throw lines.error(
                "the objective needs a due date, but no line of project information comes before the precedence relations");
    }

    /** The first number after the colon of a heading. */
    private static int count(Lines lines, String heading) {
        lines.skipTo(heading, HEADER);
        List<String> value = Numbers.words(lines.text().substring(lines.text().indexOf(':') + 1));
        return lines.check(() -> Numbers.whole(value.isEmpty() ? "" : value.get(0)));
    }
}
