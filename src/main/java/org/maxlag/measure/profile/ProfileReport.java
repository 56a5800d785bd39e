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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import one.convert.Arguments;
import org.eclipse.collections.api.tuple.primitive.ObjectLongPair;
import org.maxlag.format.io.CsvWriter;
import org.maxlag.format.io.OutputFile;
import org.maxlag.measure.profile.Samples.Place;
import org.maxlag.view.Cells;
import org.maxlag.view.Table;
import org.maxlag.view.Templates;

/** The files and tables of a profile. The page's flame graph is that of async-profiler's converter. */
final class ProfileReport {
    private static final int ROWS_SHOWN = 10;
    private static final String END_OF_GRAPH = "</body>";

    private final Sampler sampler;
    private final Path folder;
    private final PrintWriter out;

    ProfileReport(Sampler sampler, Path folder, PrintWriter out) {
        this.sampler = sampler;
        this.folder = folder;
        this.out = out;
    }

    void write(String title, Samples samples) {
        write(title, samples, Optional.empty(), List.of());
    }

    void write(String title, Shift shift) {
        String unit = sampler.event == Sampler.Event.CPU ? "us" : "bytes";
        List<Shift.Moved> moves = shift.byMethod();
        CsvWriter.write(
                folder.resolve("diff.csv"),
                "method,old_%1$s,new_%1$s,change_%1$s".formatted(unit),
                moves,
                moved -> List.of(moved.method(), moved.old(), moved.changed(), moved.change()));
        Table table = Table.of(
                "What moved, in %s per operation, of %s before and %s now"
                        .formatted(unit, Cells.rounded(shift.oldCost()), Cells.rounded(shift.newCost())),
                "change",
                "old",
                "new",
                "method");
        moves.stream()
                .limit(ROWS_SHOWN)
                .forEach(moved -> table.add(
                        (moved.change() > 0 ? "+" : "") + Cells.rounded(moved.change()),
                        Cells.rounded(moved.old()),
                        Cells.rounded(moved.changed()),
                        moved.method()));
        write(
                title + " (red grew, blue shrank, yellow is new)",
                shift.changed(),
                Optional.of(shift.oldStacks()),
                List.of(table));
    }

    private void write(String subject, Samples samples, Optional<String> oldStacks, List<Table> leading) {
        String title = subject + ", " + sampler.name();
        double total = (double) samples.total();
        List<ObjectLongPair<Place>> places = samples.places.keyValuesView().toSortedListBy(place -> -place.getTwo());
        CsvWriter.write(
                folder.resolve("hot.csv"),
                "method,file,line,share",
                places,
                hot -> List.of(
                        hot.getOne().method(),
                        hot.getOne().file(),
                        hot.getOne().line() > 0 ? hot.getOne().line() : "",
                        hot.getTwo() / total));
        OutputFile.write(folder.resolve("stacks.txt"), samples.collapsed(1));
        new FlameGraph(samples.stacks).write(folder.resolve("flamegraph.svg"), title);

        Table methods = Table.of(
                "Hottest methods, of "
                        + Cells.count(samples.total(), sampler.event == Sampler.Event.CPU ? "sample" : "sampled byte"),
                "share",
                "method");
        samples.methodShares()
                .keyValuesView()
                .toSortedListBy(method -> -method.getTwo())
                .take(ROWS_SHOWN)
                .forEach(method -> methods.add(Cells.percent(method.getTwo()), method.getOne()));
        Table lines = Table.of("Hottest lines", "share", "line", "method");
        places.stream()
                .filter(hot -> hot.getOne().line() > 0)
                .limit(ROWS_SHOWN)
                .forEach(hot -> lines.add(
                        Cells.percent(hot.getTwo() / total),
                        hot.getOne().file() + ":" + hot.getOne().line(),
                        hot.getOne().method()));
        List<Table> tables =
                Stream.concat(leading.stream(), Stream.of(methods, lines)).toList();
        writePage(title, samples.collapsed(1), oldStacks, tables);
        tables.forEach(table -> out.println(table.toText()));
        out.println("Flame graph: " + folder.resolve("profile.html"));
    }

    private void writePage(String title, String stacks, Optional<String> oldStacks, List<Table> tables) {
        Arguments arguments = new Arguments();
        // The converter puts the title into the page as it is.
        arguments.title = StringUtil.XHTMLEnc(title);
        ByteArrayOutputStream html = new ByteArrayOutputStream();
        try {
            one.convert.FlameGraph graph = parse(stacks, arguments);
            if (oldStacks.isPresent()) {
                graph.diff(parse(oldStacks.get(), arguments));
            }
            graph.dump(new PrintStream(html, true, StandardCharsets.UTF_8));
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        String page = html.toString(StandardCharsets.UTF_8);
        Templates.render(
                ProfileReport.class,
                "profile.ftlh",
                folder.resolve("profile.html"),
                Map.of(
                        "graph", page.substring(0, page.lastIndexOf(END_OF_GRAPH)),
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
    }

    private static one.convert.FlameGraph parse(String stacks, Arguments arguments) throws IOException {
        one.convert.FlameGraph graph = new one.convert.FlameGraph(arguments);
        // The converter knows a Java frame, and colours it so, by the slashes in its package.
        graph.parseCollapsed(new StringReader(stacks.replaceAll("\\.(?=[\\w$.]*\\.)", "/")));
        return graph;
    }
}
