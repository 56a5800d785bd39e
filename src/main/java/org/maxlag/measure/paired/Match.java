package org.maxlag.measure.paired;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.maxlag.format.io.Warnings;
import org.maxlag.measure.Measurement;
import org.maxlag.measure.Selection;
import org.maxlag.measure.fork.Listed;

/**
 * The same benchmark on both sides.
 *
 * @param parameters as they are shown; where the sides differ, the old value and the new one stand around a slash
 */
public record Match(String parameters, Workload old, Workload changed) {
    /**
     * Every selected benchmark that both sides have, with every choice of its parameters.
     *
     * @throws IllegalArgumentException if there is none
     */
    public static List<Match> all(Side old, Side changed, Selection selection, Scratch scratch) {
        List<Match> matches = new ArrayList<>();
        for (Listed benchmark : selection.among(changed.survey().benchmarks())) {
            Optional<Listed> before = old.find(benchmark.name());
            if (before.isEmpty()) {
                Warnings.once(benchmark.name() + " is left out, as " + old.label() + " does not have it");
            } else if (takesAll(before.get(), old) && takesAll(benchmark, changed)) {
                Map<String, List<String>> values =
                        selection.parameters(benchmark, changed.survey().benchmarks());
                Map<String, List<String>> oldValues =
                        selection.parameters(before.get(), old.survey().benchmarks());
                values.replaceAll((name, own) -> shared(own, oldValues.getOrDefault(name, own)));
                oldValues.forEach((name, own) -> values.putIfAbsent(name, own));
                values.keySet()
                        .removeIf(name -> old.parameters().containsKey(name)
                                && changed.parameters().containsKey(name));
                combinations(values)
                        .forEach(choice -> matches.add(of(
                                old.workload(before.get(), choice, scratch),
                                changed.workload(benchmark, choice, scratch))));
            }
        }
        if (matches.isEmpty()) {
            throw new IllegalArgumentException(
                    "no benchmark matches with these parameters; 'maxlag bench -lp' lists them");
        }
        return matches;
    }

    private static boolean takesAll(Listed benchmark, Side side) {
        return benchmark.parameters().keySet().containsAll(side.parameters().keySet());
    }

    /** A value that only the new side declares is one that the old side would not know. */
    private static List<String> shared(List<String> values, List<String> oldValues) {
        return Collections.disjoint(values, oldValues)
                ? values
                : values.stream().filter(oldValues::contains).toList();
    }

    private static List<Map<String, String>> combinations(Map<String, List<String>> values) {
        List<Map<String, String>> choices = List.of(Map.of());
        for (Map.Entry<String, List<String>> parameter : values.entrySet()) {
            List<Map<String, String>> longer = new ArrayList<>();
            for (Map<String, String> choice : choices) {
                for (String value : parameter.getValue()) {
                    Map<String, String> extended = new TreeMap<>(choice);
                    extended.put(parameter.getKey(), value);
                    longer.add(extended);
                }
            }
            choices = longer;
        }
        return choices;
    }

    static Match of(Workload old, Workload changed) {
        Map<String, String> shown = old.shownParameters();
        changed.shownParameters()
                .forEach((name, value) -> shown.merge(name, value, (was, is) -> was.equals(is) ? is : was + "/" + is));
        return new Match(Measurement.describe(shown), old, changed);
    }

    /** The benchmark's method, and the parameters. */
    public String title() {
        return (changed.benchmark().method() + " " + parameters).strip();
    }
}
