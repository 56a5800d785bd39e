package org.maxlag.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxlag.format.io.BadInput;
import org.maxlag.format.io.InputErrors;
import org.maxlag.internal.Warnings;
import org.maxlag.project.Activity;
import org.maxlag.project.Distribution;
import org.maxlag.project.Lag;
import org.maxlag.project.Mode;
import org.maxlag.project.Project;
import org.maxlag.project.Resource;

/**
 * Makes a project of the rows of one job shop. A job's operations follow each other. A machine is a resource of one unit, and the
 * modes of an operation are its machines.
 */
record ShopRows(Lines lines, int jobs, int machines, List<Row> rows) {
    private static final int END_MARK = -1;

    record Row(int line, int[] numbers) {}

    /** A machine, by the file's number for it, and the duration there. */
    private record Choice(int machine, int duration, int line) {}

    /** The number of operations, and for each the number of its pairs of machine and duration. Machines usually count from 1. */
    Project flexible() {
        Project shop =
                new ShopRows(lines, jobs, machines, rows.subList(0, Math.min(jobs, rows.size()))).withoutSetUps();
        List<Row> further = rows.subList(jobs, rows.size());
        if (further.stream().noneMatch(row -> row.numbers.length == shop.size())) {
            return further.isEmpty() ? shop : withoutSetUps();
        }
        return new SetUpTables(lines, further).addTo(shop);
    }

    private Project withoutSetUps() {
        return project(byJob(this::flexibleJob, 1), 1);
    }

    /** Pairs of machine, usually from 0, and duration. Or a table of durations and then one of machines, usually from 1. */
    Project plain(boolean hasHeadings) {
        if (hasHeadings || (rows.size() > jobs && rows.stream().allMatch(row -> row.numbers.length == machines))) {
            return project(byJob(this::tabledJob, 2), 1);
        }
        List<List<List<Choice>>> shop = byJob(this::pairedJob, 1);
        suspectCut();
        return project(shop, 0);
    }

    private List<List<List<Choice>>> byJob(IntFunction<List<List<Choice>>> job, int rowsPerJob) {
        int expected = rowsPerJob * jobs;
        if (rowsPerJob > 1 && rows.size() < expected) {
            throw lines.error("the file ends before the %s of job %d"
                    .formatted(rows.size() < jobs ? "times" : "machines", rows.size() % jobs + 1));
        }
        List<List<List<Choice>>> shop =
                IntStream.range(0, Math.min(jobs, rows.size())).mapToObj(job).toList();
        if (rows.size() < expected) {
            throw lines.error("the file ends before job " + (rows.size() + 1));
        }
        if (rows.size() > expected) {
            throw error(
                    rows.get(expected).line,
                    "unexpected numbers after the last of the %d jobs; a further instance needs a line of text before it"
                            .formatted(jobs));
        }
        return shop;
    }

    private List<List<Choice>> flexibleJob(int job) {
        Row row = rows.get(job);
        PrimitiveIterator.OfInt numbers = Arrays.stream(row.numbers).iterator();
        IntSupplier take = () -> {
            if (!numbers.hasNext()) {
                throw cutShort(job);
            }
            return numbers.nextInt();
        };
        int count = take.getAsInt();
        List<List<Choice>> operations = new ArrayList<>();
        while (operations.size() < count) {
            operations.add(Stream.generate(() -> new Choice(take.getAsInt(), take.getAsInt(), row.line))
                    .limit(Math.max(0, take.getAsInt()))
                    .toList());
        }
        if (numbers.hasNext() || count < 0) {
            throw error(
                    row.line,
                    "job %d has %d operations, which do not account for its %d numbers"
                            .formatted(job + 1, count, row.numbers.length));
        }
        return operations;
    }

    private List<List<Choice>> pairedJob(int job) {
        Row row = rows.get(job);
        int length = row.numbers.length - endMarks(row);
        if (length % 2 != 0) {
            throw cutShort(job);
        }
        return IntStream.range(0, length / 2)
                .mapToObj(pair -> List.of(new Choice(row.numbers[2 * pair], row.numbers[2 * pair + 1], row.line)))
                .toList();
    }

