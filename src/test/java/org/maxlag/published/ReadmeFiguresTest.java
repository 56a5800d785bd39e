package org.maxlag.published;

import static org.maxlag.published.Figures.fixed;
import static org.maxlag.published.Figures.percent;
import static org.maxlag.published.Figures.time;
import static org.maxlag.published.Figures.whole;
import static org.maxlag.published.Page.code;

import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The README and the page on experiments say what the files in {@code benchmarks-results} say. */
class ReadmeFiguresTest {
    @Test
    void readme() throws IOException {
        try (Page page = new Page("README.md")) {
            jobs(page);
            headlines(page);
        }
    }

    private static void jobs(Page page) {
        page.table(
                "edit",
                Rows.csv("readme/ab/ab.csv")
                        .each()
                        .map(row -> List.of(
                                time(row.number("old_us")),
                                time(row.number("new_us")),
                                "%s (%s to %s)"
                                        .formatted(Stream.of("ratio", "low", "high")
                                                .map(column -> fixed(row.number(column), 2))
                                                .toArray()),
                                row.text("verdict") + Rows.flagOf("readme/ab"))));
        page.table(
                "hot-lines",
                Rows.csv("profile/hot.csv")
                        .each()
                        .limit(3)
                        .map(row -> List.of(
                                percent(row.number("share"), 1) + "%",
                                code(row.text("file") + ":" + row.text("line")),
                                code(row.text("method").replaceAll(".*\\.", "")))));
        page.table(
                "backends",
                Rows.csv("readme/backends/summary.csv")
                        .each()
                        .map(row -> List.of(
                                code(row.text("solver")),
                                row.text("optimal"),
                                percent(row.number("mean_gap"), 1) + "%",
                                fixed(row.number("mean_s"), 2) + " s")));
    }

    private static void headlines(Page page) {
        page.figures(
                "peer-speed-ups",
                Stream.of("rte-windows", "check", "dispatchable")
                        .map(KernelFiguresTest::speedUpOverThePeer)
                        .toArray());
        Rows others = KernelFiguresTest.timings("rte-windows", "check", "dispatchable");
        Rows minimise = KernelFiguresTest.timings("minimise");
        page.figures("cold-timings", KernelFiguresTest.notWarm(others), others.count());
        page.figures("cold-minimisations", KernelFiguresTest.notWarm(minimise), minimise.count());
        Rows summary = Rows.csv("solvers/all-5s/summary.csv");
        page.figures(
                "lcg-proves-benchmark",
                BackendFiguresTest.closed(summary.where("solver", "lcg")),
                Rows.csv("solvers/all-5s/solvers.csv").where("solver", "lcg").count(),
                BackendFiguresTest.closed(summary.where("solver", BackendFiguresTest.STOCK)));
        Rows byBoth = BackendFiguresTest.closedByBoth(BackendFiguresTest.STOCK);
        DoubleSummaryStatistics gaps = BackendFiguresTest.HARD
                .where("solver", "hybrid")
                .numbers("mean_gap_to_upper")
                .summaryStatistics();
        page.figures("hard-gaps", percent(gaps.getMin(), 1), percent(gaps.getMax(), 1));
        page.figures("over-both-prove", byBoth.count(), BackendFiguresTest.speedUpOver(byBoth));
        Experiment replay = Experiment.onFiveSets("replay");
        Experiment authors = Experiment.in("authors");
        page.figures(
                "adaptive-success",
                whole(replay.of("adaptive").sum("samples")),
                percent(replay.success("adaptive"), 0));
        page.figures(
                "best-method-completes",
                percent(
                        Experiment.PAPERS_METHODS.stream()
                                .mapToDouble(authors::success)
                                .max()
                                .orElseThrow(),
                        0));
    }

    @Test
    void experiments() throws IOException {
        Rows timings = Rows.csv("timings.csv");
        try (Page page = new Page("docs/experiments.md")) {
            page.figures(
                    "two-jobs",
                    fixed(
                            timings.where("run", "jobs-1a", "jobs-1b").sum("seconds")
                                    / timings.where("run", "jobs-2a", "jobs-2b").sum("seconds"),
                            1));
        }
    }
}
