package org.maxlag.published;

import static org.assertj.core.api.Assertions.assertThat;
import static org.maxlag.published.Figures.fixed;
import static org.maxlag.published.Figures.percent;
import static org.maxlag.published.Figures.significant;
import static org.maxlag.published.Figures.time;
import static org.maxlag.published.Figures.whole;
import static org.maxlag.published.Page.code;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.maxlag.SharedData;
import org.maxlag.cli.Cli;

/** The pages on backends, plants and modes say what the files in {@code benchmarks-results} say. */
class BackendFiguresTest {
    static final String STOCK = "cpsat:preset=stock";
    static final Rows HARD = Rows.csv("solvers/hard-10s/summary.csv");
    private static final Rows SOLVES = Rows.csv("solvers/all-5s/solvers.csv");

    static String closed(Rows summary) {
        return whole(summary.sum("optimal") + summary.sum("infeasible"));
    }

    /** The rival's rows. */
    static Rows closedByBoth(String rival) {
        Rows closed = SOLVES.where("status", "optimal", "infeasible");
        return closed.where("solver", rival).filter(row -> ofLcg(closed, row).count() == 1);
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
        Rows open = standings("all-5s");
        Rows improved = Rows.csv("solvers/all-5s/improved.csv");
        Rows mip = Rows.csv("solvers/mip-5s/summary.csv");
        try (Page page = new Page("docs/backends.md")) {
            page.figures(
                    "open-instances",
                    open.where("solver", "lcg").text("settled"),
                    open.where("solver", "lcg").text("open"));
            page.table(
                    "closed",
                    Stream.of("timefold", "hybrid", "lcg", "cpsat", STOCK, "choco", "minizinc")
                            .map(backend -> open.where("solver", backend))
                            .map(row -> List.of(
                                    code(row.text("solver")),
                                    row.text("closed"),
                                    percent(row.number("final_gap"), 2) + "%",
                                    fixed(row.number("primal_integral"), 3) + " s",
                                    fixed(row.number("time_to_close"), 2) + " s")));
            page.figures("instances-both-close", closedByBoth("cpsat").count(), speedUpOver(closedByBoth("cpsat")));
            hardSets(page);
            cpSatSettings(page);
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

    private static Rows standings(String run) {
        return Rows.csv("solvers/" + run + "/standings.csv").where("set", "all sets");
    }

    private static void hardSets(Page page) {
        Rows solves = Rows.csv("solvers/hard-10s/solvers.csv").where("solver", "hybrid");
        page.table(
                "hard",
                Stream.of("j120", "rg300", "mmlib50", "mmlib100", "taillard", "flexible")
                        .map(set -> Page.row(
                                List.of(
                                        set,
                                        solves.where("set", set)
                                                .each()
                                                .map(row -> row.text("instance"))
                                                .distinct()
                                                .count()),
                                Stream.of("hybrid", "timefold")
                                        .map(backend -> percent(
                                                        HARD.where("set", set)
                                                                .where("solver", backend)
                                                                .number("mean_gap_to_upper"),
                                                        2)
                                                + "%"))));
        page.figures(
                "largest",
                Stream.of("ubo500", "ubo1000")
                        .map(set -> percent(
                                Rows.csv("solvers/large-10s/solvers.csv")
                                        .where("set", set)
                                        .each()
                                        .mapToDouble(row -> row.number("makespan") / row.number("lower_bound") - 1)
                                        .average()
                                        .orElseThrow(),
                                0))
                        .toArray());
    }

    private static void cpSatSettings(Page page) {
        List<Rows> runs = List.of(standings("cpsat-1s"), standings("cpsat-10s"));
        page.figures("cpsat-instances", runs.get(0).where("solver", "cpsat").text("open"));
        page.table(
                "cpsat-settings",
                runs.stream()
                        .flatMap(Rows::each)
                        .map(row -> row.text("solver"))
                        .filter(name -> name.startsWith("cpsat"))
                        .distinct()
                        .map(name -> Page.row(
                                List.of(name.equals("cpsat") ? "none" : code(name.replace("cpsat:", ""))),
                                runs.stream()
                                        .map(run -> run.where("solver", name))
                                        .map(row -> row.count() == 0
                                                ? "as ours"
                                                : percent(row.number("final_gap"), 1) + "%"))));
    }

    @Test
    void everyScheduleInTheTableOfBoundsIsValid() throws IOException {
        Rows bounds = Rows.csv("bounds.csv").filter(row -> !row.text("makespan").isEmpty());
        List<Path> files;
        try (Stream<Path> all =
                Stream.concat(Files.walk(SharedData.path("psplib")), Files.walk(SharedData.path("hard")))) {
            files = all.filter(Files::isRegularFile).toList();
        }
        assertThat(bounds.count()).isGreaterThan(250);
        bounds.each().forEach(row -> {
            Path file = files.stream()
                    .filter(path -> path.getParent().endsWith(row.text("set"))
                            && path.getFileName().toString().startsWith(row.text("instance") + "."))
                    .findFirst()
                    .orElseThrow();
            Cli.succeed("verify", file, "benchmarks-results/bounds.csv");
            assertThat(row.number("lower_bound")).isLessThanOrEqualTo(row.number("makespan"));
        });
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
