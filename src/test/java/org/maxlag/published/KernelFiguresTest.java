package org.maxlag.published;

import static org.assertj.core.api.Assertions.assertThat;
import static org.maxlag.published.Figures.fixed;
import static org.maxlag.published.Figures.percent;
import static org.maxlag.published.Figures.time;
import static org.maxlag.published.Figures.whole;
import static org.maxlag.published.Page.code;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The pages on the kernels, and on measuring them, say what the files in {@code benchmarks-results} say. */
class KernelFiguresTest {
    private static final Rows RATIOS = Rows.csv("peer/ratios.csv", "peer-minimise/ratios.csv");

    static String speedUpOverThePeer(String job) {
        return whole(RATIOS.where("job", job).geometricMean("ratio")) + "×"
                + (notWarm(timings(job)) > 0 ? Rows.FLAG : "");
    }

    /** Without those in which the peer was stopped. */
    static Rows timings(String... jobs) {
        return Rows.csv("peer/peer-algorithms.csv", "peer-minimise/peer-algorithms.csv")
                .where("job", jobs)
                .filter(row -> !row.text("algorithm").startsWith("stopped"));
    }

    static int notWarm(Rows timings) {
        return timings.filter(row -> row.text("notes").contains("not warmed up"))
                .count();
    }

    @Test
    void benchmarking() throws IOException {
        try (Page page = new Page("docs/benchmarking.md")) {
            againstThePeer(page);
            floors(page);
            alone(page);
            againstAlternatives(page);
        }
    }

    private static void againstThePeer(Page page) {

        page.table(
                "peer",
                Stream.of("rte-windows", "check", "dispatchable", "minimise").map(job -> {
                    Rows rows = RATIOS.where("job", job);
                    double least = rows.numbers("ratio").min().orElseThrow();
                    return List.of(
                            code(job),
                            rows.count(),
                            speedUpOverThePeer(job),
                            whole(least) + "×",
                            notWarm(timings(job)));
                }));
        Rows dense =
                RATIOS.where("job", "check").filter(row -> row.text("network").matches("(dc_500|notDC).*"));
        page.figures(
                "dense-check",
                whole(dense.geometricMean("ratio")) + "×"
                        + (notWarm(timings("check")
                                                .filter(row ->
                                                        row.text("network").matches("(dc_500|notDC).*")))
                                        > 0
                                ? Rows.FLAG
                                : ""));

        Rows edges = Rows.csv("peer-minimise/edges.csv");
        Rows larger = edges.filter(row -> row.number("ours") > row.number("peer"));
        page.figures("networks-compared", edges.count() - larger.count(), edges.count());
        assertThat(larger.each())
                .hasSize(2)
                .allMatch(row -> row.number("ours") == row.number("peer") + 1 && row.number("peer_broken_runs") > 0);
        assertThat(edges.sum("ours_broken_runs")).isZero();
    }

    private static void floors(Page page) {
        Rows floors = Rows.csv("floors/ab.csv");
        page.table(
                "floors",
                Stream.of("check", "dispatchable", "earliest-windows", "earliest", "sweep", "batch")
                        .map(kernel -> Page.row(
                                List.of(code(kernel)),
                                Stream.of("chained-100", "lanes-1000")
                                        .map(network -> floors.filter(row -> List.of(
                                                        row.text("params").split(" "))
                                                .containsAll(List.of("kernel=" + kernel, "network=" + network))))
                                        .flatMap(row -> Stream.of(1000 * row.number("new_us"), row.number("ratio")))
                                        .map(figure -> Figures.significant(figure, 2) + Rows.flagOf("floors")))));
    }

