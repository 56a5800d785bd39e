package org.maxlag.measure.profile;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.collections.api.tuple.primitive.ObjectDoublePair;
import org.jspecify.annotations.Nullable;
import org.maxlag.format.io.CsvWriter;
import org.maxlag.format.io.OutputFile;
import org.maxlag.measure.code.Place;
import org.maxlag.view.Cells;
import org.maxlag.view.Table;
import org.maxlag.view.Templates;

/** The files and tables of a profile. */
final class ProfileReport {
    private static final int ROWS_SHOWN = 10;
    private static final double DISTURBING_SHARE = 0.05;
    private static final String END_OF_GRAPH = "</body>";

    final List<String> findings = new ArrayList<>();
    final List<Table> tables = new ArrayList<>();

    final Sources sources;

    private final String title;
    private final Samples samples;
    private final List<String> provenance;
    private final List<ObjectDoublePair<Place>> places;
    private @Nullable Difference difference;

    ProfileReport(String title, Samples samples, Sampler.Event event, List<String> provenance, Sources sources) {
        this.sources = sources;
        this.title = title;
        this.samples = samples;
        this.provenance = provenance;
        places = samples.ranked(sample -> Optional.of(sample.charged()));
        Table methods =
                Table.of("Hottest methods, of " + Cells.count(samples.total(), event.unit()), "share", "method");
        samples.ranked(sample -> Optional.of(sample.charged().method())).stream()
                .limit(ROWS_SHOWN)
                .forEach(method -> methods.add(Cells.percent(method.getTwo()), method.getOne()));
        Table lines = Table.of("Hottest lines", "share", "line", "method", "source");
        places.stream()
                .filter(hot -> hot.getOne().line() > 0)
                .limit(ROWS_SHOWN)
                .forEach(hot -> lines.add(
                        Cells.percent(hot.getTwo()),
                        hot.getOne().fileAndLine(),
                        Place.brief(hot.getOne().method()),
                        sources.textOf(hot.getOne())));
        tables.addAll(List.of(methods, lines.withoutEmptyColumns()));
        if (samples.total() == 0) {
            findings.add("There are no samples.");
        }
    }

    /** Says so if a benchmark's profile is not yet that of its final code. */
    void noteWarmUp() {
        double compiling = samples.shares(sample -> Optional.of(sample).filter(SampleReader.COMPILING::equals))
                .sum();
        double slow = samples.shares(sample -> Optional.of(sample).filter(Sample::isInSlowCode))
                .sum();
        if (compiling + slow > DISTURBING_SHARE) {
            findings.add(
                    "Note: the JIT compiler still disturbs this profile. %s of the samples are its own, and %s fell in code that it has not optimised; -wi gives it longer."
                            .formatted(Cells.percent(compiling), Cells.percent(slow)));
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
        ZoomingGraph zooming = new ZoomingGraph(samples);
        OutputFile.write(folder.resolve("stacks.txt"), zooming.collapsed(method -> 1));
        new FlameGraph(samples.stacks(method -> 1)).write(folder.resolve("flamegraph.svg"), title);
        String graph = zooming.html(title, difference);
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
}
