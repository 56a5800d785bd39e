package org.maxlag.experiment;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.maxlag.format.io.Numbers;

/** The user's options of {@code sbatch}, and what follows from them for the two jobs and their JVMs. */
public final class SbatchOptions {
    private static final String ARRAY = "--array";
    private static final String DEPENDENCY = "--dependency";
    private static final String MEMORY = "--mem";
    private static final String MEMORY_PER_CPU = "--mem-per-cpu";
    private static final Pattern NOTED =
            Pattern.compile("(--array|--dependency|--mem-per-cpu|--mem)(?:[= ](.*))?|(-[ad]) ?(.+)?");
    private static final Pattern RANGE = Pattern.compile("([0-9]{1,9})(?:-([0-9]{1,9})(?::([1-9][0-9]{0,8}))?)?");
    private static final Pattern SIZE = Pattern.compile("(?i)([1-9][0-9]{0,8})([KMGT]?)B?");

    /** The rest is for native solvers and the JVM itself. By default the heap would get a quarter. */
    private static final int HEAP_PERCENT = 75;

    private final List<String> common = new ArrayList<>();
    private final Map<String, String> noted = new HashMap<>();

    /** Throws {@link IllegalArgumentException} for an {@code --array} that makes no sense. */
    public SbatchOptions(List<String> words) {
        for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
            String word = rest.next();
            Matcher option = NOTED.matcher(word);
            if (!option.matches()) {
                common.add(word);
                continue;
            }
            String name =
                    option.group(1) != null ? option.group(1) : option.group(3).equals("-a") ? ARRAY : DEPENDENCY;
            String value = option.group(1) != null ? option.group(2) : option.group(4);
            noted.put(name, value != null ? value : rest.hasNext() ? rest.next() : "");
        }
        Stream.of(MEMORY, MEMORY_PER_CPU)
                .filter(noted::containsKey)
                .forEach(name -> common.add(name + "=" + noted.get(name)));
        if (!ranges().allMatch(RANGE.asMatchPredicate())) {
            throw new IllegalArgumentException(
                    "--array takes shards and a limit, as in 1-20%4 or %4, not '" + noted.get(ARRAY) + "'");
        }
    }

    private Stream<String> ranges() {
        return Stream.of(noted.getOrDefault(ARRAY, "")
                        .replaceFirst("%[0-9]+$", "")
                        .split(","))
                .filter(range -> !range.isEmpty());
    }

    /** Whether the user's {@code --array}, if it names any shards, names this one. */
    public boolean allows(int shard) {
        return ranges().findAny().isEmpty()
                || ranges().flatMap(range -> RANGE.matcher(range).results()).anyMatch(range -> {
                    int first = Integer.parseInt(range.group(1));
                    int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
                    int step = range.group(3) == null ? 1 : Integer.parseInt(range.group(3));
                    return shard >= first && shard <= last && (shard - first) % step == 0;
                });
    }

    /** For the job array of these shards. */
    List<String> forShards(int[] shards) {
        String limit = noted.getOrDefault(ARRAY, "").replaceFirst("[^%]*", "");
        List<String> options = new ArrayList<>(common);
        options.add(ARRAY + "=" + Numbers.text(shards).replace(' ', ',') + limit);
        Optional.ofNullable(noted.get(DEPENDENCY)).ifPresent(jobs -> options.add(DEPENDENCY + "=" + jobs));
        return options;
    }

    /** For the one job that reports after an array, which is empty if there is none. */
    List<String> forReport(String array) {
        // Also after a failure: the report then says what is missing.
        String after = array.isEmpty() ? noted.get(DEPENDENCY) : "afterany:" + array;
        return Stream.concat(common.stream(), Stream.ofNullable(after).map(jobs -> DEPENDENCY + "=" + jobs))
                .toList();
    }

    /** The JVM option that lets the heap use the job's memory. */
    public String heap(int cores) {
        Matcher size = SIZE.matcher(noted.getOrDefault(MEMORY, noted.getOrDefault(MEMORY_PER_CPU, "")));
        if (!size.matches()) {
            return "-XX:MaxRAMPercentage=" + HEAP_PERCENT;
        }
        int unit = "KMGT".indexOf(size.group(2).isEmpty() ? "M" : size.group(2).toUpperCase(Locale.ROOT));
        long kilobytes = (Long.parseLong(size.group(1)) << (10 * unit)) * (noted.containsKey(MEMORY) ? 1 : cores);
        return "-Xmx" + kilobytes / 1024 * HEAP_PERCENT / 100 + "m";
    }
}
