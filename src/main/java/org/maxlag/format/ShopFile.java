package org.maxlag.format;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.maxlag.format.io.BadInput;
import org.maxlag.format.io.InputErrors;
import org.maxlag.format.io.Numbers;
import org.maxlag.project.Project;

/** Cuts a file of job shops into its instances, each a header and rows of numbers. Most files have one. */
final class ShopFile {
    /** The third number of a flexible shop is the mean number of machines, which may have decimals. */
    private static final String COUNTS = "[0-9]+ [0-9]+( [0-9]+([.,][0-9]+)?)?";

    private static final Pattern FLEXIBLE_HEADER = Pattern.compile(COUNTS);
    /** Taillard adds two seeds and two bounds. */
    private static final Pattern PLAIN_HEADER = Pattern.compile(COUNTS + "|[0-9]+( [0-9]+){3,5}");

    private static final Pattern COMMENT = Pattern.compile("#.*");
    private static final Pattern TABLE_HEADING = Pattern.compile("(?i)((processing )?times|machines) ?:?");
    private static final Pattern NAME = Pattern.compile("(?i)(?:# ?)?instance (\\S+)");
    /** Comments, OR-Library's rules, and the line on which Taillard names the numbers of his header. */
    private static final Pattern DECORATION = Pattern.compile("(?i)#.*|\\+\\+\\+.*|.*jobs.*machines.*seed.*");

    private final Lines lines;
    private final boolean isFlexible;
    private final Pattern header;
    private String name = "";

    private ShopFile(Lines lines, boolean isFlexible) {
        this.lines = lines;
        this.isFlexible = isFlexible;
        header = isFlexible ? FLEXIBLE_HEADER : PLAIN_HEADER;
    }

    /** One instance is named after the file. Several go by their own names, or else are numbered. */
    static List<ProjectEntry> read(Lines lines, boolean isFlexible) {
        ShopFile file = new ShopFile(lines, isFlexible);
        String stem = ProjectEntry.nameOf(lines.file);
        List<ProjectEntry> entries = new ArrayList<>();
        while (file.findHeader(entries.isEmpty())) {
            entries.add(
                    ProjectEntry.of(file.name.isEmpty() ? stem + "_" + (entries.size() + 1) : file.name, file.shop()));
        }
        return entries.size() == 1
                ? List.of(ProjectEntry.of(stem, entries.get(0).project()))
                : entries;
    }

    /** What stands between an instance's name and its header describes it. Other text gets a warning, or at the end an error. */
    private boolean findHeader(boolean isFirst) {
        name = "";
        int first = 0;
        List<String> unread = new ArrayList<>();
        while (lines.advance()) {
            Matcher named = NAME.matcher(lines.text());
            if (header.matcher(lines.text()).matches()) {
                InputErrors.unreadLines(lines.file, first, unread);
                return true;
            } else if (named.matches()) {
                name = named.group(1);
            } else if (name.isEmpty() && !DECORATION.matcher(lines.text()).matches()) {
                first = unread.isEmpty() ? lines.number() : first;
                unread.addAll(Collections.nCopies(lines.number() - first - unread.size(), ""));
                unread.add(lines.text());
            }
        }
        if (isFirst || !name.isEmpty()) {
            throw lines.error("the file ends before a header with the numbers of jobs and machines");
        }
        if (!unread.isEmpty()) {
            throw new BadInput(
                    lines.file,
                    first,
                    "unexpected text after the end of the project: " + InputErrors.quote(unread.get(0)));
        }
        return false;
    }

    private Project shop() {
        List<String> counts = Numbers.words(lines.text());
        int jobs = lines.check(() -> Numbers.whole(counts.get(0)));
        int machines = lines.check(() -> Numbers.whole(counts.get(1)));
        lines.checkSize(jobs, machines);
        List<ShopRows.Row> rows = new ArrayList<>();
        boolean hasHeadings = false;
        // The first of the comments since the last row, with which another instance may begin.
        int comment = 0;
        while (lines.advance()) {
            String text = lines.text();
            if (COMMENT.matcher(text).matches()) {
                comment = comment == 0 ? lines.number() : comment;
            } else if (!isFlexible
                    && rows.size() <= jobs
                    && TABLE_HEADING.matcher(text).matches()) {
                hasHeadings = true;
                refuseOpenShop(text);
            } else if (rows.size() >= (hasHeadings ? 2 * jobs : jobs) && endsShop(text, comment > 0, machines)) {
                lines.moveBefore(comment == 0 ? lines.number() : comment);
                break;
            } else {
                rows.add(new ShopRows.Row(lines.number(), lines.numbers()));
                comment = 0;
            }
        }
        ShopRows shop = new ShopRows(lines, jobs, machines, rows);
        return isFlexible ? shop.flexible() : shop.plain(hasHeadings);
    }

    private boolean endsShop(String text, boolean followsComment, int machines) {
        List<String> words = Numbers.words(text);
        return !words.stream().allMatch(Numbers::isWhole)
                || (followsComment
                        && words.size() != machines
                        && header.matcher(text).matches());
    }

    private void refuseOpenShop(String heading) {
        if (heading.toLowerCase(Locale.ROOT).startsWith("processing")) {
            throw lines.error(
                    "this is the heading of Taillard's open shops, which are not supported; if the order of a job's operations is fixed, write 'Times' here");
        }
    }
}
