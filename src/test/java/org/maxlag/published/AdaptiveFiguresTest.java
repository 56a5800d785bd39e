package org.maxlag.published;

import static org.assertj.core.api.Assertions.assertThat;
import static org.maxlag.published.Experiment.NOISES;
import static org.maxlag.published.Experiment.SETS;
import static org.maxlag.published.Figures.fixed;
import static org.maxlag.published.Figures.whole;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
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
            page.table(
                    "parts",
                    Stream.of(
                            parts("none (`stnu`)", "stnu"),
                            parts("1", "adaptive:search=off:replan=off"),
                            parts("1 and 2", "adaptive:replan=off"),
                            parts("1, 2 and 3", "adaptive")));
            page.figures("against-stnu", solvedOnlyBy("adaptive", "stnu"), solvedOnlyBy("stnu", "adaptive"));
            page.figures(
                    "against-reactive", solvedOnlyBy("adaptive", "reactive"), solvedOnlyBy("reactive", "adaptive"));
            page.figures(
                    "ahead-pos",
                    NOISE_MODELS.stream()
                            .mapToInt(runs -> runs.wins("makespan", "adaptive", "pos"))
                            .sum());
            page.table(
                    "pairwise",
                    SETS.stream()
                            .map(set -> Page.row(
                                    List.of(set),
                                    NOISE_MODELS.stream()
                                            .flatMap(runs -> Stream.of(
                                                    byNoise(runs, set, group -> gapRatio(group, "adaptive", "stnu")),
                                                    byNoise(
                                                            runs,
                                                            set,
                                                            group -> gapRatio(group, "adaptive", "reactive")),
                                                    byNoise(runs, set, AdaptiveFiguresTest::againstReactive))))));
        }
    }

    private static List<Object> parts(String title, String method) {
        List<String> sets = List.of("j10", "j20", "j30");
        return Page.row(
                List.of(title),
                Stream.concat(
                        sets.stream().map(set -> byNoise(PARTS, set, group -> fixed(group.success(method), 2))),
                        sets.stream()
                                .map(set -> method.equals("stnu")
                                        ? "1"
                                        : byNoise(PARTS, set, group -> gapRatio(group, method, "stnu")))));
    }

    private static String byNoise(Experiment runs, String set, Function<Experiment, String> figure) {
        return NOISES.stream()
                .map(noise -> figure.apply(runs.group(set, noise)))
                .collect(Collectors.joining(" / "));
    }

    private static String gapRatio(Experiment group, String method, String other) {
        return fixed(group.gapRatio(method, other), 2);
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
