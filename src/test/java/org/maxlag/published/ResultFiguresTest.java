package org.maxlag.published;

import static org.assertj.core.api.Assertions.assertThat;
import static org.maxlag.published.Experiment.NOISES;
import static org.maxlag.published.Experiment.PAPERS_METHODS;
import static org.maxlag.published.Experiment.SETS;
import static org.maxlag.published.Figures.fixed;
import static org.maxlag.published.Figures.percent;
import static org.maxlag.published.Figures.whole;
import static org.maxlag.published.Page.code;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The page on the paper's experiment says what the files in {@code benchmarks-results} say. */
class ResultFiguresTest {
    private static final Experiment AUTHORS = Experiment.in("authors");
    private static final Experiment REPLAY = Experiment.onFiveSets("replay");
    private static final Experiment STATED = Experiment.onFiveSets("paper-noise");
    private static final Map<String, String> PRINTED_IN_THE_PAPER = Map.ofEntries(
            Map.entry("proactive:gamma=0.5", "0.11"),
            Map.entry("proactive:gamma=0.75", "0.53"),
            Map.entry("proactive:gamma=0.9", "0.94"),
            Map.entry("proactive:gamma=1", "0.75"),
            Map.entry("reactive:gamma=0.5", "0.11"),
            Map.entry("reactive:gamma=0.75", "0.53"),
            Map.entry("reactive:gamma=0.9", "0.94"),
            Map.entry("reactive:gamma=1", "0.75"),
            Map.entry("saa:scenarios=0", "0.94"),
            Map.entry("saa:scenarios=5", "0.63"),
            Map.entry("saa:scenarios=10", "0.78"),
            Map.entry("saa:scenarios=25", "0.94"),
            Map.entry("saa:scenarios=50", "0.94"));

    @Test
    void results() throws IOException {
        try (Page page = new Page("docs/results.md")) {
            limits(page);
            page.figures("samples", whole(REPLAY.of("stnu").sum("samples")));
            page.table("success-noise", byGroup(key -> besideTheAuthors(key, ResultFiguresTest::success)));
            page.table("gap-noise", byGroup(key -> besideTheAuthors(key, ResultFiguresTest::gap)));
            page.table("success-gap-noise", byGroup(key -> successAndGap(key.apply(STATED))));
            whatTheCheckBuys(page);
            proofs(page);
            findings(page);
            tuning(page);
        }
    }

    private static void limits(Page page) {

        page.table(
                "limit",
                Stream.of(
                        limit("offline, for each method", "time-limit"),
                        limit("a repair", "repair-limit"),
                        limit("perfect information, for new samples", "perfect-limit")));
    }

    private static List<Object> limit(String title, String setting) {
        return Page.row(
                List.of(title),
                Stream.of("j", "ubo50", "ubo100")
                        .map(part -> Rows.settings("paper-noise/" + part).text(setting) + " s"));
    }

    /** A cell is made from what selects its group and method in any experiment. */
    private static Stream<List<Object>> byGroup(Function<Function<Experiment, Rows>, String> cell) {
        return SETS.stream()
                .flatMap(set -> NOISES.stream()
                        .map(noise -> Page.row(
                                List.of(set, noise),
                                Stream.concat(PAPERS_METHODS.stream(), Stream.of("pos", "adaptive"))
                                        .map(method -> cell.apply(
                                                runs -> runs.group(set, noise).of(method))))));
    }

    private static String besideTheAuthors(Function<Experiment, Rows> key, Function<Rows, String> figure) {
        Rows theirs = key.apply(AUTHORS);
        return figure.apply(key.apply(REPLAY)) + (theirs.count() == 0 ? "" : " (" + figure.apply(theirs) + ")");
    }

    private static String success(Rows row) {
        return fixed(row.number("ratio"), 2);
    }

    private static String gap(Rows row) {
        return percent(row.number("mean_gap"), 1);
    }

    private static String successAndGap(Rows row) {
        return success(row) + ", " + gap(row);
    }

    private static void whatTheCheckBuys(Page page) {
        Experiment noisy = STATED.where("noise", "2");
        page.table("check", SETS.stream().map(set -> {
            Experiment group = noisy.where("set", set);
            return List.of(
                    set,
                    group.of("stnu").text("samples"),
                    group.of("stnu").text("feasible"),
                    group.of("pos").text("feasible"),
                    group.failures("pos", "lag"),
                    group.failures("stnu:gamma=0.9", "not-controllable"),
                    fixed(group.gapRatio("stnu", "pos"), 2));
        }));
        int broken = noisy.failures("pos", "lag");
        page.figures("pos-failures", broken, whole(broken + noisy.of("pos").sum("feasible")));
        page.figures("pos-wins", noisy.wins("makespan", "pos", "stnu"));
        page.figures("pos-wins-on-replay", REPLAY.wins("makespan", "pos", "stnu"));
        page.figures(
                "online-speed-up",
                whole(STATED.of("pos:gamma=1").geometricMean("mean_online_s")
                        / STATED.of("stnu").geometricMean("mean_online_s")));
        Experiment plants = Experiment.in("check");
        page.table(
                "plants",
                Stream.of("pos", "pos:gamma=1", "stnu", "adaptive")
                        .map(method -> List.of(
                                code(method),
                                plants.of(method).text("feasible"),
                                plants.failures(method, "lag"),
                                plants.failures(method, "not-controllable"))));
    }

