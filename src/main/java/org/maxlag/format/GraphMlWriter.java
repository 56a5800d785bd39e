package org.maxlag.format;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectIntHashMap;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import org.jspecify.annotations.Nullable;
import org.maxlag.internal.Internal;
import org.maxlag.temporal.Stnu;

/** Writes one network. CSTNU Tool allows one edge per pair of points, so a value and a label share their edge. */
@Internal
public final class GraphMlWriter {
    private static final int NODES_PER_ROW = 20;
    private static final int NODE_SPACING = 100;

    /** What CSTNU Tool takes for a name within a label. */
    private static final Pattern LABEL_NAME = Pattern.compile("[\\w? \u03C9\u03A9]+");

    private record Pair(int from, int to) {}

    private record Labelled(Pair pair, String type, String label) {}

    private final Stnu network;
    private final XMLStreamWriter xml;
    private int edgesWritten;

    public GraphMlWriter(Stnu network, Writer writer) throws IOException {
        this.network = network;
        try {
            xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(writer);
        } catch (XMLStreamException failure) {
            throw new IOException(failure);
        }
    }

    public void write() throws IOException {
        ObjectIntHashMap<Pair> values = new ObjectIntHashMap<>();
        Set<Pair> unlabelled = new LinkedHashSet<>();
        for (Stnu.Edge edge : network.edges()) {
            Pair pair = new Pair(edge.from(), edge.to());
            values.updateValue(pair, edge.weight(), known -> Math.min(known, edge.weight()));
            unlabelled.add(pair);
        }
        List<Labelled> labelled = labelledEdges();

        labelled.forEach(edge -> unlabelled.remove(edge.pair()));
        try {
            header(labelled.size() + unlabelled.size());
            nodes(values.keySet(), labelled);
            for (Labelled edge : labelled) {
                edge(
                        edge.pair(),
                        edge.type(),
                        values.containsKey(edge.pair()) ? values.removeKeyIfAbsent(edge.pair(), 0) : null,
                        edge.label());
            }
            for (Pair pair : unlabelled) {
                edge(pair, "requirement", values.get(pair), null);
            }
            closeLine();
            closeLine();
            xml.flush();
        } catch (XMLStreamException failure) {
            throw new IOException(failure.getMessage(), failure);
        }
    }

    /** The first link of each kind that CSTNU Tool does not allow, in words. */
    static Collection<String> beyondCstnuTool(Stnu network) {
        Map<String, String> firstOfKind = new LinkedHashMap<>();
        IntHashSet activations = new IntHashSet();
        IntHashSet ends = new IntHashSet();
        network.links().forEach(link -> ends.add(link.contingent()));
        for (Stnu.Link link : network.links()) {
            Consumer<String> note = kind -> firstOfKind.putIfAbsent(
                    kind, "the link to " + network.names().get(link.contingent()) + " " + kind);
            if (!LABEL_NAME.matcher(network.names().get(link.contingent())).matches()) {
                note.accept("ends in a point whose name has more than A to Z, digits, spaces, _ and ?");
            }
            if (link.lower() == 0) {
                note.accept("has the lower bound 0");
            }
            if (link.lower() == link.upper()) {
                note.accept("has equal bounds");
            }
            if (!activations.add(link.activation())) {
                note.accept("shares its activation with another");
            }
            if (ends.contains(link.activation())) {
                note.accept("is activated by a contingent point");
            }
        }
        return firstOfKind.values();
    }

    private List<Labelled> labelledEdges() {
        List<Stnu.Link> links = network.links();
        List<Labelled> edges = new ArrayList<>();
        for (Stnu.Link link : links) {
            edges.add(new Labelled(
                    new Pair(link.activation(), link.contingent()), "contingent", label("LC", link, link.lower())));
            edges.add(new Labelled(
                    new Pair(link.contingent(), link.activation()), "contingent", label("UC", link, -link.upper())));
        }
        for (Stnu.Wait wait : network.waits()) {
            Stnu.Link link = links.get(wait.link());
            edges.add(new Labelled(
                    new Pair(wait.point(), link.activation()), "derived", label("UC", link, -wait.length())));
        }
        return edges;
    }

    private String label(String kind, Stnu.Link link, int weight) {
        return kind + "(" + network.names().get(link.contingent()) + "):" + weight;
    }

    private void header(int edgeCount) throws XMLStreamException {
        xml.writeStartDocument("UTF-8", "1.0");
        xml.writeCharacters("\n");
        xml.writeStartElement("graphml");
        xml.writeDefaultNamespace("http://graphml.graphdrawing.org/xmlns/graphml");
        xml.writeCharacters("\n");
        keys("graph", "STNU", "NetworkType");
        keys("graph", "0", "nContingent", "nEdges");
        keys("node", "0", "x", "y");
        keys("edge", "requirement", "Type");
        keys("edge", "", "Value", "LabeledValue");
        xml.writeStartElement("graph");
        xml.writeAttribute("edgedefault", "directed");
        data("NetworkType", "STNU");
        data("nContingent", network.links().size());
        data("nEdges", edgeCount);
        xml.writeCharacters("\n");
    }

    private void keys(String owner, String fallback, String... ids) throws XMLStreamException {
        for (String id : ids) {
            xml.writeStartElement("key");
            xml.writeAttribute("id", id);
            xml.writeAttribute("for", owner);
            xml.writeStartElement("default");
            xml.writeCharacters(fallback);
            xml.writeEndElement();
            closeLine();
        }
    }

    private void nodes(Set<Pair> ordinary, List<Labelled> labelled) throws XMLStreamException {
        boolean needsOrigin = network.namesOrigin()
                || Stream.concat(ordinary.stream(), labelled.stream().map(Labelled::pair))
                        .anyMatch(pair -> pair.from() == Stnu.ORIGIN || pair.to() == Stnu.ORIGIN);
        for (int point = needsOrigin ? 0 : 1; point < network.pointCount(); point++) {
            xml.writeStartElement("node");
            xml.writeAttribute("id", network.names().get(point));
            data("x", point % NODES_PER_ROW * NODE_SPACING);
            data("y", point / NODES_PER_ROW * NODE_SPACING);
            closeLine();
        }
    }

    private void edge(Pair pair, String type, @Nullable Integer value, @Nullable String label)
            throws XMLStreamException {
        xml.writeStartElement("edge");
        xml.writeAttribute("id", "e" + edgesWritten++);
        xml.writeAttribute("source", network.names().get(pair.from()));
        xml.writeAttribute("target", network.names().get(pair.to()));
        data("Type", type);
        data("Value", value);
        data("LabeledValue", label);
        closeLine();
    }

    private void data(String key, @Nullable Object value) throws XMLStreamException {
        if (value != null) {
            xml.writeStartElement("data");
            xml.writeAttribute("key", key);
            xml.writeCharacters(value.toString());
            xml.writeEndElement();
        }
    }

    private void closeLine() throws XMLStreamException {
        xml.writeEndElement();
        xml.writeCharacters("\n");
    }
}
