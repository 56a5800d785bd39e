package org.maxlag.format;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.maxlag.format.io.BadInput;
import org.maxlag.format.io.InputErrors;

/**
 * Judges the GraphML data that is no part of an STNU. Some of it makes the file another kind of network, some is known to
 * be harmless, and the rest gets a warning. CSTNU Tool declares the default type CSTNU even for an STNU, so the content
 * decides.
 */
final class GraphMlKeys {
    private static final Set<String> HARMLESS = Set.of(
            "x",
            "y",
            "name",
            "description",
            "ncontingent",
            "nedges",
            "nvertices",
            "nobservedproposition",
            "potential",
            "optimized");
    private static final Set<String> CONDITIONAL_TYPES = Set.of("CSTN", "CSTNU", "CSTNPSU", "PCSTNU", "PSTN");

    /** Propositions, each perhaps negated or unknown. */
    private static final Pattern SCENARIO = Pattern.compile("([¬¿!]?\\p{L})++");

    /** No value, an empty set of values, or the label that holds in every scenario. */
    private static final Pattern EMPTY = Pattern.compile("|⊡|\\{\\s*}");

    /**
     * The value of one key on one element.
     *
     * @param key the key's name, in its own letter case
     * @param stated false for a key's default
     */
    record Datum(String key, String text, long line, boolean stated) {
        boolean isEmpty() {
            return EMPTY.matcher(text).matches();
        }
    }

    private final Path file;
    private final Set<String> warnedOf = new HashSet<>();

    GraphMlKeys(Path file) {
        this.file = file;
    }

    /** For a datum that the network has no use for; {@code owner} is the id of its node, or empty. */
    void judge(Datum datum, String owner) {
        String key = datum.key().toLowerCase(Locale.ROOT);
        if (datum.isEmpty() || HARMLESS.contains(key)) {
            return;
        }
        switch (key) {
            case "networktype" -> judgeType(datum);
            case "obs" -> throw conditional(datum, "a node observes " + InputErrors.quote(datum.text()));
            case "lognormaldistribution" -> throw conditional(datum, "a duration has a distribution, as in a PSTN");
            case "labeledvalues", "uppercaselabeledvalues", "lowercaselabeledvalues" -> throw labelledValues(datum);
            case "parameter" -> {
                if (Boolean.parseBoolean(datum.text())) {
                    throw conditional(datum, "a node is a parameter");
                }
            }
            default -> judgeOther(datum, owner);
        }
    }

    /** The text of a datum that holds one weight. */
    String single(Datum datum) {
        if (!datum.isEmpty() && datum.text().startsWith("{")) {
            throw labelledValues(datum);
        }
        return datum.isEmpty() ? "" : datum.text();
    }

    private void judgeType(Datum datum) {
        String type = datum.text().toUpperCase(Locale.ROOT);
        if (datum.stated() && !Set.of("STN", "STNU").contains(type)) {
            String cause = "the network is of type " + InputErrors.quote(datum.text());
            throw CONDITIONAL_TYPES.contains(type)
                    ? conditional(datum, cause)
                    : new BadInput(file, datum.line(), cause + ", and only STN and STNU are read");
        }
    }

    private void judgeOther(Datum datum, String owner) {
        // Drawing tools call a caption "label", or repeat the node's name in it.
        if (datum.key().equalsIgnoreCase("label") && datum.text().equals(owner)) {
            return;
        }
        if (datum.key().equals("Label") && SCENARIO.matcher(datum.text()).matches()) {
            throw conditional(datum, "a node has the label " + InputErrors.quote(datum.text()));
        }
        if (datum.stated() && warnedOf.add(datum.key())) {
            InputErrors.unread(file, datum.line(), "the data under the key " + InputErrors.quote(datum.key()));
        }
    }

    private BadInput labelledValues(Datum datum) {
        return conditional(datum, "an edge has the labelled values " + InputErrors.quote(datum.text()));
    }

    private BadInput conditional(Datum datum, String sign) {
        return new BadInput(
                file,
                datum.line(),
                "this is a conditional network (CSTN, CSTNU or PSTN): " + sign + "; only STN and STNU are read");
    }
}