    private static void proofs(Page page) {
        Rows replay = Rows.ofFiveSets("replay", "proofs.csv");
        Rows stated = Rows.ofFiveSets("paper-noise", "proofs.csv");
        String[] methods =
                Stream.concat(PAPERS_METHODS.stream(), Stream.of("pos")).toArray(String[]::new);
        page.table(
                "proved",
                Stream.of(
                        proved("offline, on the authors' samples", replay.where("step", methods)),
                        proved("offline, under the stated noise model", stated.where("step", methods)),
                        proved("perfect information, for new samples", stated.where("step", "perfect information"))));
    }

    private static List<Object> proved(String title, Rows solves) {
        return Page.row(
                List.of(title),
                SETS.stream()
                        .map(set -> solves.where("set", set))
                        .map(rows ->
                                percent((rows.sum("optimal") + rows.sum("infeasible")) / rows.sum("solves"), 1) + "%"));
    }

    private static void findings(Page page) {
        page.table(
                "findings",
                Stream.of(
                        finding("makespan", "stnu", "proactive"),
                        finding("makespan", "stnu", "saa"),
                        finding("makespan", "stnu", "reactive"),
                        finding("makespan", "reactive", "proactive"),
                        finding("makespan", "reactive", "saa"),
                        finding("makespan", "saa", "proactive"),
                        finding("offline_s", "proactive", "saa"),
                        finding("offline_s", "proactive", "stnu"),
                        finding("online_s", "proactive", "stnu"),
                        finding("online_s", "stnu", "reactive")));
        Rows decided = AUTHORS.pairwise().filter(row -> !row.text("winner").isEmpty());
        page.figures(
                "wins-by-instance",
                decided.count(),
                AUTHORS.pairwise().count(),
                decided.filter(ResultFiguresTest::standsByInstance).count());
        List<Rows> winsOfSaa = Stream.of(REPLAY, STATED)
                .flatMap(runs -> runs.pairs("makespan", "saa", "proactive")
                        .where("winner", "saa")
                        .each())
                .toList();
        page.figures(
                "saa-wins",
                winsOfSaa.size(),
                winsOfSaa.stream().filter(ResultFiguresTest::standsByInstance).count());
    }

    private static List<Object> finding(String metric, String winner, String loser) {
        return Page.row(
                List.of(code(winner) + " beats " + code(loser) + " on " + metric.replace("_s", " time")),
                Stream.of(AUTHORS, REPLAY, STATED)
                        .map(runs -> runs.wins(metric, winner, loser) + ", " + runs.wins(metric, loser, winner)));
    }

    private static boolean standsByInstance(Rows pair) {
        return !pair.text("instance_holm_p").isEmpty() && pair.number("instance_holm_p") < 0.05;
    }

    private static void tuning(Page page) {
        Experiment subset = Experiment.in("tuning/authors");
        Experiment stated = Experiment.in("tuning/paper");
        Stream<String> methods = Stream.concat(
                Stream.of("proactive", "reactive", "stnu")
                        .flatMap(name -> Stream.of("0.5", "0.75", "0.9", "1").map(gamma -> name + ":gamma=" + gamma)),
                Stream.of(0, 5, 10, 25, 50).map(count -> "saa:scenarios=" + count));
        page.table("tuning", methods.map(method -> {
            String printed = PRINTED_IN_THE_PAPER.get(method);
            return Page.row(
                    List.of(code(method), success(subset.of(method)) + (printed == null ? "" : " (" + printed + ")")),
                    NOISES.stream()
                            .map(noise ->
                                    successAndGap(stated.where("noise", noise).of(method))));
        }));
    }

    @Test
    void theCheckLeavesNoFailureToTheRunAndChangesNoResultOfTheLongestDurations() {
        for (Experiment runs : List.of(REPLAY, STATED)) {
            assertThat(runs.of("stnu").each().map(row -> row.text("causes")))
                    .allMatch(causes -> causes.matches("((plan-\\S+|not-controllable) \\d+(; )?)*"));
        }
        assertThat(STATED.groups()).hasSize(10).allSatisfy(group -> {
            for (String column : List.of("feasible", "mean_makespan")) {
                assertThat(group.of("pos:gamma=1").text(column))
                        .isEqualTo(group.of("stnu").text(column));
            }
        });
    }

    @Test
    void reactiveHasASmallerGapThanStnuWhereBothSucceed() {
        assertThat(Stream.concat(REPLAY.groups(), STATED.groups()))
                .hasSize(20)
                .allMatch(group -> group.gapRatio("reactive", "stnu") < 1);
    }

    @Test
    void theSuccessesThatAreCalledEqualAreEqual() {
        Experiment cpSat = Experiment.in("replay-cpsat");
        for (String method : PAPERS_METHODS) {
            String[] noises = method.equals("stnu") ? new String[] {"1", "2"} : new String[] {"1"};
            assertThat(successes(cpSat.where("noise", noises), method))
                    .as(method)
                    .isEqualTo(
                            successes(AUTHORS.where("set", "j10", "j20", "j30").where("noise", noises), method));
            assertThat(successes(STATED.where("noise", "1"), method))
                    .as(method)
                    .isEqualTo(successes(STATED.where("noise", "1"), "pos"));
        }
    }

    private static List<String> successes(Experiment runs, String method) {
        return runs.groups().map(group -> group.of(method).text("feasible")).toList();
    }
}
