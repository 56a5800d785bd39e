package org.maxlag.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.maxlag.format.io.Numbers;
import org.maxlag.project.Activity;
import org.maxlag.project.Lag;
import org.maxlag.project.Project;
import org.maxlag.project.Resource;

/** PSPLIB's single-mode format. A precedence becomes a lag of 0 from an end to a start. */
final class SmFormat {
    private SmFormat() {}

    static Project read(Path file) {
        Lines lines = new Lines(file);
        int size = count(lines, "jobs (incl");
        int renewable = count(lines, "- renewable");
        lines.checkSize(size, renewable);
        if (count(lines, "- nonrenewable") != 0 || count(lines, "- doubly") != 0) {
            throw lines.error("multi-mode projects and non-renewable resources are not supported");
        }
        lines.skipTo("PRECEDENCE RELATIONS");
        lines.skipToNumbers("the precedence relations");
        List<Lag> lags = new ArrayList<>();
        for (int job = 1; job <= size; job++) {
            int[] row =
                    job == 1 ? lines.asActivityRow(job, "the successors") : lines.activityRow(job, "the successors");
            if (row.length != 3L + row[2]) {
                throw lines.error("activity %d has %d successors, but lists %d".formatted(job, row[2], row.length - 3));
            }
            for (int index = 3; index < row.length; index++) {
                lags.add(Lag.endToStart(job - 1, lines.successor(row[index], 1, size), 0));
            }
        }
        lines.skipTo("REQUESTS/DURATIONS");
        lines.skipToNumbers("the durations");
        List<Activity> activities = new ArrayList<>();
        for (int job = 1; job <= size; job++) {
            int[] row = job == 1 ? lines.asActivityRow(job, "the duration") : lines.activityRow(job, "the duration");
            activities.add(lines.activity(row, renewable));
        }
        lines.skipTo("RESOURCEAVAILABILITIES");
        lines.skipToNumbers("the capacities");
        List<Resource> resources = lines.resources(lines.numbers(), renewable);
        lines.require("the closing line of stars");
        return lines.check(() -> new Project(resources, activities, lags));
    }

    /** The first number after the colon of a heading. */
    private static int count(Lines lines, String heading) {
        lines.skipTo(heading);
        List<String> value = Numbers.words(lines.text().substring(lines.text().indexOf(':') + 1));
        return lines.check(() -> Numbers.whole(value.isEmpty() ? "" : value.get(0)));
    }
}
