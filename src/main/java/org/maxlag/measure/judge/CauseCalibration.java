package org.maxlag.measure.judge;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.maxlag.format.io.CsvWriter;
import org.maxlag.measure.Selection;
import org.maxlag.measure.code.Place;
import org.maxlag.measure.paired.Duel;
import org.maxlag.measure.paired.Effort;
import org.maxlag.measure.paired.Match;
import org.maxlag.measure.paired.Scratch;
import org.maxlag.measure.paired.Side;
import org.maxlag.measure.paired.Workload;
import org.maxlag.results.RatioRule;
import org.maxlag.view.Cells;
import org.maxlag.view.Table;

/** Shows how far explanations can be trusted: on regressions whose cause is known, and on code that has not changed. */
public final class CauseCalibration {
    /** The file with a row per comparison. */
    public static final String FILE = "causes.csv";

    private record Try(Match match, Optional<Regression> planted, Duel duel, List<Cause> causes) {
        boolean isRight() {
            return planted.map(regression -> regression.isFoundIn(causes)).orElse(causes.isEmpty());
        }

        String truth() {
            return planted.map(regression -> regression.kind() + " in " + Place.brief(regression.fullMethod()))
                    .orElse("no change");
        }

        String answer() {
            return causes.stream()
                    .findFirst()
                    .map(cause -> cause.kind() + " in " + Place.brief(cause.method()))
                    .orElse("no cause");
        }
    }

    private final Side side;
    private final Scratch scratch;
    private final Explainer explainer;
    private final Workload sound;
    private final List<Match> unchanged = new ArrayList<>();
    private final List<Try> tries = new ArrayList<>();

    /** The specimen and the selected benchmarks are compared with themselves. Throws {@link IllegalArgumentException} without a JDK. */
    public CauseCalibration(Selection selection, Scratch scratch) {
        this.scratch = scratch;
        side = Side.running(selection, scratch);
        explainer = new Explainer(scratch);
        sound = specimen(Regression.NONE);
        unchanged.add(Match.of("specimen", sound, specimen(Regression.NONE)));
        unchanged.addAll(Match.all(side, side, selection, scratch));
    }

    private Workload specimen(Regression regression) {
        return side.behind(regression.build(scratch)).workload("SpecimenBenchmark.specimen", Map.of(), scratch);
    }

    /** Tries each regression, and then so many comparisons without one. The file is written after each. */
    public void run(int withoutChange, RatioRule rule, Effort effort, Path folder, PrintWriter log) {
        int count = Regression.ALL.size() + withoutChange;
        for (int number = 0; number < count; number++) {
            Optional<Regression> planted = Regression.ALL.stream().skip(number).findFirst();
            Match match = planted.map(regression -> Match.of("specimen", sound, specimen(regression)))
                    .orElse(unchanged.get(number % unchanged.size()));
            Duel duel = Duel.between(match.old(), match.changed(), rule, effort);
            Try made = new Try(match, planted, duel, explainer.causes(match, duel));
            tries.add(made);
            log.println("[%d/%d] %s, %s: %s %s, %s"
                    .formatted(
                            number + 1,
                            count,
                            match.title(),
                            made.truth(),
                            Cells.ratio(duel.ratio()),
                            duel.verdict(),
                            made.answer()));
            CsvWriter.write(
                    folder.resolve(FILE),
                    "benchmark,params,planted,ratio,verdict,named,right,evidence",
                    tries,
                    one -> List.of(
                            one.match.name(),
                            one.match.parameters(),
                            one.truth(),
                            one.duel.ratio().mean(),
                            one.duel.verdict(),
                            one.answer(),
                            one.isRight(),
                            one.causes.stream().findFirst().map(Cause::evidence).orElse("")));
        }
    }

    /** How often the first cause and its method were right, or rightly none was named. */
    public Table summary() {
        Table table = Table.of("Explanations", "planted", "tries", "right");
        tries.stream()
                .collect(Collectors.groupingBy(
                        one -> one.planted
                                .map(regression -> regression.kind().toString())
                                .orElse("nothing"),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .forEach((kind, own) -> table.add(
                        kind, own.size(), own.stream().filter(Try::isRight).count()));
        return table;
    }
}
