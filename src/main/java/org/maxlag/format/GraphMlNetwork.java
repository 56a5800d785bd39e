package org.maxlag.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.maxlag.format.GraphMlScanner.Edge;
import org.maxlag.format.io.BadInput;
import org.maxlag.format.io.InputErrors;
import org.maxlag.format.io.Names;
import org.maxlag.format.io.Numbers;
import org.maxlag.temporal.Stnu;
import org.maxlag.temporal.StnuBuilder;

/** Gives scanned GraphML its meaning: pairs the two halves of each contingent link, and tells waits from them. */
final class GraphMlNetwork {
    private static final Pattern LABELLED = Pattern.compile("(?i)(LC|UC)\\s*\\((.+)\\)\\s*:(.+)");
    private static final Set<String> TYPES =
            Set.of("", "requirement", "normal", "constraint", "derived", "internal", "contingent");

    /** A labelled value: {@code contingent} is the point in its brackets. */
    private record Label(Edge edge, int contingent, int weight) {}

    private final Path file;
    private final GraphMlScanner.Graph graph;
    private final StnuBuilder network = Stnu.builder();
    private final Names points = new Names();
    private final IntObjectHashMap<Label> lowerCase = new IntObjectHashMap<>();
    /** In the order of the file, which numbers the links. */
    private final List<Label> lowerCaseInOrder = new ArrayList<>();

    private final IntObjectHashMap<Label> upperCase = new IntObjectHashMap<>();
    private final List<Label> waits = new ArrayList<>();
    private final Map<List<String>, Edge> unpaired = new LinkedHashMap<>();

    GraphMlNetwork(Path file, GraphMlScanner.Graph graph) {
        this.file = file;
        this.graph = graph;
    }

    Stnu build() {
        for (GraphMlScanner.Node node : graph.nodes()) {
            if (points.find(node.name()) != Names.UNKNOWN) {
                throw new BadInput(file, node.line(), "two nodes are named " + InputErrors.quote(node.name()));
            }
            points.put(node.name(), network.point(node.name()));
        }
        graph.edges().forEach(this::add);
        unpaired.values().forEach(edge -> fail(edge, "this contingent edge has no partner in the other direction"));
        IntIntHashMap links = new IntIntHashMap();
        lowerCaseInOrder.forEach(lower -> links.put(lower.contingent(), link(lower)));
        upperCase.values().forEach(upper -> fail(upper.edge(), "this upper-case edge has no lower-case partner"));
        for (Label wait : waits) {
            Label lower = lowerCase.get(wait.contingent());
            if (lower == null || !lower.edge().source().equals(wait.edge().target())) {
                fail(wait.edge(), "a wait has to lead to the activation of the link that it names");
            }
            network.waitFor(point(wait.edge().source(), wait.edge()), links.get(wait.contingent()), -wait.weight());
        }
        try {
            return network.build();
        } catch (IllegalArgumentException refusal) {
            throw new BadInput(file, refusal.getMessage());
        }
    }

    private void add(Edge edge) {
        String type = edge.type().toLowerCase(Locale.ROOT);
        if (!TYPES.contains(type)) {
            fail(edge, "unknown edge type " + InputErrors.quote(edge.type()));
        }
        int from = point(edge.source(), edge);
        int to = point(edge.target(), edge);
        if (!edge.labeledValue().isEmpty()) {
            addLabelled(edge, from, to);
        } else if (type.equals("contingent")) {
            if (edge.value().isEmpty()) {
                fail(edge, "the contingent edge has neither a Value nor a LabeledValue");
            }
            addUnlabelledHalf(edge);
            return;
        }
        // CSTNU Tool writes an edge that constrains nothing with an empty value.
        if (!edge.value().isEmpty()) {
            network.edge(from, to, weight(edge.value(), edge));
        }
    }

    private void addLabelled(Edge edge, int from, int to) {
        Matcher parts = LABELLED.matcher(edge.labeledValue());
        if (!parts.matches()) {
            fail(edge, "a LabeledValue is LC(name):x or UC(name):-y, not " + InputErrors.quote(edge.labeledValue()));
        }
        Label label = new Label(edge, point(Numbers.trim(parts.group(2)), edge), weight(parts.group(3), edge));
        if (parts.group(1).equalsIgnoreCase("LC")) {
            if (label.contingent() != to) {
                fail(edge, "a lower-case edge has to end at the point that it names");
            }
            addLowerCase(label);
        } else if (label.contingent() == from) {
            addHalf(upperCase, label);
        } else {
            waits.add(label);
        }
    }

    /** In older files a link is its two ordinary bounds: the larger leaves the activation. */
    private void addUnlabelledHalf(Edge edge) {
        Edge partner = unpaired.remove(List.of(edge.target(), edge.source()));
        if (partner == null) {
            if (unpaired.put(List.of(edge.source(), edge.target()), edge) != null) {
                fail(edge, "this contingent edge stands twice");
            }
            return;
        }
        boolean forward = weight(edge.value(), edge) > weight(partner.value(), partner);
        Edge out = forward ? edge : partner;
        Edge back = forward ? partner : edge;
        int contingent = point(out.target(), out);
        addLowerCase(new Label(out, contingent, -weight(back.value(), back)));
        addHalf(upperCase, new Label(back, contingent, -weight(out.value(), out)));
    }

    private void addLowerCase(Label label) {
        addHalf(lowerCase, label);
        lowerCaseInOrder.add(label);
    }

    private void addHalf(IntObjectHashMap<Label> halves, Label label) {
        if (halves.put(label.contingent(), label) != null) {
            fail(label.edge(), "the contingent point of this edge ends two contingent links");
        }
    }

    private int link(Label lower) {
        Edge edge = lower.edge();
        Label upper = upperCase.remove(lower.contingent());
        if (upper == null || !upper.edge().target().equals(edge.source())) {
            throw new BadInput(file, edge.line(), "this lower-case edge has no upper-case partner");
        }
        return InputErrors.at(
                file,
                edge.line(),
                () -> network.link(point(edge.source(), edge), lower.contingent(), lower.weight(), -upper.weight()));
    }

    private int point(String name, Edge edge) {
        int point = points.find(name);
        if (point == Names.UNKNOWN && !name.equals("Z")) {
            fail(edge, "the edge names the unknown node " + InputErrors.quote(name));
        }
        return point == Names.UNKNOWN ? Stnu.ORIGIN : point;
    }

    private int weight(String text, Edge edge) {
        int weight = InputErrors.at(file, edge.line(), () -> Numbers.whole(text));
        if (Math.abs((long) weight) > Stnu.MAX_PATH_LENGTH) {
            fail(edge, "the weight %d could overflow; the limit is %d".formatted(weight, Stnu.MAX_PATH_LENGTH));
        }
        return weight;
    }

    private void fail(Edge edge, String cause) {
        throw new BadInput(file, edge.line(), cause);
    }
}
