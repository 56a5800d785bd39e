package org.maxlag.report;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxlag.format.io.CsvWriter;
import org.maxlag.report.Scores.Measure;
import org.maxlag.statistics.Comparison;
import org.maxlag.statistics.Estimate;
import org.maxlag.view.Cells;
import org.maxlag.view.Table;

/** The standings as tables, and as the CSV files behind those. */
record StandingsTables(Standings standings, ShortNames names) {
    /** Equal values leave a spread of about this. */
    private static final double ROUNDING = 1e-12;

    static final String STANDINGS = "standings.csv";
    static final String SCORES = "scores.csv";
    static final String TESTS = "tests.csv";

    private static final String BEST = "best of all";
    private static final String MEASURES = Stream.of(Measure.values())
            .map(measure -> measure.column + "," + measure.column + "_spread")
            .collect(Collectors.joining(","));

    static void write(List<StandingsTables> all, Path folder) {
        CsvWriter.write(
                folder.resolve(STANDINGS),
                "set,solver,open,settled,closed," + MEASURES,
                all.stream().flatMap(StandingsTables::standingRows).toList(),
                row -> row);
        CsvWriter.write(
                folder.resolve(SCORES),
                "set,instance,solver,seeds," + MEASURES,
                all.stream()
                        .filter(own -> !own.standings.set.equals(Standings.ALL))
                        .flatMap(StandingsTables::scoreRows)
                        .toList(),
                row -> row);
        CsvWriter.write(
                folder.resolve(TESTS),
                "set,measure,solver_a,solver_b,n,difference,difference_low,difference_high,seed_spread,wilcoxon_z,wilcoxon_p,holm_p",
                all.stream().flatMap(StandingsTables::testRows).toList(),
                row -> row);
    }

    private double[] unclosed(String solver) {
        return standings.means(solver, trial -> trial.solution().isProved() ? 0 : 1);
    }

    /** The instances that a backend closes, as a mean over its seeds. */
    private double closed(String solver) {
        return solver.equals(BEST)
                ? standings.instances.size() * (1 - standings.bestOfAll(this::unclosed))
                : Arrays.stream(unclosed(solver))
                        .filter(Double::isFinite)
                        .map(share -> 1 - share)
                        .sum();
    }

    private double mean(String solver, Measure measure) {
        return solver.equals(BEST)
                ? standings.bestOfAll(any -> standings.means(any, measure))
                : standings.mean(solver, measure);
    }

    private Stream<String> contenders() {
        return Stream.concat(
                standings.solvers.stream(), Stream.of(BEST).filter(unused -> standings.solvers.size() > 1));
    }

    private Stream<List<Object>> standingRows() {
        return contenders()
                .map(solver -> SolverSummary.joined(
                        List.of(standings.set, solver, standings.instances.size(), standings.settled, closed(solver)),
                        Stream.of(Measure.values())
                                .flatMap(measure -> Stream.of(mean(solver, measure), standings.spread(measure, solver)))
                                .toList()));
    }

    private Stream<List<Object>> scoreRows() {
        return standings.solvers.stream().flatMap(solver -> {
            List<double[]> columns = Stream.of(Measure.values())
                    .flatMap(measure -> Stream.of(standings.means(solver, measure), standings.spreads(solver, measure)))
                    .toList();
            return IntStream.range(0, standings.instances.size())
                    .boxed()
                    .flatMap(instance -> Stream.ofNullable(
                                    standings.instances.get(instance).get(solver))
                            .map(own -> SolverSummary.joined(
                                    List.of(standings.set, own.get(0).key().instance(), solver, own.size()),
                                    columns.stream()
                                            .map(column -> column[instance])
                                            .toList())));
        });
    }

    private Stream<List<Object>> testRows() {
        return Stream.of(Measure.values())
                .flatMap(measure -> standings.pairs(measure).stream().map(pair -> {
                    Estimate difference = standings.difference(pair.a(), pair.b(), measure);
                    return List.<Object>of(
                            standings.set,
                            measure.column,
                            pair.a(),
                            pair.b(),
                            pair.holm().n(),
                            difference.mean(),
                            difference.low(),
                            difference.high(),
                            standings.spread(measure, pair.a(), pair.b()),
                            pair.wilcoxon().statistic(),
                            pair.exact().p(),
                            pair.holm().p());
                }));
    }

    Table standing() {
        Table table = Table.of(
                "%s: %s, without %d that need no search; closed is proved, and ± is the spread between seeds"
                        .formatted(
                                standings.set,
                                Cells.count(standings.instances.size(), "open instance"),
                                standings.settled),
                Stream.concat(
                                Stream.of("solver", "closed"),
                                Stream.of(Measure.values()).map(measure -> measure.title))
                        .toArray(String[]::new));
        contenders()
                .filter(unused -> !standings.instances.isEmpty())
                .forEach(solver -> table.add(Stream.concat(
                                Stream.of(names.of(solver), Cells.rounded(closed(solver))),
                                Stream.of(Measure.values()).map(measure -> {
                                    double spread = standings.spread(measure, solver);
                                    return measure.text(mean(solver, measure))
                                            + (Double.isNaN(spread)
                                                    ? ""
                                                    : " ± " + measure.text(spread < ROUNDING ? 0 : spread));
                                }))
                        .toArray()));
        return table;
    }

    Table tests(Measure measure) {
        Table table = Table.of(
                "%s: tests on the %s".formatted(standings.set, measure.title),
                "a",
                "b",
                "instances",
                "a - b",
                "95% interval",
                "spread between seeds",
                "Wilcoxon z (Holm p)");
        for (Comparison pair : standings.pairs(measure)) {
            Estimate difference = standings.difference(pair.a(), pair.b(), measure);
            table.add(
                    names.of(pair.a()),
                    names.of(pair.b()),
                    pair.holm().n(),
                    measure.text(difference.mean()),
                    measure.text(difference.low()) + " to " + measure.text(difference.high()),
                    measure.text(standings.spread(measure, pair.a(), pair.b())),
                    Cells.test(pair.holm()));
        }
        return table;
    }
}
