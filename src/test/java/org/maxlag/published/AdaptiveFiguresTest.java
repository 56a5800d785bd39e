package org.maxlag.published;

import static org.assertj.core.api.Assertions.assertThat;
import static org.maxlag.published.Experiment.NOISES;
import static org.maxlag.published.Experiment.SETS;
import static org.maxlag.published.Figures.fixed;
import static org.maxlag.published.Figures.whole;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The page on {@code adaptive} says what the files in {@code benchmarks-results} say. */
class AdaptiveFiguresTest {
    private static final Experiment PARTS = Experiment.in("parts");
    private static final List<Experiment> NOISE_MODELS =
            List.of(Experiment.onFiveSets("replay"), Experiment.onFiveSets("paper-noise"));

    @Test
    void adaptive() throws IOException {
        try (Page page = new Page("docs/adaptive.md")) {
            page.table("field", Stream.of("u1", "b1", "u2", "b2", "exp").map(AdaptiveFiguresTest::field));
            page.table(
                    "wheatley",
                    Stream.of("6x6", "10x10", "15x15", "20x15", "30x10", "50x15", "100x20")
                            .map(AdaptiveFiguresTest::wheatley));
            page.figures(
                    "parts",
                    fixed(PARTS.success("stnu"), 2),
                    fixed(PARTS.success("adaptive:search=off:replan=off"), 2),
                    gapOverStnus("adaptive:replan=off"),
                    gapOverStnus("adaptive"));
            page.figures("against-stnu", solvedOnlyBy("adaptive", "stnu"), solvedOnlyBy("stnu", "adaptive"));
            page.figures(
                    "against-reactive", solvedOnlyBy("adaptive", "reactive"), solvedOnlyBy("reactive", "adaptive"));

            page.table(
                    "pairwise",
                    SETS.stream()
                            .flatMap(set -> NOISES.stream()
                                    .map(noise -> Page.row(
                                            List.of(set, noise),
                                            NOISE_MODELS.stream()
                                                    .map(runs -> runs.group(set, noise))
                                                    .flatMap(group -> Stream.of(
                                                            fixed(group.gapRatio("adaptive", "reactive"), 2),
                                                            againstReactive(group)))))));
        }
    }

    private static String gapOverStnus(String method) {
        return fixed(
                PARTS.groups()
                        .mapToDouble(group -> group.gapRatio(method, "stnu"))
                        .average()
                        .orElseThrow(),
                2);
    }

    private static List<Object> field(String model) {
        Experiment runs = Experiment.in("field/" + model);
        return List.of(
                Page.code(model),
                Figures.percent(runs.of("rule").number("above_critical_path"), 1) + "%",
                Figures.percent(runs.of("adaptive").number("above_critical_path"), 1) + "%",
                shorterThanTheRule(runs),
                fixed(runs.of("adaptive").number("mean_online_s"), 1) + " s");
    }

    private static List<Object> wheatley(String set) {
        Experiment cameTrue = Experiment.in("wheatley/true").where("set", set);
        Experiment sampled = Experiment.in(
                        Set.of("50x15", "100x20").contains(set) ? "wheatley/large" : "wheatley/small")
                .where("set", set);
        return List.of(
                set.replace("x", " × "),
                whole(cameTrue.of("rule").number("samples")),
                shorterThanTheRule(sampled),
                whole(cameTrue.of("rule").number("mean_makespan")),
                whole(cameTrue.of("adaptive").number("mean_makespan")),
                whole(Rows.csv("wheatley/published.csv").where("set", set).number("mean_makespan")));
    }

    static String shorterThanTheRule(Experiment runs) {
        Rows pair = runs.pairs("makespan", "adaptive", "rule").where("method_a", "adaptive");
        return Stream.of("difference", "difference_high", "difference_low")
                .map(column -> Figures.percent(-pair.number(column), 1))
                .collect(Collectors.collectingAndThen(
                        Collectors.toList(), figures -> "%s%% (%s to %s)".formatted(figures.toArray())));
    }

    private static String againstReactive(Experiment group) {
        return switch (group.pairs("makespan", "adaptive", "reactive").text("winner")) {
            case "adaptive" -> "wins";
            case "reactive" -> "**loses**";
            default -> "tie";
        };
    }

    private static String solvedOnlyBy(String method, String other) {
        return whole(NOISE_MODELS.stream()
                .mapToDouble(runs -> runs.solvedOnlyBy(method, other))
                .sum());
    }

    @Test
    void itWinsEveryGroupThatThePageSaysItWins() {
        for (String other : List.of("stnu", "saa", "proactive")) {
            assertThat(NOISE_MODELS).as(other).allMatch(runs -> runs.wins("makespan", "adaptive", other) == 10);
        }
        assertThat(PARTS.wins("makespan", "adaptive", "reactive:gamma=1")).isEqualTo(6);
    }
}
