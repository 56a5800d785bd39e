package org.maxlag.format;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.maxlag.format.GraphMlKeys.Datum;
import org.maxlag.format.io.BadInput;
import org.maxlag.format.io.InputErrors;
import org.maxlag.format.io.Numbers;
import org.maxlag.format.io.TextFile;

/** Lists the nodes and edges of a GraphML file with their data, and leaves their meaning to {@link GraphMlNetwork}. */
final class GraphMlScanner {
    private static final int MAX_DEPTH = 32;
    private static final Set<String> EDGE_KEYS = Set.of("type", "value", "labeledvalue");
    private static final Set<String> WEIGHT_KEYS = Set.of("value", "labeledvalue");
    private static final Set<String> ELEMENTS =
            Set.of("graphml", "key", "default", "desc", "graph", "node", "edge", "data");

    /** The kind of every element with a prefix, which is a drawing tool's own. */
    private static final String FOREIGN = "foreign";

    private static final Set<String> HOLD_TEXT = Set.of("default", "desc", "data", FOREIGN);

    record Node(String name, long line) {}

    record Edge(String source, String target, String type, String value, String labeledValue, long line) {}

    record Graph(List<Node> nodes, List<Edge> edges) {}

    /** A declared key; {@code owner} is the kind of element that it is for. */
    private record Key(String name, String owner) {}

    /** An open element, with the data so far by the lower-case names of their keys. */
    private record Element(
            String kind, long line, Map<String, String> attributes, StringBuilder text, Map<String, Datum> data) {}

    private final Path file;
    private final long linesBefore;
    private final XMLStreamReader xml;
    private final Graph graph = new Graph(new ArrayList<>(), new ArrayList<>());
    /** By id. Other tools number their keys and put the name in an attribute. */
    private final Map<String, Key> keys = new HashMap<>();

    private final Map<Key, String> defaults = new LinkedHashMap<>();
    private final Deque<Element> open = new ArrayDeque<>();
    private final GraphMlKeys judge;
    private boolean knowsWeights;
    private int graphs;

    private GraphMlScanner(Path file, long linesBefore, XMLStreamReader xml) {
        this.file = file;
        this.linesBefore = linesBefore;
        this.xml = xml;
        judge = new GraphMlKeys(file);
    }

