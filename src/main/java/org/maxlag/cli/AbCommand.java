package org.maxlag.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.maxlag.format.Manifest;
import org.maxlag.format.io.Numbers;
import org.maxlag.measure.Selection;
import org.maxlag.measure.paired.AbReport;
import org.maxlag.measure.paired.Builds;
import org.maxlag.measure.paired.Effort;
import org.maxlag.measure.paired.Match;
import org.maxlag.measure.paired.Scratch;
import org.maxlag.view.Page;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "ab",
        description = {
            "Judges a change. Forks of the two sides take turns on one core, so that the machine's noise cancels.",
            "A side is a git revision, a folder of maxlag's sources ('.' is your uncommitted work), or a JMH jar. JMH's -p, -e, -f and -jvmArgs apply to both."
        },
        footer = {
            "",
            "Examples:",
            "  maxlag bench ab HEAD . 'rte$' -p algorithm=latest -p network=chained-100",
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
        try (Scratch scratch = new Scratch()) {
            List<Match> matches = usage(() -> sides.matches(old, changed, selection, scratch, err()));
            Manifest.write(
                    folder,
                    new TreeMap<>(Map.of(
                            "old", matches.get(0).old().side().label(),
                            "new", matches.get(0).changed().side().label(),
                            "time-limit", Numbers.text(effort.seconds()),
                            "precision", Numbers.text(stop.precision))),
                    Map.of());
            return print(AbReport.measure(matches, stop.precision, effort, folder, err()), folder);
        } catch (Builds.BrokenException broken) {
            err().println("maxlag: " + broken.getMessage());
            return failAbove == null ? Main.BAD_INPUT : SKIP_REVISION;
        }
    }

    private int print(AbReport report, Path folder) {
        out().println(report.table().toText());
        report.notes().forEach(note -> out().println("Note: " + note));
        report.failures().forEach(failure -> err().println("maxlag: " + failure));
        List<String> tooSlow = failAbove == null ? List.of() : report.above(failAbove);
        tooSlow.forEach(benchmark -> out().println("! " + benchmark + " lies above " + failAbove));
        out().println("Report: " + folder.resolve(Page.FILE) + ", and for a pull request "
                + folder.resolve(AbReport.MARKDOWN));
        return tooSlow.isEmpty() && report.failures().isEmpty() ? 0 : Main.FAILURE;
    }
}
