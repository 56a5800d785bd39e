package org.maxlag.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.maxlag.format.Manifest;
import org.maxlag.format.io.Numbers;
import org.maxlag.measure.Selection;
import org.maxlag.measure.Suite;
import org.maxlag.measure.judge.Calibration;
import org.maxlag.measure.judge.CauseCalibration;
import org.maxlag.measure.judge.Load;
import org.maxlag.measure.paired.Effort;
import org.maxlag.measure.paired.IdleOptions;
import org.maxlag.measure.paired.Scratch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "calibrate",
        description = "Shows how far 'bench ab' can be trusted on this machine, by comparisons whose answer is known.",
        footer = {
            "",
            "Examples:",
            "  maxlag bench calibrate --tries 40 --time-limit 20 --load",
            "  maxlag bench calibrate --slow-down 5",
            "  maxlag bench calibrate --explain"
        })
final class CalibrateCommand extends BaseCommand {
    private static final List<String> KERNELS = List.of(
            "\\.(rte|check|dispatchable|decode)$",
            "-p",
            "algorithm=auto",
            "-p",
            "executor=earliest",
            "-p",
            "network=chained-100",
            "-p",
            "activities=100");

    @Parameters(
            paramLabel = "REGEX",
            description = "The benchmarks to compare with themselves, and JMH's options (default: four kernels).")
    List<String> jmhArguments = List.of();

    @Option(
            names = "--tries",
            paramLabel = "N",
            description = "Comparisons, taking the benchmarks in turn (default: 10, or 20 with --explain).")
    @Nullable
    Integer tries;

    @Option(
            names = "--explain",
            description =
                    "Test the explanations: on twelve planted regressions, and on --tries comparisons of the same code.")
    boolean explains;

    @Mixin
    MarginOption margin = new MarginOption();

    @Option(
            names = "--slow-down",
            paramLabel = "PERCENT",
            description = "Compare RTE* with so much more of itself instead.")
    int percent;

    @Option(names = "--load", description = "Load every core on and off meanwhile.")
    boolean loads;

    @Option(names = "--plain", description = "Measure as two plain JMH runs and 'bench compare' do, for contrast.")
    boolean plain;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for calibration.csv (default: results/calibration).")
    Path out = Path.of("results", "calibration");

    @Mixin
    EffortOptions stop = new EffortOptions();

    @Override
    public Integer call() {
        int count = tries != null ? tries : explains ? 20 : 10;
        require(
                count >= (explains ? 0 : 1) && percent >= 0,
                "--tries has to be at least 1, and --slow-down at least 0");
        require(!explains || (!plain && percent == 0), "--explain goes with neither --plain nor --slow-down");
        Path folder = folderWithoutExperiment(out);
        Selection selection = usage(() -> new Selection(jmhArguments.isEmpty() ? KERNELS : jmhArguments, List.of()));
        Effort effort = usage(() -> stop.effort(AbCommand.DEFAULT_LIMIT, false, selection));
        if (!plain) {
            IdleOptions.warn(selection);
        }
        Load load = new Load(loads ? Runtime.getRuntime().availableProcessors() : 0);
        try (load;
                Scratch scratch = new Scratch()) {

            new Manifest(
                            new TreeMap<>(Map.of(
                                    "time-limit",
                                    Numbers.text(effort.seconds()),
                                    "load",
                                    Boolean.toString(loads),
                                    "plain",
                                    Boolean.toString(plain))),
                            Map.of(),
                            Map.of())
                    .write(folder);
            if (explains) {
                CauseCalibration causes = usage(() -> new CauseCalibration(selection, scratch));
                causes.run(count, stop.rule(margin.share), effort, folder, err());
                out().println(causes.summary().toText());
            } else {
                verdicts(usage(() -> new Calibration(selection, percent, scratch)), count, selection, effort);
            }
        }
        out().println("Tries: " + folder.resolve(explains ? CauseCalibration.FILE : Calibration.FILE));
        return 0;
    }

    private void verdicts(Calibration calibration, int count, Selection selection, Effort effort) {
        for (int number = 1; number <= count; number++) {
            if (plain) {
                calibration.tryPlainly(new Suite(selection, false, err()), margin.share, effort);
            } else {
                calibration.tryInTurns(stop.rule(margin.share), effort);
            }
            err().println("[%d/%d] %s".formatted(number, count, calibration.latest()));
            calibration.write(out);
        }
        out().println(calibration.summary().toText());
    }
}
