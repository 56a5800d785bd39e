package org.maxlag.measure.profile;

import freemarker.template.utility.StringUtil;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import one.convert.Arguments;
import org.eclipse.collections.api.tuple.primitive.ObjectDoublePair;
import org.jspecify.annotations.Nullable;
import org.maxlag.format.io.CsvWriter;
import org.maxlag.format.io.OutputFile;
import org.maxlag.measure.code.Place;
import org.maxlag.view.Cells;
import org.maxlag.view.Table;
import org.maxlag.view.Templates;

/** The files and tables of a profile. The page's flame graph is that of async-profiler's converter. */
final class ProfileReport {
    private static final int ROWS_SHOWN = 10;
    private static final String END_OF_GRAPH = "</body>";

    /** In percent. Narrower frames cannot be seen, but a deep stack of them would still make the graph as high. */
    private static final double NARROWEST = 0.2;

    /** In a brief run, one stray sample of the JVM's own work is wider than that. */
    private static final int FEWEST_SAMPLES = 3;

    final List<String> findings = new ArrayList<>();
    final List<Table> tables = new ArrayList<>();

    private final String title;
    private final Samples samples;
    private final List<String> provenance;
    private final List<ObjectDoublePair<Place>> places;
    private @Nullable Difference difference;

    ProfileReport(String title, Samples samples, Sampler.Event event, List<String> provenance) {
        this.title = title;
        this.samples = samples;
        this.provenance = provenance;
        places = samples.ranked(sample -> Optional.of(sample.charged()));
        Table methods = Table.of(
                "Hottest methods, of "
                        + Cells.count(samples.total(), event == Sampler.Event.CPU ? "sample" : "sampled byte"),
                "share",
                "method");
        samples.ranked(sample -> Optional.of(sample.charged().method())).stream()
                .limit(ROWS_SHOWN)
                .forEach(method -> methods.add(Cells.percent(method.getTwo()), method.getOne()));
        Table lines = Table.of("Hottest lines", "share", "line", "method");
        places.stream()
                .filter(hot -> hot.getOne().line() > 0)
                .limit(ROWS_SHOWN)
                .forEach(hot -> lines.add(
                        Cells.percent(hot.getTwo()),
                        hot.getOne().fileAndLine(),
                        hot.getOne().method()));
        tables.addAll(List.of(methods, lines));
        if (samples.total() == 0) {
            findings.add("There are no samples.");
        }
    }

    /** Has the report lead with what has moved, and colour its graph by that. */
    void compare(Difference moves) {
        difference = moves;
        findings.addAll(moves.findings());
        tables.add(0, moves.table());
    }

    void write(Path folder, PrintWriter out) {
        tables.removeIf(table -> table.rows().isEmpty());
        CsvWriter.write(
                folder.resolve("hot.csv"),
                "method,file,line,share",
                places,
                hot -> List.of(
                        hot.getOne().method(),
                        hot.getOne().file(),
                        hot.getOne().line() > 0 ? hot.getOne().line() : "",
                        hot.getTwo()));
        OutputFile.write(folder.resolve("stacks.txt"), collapsed(method -> 1));
        new FlameGraph(samples.stacks(method -> 1)).write(folder.resolve("flamegraph.svg"), title);
        String graph = graph();
        Templates.render(
                ProfileReport.class,
                "profile.ftlh",
                folder.resolve("profile.html"),
                Map.of(
                        "graph", graph.substring(0, graph.lastIndexOf(END_OF_GRAPH)),
                        "findings",
                                Stream.concat(findings.stream(), provenance.stream())
                                        .toList(),
                        "tables",
                                tables.stream()
                                        .map(table -> Map.of(
                                                "caption",
                                                table.caption(),
                                                "header",
                                                table.header(),
                                                "rows",
                                                table.rows()))
                                        .toList()));
        tables.forEach(table -> out.println(table.toText()));
        findings.forEach(out::println);
        out.println("Flame graph: " + folder.resolve("profile.html"));
    }

    /** One line per stack, as flame graph tools read them. */
    private String collapsed(ToDoubleFunction<String> factor) {
        return samples.stacks(factor)
                .keyValuesView()
                .select(stack -> stack.getTwo() > 0)
                .collect(stack -> String.join(";", stack.getOne()) + " " + stack.getTwo() + "\n")
                .toSortedList()
                .makeString("");
    }

    private String graph() {
        Arguments arguments = new Arguments();
        // The converter puts the title into the page as it is.
        arguments.title = StringUtil.XHTMLEnc(title);
        arguments.minwidth = Math.min(1, Math.max(NARROWEST, 100.0 * FEWEST_SAMPLES / Math.max(1, samples.total())));
        // Callers on top: however deep one thin stack is, the page opens on the wide frames.
        arguments.inverted = true;
        ByteArrayOutputStream html = new ByteArrayOutputStream();
        Difference moves = difference;
        try {
            one.convert.FlameGraph graph = parse(collapsed(method -> 1), arguments);
            if (moves != null) {
                graph.diff(parse(collapsed(moves::oldOverNew), arguments));
            }
            graph.dump(new PrintStream(html, true, StandardCharsets.UTF_8));
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return html.toString(StandardCharsets.UTF_8);
    }

    private static one.convert.FlameGraph parse(String stacks, Arguments arguments) throws IOException {
        one.convert.FlameGraph graph = new one.convert.FlameGraph(arguments);
        // The converter knows a Java frame, and colours it so, by the slashes in its package.
        graph.parseCollapsed(new StringReader(stacks.replaceAll("\\.(?=[\\w$.]*\\.)", "/")));
        return graph;
    }
}