    private static void alone(Page page) throws IOException {
        Rows jmh = Rows.jmh("jmh");
        Rows check = jmh.where("benchmark", "check");
        Rows rte = jmh.where("benchmark", "rte");
        Rows event = jmh.where("benchmark", "rteEvent");
        page.table(
                "kernels",
                Stream.of(
                        List.of("check", score(check, "auto"), "plain twin: " + score(check, "plain")),
                        List.of("check, reused", score(check, "reused"), ""),
                        List.of("dispatchable form", score(jmh.where("benchmark", "dispatchable")), ""),
                        List.of("minimisation", score(jmh.where("benchmark", "minimise")), ""),
                        List.of("RTE*, earliest", score(rte, "earliest"), "plain twin: " + score(rte, "plain")),
                        List.of(
                                "RTE* with windows: earliest, latest, random",
                                String.join(
                                        ", ",
                                        score(rte, "earliest-windows"),
                                        score(rte, "latest"),
                                        score(rte, "random")),
                                ""),
                        List.of("sweep", score(rte, "sweep"), ""),
                        List.of(
                                "one live event",
                                "p50 " + time(event.number("p50.0")) + ", p99 " + time(event.number("p99.0")),
                                ""),
                        List.of(
                                "batch, per scenario",
                                score(jmh.where("benchmark", "rteBatch")),
                                "not vectorised: " + score(jmh.where("benchmark", "rteBatchScalar")))));
        Rows scaling = jmh.where("benchmark", "scaling");
        page.table(
                "scaling",
                Stream.of("auto", "morris2014", "rul2021")
                        .map(checker -> Page.row(
                                List.of(code(checker)),
                                Stream.of("100", "300", "1000", "3000", "10000")
                                        .map(points -> score(scaling.where("checker", checker)
                                                .where("points", points))))));
        page.figures(
                "allocation",
                fixed(Rows.jmh("allocation").numbers("bytes").max().orElseThrow(), 1));
    }

    private static String score(Rows benchmark, String algorithm) {
        return score(benchmark.where("algorithm", algorithm));
    }

    private static String score(Rows benchmark) {
        return time(benchmark.number("score"))
                + (benchmark.number("error") > benchmark.number("score") ? Rows.FLAG : "");
    }

    private static void againstAlternatives(Page page) {
        page.table(
                "incremental",
                Rows.csv("kernels/incremental/ab.csv")
                        .each()
                        .map(row -> List.of(
                                code(row.text("params").replaceAll(".*network=", "")),
                                time(row.number("old_us")),
                                time(row.number("new_us")),
                                whole(1 / row.number("ratio")) + "×" + Rows.flagOf("kernels/incremental"))));
        page.table(
                "collections",
                Stream.of(Stream.of("arrays-heap", "eclipse", "jdk")
                        .map(other ->
                                fixed(Rows.csv("kernels/" + other + "/ab.csv").number("ratio"), 1)
                                        + Rows.flagOf("kernels/" + other))
                        .toList()));
    }

    @Test
    void judging() throws IOException {
        try (Page page = new Page("docs/judging.md")) {
            page.table(
                    "calibration",
                    Stream.of(calibration("2% slower", "planted"), calibration("5% slower, loaded", "planted-loaded")));
            Rows causes = Rows.csv("calibration/causes/causes.csv");
            page.table(
                    "causes",
                    Stream.of("inlining", "vectorisation", "allocation", "work", "no change")
                            .map(kind -> {
                                Rows own =
                                        causes.filter(row -> row.text("planted").startsWith(kind));
                                return List.of(kind, own.where("right", "true").count() + " of " + own.count());
                            }));
        }
    }

    private static List<Object> calibration(String truth, String folder) {
        Rows tries = Rows.csv("calibration/" + folder + "/calibration.csv");

        double[] errors = tries.each()
                .mapToDouble(row -> Math.abs(row.number("ratio") / row.number("truth") - 1))
                .sorted()
                .toArray();
        return List.of(
                truth,
                tries.where("verdict", "slower").count() + " of " + tries.count(),
                tries.where("verdict", "same").count(),
                tries.filter(KernelFiguresTest::holdsTheTruth).count(),
                percent((errors[(errors.length - 1) / 2] + errors[errors.length / 2]) / 2, 1) + "%",
                percent(errors[errors.length - 1], 1) + "%");
    }

    private static boolean holdsTheTruth(Rows row) {
        return row.number("low") <= row.number("truth") && row.number("truth") <= row.number("high");
    }

    @Test
    void tutorial() throws IOException {
        Rows edit = Rows.csv("readme/ab/ab.csv");
        try (Page page = new Page("docs/tutorial.md")) {
            page.figures(
                    "ratio",
                    Stream.of("ratio", "low", "high")
                            .map(column -> fixed(edit.number(column), 2) + Rows.flagOf("readme/ab"))
                            .toArray());
            page.figures("verdict", code(edit.text("verdict")));
            page.table(
                    "causes",
                    Rows.csv("readme/ab/explain.csv")
                            .each()
                            .map(row -> List.of(
                                    row.text("cause"), code(row.text("method").replaceAll(".*\\.(?=[A-Z])", "")))));
        }
    }
}
