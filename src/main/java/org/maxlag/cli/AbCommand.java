package org.maxlag.cli;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.maxlag.format.Manifest;
import org.maxlag.format.io.Numbers;
import org.maxlag.measure.Selection;
import org.maxlag.measure.answer.Findings;
import org.maxlag.measure.judge.AbReport;
import org.maxlag.measure.judge.Explainer;
import org.maxlag.measure.paired.Builds;
import org.maxlag.measure.paired.Duel;
import org.maxlag.measure.paired.Effort;
import org.maxlag.measure.paired.IdleOptions;
import org.maxlag.measure.paired.Match;
import org.maxlag.measure.paired.Scratch;
import org.maxlag.measure.paired.Side;
import org.maxlag.results.Change;
import org.maxlag.results.RatioRule;
import org.maxlag.view.Page;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "ab",
        description = {
            "Judges a change. Forks of the two sides take turns on one core, so that the machine's noise cancels. A side with wrong answers gives exit code 1.",
            "A side is a git revision, a folder of maxlag's sources ('.' is your uncommitted work), or a JMH jar. JMH's -p, -e, -f and -jvmArgs apply to both."
        },
        footer = {
            "",
            "Examples:",
            "  maxlag bench ab HEAD . 'rte$' -p executor=latest -p network=chained-100 --explain",
            "  maxlag bench ab . . 'check$' --old-param algorithm=morris2014 --new-param algorithm=rul2021"
        })
final class AbCommand extends BaseCommand {
    static final double DEFAULT_LIMIT = 60;

    /** What {@code git bisect run} takes for a revision that cannot be tested. */
    private static final int SKIP_REVISION = 125;

    @Parameters(index = "0", paramLabel = "OLD", description = "The side to compare with.")
    String old;

    @Parameters(index = "1", paramLabel = "NEW", description = "The side that is judged.")
    String changed;

    @Parameters(index = "2..*", paramLabel = "REGEX", description = "The benchmarks (default: all), and JMH's options.")
    List<String> jmhArguments = List.of();

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for the results (default: results/ab).")
    Path out = Path.of("results", "ab");

    @Option(
            names = "--fail-above",
            paramLabel = "RATIO",
            description =
                    "Exit with 1 if an interval lies wholly above this ratio, and with 125 if a side does not build.")
    @Nullable
    Double failAbove;

    @Option(
            names = "--strict",
            description = "Exit with 125 if a comparison is undecided, or a side lacks a benchmark or does not build.")
    boolean strict;

    @Option(names = "--explain", description = "Look for the cause of each difference, and write explain.csv.")
    boolean explains;

    @Option(names = "--unchecked", description = "Do not check the answers, as when a change is meant to alter them.")
    boolean unchecked;

    @Mixin
    MarginOption margin = new MarginOption();

    @Mixin
    EffortOptions stop = new EffortOptions();

    @Mixin
    SideOptions sides = new SideOptions();

    @Mixin
    JmhOptions jmh = new JmhOptions();

    @Override
    public Integer call() {
        require(failAbove == null || failAbove > 0, "--fail-above is a ratio above 0, such as 1.03");
        Path folder = folderWithoutExperiment(out);
        Selection selection = usage(() -> jmh.selection(jmhArguments));
        Effort effort = usage(() -> stop.effort(DEFAULT_LIMIT, jmh.quick, selection));
        RatioRule rule = stop.rule(margin.share);
        IdleOptions.warn(selection);
        try (Scratch scratch = new Scratch()) {
            List<Side> both = usage(() -> sides.build(old, changed, selection, scratch, err()));
            boolean lacksOne = Match.isOneSided(both.get(0), both.get(1), selection);
            if (strict
                    && both.stream()
                            .anyMatch(side ->
                                    selection.among(side.survey().benchmarks()).isEmpty())) {
                err().println("maxlag: a side has no benchmark that matches");
                return SKIP_REVISION;
            }
            List<Match> matches = usage(() -> Match.all(both.get(0), both.get(1), selection, scratch)).stream()
                    .flatMap(Match::withPercentiles)
                    .toList();
            new Manifest(
                            new TreeMap<>(Map.of(
                                    "old",
                                    both.get(0).label(),
                                    "new",
                                    both.get(1).label(),
                                    "time-limit",
                                    Numbers.text(effort.seconds()),
                                    "precision",
                                    Numbers.text(rule.precision()),
                                    "margin",
                                    Numbers.text(rule.margin()),
                                    "publish",
                                    Boolean.toString(effort.publishes()))),
                            Map.of(),
                            Map.of())
                    .write(folder);
            List<Findings> answers =
                    unchecked ? Collections.nCopies(matches.size(), Findings.NONE) : Findings.of(matches, scratch);
            AbReport report = AbReport.measure(
                    matches, answers, rule, effort, explains ? new Explainer(scratch) : null, folder, err());
            print(report, folder);
            return exitCode(report, lacksOne);
        } catch (Builds.BrokenException broken) {
            err().println("maxlag: " + broken.getMessage());
            return failAbove == null && !strict ? Main.BAD_INPUT : SKIP_REVISION;
        }
    }

    private void print(AbReport report, Path folder) {
        out().println(report.table().toText());
        report.summary().sentences().forEach(out()::println);
        report.faults().forEach(fault -> out().println("! " + fault));
        report.explanations().forEach(explanation -> out().println("Why " + explanation));
        report.titles(duel -> !explains && duel.verdict().isDifference())
                .forEach(benchmark -> out().println("Note: " + benchmark + ": --explain looks for the cause"));
        report.notes().forEach(note -> out().println("Note: " + note));
        report.failures().forEach(failure -> err().println("maxlag: " + failure));
        report.titles(this::failsGate)
                .forEach(benchmark -> out().println("! " + benchmark + " lies above " + failAbove));
        report.titles(duel -> strict && isUndecided(duel))
                .forEach(benchmark -> out().println("? " + benchmark + " is undecided"));
        out().println("Report: " + folder.resolve(Page.FILE) + ", and for a pull request "
                + folder.resolve(AbReport.MARKDOWN));
    }

    private boolean failsGate(Duel duel) {
        return failAbove != null && duel.ratio().low() > failAbove;
    }

    /** A difference whose interval holds the gate's ratio does not decide the gate. */
    private boolean isUndecided(Duel duel) {
        return duel.verdict() == Change.INCONCLUSIVE
                || (failAbove != null
                        && duel.verdict().isDifference()
                        && !failsGate(duel)
                        && duel.ratio().high() > failAbove);
    }

    private int exitCode(AbReport report, boolean lacksBenchmark) {
        if (!report.failures().isEmpty()
                || !report.faults().isEmpty()
                || !report.titles(duel -> failsGate(duel)
                                || (stop.publishes && !duel.flaws().isEmpty()))
                        .isEmpty()) {
            return Main.FAILURE;
        }
        return strict && (lacksBenchmark || !report.titles(this::isUndecided).isEmpty()) ? SKIP_REVISION : 0;
    }
}
