package org.maxlag.published;

import static org.assertj.core.api.Assertions.assertThat;
import static org.maxlag.published.Figures.fixed;
import static org.maxlag.published.Figures.percent;
import static org.maxlag.published.Figures.signedPercent;
import static org.maxlag.published.Figures.significant;
import static org.maxlag.published.Figures.time;
import static org.maxlag.published.Figures.whole;
import static org.maxlag.published.Page.code;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The pages on backends, plants and modes say what the files in {@code benchmarks-results} say. */
class BackendFiguresTest {
    private static final Rows SOLVES = Rows.csv("solvers/all-5s/solvers.csv");

    static String closed(Rows summary) {
        return whole(summary.sum("optimal") + summary.sum("infeasible"));
    }

    /** CP-SAT's rows. */
    static Rows closedByBoth() {
        Rows closed = SOLVES.where("status", "optimal", "infeasible");
        return closed.where("solver", "cpsat").filter(row -> ofLcg(closed, row).count() == 1);
    }

    private static Rows ofLcg(Rows solves, Rows rival) {
        return solves.where("solver", "lcg").where("set", rival.text("set")).where("instance", rival.text("instance"));
    }

    static String speedUpOver(Rows rival) {
        Rows same = new Rows(
                rival.each().flatMap(row -> ofLcg(SOLVES, row).all().stream()).toList());
        return significant(rival.geometricMean("seconds") / same.geometricMean("seconds"), 2);
    }

    @Test
    void backends() throws IOException {
        Rows summary = Rows.csv("solvers/all-5s/summary.csv");
        Rows improved = Rows.csv("solvers/all-5s/improved.csv");
        Rows mip = Rows.csv("solvers/mip-5s/summary.csv");
        try (Page page = new Page("docs/backends.md")) {
            page.table(
                    "closed",
                    Stream.of("timefold", "hybrid", "lcg", "cpsat", "choco")
                            .map(backend -> Page.row(
                                    List.of(code(backend)),
                                    Stream.of("j20", "j30", "ubo50", "ubo100", "ubo200")
                                            .map(set -> summary.where("solver", backend)
                                                    .where("set", set))
                                            .map(row -> closed(row) + ", "
                                                    + signedPercent(row.number("mean_gap_to_upper"))))));
            page.figures("instances-both-close", closedByBoth().count(), speedUpOver(closedByBoth()));
            page.figures(
                    "improved-bounds",
                    improved.where("bound", "upper").count(),
                    improved.where("bound", "lower").count());
            page.figures(
                    "mip",
                    closed(mip.where("set", "j20")),
                    closed(mip.where("set", "j30")),
                    whole(mip.sum("infeasible")),
                    percent(mip.where("set", "j30").number("mean_gap_to_upper"), 0));
            page.table("repairs", Stream.of("j30", "ubo50").map(BackendFiguresTest::repairs));
        }
    }

    private static List<String> repairs(String set) {
        Rows runs = Rows.csv("repair/feasibility.csv").where("set", set);
        Rows timefold = runs.where("method", "reactive@timefold");
        Rows cpsat = runs.where("method", "reactive@cpsat");
        assertThat(cpsat.text("feasible")).isEqualTo(timefold.text("feasible"));
        return List.of(
                set,
                timefold.text("feasible"),
                significant(timefold.number("mean_online_s"), 2) + " s",
                significant(cpsat.number("mean_online_s"), 2) + " s",
                fixed(timefold.number("mean_makespan"), 1),
                fixed(cpsat.number("mean_makespan"), 1));
    }

    @Test
    void plants() throws IOException {
        Rows first = Rows.jmh("plants/first");
        Rows quiet = Rows.jmh("plants/live").where("newsEvery", "0");
        Rows withNews = Rows.jmh("plants/live").where("newsEvery", "20");
        try (Page page = new Page("docs/plants.md")) {
            page.table(
                    "solves",
                    Rows.csv("plants/solve/solvers.csv")
                            .each()
                            .map(row -> List.of(
                                    code(row.text("instance")),
                                    whole(row.number("makespan")),
                                    whole(row.number("lower_bound")))));
            page.table(
                    "plan-defaults",
                    Rows.csv("plants/plans.csv")
                            .each()
                            .map(row -> List.of(
                                    code(row.text("plant")),
                                    row.text("seconds"),
                                    percent(row.number("guarantee"), 0) + "%",
                                    row.text("successes") + " of " + row.text("runs"),
                                    whole(row.number("mean_makespan")))));
            page.table(
                    "first-schedule",
                    first.each()
                            .map(row -> List.of(
                                    whole(row.number("activities")),
                                    time(row.number("score")),
                                    whole(row.number("bytes") / 1e6) + " MB")));
            page.figures("quiet-events", fixed(quiet.number("p99.0") / 1000, 1));
            page.figures(
                    "events-with-news",
                    fixed(withNews.number("p99.0") / 1000, 1),
                    whole(withNews.number("p100.0") / 1000));
        }
    }

    @Test
    void modes() throws IOException {
        Rows shops = Rows.csv("modes/shops-10s/summary.csv");
        try (Page page = new Page("docs/modes.md")) {
            page.table(
                    "proved",
                    Stream.of(
                            modes("PSPLIB j10", "j10"),
                            modes("PSPLIB j20", "j20"),
                            modes("j10 with maximal lags", "mm_j10")));
            page.figures(
                    "shops",
                    shops.text("optimal"),
                    Rows.csv("modes/shops-10s/solvers.csv").count());
        }
    }

    private static List<Object> modes(String title, String set) {
        Rows exact = Rows.csv("modes/exact-10s/summary.csv").where("set", set);
        return List.of(
                title,
                Rows.csv("modes/timefold-1s/solvers.csv").where("set", set).count(),
                exact.where("solver", "lcg").text("optimal"),
                exact.where("solver", "hybrid").text("optimal"),
                exact.where("solver", "cpsat").text("optimal"),
                percent(
                                Rows.csv("modes/timefold-1s/summary.csv")
                                        .where("set", set)
                                        .number("mean_gap_to_upper"),
                                2) + "%");
    }
}