    /** A line may end in -1 -1, or in a single -1 where a machine would stand. */
    private static int endMarks(Row row) {
        int count = Math.min(row.numbers.length, 2 - row.numbers.length % 2);
        return Arrays.stream(row.numbers, row.numbers.length - count, row.numbers.length)
                        .allMatch(number -> number == END_MARK)
                ? count
                : 0;
    }

    /** Jobs may differ in length, so a cut between two pairs shows only against the other jobs. */
    private void suspectCut() {
        Row last = rows.get(jobs - 1);
        List<Row> others = rows.subList(0, jobs - 1);
        if (others.isEmpty() || endMarks(last) > 0) {
            return;
        }
        boolean isShorter = last.numbers.length < 2 * machines
                && others.stream().allMatch(row -> row.numbers.length == 2 * machines);
        if (others.stream().allMatch(row -> endMarks(row) > 0) || (isShorter && lines.isUnendedLast(last.line))) {
            throw cutShort(jobs - 1);
        }
        if (isShorter) {
            Warnings.once(
                    "%s: line %d: only the last job has fewer operations than there are machines; is the file cut?"
                            .formatted(lines.file, last.line));
        }
    }

    private List<List<Choice>> tabledJob(int job) {
        Row durations = rows.get(job);
        Row used = rows.get(jobs + job);
        if (used.numbers.length != durations.numbers.length) {
            throw error(
                    used.line,
                    "job %d has %d times, but %d machines"
                            .formatted(job + 1, durations.numbers.length, used.numbers.length));
        }
        return IntStream.range(0, used.numbers.length)
                .mapToObj(index -> List.of(new Choice(
                        used.numbers[index],
                        durations.numbers[index],
                        durations.numbers[index] < 0 ? durations.line : used.line)))
                .toList();
    }

    /** The machines count from the usual number, unless the file has just the one that the other way of counting allows. */
    private int firstMachine(List<List<List<Choice>>> shop, int usual) {
        IntSummaryStatistics stated = shop.stream()
                .flatMap(List::stream)
                .flatMap(List::stream)
                .mapToInt(Choice::machine)
                .summaryStatistics();
        boolean hasZero = stated.getMin() == 0;
        return hasZero == (stated.getMax() == machines) ? usual : hasZero ? 0 : 1;
    }

    private Project project(List<List<List<Choice>>> shop, int usualFirst) {
        int first = firstMachine(shop, usualFirst);
        List<Resource> resources = IntStream.range(first, first + machines)
                .mapToObj(machine -> new Resource("M" + machine, 1))
                .toList();
        List<List<Integer>> demands = IntStream.range(0, machines)
                .mapToObj(own -> List.copyOf(IntStream.range(0, machines)
                        .mapToObj(machine -> machine == own ? 1 : 0)
                        .toList()))
                .toList();
        Function<Choice, Mode> modeOf = choice -> {
            if (choice.machine < first || choice.machine - first >= machines) {
                throw error(
                        choice.line,
                        "unknown machine %d; the machines are %d to %d"
                                .formatted(choice.machine, first, first + machines - 1));
            }
            return InputErrors.at(
                    lines.file,
                    choice.line,
                    () -> new Mode(
                            "M" + choice.machine,
                            Distribution.fixed(choice.duration),
                            demands.get(choice.machine - first)));
        };
        List<Activity> activities = new ArrayList<>();
        List<Lag> lags = new ArrayList<>();
        for (int job = 0; job < jobs; job++) {
            for (int operation = 0; operation < shop.get(job).size(); operation++) {
                if (operation > 0) {
                    lags.add(Lag.endToStart(activities.size() - 1, activities.size(), 0));
                }
                String name = (job + 1) + "." + (operation + 1);
                List<Mode> modes =
                        shop.get(job).get(operation).stream().map(modeOf).toList();
                activities.add(InputErrors.at(
                        lines.file,
                        rows.get(job).line,
                        () -> Activity.withModes(name, modes, 0, Activity.NO_DEADLINE)));
            }
        }
        return lines.check(() -> new Project(resources, activities, lags));
    }

    private BadInput cutShort(int job) {
        return error(rows.get(job).line, "the line of job " + (job + 1) + " is cut short");
    }

    private BadInput error(int line, String cause) {
        return new BadInput(lines.file, line, cause);
    }
}