    static Graph scan(Path file) {
        String text = TextFile.xml(file).read();
        int start = text.indexOf('<');
        if (start < 0) {
            throw new BadInput(file, 1, "this is not GraphML: it holds no XML");
        }
        long linesBefore =
                text.chars().limit(start).filter(symbol -> symbol == '\n').count();
        InputErrors.unreadLines(file, 1, text.substring(0, start).lines().toList());
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_COALESCING, true);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        int doctype = text.indexOf("<!DOCTYPE");
        if (doctype >= 0) {
            long line = 1
                    + text.chars()
                            .limit(doctype)
                            .filter(symbol -> symbol == '\n')
                            .count();
            throw new BadInput(file, line, "a DOCTYPE is refused, as it could pull in other files");
        }
        try {
            XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(Numbers.trim(text.substring(start))));
            return new GraphMlScanner(file, linesBefore, xml).document();
        } catch (XMLStreamException failure) {
            long line = failure.getLocation() == null
                    ? 1
                    : Math.max(1, failure.getLocation().getLineNumber());
            String cause = String.valueOf(failure.getMessage()).replaceFirst("(?s)^ParseError.*?Message: ", "");
            throw new BadInput(file, linesBefore + line, "not well-formed XML: " + cause);
        }
    }

    private Graph document() throws XMLStreamException {
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                open();
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                close(open.pop());
            } else if (xml.isCharacters() && !open.isEmpty()) {
                addText(open.element());
            }
        }
        if (graphs == 0) {
            throw new BadInput(file, 1, "this is not GraphML: it has no <graph>");
        }
        if (!knowsWeights && !graph.edges().isEmpty()) {
            throw new BadInput(file, graph.edges().get(0).line(), "no edge has a Value or a LabeledValue");
        }
        return graph;
    }

    private void open() {
        if (open.size() == MAX_DEPTH) {
            throw error(line(), "the XML is nested deeper than the limit of " + MAX_DEPTH);
        }
        String kind = xml.getLocalName().toLowerCase(Locale.ROOT);
        if (!ELEMENTS.contains(kind)) {
            if (Objects.toString(xml.getPrefix(), "").isEmpty()) {
                throw error(line(), "unknown element " + InputErrors.quote(xml.getLocalName()));
            }
            kind = FOREIGN;
            if (!open.isEmpty() && open.element().kind().equals("data")) {
                open.element().text().append('<').append(xml.getLocalName()).append('>');
            } else if (open.isEmpty() || !open.element().kind().equals(FOREIGN)) {
                InputErrors.unread(file, line(), "the element " + InputErrors.quote(xml.getLocalName()));
            }
        }
        if (kind.equals("graph") && ++graphs > 1) {
            throw error(line(), "the file holds more than one graph");
        }
        Map<String, String> attributes = new HashMap<>();
        for (int index = 0; index < xml.getAttributeCount(); index++) {
            attributes.put(xml.getAttributeLocalName(index), Numbers.trim(xml.getAttributeValue(index)));
        }
        if ("undirected".equals(attributes.get("edgedefault")) || "false".equals(attributes.get("directed"))) {
            InputErrors.unread(file, line(), "that edges are undirected; each is read from its source to its target");
        }
        open.push(new Element(kind, line(), attributes, new StringBuilder(), new LinkedHashMap<>()));
    }

    private void addText(Element element) {
        if (HOLD_TEXT.contains(element.kind())) {
            element.text().append(xml.getText());
        } else {
            List<String> lines = List.of(xml.getText().split("\n", -1));
            InputErrors.unreadLines(file, line() + 1 - lines.size(), lines);
        }
    }

    private void close(Element element) {
        switch (element.kind()) {
            case "key" ->
                knowsWeights |= WEIGHT_KEYS.contains(lowerCase(declare(element).name()));
            case "default" -> defaults.put(declare(parent(element)), textOf(element));
            case "data" -> addDatum(element, parent(element));
            case "node" -> {
                String name = attribute(element, "id");
                graph.nodes().add(new Node(name, element.line()));
                withDefaults(element).values().forEach(datum -> judge.judge(datum, name));
            }
            case "edge" -> addEdge(element);
            default -> element.data().values().forEach(datum -> judge.judge(datum, ""));
        }
    }

    private Key declare(Element element) {
        String id = attribute(element, "id");
        Key key = new Key(
                element.attributes().getOrDefault("attr.name", id),
                element.attributes().getOrDefault("for", "all"));
        keys.put(id, key);
        return key;
    }

    private void addDatum(Element element, Element owner) {
        String id = attribute(element, "key");
        String name = keys.getOrDefault(id, new Key(id, "")).name();
        Datum datum = new Datum(name, textOf(element), element.line(), true);
        if (owner.kind().equals("edge")
                && !keys.containsKey(id)
                && !EDGE_KEYS.contains(lowerCase(name))
                && !datum.isEmpty()) {
            judge.judge(datum, "");
            throw error(
                    element.line(),
                    "unknown key " + InputErrors.quote(id) + "; an edge takes Type, Value and LabeledValue");
        }
        if (owner.data().put(lowerCase(name), datum) != null) {
            throw error(element.line(), "the " + owner.kind() + " has the key " + InputErrors.quote(id) + " twice");
        }
        knowsWeights |= WEIGHT_KEYS.contains(lowerCase(name));
    }

    private void addEdge(Element element) {
        Map<String, Datum> data = withDefaults(element);
        UnaryOperator<String> take =
                key -> Optional.ofNullable(data.remove(key)).map(judge::single).orElse("");
        graph.edges()
                .add(new Edge(
                        attribute(element, "source"),
                        attribute(element, "target"),
                        take.apply("type"),
                        take.apply("value"),
                        take.apply("labeledvalue"),
                        element.line()));
        data.values().forEach(datum -> judge.judge(datum, ""));
    }

    private Map<String, Datum> withDefaults(Element element) {
        defaults.forEach((key, text) -> {
            if (key.owner().equals("all") || key.owner().equalsIgnoreCase(element.kind())) {
                element.data().putIfAbsent(lowerCase(key.name()), new Datum(key.name(), text, element.line(), false));
            }
        });
        return element.data();
    }

    private Element parent(Element element) {
        if (open.isEmpty()) {
            throw error(element.line(), "this is not GraphML: it begins with <" + element.kind() + ">");
        }
        return open.element();
    }

    private String attribute(Element element, String name) {
        String value = element.attributes().getOrDefault(name, "");
        if (value.isEmpty()) {
            throw error(element.line(), "<" + element.kind() + "> lacks the attribute '" + name + "'");
        }
        return value;
    }

    private static String textOf(Element element) {
        return Numbers.trim(element.text().toString());
    }

    private static String lowerCase(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    private long line() {
        return linesBefore + xml.getLocation().getLineNumber();
    }

    private BadInput error(long line, String cause) {
        return new BadInput(file, line, cause);
    }
}
