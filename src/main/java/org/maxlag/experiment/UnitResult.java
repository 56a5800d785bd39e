package org.maxlag.experiment;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.maxlag.format.io.Json;
import org.maxlag.format.io.JsonValue;
import org.maxlag.format.io.Numbers;
import org.maxlag.results.Run;
import org.maxlag.results.SampleKey;

/** What a unit gave: its runs, the samples that were left out, and how its solves ended. */
record UnitResult(String key, List<Run> runs, List<LeftOut> leftOut, List<Solve> solves) {
    /** The first solve of a method's offline step, or a solve with perfect information. */
    record Solve(String step, String solver, String status) {}

    /** A sample with no known schedule; the reason is {@code infeasible} or {@code unknown}. */
    record LeftOut(SampleKey key, String reason) {}

    boolean hasErrors() {
        return runs.stream().anyMatch(Run::isError);
    }

    /** Whether these are the samples and contenders that the settings give the unit. */
    boolean fits(Unit unit, Settings settings) {
        Map<SampleKey, List<Run>> bySample = runs.stream().collect(Collectors.groupingBy(Run::key));
        Set<List<String>> contenders = settings.methods().stream()
                .flatMap(spec -> settings.solvers().stream().map(solver -> List.of(spec.toString(), solver)))
                .collect(Collectors.toSet());
        return bySample.size() + leftOut.size() == unit.sampleCount(settings)
                && IntStream.range(0, unit.sampleCount(settings))
                        .mapToObj(index -> unit.scenario(settings, index))
                        .allMatch(scenario -> {
                            List<Run> own = bySample.getOrDefault(scenario.key(), List.of());
                            return own.isEmpty()
                                    || (Arrays.equals(
                                                    own.get(0).durations(),
                                                    unit.durationsIn(own.get(0).modes(), scenario))
                                            && own.stream()
                                                    .map(run -> List.of(run.method(), run.solver()))
                                                    .collect(Collectors.toSet())
                                                    .equals(contenders));
                        });
    }

    /** The journal's form. What all runs on a sample share is stored with each, which keeps the form flat. */
    ObjectNode toJson() {
        ObjectNode root = Json.object().put("unit", key).put("errors", hasErrors());
        ArrayNode runNodes = root.putArray("runs");
        for (Run run : runs) {
            ObjectNode node = runNodes.addObject()
                    .put("sample", run.key().sample())
                    .put("method", run.method())
                    .put("solver", run.solver())
                    .put("makespan", Numbers.text(run.makespan()))
                    .put("perfect_makespan", Numbers.text(run.perfectMakespan()))
                    .put("offline_s", run.offlineSeconds())
                    .put("online_s", run.onlineSeconds())
                    .put("failure", run.failure())
                    .put("starts", Numbers.text(run.starts()))
                    .put("durations", Numbers.text(run.durations()));
            if (run.modes().length > 0) {
                node.put("modes", Numbers.text(run.modes()));
            }
            if (!Double.isNaN(run.perfectObjective())) {
                node.put("objective", Numbers.text(run.objective()))
                        .put("perfect_objective", Numbers.text(run.perfectObjective()));
            }
        }
        ArrayNode leftOutNodes = root.putArray("left_out");
        leftOut.forEach(sample ->
                leftOutNodes.addObject().put("sample", sample.key().sample()).put("reason", sample.reason()));
        return root.putPOJO("solves", solves);
    }

    static UnitResult fromJson(Unit unit, JsonValue root) {
        Function<JsonValue, SampleKey> keyOf = item -> new SampleKey(
                unit.instance().set(),
                unit.instance().name(),
                unit.noise(),
                item.get("sample").whole());
        return new UnitResult(
                unit.key(),
                root.itemsOf("runs").stream()
                        .map(item -> run(keyOf.apply(item), unit.criticalPath(), item))
                        .toList(),
                root.itemsOf("left_out").stream()
                        .map(item -> new LeftOut(
                                keyOf.apply(item), item.get("reason").text()))
                        .toList(),
                root.itemsOf("solves").stream()
                        .map(item -> new Solve(
                                item.get("step").text(),
                                item.get("solver").text(),
                                item.get("status").text()))
                        .toList());
    }

    private static Run run(SampleKey key, double criticalPath, JsonValue item) {
        return new Run(
                key,
                item.get("method").text(),
                item.get("solver").text(),
                optional(item.get("makespan")),
                optional(item.get("perfect_makespan")),
                criticalPath,
                item.find("objective").map(UnitResult::optional).orElse(Double.NaN),
                item.find("perfect_objective").map(UnitResult::optional).orElse(Double.NaN),
                item.get("offline_s").decimal(),
                item.get("online_s").decimal(),
                item.get("failure").text(),
                Numbers.wholes(item.get("starts").text()),
                Numbers.wholes(item.get("durations").text()),
                Numbers.wholes(item.find("modes").map(JsonValue::text).orElse("")));
    }

    private static double optional(JsonValue number) {
        return number.text().isEmpty() ? Double.NaN : number.decimal();
    }
}
