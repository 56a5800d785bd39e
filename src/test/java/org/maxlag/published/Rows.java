package org.maxlag.published;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.maxlag.SharedData;

/** Some rows of the files in {@code benchmarks-results}, read with none of the product's code. */
record Rows(List<Map<String, String>> all) {
    static final Path ROOT = Path.of("benchmarks-results");

    static Rows csv(String... files) {
        return new Rows(Stream.of(files)
                .flatMap(file -> SharedData.plainCsv(ROOT.resolve(file)).stream())
                .toList());
    }

    /** A file of an experiment on the paper's five sets, which is made in three parts. */
    static Rows ofFiveSets(String folder, String file) {
        return csv(Stream.of("j", "ubo50", "ubo100")
                .map(part -> folder + "/" + part + "/" + file)
                .toArray(String[]::new));
    }

    /** The columns are the benchmark, its parameters, its score and error, its percentiles as in p99.0, and its bytes. */
    static Rows jmh(String folder) throws IOException {
        List<Map<String, String>> rows = new ArrayList<>();
        for (JsonNode result :
                new ObjectMapper().readTree(ROOT.resolve(folder + "/jmh.json").toFile())) {
            assertThat(result.at("/primaryMetric/scoreUnit").asText()).isEqualTo("us/op");
            Map<String, String> row = new HashMap<>();
            row.put("benchmark", result.get("benchmark").asText().replaceAll(".*\\.", ""));
            row.put("score", result.at("/primaryMetric/score").asText());
            row.put("error", result.at("/primaryMetric/scoreError").asText());
            row.put(
                    "bytes",
                    result.at("/secondaryMetrics/gc.alloc.rate.norm/score").asText());
            result.path("params")
                    .properties()
                    .forEach(entry -> row.put(entry.getKey(), entry.getValue().asText()));
            result.at("/primaryMetric/scorePercentiles")
                    .properties()
                    .forEach(entry ->
                            row.put("p" + entry.getKey(), entry.getValue().asText()));
            rows.add(row);
        }
        return new Rows(rows);
    }

    /** One row, from the manifest. */
    static Rows settings(String folder) {
        try {
            ObjectMapper json = new ObjectMapper();
            JsonNode manifest =
                    json.readTree(ROOT.resolve(folder + "/manifest.json").toFile());
            return new Rows(
                    List.of(json.convertValue(manifest.get("settings"), new TypeReference<Map<String, String>>() {})));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    Rows where(String column, String... anyOf) {
        return filter(row -> List.of(anyOf).contains(row.text(column)));
    }

    Rows filter(Predicate<Rows> test) {
        return new Rows(each().filter(test).map(row -> row.all.get(0)).toList());
    }

    Stream<Rows> each() {
        return all.stream().map(row -> new Rows(List.of(row)));
    }

    int count() {
        return all.size();
    }

    /** Of the only row. */
    String text(String column) {
        assertThat(all).hasSize(1);
        assertThat(all.get(0)).containsKey(column);
        return all.get(0).get(column);
    }

    /** Of the only row. */
    double number(String column) {
        return Double.parseDouble(text(column));
    }

    DoubleStream numbers(String column) {
        return each().mapToDouble(row -> row.number(column));
    }

    double sum(String column) {
        return numbers(column).sum();
    }

    double geometricMean(String column) {
        return Math.exp(numbers(column).map(Math::log).average().orElseThrow());
    }

    /** The rows of each instance. */
    Stream<Rows> byInstance() {
        return all.stream()
                .collect(Collectors.groupingBy(
                        row -> List.of(row.get("set"), row.get("instance")), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(Rows::new);
    }

    double mean(String column) {
        return sum(column) / count();
    }
}
