package org.maxlag.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.maxlag.format.Manifest;
import org.maxlag.format.io.Numbers;
import org.maxlag.measure.Selection;
import org.maxlag.measure.Suite;
import org.maxlag.measure.paired.Calibration;
import org.maxlag.measure.paired.Effort;
import org.maxlag.measure.paired.Load;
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
            "  maxlag bench calibrate --slow-down 5"
        })
final class CalibrateCommand extends BaseCommand {
    private static final List<String> KERNELS = List.of(
            "\\.(rte|check|dispatchable|decode)$",
            "-p",
            "algorithm=auto,earliest",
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
            description = "Comparisons, taking the benchmarks in turn (default: 10).")
    int tries = 10;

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
        require(tries >= 1 && percent >= 0, "--tries has to be at least 1, and --slow-down at least 0");
        Path folder = folderWithoutExperiment(out);
        Selection selection = usage(() -> new Selection(jmhArguments.isEmpty() ? KERNELS : jmhArguments, List.of()));
        Effort effort = usage(() -> stop.effort(AbCommand.DEFAULT_LIMIT, false, selection));
        Load load = new Load(loads ? Runtime.getRuntime().availableProcessors() : 0);
        try (load;
                Scratch scratch = new Scratch()) {
            Calibration calibration = usage(() -> new Calibration(selection, percent, scratch));
            Manifest.write(
                    folder,
                    new TreeMap<>(Map.of(
                            "time-limit",
                            Numbers.text(effort.seconds()),
                            "load",
                            Boolean.toString(loads),
                            "plain",
                            Boolean.toString(plain))),
                    Map.of());
            for (int number = 1; number <= tries; number++) {
                if (plain) {
                    calibration.tryPlainly(new Suite(selection, false, err()), effort);
                } else {
                    calibration.tryInTurns(stop.precision, effort);
                }
                err().println("[%d/%d] %s".formatted(number, tries, calibration.latest()));
                calibration.write(folder);
            }
            out().println(calibration.summary().toText());
        }
        out().println("Tries: " + folder.resolve(Calibration.FILE));
        return 0;
    }
}
