package org.maxlag.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectIntHashMap;
import org.maxlag.results.Analysis;
import org.maxlag.results.Comparison;
import org.maxlag.results.Metric;
import org.maxlag.view.Cells;

/** What an experiment shows, in plain sentences. */
final class Findings {
    private Findings() {}

    static List<String> of(List<Analysis> analyses) {
        if (analyses.isEmpty()) {
            return List.of("There are no runs to compare.");
        }
        List<String> findings = new ArrayList<>(List.of(feasibility(analyses)));
        if (analyses.stream().anyMatch(analysis -> analysis.feasibility().size() > 1)) {
            Arrays.stream(Metric.values()).forEach(metric -> findings.add(winners(analyses, metric)));
            List<Comparison> pairs = analyses.stream()
                    .flatMap(analysis -> analysis.tournaments().values().stream())
                    .flatMap(tournament -> tournament.comparisons().stream())
                    .toList();
            findings.add(agreement(pairs));
        }
        return findings;
    }

    private static String agreement(List<Comparison> pairs) {
        List<Comparison> wins =
                pairs.stream().filter(pair -> pair.verdict() != 0).toList();
        long confirmed = wins.stream()
                .filter(pair -> pair.byInstance().verdict() == pair.verdict())
                .count();
        long opposed = wins.stream()
                .filter(pair -> Stream.of(pair.proportion(), pair.magnitude(), pair.byInstance())
                        .anyMatch(test -> test.verdict() == -pair.verdict()))
                .count();
        return "The paper's tests find a winner in %d of %s; %d of these hold with the instance as the unit, and in %d another test disagrees."
                .formatted(wins.size(), Cells.count(pairs.size(), "comparison"), confirmed, opposed);
    }

    private static String feasibility(List<Analysis> analyses) {
        Set<String> methods = new LinkedHashSet<>();
        ObjectIntHashMap<String> feasible = new ObjectIntHashMap<>();
        ObjectIntHashMap<String> samples = new ObjectIntHashMap<>();
        analyses.stream().flatMap(analysis -> analysis.feasibility().stream()).forEach(method -> {
            methods.add(method.method());
            feasible.addToValue(method.method(), method.feasible());
            samples.addToValue(method.method(), method.samples());
        });
        ToDoubleFunction<String> ratio = method -> (double) feasible.get(method) / samples.get(method);
        return methods.stream()
                .sorted(Comparator.comparingDouble(ratio).reversed())
                .map(method -> method + " " + Cells.percent(ratio.applyAsDouble(method)))
                .collect(Collectors.joining(", ", "Feasible runs, over all sets: ", "."));
    }

    private static String winners(List<Analysis> analyses, Metric metric) {
        ObjectIntHashMap<String> wins = new ObjectIntHashMap<>();
        analyses.forEach(analysis -> analysis.on(metric).winner().ifPresent(name -> wins.addToValue(name, 1)));
        // A method that fails less can win on time while it is slower in every run, so the sentence has to say why.
        String subject = metric.title() + ", counting a failed run as the worst";
        String groups = Cells.count(analyses.size(), "group") + " by set and noise level";
        if (wins.isEmpty()) {
            return "On %s, no method beats all others in any of the %s.".formatted(subject, groups);
        }
        List<String> ranked = Counts.mostFirst(wins);
        return "On %s, %s beats every other method in %d of the %s"
                        .formatted(subject, ranked.get(0), wins.get(ranked.get(0)), groups)
                + ranked.stream()
                        .skip(1)
                        .map(other -> ", " + other + " in " + wins.get(other))
                        .collect(Collectors.joining())
                + ".";
    }
}
