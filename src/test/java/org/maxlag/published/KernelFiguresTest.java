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

    static Rows ratios(String job) {
        return RATIOS.where("job", job);
    }

    static String speedUpOverThePeer(String job) {
        return Figures.ratioWithInterval(ratios(job).numbers("ratio"), 0, "×");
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
                Stream.of("check", "dispatchable", "minimise", "rte-windows").map(job -> {
                    Rows rows = ratios(job);
                    double least = rows.numbers("ratio").min().orElseThrow();
                    return List.of(
                            code(job),
                            rows.count(),
                            speedUpOverThePeer(job),
                            whole(least) + "×",
                            rows.where("low", "").count());
                }));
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
                                floors.where(
                                                "params",
                                                "kernel=%s network=chained-100 runs=floor/kernel".formatted(kernel))
                                        .each()
                                        .flatMap(row -> Stream.of(1000 * row.number("new_us"), row.number("ratio")))
                                        .map(figure -> Figures.significant(figure, 2)))));
    }

    private static void alone(Page page) throws IOException {
        Rows jmh = Rows.jmh("jmh");
        Rows check = jmh.where("benchmark", "check");
        Rows rte = jmh.where("benchmark", "rte");

        page.table(
                "kernels",
                Stream.of(
                        List.of("check", score(check, "auto"), "plain twin: " + score(check, "plain")),
                        List.of("dispatchable form", score(jmh.where("benchmark", "dispatchable")), ""),
                        List.of("minimisation", score(jmh.where("benchmark", "minimise")), ""),
                        List.of("RTE*, earliest", score(rte, "earliest"), "plain twin: " + score(rte, "plain")),
                        List.of("RTE*, with windows", score(rte, "earliest-windows"), ""),
                        List.of("sweep", score(rte, "sweep"), ""),
                        List.of(
                                "batch, per scenario",
                                score(jmh.where("benchmark", "rteBatch")),
                                "not vectorised: " + score(jmh.where("benchmark", "rteBatchScalar")))));
        Rows scaling = jmh.where("benchmark", "scaling").where("checker", "auto");
        page.figures("scaling", score(scaling.where("points", "1000")), score(scaling.where("points", "10000")));
    }

    private static String score(Rows benchmark, String algorithm) {
        return score(benchmark.where("algorithm", algorithm));
    }

    private static String score(Rows benchmark) {
        return time(benchmark.number("score"));
    }

    private static void againstAlternatives(Page page) {
        page.figures(
                "incremental",
                Rows.csv("kernels/incremental/ab.csv")
                        .each()
                        .map(row -> whole(1 / row.number("ratio")))
                        .toArray());
        page.figures(
                "collections",
                Stream.of("arrays-heap", "eclipse", "jdk")
                        .map(other ->
                                fixed(Rows.csv("kernels/" + other + "/ab.csv").number("ratio"), 1))
                        .toArray());
    }

    @Test
    void judging() throws IOException {
        try (Page page = new Page("docs/judging.md")) {
            page.table(
                    "calibration",
                    Stream.of(calibration("2% slower", "planted"), calibration("5% slower, loaded", "planted-loaded")));
            Rows causes = Rows.csv("calibration/causes/causes.csv");
            page.figures(
                    "causes",
                    Stream.of(false, true)
                            .map(isUnchanged ->
                                    causes.filter(row -> row.text("planted").equals("no change") == isUnchanged))
                            .map(own -> own.where("right", "true").count() + " of " + own.count())
                            .toArray());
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
                            .map(column -> fixed(edit.number(column), 2))
                            .toArray());
            page.figures("verdict", code(edit.text("verdict")));
            Rows cause = Rows.csv("readme/ab/explain.csv").where("cause", "work");
            page.figures(
                    "cause",
                    code(cause.text("cause")),
                    code(cause.text("method").replaceAll(".*\\.(?=[A-Z])", "")));
        }
    }
}
