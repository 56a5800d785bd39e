package org.maxlag.measure;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.maxlag.format.io.JsonValue;
import org.maxlag.statistics.Estimate;
import org.maxlag.view.Cells;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * One benchmark with one choice of parameters, from JMH's JSON.
 *
 * @param threads how many ran it at once
 * @param batchSize how many calls count as one operation
 * @param forkMeans the mean of each fork
 * @param notes percentiles of sampled times, and allocation, where JMH measured them
 * @param jvm empty if the file does not say
 * @param jvmOptions those of the forks
 * @param setUp all else that the file says of how it was run
 */
public record Measurement(
        String benchmark,
        Map<String, String> parameters,
        String mode,
        int threads,
        int batchSize,
        Estimate score,
        String unit,
        double[] forkMeans,
        String notes,
        String jvm,
        List<String> jvmOptions,
        List<String> setUp) {
    static final String TOO_NOISY = "the error exceeds the score";

    /** Reads a JSON file, or the {@code jmh.json} in a folder. */
    public static List<Measurement> read(Path path) {
        return JsonValue.read(Files.isDirectory(path) ? path.resolve(Suite.FILE) : path).items().stream()
                .map(Measurement::of)
                .toList();
    }

    private static Measurement of(JsonValue result) {
        Map<String, List<String>> stored = new TreeMap<>();
        result.find("params")
                .ifPresent(given -> given.members().forEach((name, value) -> stored.put(name, List.of(value.text()))));
        Map<String, String> parameters = Selection.combinations(
                        KernelParameters.upgraded(result.get("benchmark").text(), stored))
                .get(0);

        JsonValue metric = result.get("primaryMetric");
        double score = metric.get("score").decimal();
        double error = metric.find("scoreError")
                .filter(value -> !value.text().equals("NaN"))
                .map(JsonValue::decimal)
                .orElse(Double.NaN);
        double[] forkMeans = metric.find("rawData").isPresent()
                ? metric.itemsOf("rawData").stream()
                        .mapToDouble(fork -> fork.items().stream()
                                .mapToDouble(JsonValue::decimal)
                                .average()
                                .orElse(Double.NaN))
                        .toArray()
                : metric.itemsOf("rawDataHistogram").stream()
                        .mapToDouble(Measurement::histogramMean)
                        .toArray();
        String mode = result.get("mode").text();
        List<String> notes = new ArrayList<>(error > score ? List.of(TOO_NOISY) : List.of());
        metric.find("scorePercentiles")
                .filter(unused -> mode.equals("sample"))
                .ifPresent(percentiles ->
                        notes.add("p50 " + Cells.rounded(percentiles.get("50.0").decimal()) + ", p99 "
                                + Cells.rounded(percentiles.get("99.0").decimal())));
        result.find("secondaryMetrics")
                .flatMap(others -> others.find("gc.alloc.rate.norm"))
                .ifPresent(allocation ->
                        notes.add(Cells.fixed(allocation.get("score").decimal(), 1) + " B/op"));
        return new Measurement(
                result.get("benchmark").text().replace(Selection.PACKAGE, ""),
                parameters,
                mode,
                result.find("threads").map(JsonValue::whole).orElse(1),
                result.find("measurementBatchSize").map(JsonValue::whole).orElse(1),
                new Estimate(score, Math.max(0, score - error), score + error),
                metric.get("scoreUnit").text(),
                forkMeans,
                String.join("; ", notes),
                Stream.of("vmName", result.find("vmVersion").isPresent() ? "vmVersion" : "jdkVersion")
                        .flatMap(key -> result.find(key).stream())
                        .map(JsonValue::text)
                        .collect(Collectors.joining(" ")),
                result.itemsOf("jvmArgs").stream().map(JsonValue::text).toList(),
                Stream.of(
                                "jvm",
                                "jdkVersion",
                                "forks",
                                "warmupIterations",
                                "warmupTime",
                                "warmupBatchSize",
                                "measurementIterations",
                                "measurementTime")
                        .map(key -> result.find(key).map(JsonValue::text).orElse(""))
                        .toList());
    }

    private static double histogramMean(JsonValue fork) {
        double sum = 0;
        double count = 0;
        for (JsonValue iteration : fork.items()) {
            for (JsonValue bin : iteration.items()) {
                if (bin.items().size() != 2) {
                    throw bin.error("a histogram bin is a value and a count");
                }
                sum += bin.items().get(0).decimal() * bin.items().get(1).decimal();
                count += bin.items().get(1).decimal();
            }
        }
        return sum / count;
    }

    /** What was measured. Rows are alike, and their scores compare, if this is equal. */
    List<Object> identity() {
        String quantity = Double.isNaN(nanoseconds(unit)) ? unit : isRate() ? "rate" : "time";
        return List.of(benchmark, parameters, mode, threads, batchSize, quantity);
    }

    /** Whether a higher score is better. */
    boolean isRate() {
        return unit.startsWith("ops/");
    }

    boolean hasJvmOf(Measurement other) {
        return jvm.equals(other.jvm) && jvmOptions.equals(other.jvmOptions);
    }

    /** The mean of each fork in the unit of a row that is alike, such as {@code ns/op} for {@code us/op}. */
    double[] forkMeansIn(String otherUnit) {
        return Arrays.stream(forkMeans).map(mean -> mean * scaleTo(otherUnit)).toArray();
    }

    double scoreIn(String otherUnit) {
        return score.mean() * scaleTo(otherUnit);
    }

    private double scaleTo(String otherUnit) {
        double factor = unit.equals(otherUnit) ? 1 : nanoseconds(unit) / nanoseconds(otherUnit);
        return isRate() ? 1 / factor : factor;
    }

    private static double nanoseconds(String unit) {
        return Stream.of(TimeUnit.values())
                .filter(time -> List.of(unit.split("/")).contains(TimeValue.tuToString(time)))
                .mapToDouble(time -> time.toNanos(1))
                .findAny()
                .orElse(Double.NaN);
    }

    /** The parameters, and the threads and batch size unless they are 1 in all of this benchmark's rows. */
    String parameterText(List<Measurement> rows) {
        List<Measurement> own =
                rows.stream().filter(row -> row.benchmark.equals(benchmark)).toList();
        return (describe(parameters)
                        + (own.stream().allMatch(row -> row.threads == 1) ? "" : " threads=" + threads)
                        + (own.stream().allMatch(row -> row.batchSize == 1) ? "" : " batch=" + batchSize))
                .strip();
    }

    /** As in {@code algorithm=latest network=chained-100}. */
    public static String describe(Map<String, String> parameters) {
        return new TreeMap<>(parameters)
                .entrySet().stream()
                        .map(pair -> pair.getKey() + "=" + pair.getValue())
                        .collect(Collectors.joining(" "));
    }
}
