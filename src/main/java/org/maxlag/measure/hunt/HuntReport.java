package org.maxlag.measure.hunt;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.maxlag.crosscheck.Kernel;
import org.maxlag.crosscheck.Parts;
import org.maxlag.format.GraphMl;
import org.maxlag.format.GraphMlWriter;
import org.maxlag.format.io.CsvWriter;
import org.maxlag.format.io.OutputFile;
import org.maxlag.graph.Work;
import org.maxlag.measure.Networks;
import org.maxlag.measure.hunt.Hunt.Tried;
import org.maxlag.solver.Budget;
import org.maxlag.solver.Meter;
import org.maxlag.temporal.DcChecker;
import org.maxlag.temporal.Stnu;
import org.maxlag.view.Cells;
import org.maxlag.view.Chart;
import org.maxlag.view.Page;
import org.maxlag.view.Table;

/** What a hunt has found: {@code worst.stnu}, {@code hunt.csv} and a page. */
public final class HuntReport {
    private static final double SECONDS_ON_THE_CLOCK = 1;

    private HuntReport() {}

    /** Writes the files, and gives the findings. */
    public static List<String> write(Hunt hunt, Stnu found, Path folder) {
        Path file = folder.resolve("worst.stnu");
        OutputFile.write(file, writer -> new GraphMlWriter(found, writer).write());
        CsvWriter.write(
                folder.resolve("hunt.csv"),
                "seconds,origin,controllable,edges,"
                        + String.join(",", Traits.NAMES).replace(' ', '_') + ",stage,work,work_per_edge",
                hunt.shown,
                one -> Stream.of(
                                Stream.of(one.seconds(), one.origin(), one.controllable(), one.edges()),
                                Arrays.stream(one.traits()).boxed(),
                                Stream.of(one.work().stage(), one.work().total(), one.perEdge()))
                        .flatMap(cells -> cells)
                        .toList());
        // A file has its edges in another order, and the figures are to hold for the file.
        List<String> findings = findings(hunt, GraphMl.read(file));
        Page page = new Page("The hardest networks for " + hunt.kernel.name(), List.of(), findings);
        page.heading(
                "What makes a network hard",
                "Each dot is a network that was drawn at random, or that was the hardest so far. A rank correlation near 1 or -1 marks a property that goes with the cost.");
        page.table(correlations(hunt.shown));
        for (int trait = 0; trait < Traits.NAMES.size(); trait++) {
            int index = trait;
            page.charts(List.of(dots(hunt.shown, Traits.NAMES.get(trait), one -> one.traits()[index])));
        }
        page.heading("The search", "");
        page.charts(List.of(dots(hunt.shown, "seconds", Tried::seconds)));
        page.write(folder.resolve(Page.FILE));
        return findings;
    }

    private static List<String> findings(Hunt hunt, Stnu worst) {
        String usualName = (hunt.kernel.takes(true) ? "lanes-" : "deep-lanes-") + hunt.points;
        Stnu usual = Networks.load(usualName);
        double edges = Hunt.edgesOf(Parts.of(worst));
        double scale = Hunt.edgesOf(Parts.of(usual)) / edges;
        Work.Counts work = hunt.count(worst);
        return List.of(
                "The hardest of %s has %d edges, links and waits, and is %scontrollable."
                        .formatted(
                                Cells.count(hunt.tries, "network"),
                                Parts.of(worst).constraints(),
                                DcChecker.fastest().check(worst).isControllable() ? "" : "not "),
                "Its work is %s, or %s per edge.".formatted(work, Cells.rounded(work.total() / edges)),
                "Per edge, it costs %s times as much as %s by count, and about %s times by the clock."
                        .formatted(
                                Cells.rounded(
                                        scale * work.total() / hunt.count(usual).total()),
                                usualName,
                                Cells.rounded(scale * timeRatio(hunt.operation(worst), hunt.operation(usual)))));
    }

    /** The median of calls in turns. It is rough, as this JVM counts; {@code bench ab} gives an interval. */
    private static double timeRatio(Kernel.Operation worst, Kernel.Operation usual) {
        Meter meter = Budget.seconds(SECONDS_ON_THE_CLOCK).start();
        return Cells.median(IntStream.iterate(0, round -> round == 0 || !meter.isSpent(), round -> round + 1)
                .mapToDouble(round -> nanos(worst) / nanos(usual))
                .toArray());
    }

    /** Of a second call, which finds the caches as a benchmark would. */
    private static double nanos(Kernel.Operation operation) {
        operation.perform();
        long start = System.nanoTime();
        operation.perform();
        return (double) (System.nanoTime() - start);
    }

    private static Table correlations(List<Tried> shown) {
        Table table = Table.of("Properties", "property", "rank correlation with the work per edge", "of the hardest");
        double[] costs = shown.stream().mapToDouble(Tried::perEdge).toArray();
        double[] hardest = Collections.max(shown, Comparator.comparingDouble(Tried::perEdge))
                .traits();
        IntStream.range(0, Traits.NAMES.size())
                .forEach(trait -> table.add(
                        Traits.NAMES.get(trait),
                        Cells.fixed(
                                costs.length < 2
                                        ? Double.NaN
                                        : new SpearmansCorrelation()
                                                .correlation(
                                                        shown.stream()
                                                                .mapToDouble(one -> one.traits()[trait])
                                                                .toArray(),
                                                        costs),
                                2),
                        Cells.rounded(hardest[trait])));
        return table;
    }

    private static Chart dots(List<Tried> shown, String axis, ToDoubleFunction<Tried> value) {
        Map<String, List<double[]>> byOrigin = shown.stream()
                .filter(one -> one.perEdge() > 0)
                .collect(Collectors.groupingBy(
                        Tried::origin,
                        TreeMap::new,
                        Collectors.mapping(
                                one -> new double[] {value.applyAsDouble(one), one.perEdge()}, Collectors.toList())));
        return Chart.curves("Work by " + axis, axis, "work per edge", byOrigin, "logY", "dots");
    }
}
