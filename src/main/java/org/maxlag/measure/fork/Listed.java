package org.maxlag.measure.fork;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.BenchmarkListEntry;

/**
 * A benchmark as JMH lists it.
 *
 * @param parameters the values that it declares
 * @param java the launcher that it asks for, or empty
 * @param jvmOptions those that it asks for before the user's
 * @param appendedJvmOptions those that it appends
 * @param singleShot whether it is timed cold, call by call, as when it declares no other mode
 * @param threaded whether it runs on several threads
 */
public record Listed(
        String name,
        Map<String, List<String>> parameters,
        String java,
        List<String> jvmOptions,
        List<String> appendedJvmOptions,
        boolean singleShot,
        boolean threaded)
        implements Serializable {

    /** The benchmarks on this JVM's class path. */
    public static List<Listed> all() {
        Map<String, Listed> byName = new TreeMap<>();
        for (BenchmarkListEntry entry : BenchmarkList.defaultList().getAll(ForkMain.silence(), List.of())) {
            byName.merge(entry.getUsername(), of(entry), (first, second) -> first.singleShot() ? second : first);
        }
        return List.copyOf(byName.values());
    }

    private static Listed of(BenchmarkListEntry entry) {
        Map<String, List<String>> parameters = new TreeMap<>();
        entry.getParams().orElse(Map.of()).forEach((name, values) -> parameters.put(name, List.of(values)));
        return new Listed(
                entry.getUsername(),
                parameters,
                entry.getJvm().orElse(""),
                Stream.of(entry.getJvmArgsPrepend(), entry.getJvmArgs())
                        .flatMap(options -> options.orElse(List.of()).stream())
                        .toList(),
                List.copyOf(entry.getJvmArgsAppend().orElse(List.of())),
                entry.getMode() == Mode.SingleShotTime,
                entry.getThreads().orElse(1) != 1
                        || IntStream.of(entry.getThreadGroups()).sum() > 1);
    }

    /** The same in a mode that the user has chosen. */
    public Listed in(Mode mode) {
        return new Listed(
                name, parameters, java, jvmOptions, appendedJvmOptions, mode == Mode.SingleShotTime, threaded);
    }

    /** The same with other values. */
    public Listed with(Map<String, List<String>> values) {
        return new Listed(name, values, java, jvmOptions, appendedJvmOptions, singleShot, threaded);
    }

    /** The shortest end of its name that none of the others has: usually the method's name. */
    public String nameAmong(List<Listed> others) {
        for (int dot = name.lastIndexOf('.'); dot >= 0; dot = name.lastIndexOf('.', dot - 1)) {
            String end = name.substring(dot);
            if (others.stream().noneMatch(other -> !other.name.equals(name) && other.name.endsWith(end))) {
                return end.substring(1);
            }
        }
        return name;
    }

    /** The method's name. */
    public String method() {
        return name.substring(name.lastIndexOf('.') + 1);
    }
}
