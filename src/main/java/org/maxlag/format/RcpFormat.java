package org.maxlag.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.maxlag.project.Activity;
import org.maxlag.project.Lag;
import org.maxlag.project.Project;
import org.maxlag.project.Resource;

/** Patterson's format: a stream of numbers that may wrap anywhere. Precedences are read as in {@link SmFormat}. */
final class RcpFormat {
    private final Lines lines;
    private int[] row;
    private int position;

    private RcpFormat(Lines lines) {
        this.lines = lines;
        lines.skipToNumbers("a header with the numbers of activities and resources");
        row = lines.numbers();
    }

    static Project read(Lines lines) {
        return new RcpFormat(lines).project();
    }

    private Project project() {
        int size = next("the number of activities");
        int resourceCount = next("the number of resources");
        lines.checkSize(size, resourceCount);
        int[] capacities = new int[resourceCount];
        Arrays.setAll(capacities, resource -> next("the capacities"));
        List<Resource> resources = lines.resources(capacities, resourceCount, 0);
        List<Activity> activities = new ArrayList<>();
        List<Lag> lags = new ArrayList<>();
        for (int job = 1; job <= size; job++) {
            // Rows may wrap, but one that starts mid-line means that the row before has a number too few or too many.
            if (job > 1 && position < row.length) {
                throw lines.error("activity " + (job - 1) + " does not end with its line; a count or a number is off");
            }
            String what = "the end of activity " + job;
            int[] numbered = new int[3 + resourceCount];
            numbered[0] = job;
            for (int index = 2; index < numbered.length; index++) {
                numbered[index] = next(what);
            }
            numbered[1] = 1;
            activities.add(lines.activity(numbered, 1, resourceCount));
            int successors = next(what);
            if (successors < 0) {
                throw lines.error("activity " + job + " has a negative number of successors");
            }
            for (int index = 0; index < successors; index++) {
                lags.add(Lag.endToStart(job - 1, lines.successor(next(what), 1, size), 0));
            }
        }
        if (position < row.length) {
            throw lines.error("unexpected numbers after the last activity");
        }
        lines.requireEnd();
        return lines.check(() -> new Project(resources, activities, lags));
    }

    private int next(String what) {
        if (position == row.length) {
            lines.require(what);
            row = lines.numbers();
            position = 0;
        }
        return row[position++];
    }
}
