package org.maxlag.report;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.maxlag.report.Scores.Measure;
import org.maxlag.statistics.Comparison;
import org.maxlag.statistics.Estimate;
import org.maxlag.view.Cells;

/** Which backend to choose, and how sure that is. The final gap decides between two, and failing that the primal integral. */
final class Advice {
    /** Stricter than the usual 5%, as there are two measures, and as many a reader will see only this advice. */
    static final double LEVEL = 0.01;

    private static final List<Measure> DECIDING = List.of(Measure.FINAL_GAP, Measure.PRIMAL_INTEGRAL);
    private static final int HOPELESS = 10_000;

    private final Standings standings;

    private Advice(Standings standings) {
        this.standings = standings;
    }

    static String on(Standings standings) {
        String instances = Cells.count(standings.instances.size(), "open instance");
        if (standings.instances.isEmpty()) {
            return standings.settled == 0
                    ? "Nothing has been run yet."
                    : "No backend is needed: every instance is settled before any search, so compare on harder ones, or with --presolve off.";
        }
        String first = standings.solvers.get(0);
        return standings.solvers.size() == 1
                ? "Only %s was run; on %s its final gap is %s."
                        .formatted(first, instances, Measure.FINAL_GAP.text(standings.mean(first, Measure.FINAL_GAP)))
                : new Advice(standings).between(instances);
    }

    private String between(String instances) {
        List<String> ranked = standings.solvers.stream()
                .sorted(Comparator.<String>comparingLong(solver -> standings.solvers.stream()
                                .filter(rival -> winningMeasure(rival, solver).isPresent())
                                .count())
                        .thenComparingDouble(solver -> standings.mean(solver, Measure.FINAL_GAP))
                        .thenComparingDouble(solver -> standings.mean(solver, Measure.PRIMAL_INTEGRAL)))
                .toList();
        String leader = ranked.get(0);
        Optional<String> unbeaten = ranked.stream()
                .skip(1)
                .filter(rival -> winningMeasure(leader, rival).isEmpty())
                .findFirst();
        if (unbeaten.isPresent()) {
            long beaten = ranked.stream()
                    .filter(rival -> winningMeasure(leader, rival).isPresent())
                    .count();
            return "%s and %s cannot be told apart on %s%s; %s. %s"
                    .formatted(
                            leader,
                            unbeaten.get(),
                            instances,
                            beaten == 0 ? "" : ", although the first beats " + Cells.count(beaten, "other backend"),
                            remedy(leader, unbeaten.get()),
                            evidence(leader, unbeaten.get()));
        }
        String second = ranked.get(1);
        Measure measure = winningMeasure(leader, second).orElseThrow();
        Estimate lead = standings.difference(second, leader, measure);
        return "Choose %s: on %s it leads %s by %s in the %s (95%% interval %s to %s), with %s against %s. %s"
                .formatted(
                        leader,
                        instances,
                        second,
                        measure.text(lead.mean()),
                        measure.title,
                        measure.text(lead.low()),
                        measure.text(lead.high()),
                        measure.text(standings.mean(leader, measure)),
                        measure.text(standings.mean(second, measure)),
                        evidence(leader, second));
    }

    private String evidence(String one, String other) {
        Function<Measure, String> p = measure ->
                pair(one, other, measure).map(pair -> Cells.p(pair.holm().p())).orElse(Cells.UNDEFINED);
        return "A choice takes p below %s on the final gap (here %s), or on the primal integral, which is the gap summed over time (here %s)."
                .formatted(LEVEL, p.apply(Measure.FINAL_GAP), p.apply(Measure.PRIMAL_INTEGRAL));
    }

    private Optional<Comparison> pair(String one, String other, Measure measure) {
        return standings.pairs(measure).stream()
                .filter(pair -> List.of(pair.a(), pair.b()).equals(List.of(one, other))
                        || List.of(pair.b(), pair.a()).equals(List.of(one, other)))
                .findFirst();
    }

    /** What a backend beats a rival on, if it does. One that is better on most instances and yet worse on average wins nothing. */
    private Optional<Measure> winningMeasure(String solver, String rival) {
        for (Measure measure : DECIDING) {
            Optional<Comparison> decided = pair(solver, rival, measure)
                    .filter(pair -> pair.holm().p() < LEVEL
                            && pair.holm().direction() * pair.successes().meanDifference() > 0);
            if (decided.isPresent()) {
                return Optional.of(measure)
                        .filter(unused -> decided.get().a().equals(solver)
                                == decided.get().holm().direction() < 0);
            }
        }
        return Optional.empty();
    }

    private String remedy(String leader, String rival) {
        double needed = DECIDING.stream()
                .flatMap(measure -> pair(leader, rival, measure).stream())
                .mapToDouble(pair -> pair.wilcoxon()
                        .pairsNeeded(LEVEL / standings.pairs(Measure.FINAL_GAP).size()))
                .min()
                .orElseThrow();
        double more = Math.max(1, needed - standings.instances.size());
        return standings.instances.size() == 1
                ? "it takes at least 7 more instances to tell"
                : more > HOPELESS
                        ? "they are so alike that 10000 more instances may not tell"
                        : "it would take about %s to tell".formatted(Cells.count((long) more, "more instance"));
    }
}
