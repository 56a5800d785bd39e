package org.maxlag.report;

import java.util.stream.Collectors;
import org.maxlag.format.io.Numbers;
import org.maxlag.results.Analysis;
import org.maxlag.results.Comparison;
import org.maxlag.results.Feasibility;
import org.maxlag.results.Group;
import org.maxlag.results.Metric;
import org.maxlag.results.Tournament;
import org.maxlag.view.Cells;
import org.maxlag.view.Table;

/** The tables of an experiment, shared by the terminal, the page and LaTeX. */
final class ResultTables {
    private ResultTables() {}

    static String title(Group group) {
        return group.set() + ", noise " + Numbers.text(group.noise());
    }

    static Table overview(Analysis analysis) {
        Group group = analysis.group();
        Table table = Table.of(
                title(group) + " (" + Cells.count(group.instances(), "instance") + ")",
                "method",
                "feasible",
                "ratio",
                "mean gap",
                "median offline",
                "median online");
        for (Feasibility method : analysis.feasibility()) {
            table.add(
                    method.method(),
                    method.feasible() + "/" + method.samples(),
                    Cells.fixed(method.ratio().mean(), 2),
                    Cells.percent(method.gap().mean()),
                    Cells.seconds(Cells.median(group.values(method.method(), Metric.OFFLINE))),
                    Cells.seconds(Cells.median(group.values(method.method(), Metric.ONLINE))));
        }
        return table;
    }

    static Table feasibility(Analysis analysis, double alpha) {
        Table table = Table.of(
                "Feasibility, " + title(analysis.group()),
                "method",
                "feasible",
                "ratio",
                "mean gap",
                Numbers.text(alpha) + "-robust makespan",
                "causes of failure");
        for (Feasibility method : analysis.feasibility()) {
            table.add(
                    method.method(),
                    method.feasible() + "/" + method.samples(),
                    Cells.percent(method.ratio()),
                    Cells.percent(method.gap()),
                    Cells.fixed(method.robustMakespan(), 1) + " on " + method.robustInstances() + "/"
                            + analysis.group().instances(),
                    Counts.mostFirst(method.causes()).stream()
                            .limit(10)
                            .map(cause -> cause + " " + method.causes().get(cause))
                            .collect(Collectors.joining(", ")));
        }
        return table;
    }

    static Table pairwise(String caption, Tournament tournament) {
        Table table = Table.of(
                caption,
                "a",
                "b",
                "n",
                "Wilcoxon z (p)",
                "wins of a (p)",
                "magnitude t (p)",
                "Holm p",
                "by instance z (p)",
                "a against b",
                "note");
        for (Comparison pair : tournament.comparisons()) {
            table.add(
                    pair.a(),
                    pair.b(),
                    pair.wilcoxon().n(),
                    Cells.test(pair.wilcoxon()),
                    Cells.test(pair.proportion()),
                    Cells.test(pair.magnitude()),
                    Cells.p(pair.holm().p()),
                    Cells.test(pair.byInstance()),
                    Cells.percent(pair.difference()),
                    pair.disagreement());
        }
        return table;
    }

    static Table pairwise(Analysis analysis, Metric metric) {
        return pairwise("Tests on " + metric.title() + ", " + title(analysis.group()), analysis.on(metric));
    }

    /** The tiers from best to worst, as in "a > b, c". */
    static String ranking(Tournament tournament) {
        return tournament.arrows().isEmpty()
                ? "no significant difference"
                : tournament.tiers().stream()
                        .map(tier -> String.join(", ", tier))
                        .collect(Collectors.joining(" > "));
    }
}
