package org.maxlag.format;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.maxlag.format.io.CsvReader;
import org.maxlag.format.io.Json;
import org.maxlag.format.io.JsonValue;
import org.maxlag.internal.Internal;
import org.maxlag.project.Lag;

/**
 * All that is known of how earlier releases stored things. Each method turns what was read into today's form, and leaves that as it
 * is, so that a reader knows one form only. No stored file is ever rewritten.
 */
@Internal
public final class Migrations {
    /** Of plans and event logs. Version 1 knows no {@code observed} duration that allows for unseen values. */
    public static final int LIVE_VERSION = 2;

    private Migrations() {}

    /** A {@code plan.json}. In version 1 every outline has all lists, and the early plans do not mark their maximal lags. */
    public static JsonValue plan(JsonValue plan) {
        if (plan.find("version").map(JsonValue::whole).orElse(1) > 1) {
            return plan;
        }
        JsonValue outline = plan.get("outline");
        for (String list : List.of("floors", "handovers")) {
            outline = outline.itemsOf(list).isEmpty() ? outline.without(list) : outline;
        }
        if (outline.find("turns")
                .filter(turns -> turns.itemsOf("places").isEmpty())
                .isPresent()) {
            outline = outline.without("turns");
        }
        JsonValue marked = plan.find("maximal_lags").isPresent()
                ? plan
                : plan.withDefault(
                        "maximal_lags",
                        Json.line(maximal(ProjectJson.read(plan.get("project")).lags())));
        return marked.with("outline", outline);
    }

    /** A maximum stands right after its minimum. Without one, it shows by a distance that no minimum would usually have. */
    private static int[] maximal(List<Lag> lags) {
        BitSet maximal = new BitSet();
        for (int index = 0; index < lags.size(); index++) {
            Lag lag = lags.get(index);
            boolean isUsualTurnedRound = lag.fromAnchor() == Lag.Anchor.START && lag.toAnchor() == Lag.Anchor.END;
            boolean hasMaximum = index + 1 < lags.size() && mirrors(lag, lags.get(index + 1));
            boolean followsItsMirror = index > 0 && mirrors(lags.get(index - 1), lag);
            boolean standsAlone = !hasMaximum && lag.minimum() < (isUsualTurnedRound ? 1 : 0);
            maximal.set(index, followsItsMirror ? !maximal.get(index - 1) : standsAlone);
        }
        return maximal.stream().toArray();
    }

    private static boolean mirrors(Lag lag, Lag other) {
        return other.equals(new Lag(lag.to(), lag.toAnchor(), lag.from(), lag.fromAnchor(), other.minimum()));
    }

    /** A manifest, or the header of a journal. System properties that changed results were listed apart from the settings. */
    static JsonValue manifest(JsonValue manifest) {
        JsonValue whole = manifest.withDefault("settings", "{}").withDefault("input_sha256", "{}");
        JsonValue settings = whole.get("settings");
        for (Map.Entry<String, JsonValue> property : whole.withDefault("properties", "{}")
                .get("properties")
                .members()
                .entrySet()) {
            settings = settings.with(property.getKey(), property.getValue());
        }
        return whole.with("settings", settings);
    }

    /** One solve in the journal of {@code solvers}. Before there were objectives, it has only a makespan. */
    public static JsonValue trial(JsonValue run) {
        return run.find("objective").isPresent() ? run : run.with("objective", run.get("makespan"));
    }

    /** A row of {@code solvers.csv}, or of a file beside it. With one seed and one limit, only the manifest had those. */
    public static void trialRow(CsvReader row, Manifest manifest) {
        row.assume("seed", manifest.settings().getOrDefault("seed", "1"));
        row.assume("limit_s", manifest.settings().getOrDefault("time-limit", ""));
    }

    /** One project in {@code resources.json}, which may be from before non-renewable resources or due dates. */
    public static JsonValue resourceUse(JsonValue use) {
        return use.withDefault("due_dates", "[]")
                .with(
                        "resources",
                        use.get("resources").withEach(resource -> resource.withDefault("renewable", "true")));
    }
}
