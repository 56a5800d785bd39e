package org.maxlag.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.maxlag.format.io.JsonValue;
import org.maxlag.format.io.Numbers;
import org.maxlag.internal.Internal;
import org.maxlag.project.Distribution;

/** A duration in the project's own format. */
@Internal
public final class DurationJson {
    private static final String[] KINDS = {
        "uniform", "triangular", "pert", "normal", "lognormal", "exponential", "table", "observed"
    };

    private DurationJson() {}

    /** A number, or an object with one key that names the kind. */
    public static Distribution read(JsonValue duration) {
        if (!duration.isObject()) {
            return duration.check(() -> Distribution.fixed(duration.whole()));
        }
        if (duration.only(KINDS).members().size() != 1) {
            throw duration.error("a duration is a number, or holds one of " + String.join(", ", KINDS));
        }
        String kind = duration.members().keySet().iterator().next().toLowerCase(Locale.ROOT);
        return duration.check(() -> read(kind, duration.get(kind)));
    }

    private static Distribution read(String kind, JsonValue shape) {
        ToIntFunction<String> key = name -> shape.get(name).whole();
        return switch (kind) {
            case "uniform" -> {
                shape.only("min", "max");
                yield new Distribution.Uniform(key.applyAsInt("min"), key.applyAsInt("max"));
            }
            case "triangular", "pert" -> {
                shape.only("min", "mode", "max");
                int min = key.applyAsInt("min");
                int mode = key.applyAsInt("mode");
                int max = key.applyAsInt("max");
                yield kind.equals("pert")
                        ? new Distribution.Pert(min, mode, max)
                        : new Distribution.Triangular(min, mode, max);
            }
            case "normal", "lognormal" -> {
                shape.only("mean", "sd", "min", "max");
                yield new Distribution.Normal(
                        shape.get("mean").decimal(),
                        shape.get("sd").decimal(),
                        key.applyAsInt("min"),
                        key.applyAsInt("max"),
                        kind.equals("lognormal"));
            }
            case "exponential" ->
                new Distribution.Exponential(shape.only("mean").get("mean").decimal());
            case "observed" ->
                new Distribution.Observed(Arrays.stream(shape.wholes()).boxed().toList());
            default -> table(shape);
        };
    }

    private static Distribution table(JsonValue entries) {
        Map<Integer, Double> table = new HashMap<>();
        entries.members().forEach((length, probability) -> {
            if (table.put(probability.check(() -> Numbers.whole(length)), probability.decimal()) != null) {
                throw probability.error("the duration " + length + " stands twice");
            }
        });
        return new Distribution.Table(table);
    }

    /** Sets the key {@code duration} of an object. */
    public static void write(Distribution duration, ObjectNode owner) {
        if (duration instanceof Distribution.Uniform && duration.isFixed()) {
            owner.put("duration", duration.min());
            return;
        }
        ObjectNode kinds = owner.putObject("duration");
        if (duration instanceof Distribution.Table table) {
            ObjectNode entries = kinds.putObject("table");
            table.probabilities().forEach((length, probability) -> entries.put(length.toString(), probability));
        } else if (duration instanceof Distribution.Observed seen) {
            seen.values().forEach(kinds.putArray("observed")::add);
        } else if (duration instanceof Distribution.Triangular shape) {
            range(kinds, "triangular", shape).put("mode", shape.mode());
        } else if (duration instanceof Distribution.Pert shape) {
            range(kinds, "pert", shape).put("mode", shape.mode());
        } else if (duration instanceof Distribution.Normal bell) {
            range(kinds, bell.isLogarithmic() ? "lognormal" : "normal", bell)
                    .put("mean", bell.mean())
                    .put("sd", bell.deviation());
        } else if (duration instanceof Distribution.Exponential waiting) {
            kinds.putObject("exponential").put("mean", waiting.mean());
        } else {
            range(kinds, "uniform", duration);
        }
    }

    private static ObjectNode range(ObjectNode kinds, String kind, Distribution duration) {
        return kinds.putObject(kind).put("min", duration.min()).put("max", duration.max());
    }
}
