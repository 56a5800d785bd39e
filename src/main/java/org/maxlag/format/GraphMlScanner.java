package org.maxlag.format;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.maxlag.format.io.InputErrors;
import org.maxlag.format.io.Numbers;
import org.maxlag.format.io.TextFile;

/** Lists the nodes and edges of a GraphML file with their data, and leaves their meaning to {@link GraphMlNetwork}. */
final class GraphMlScanner {
    private static final int MAX_DEPTH = 32;
    private static final Set<String> EDGE_KEYS = Set.of("type", "value", "labeledvalue");
    private static final Set<String> NETWORK_TYPES = Set.of("", "STN", "STNU");

    record Node(String name, long line) {}

    record Edge(String source, String target, String type, String value, String labeledValue, long line) {}

    record Graph(List<Node> nodes, List<Edge> edges) {}

    private final Path file;
    private final long linesBefore;
    private final XMLStreamReader xml;
    private final Graph graph = new Graph(new ArrayList<>(), new ArrayList<>());
    /** Other tools number their keys and put the name in an attribute. */
    private final Map<String, String> keyNames = new HashMap<>();

    private final Map<String, String> defaults = new HashMap<>();
    private final Map<String, String> data = new HashMap<>();
    private String openKey = "";
    private @Nullable Edge openEdge;
    private int graphs;

    private GraphMlScanner(Path file, long linesBefore, XMLStreamReader xml) {
        this.file = file;
        this.linesBefore = linesBefore;
        this.xml = xml;
    }

    static Graph scan(Path file) {
        String text = TextFile.read(file);
        int start = text.indexOf('<');
        if (start < 0) {
            throw new InputException(file, 1, "this is not GraphML: it holds no XML");
        }
        long linesBefore =
                text.chars().limit(start).filter(symbol -> symbol == '\n').count();
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        int doctype = text.indexOf("<!DOCTYPE");
        if (doctype >= 0) {
            long line = 1
                    + text.chars()
                            .limit(doctype)
                            .filter(symbol -> symbol == '\n')
                            .count();
            throw new InputException(file, line, "a DOCTYPE is refused, as it could pull in other files");
        }
        try {
            XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(Numbers.trim(text.substring(start))));
            return new GraphMlScanner(file, linesBefore, xml).document();
        } catch (XMLStreamException failure) {
            long line = failure.getLocation() == null
                    ? 1
                    : Math.max(1, failure.getLocation().getLineNumber());
            String cause = String.valueOf(failure.getMessage()).replaceFirst("(?s)^ParseError.*?Message: ", "");
            throw new InputException(file, linesBefore + line, "not well-formed XML: " + cause);
        }
    }

    private Graph document() throws XMLStreamException {
        int depth = 0;
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                if (depth == MAX_DEPTH) {
                    throw error("the XML is nested deeper than the limit of " + MAX_DEPTH);
                }
                open();
                depth += xml.isStartElement() ? 1 : 0;
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
                close();
            }
        }
        if (graphs == 0) {
            throw new InputException(file, 1, "this is not GraphML: it has no <graph>");
        }
        return graph;
    }

    private void open() throws XMLStreamException {
        String element = xml.getLocalName().toLowerCase(Locale.ROOT);
        switch (element) {
            case "graph" -> {
                if (++graphs > 1) {
                    throw error("the file holds more than one graph");
                }
            }
            case "key" -> {
                String name = xml.getAttributeValue(null, "attr.name");
                openKey = (name == null ? attribute("id") : name).toLowerCase(Locale.ROOT);
                keyNames.put(attribute("id"), openKey);
            }
            case "default" -> defaults.put(openKey, Numbers.trim(xml.getElementText()));
            case "node" -> graph.nodes().add(new Node(attribute("id"), line()));
            case "edge" -> {
                data.clear();
                openEdge = new Edge(attribute("source"), attribute("target"), "", "", "", line());
            }
            case "data" -> datum();
            default -> {
                // Elements with a prefix are drawing tools' own.
                if (!Set.of("graphml", "desc").contains(element)
                        && Objects.toString(xml.getPrefix(), "").isEmpty()) {
                    throw error("unknown element " + InputErrors.quote(xml.getLocalName()));
                }
            }
        }
    }

    private void datum() throws XMLStreamException {
        String key = attribute("key");
        String name = keyNames.getOrDefault(key, key.toLowerCase(Locale.ROOT));
        if (name.equals("networktype")) {
            String type = Numbers.trim(xml.getElementText());
            if (!NETWORK_TYPES.contains(type.toUpperCase(Locale.ROOT))) {
                throw error("the network is of type " + InputErrors.quote(type) + ", and only STN and STNU are read");
            }
        } else if (openEdge != null && EDGE_KEYS.contains(name)) {
            if (data.put(name, Numbers.trim(xml.getElementText())) != null) {
                throw error("the edge has the key " + InputErrors.quote(key) + " twice");
            }
        } else if (openEdge != null && !keyNames.containsKey(key)) {
            throw error("unknown key " + InputErrors.quote(key) + "; an edge takes Type, Value and LabeledValue");
        }
    }

    private void close() {
        Edge edge = openEdge;
        if (edge != null && xml.getLocalName().equalsIgnoreCase("edge")) {
            graph.edges()
                    .add(new Edge(
                            edge.source(),
                            edge.target(),
                            valueOf("type"),
                            valueOf("value"),
                            valueOf("labeledvalue"),
                            edge.line()));
            openEdge = null;
        }
    }

    private String valueOf(String key) {
        return data.getOrDefault(key, defaults.getOrDefault(key, ""));
    }

    private String attribute(String name) {
        String value = xml.getAttributeValue(null, name);
        if (value == null || value.isBlank()) {
            throw error("<" + xml.getLocalName() + "> lacks the attribute '" + name + "'");
        }
        return Numbers.trim(value);
    }

    private long line() {
        return linesBefore + xml.getLocation().getLineNumber();
    }

    private InputException error(String cause) {
        return new InputException(file, line(), cause);
    }
}
