package org.maxlag.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.maxlag.internal.ThisJvm;
import org.maxlag.measure.Selection;
import org.maxlag.measure.paired.Match;
import org.maxlag.measure.paired.Scratch;
import org.maxlag.measure.paired.Side;
import org.maxlag.measure.profile.Profiler;
import org.maxlag.measure.profile.Sampler;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "profile",
        description = {
            "Profiles one benchmark, a change to it, or after '--' a whole command: a flame graph, and the hottest methods and lines.",
            "Options that are not listed here go to JMH; each parameter takes its first value unless -p sets it."
        },
        footer = {
            "",
            "Examples:",
            "  maxlag profile 'check$' -p algorithm=rul2021 -p network=lanes-1000",
            "  maxlag profile --diff HEAD . 'rte$' -p algorithm=latest",
            "  maxlag profile --event alloc -- solve instances/gen30 --time-limit 1"
        })
final class ProfileCommand extends BaseCommand {
    private static final String DEFAULT_BENCHMARK = "ExecutionBenchmark\\.rte$";

    @Parameters(paramLabel = "REGEX", description = "The benchmark (default: one RTE* run), and JMH's options.")
    List<String> arguments = List.of();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description =
                    "The folder for profile.html, hot.csv, flamegraph.svg and stacks.txt (default: results/profile).")
    Path out = Path.of("results", "profile");

    @Option(names = "--event", paramLabel = "EVENT", description = "cpu (default) or alloc.")
    Sampler.Event event = Sampler.Event.CPU;

    @Option(
            names = "--diff",
            arity = "2",
            paramLabel = "SIDE",
            description = "Show what moved between an old and a new side, as 'bench ab' takes them.")
    List<String> compared = List.of();

    @Mixin
    SideOptions sides = new SideOptions();

    @Mixin
    JmhOptions jmh = new JmhOptions();

    @Option(names = "--jfr", description = "Use Java Flight Recorder even where async-profiler runs.")
    boolean jfr;

    @Override
    public Integer call() {
        Path folder = folder(out);
        try (Scratch scratch = new Scratch()) {
            Profiler profiler = new Profiler(new Sampler(event, jfr, ThisJvm.java(), scratch), scratch, folder, out());
            if (namesACommand()) {
                require(compared.isEmpty(), "--diff takes a benchmark, not a command");
                return profiler.command(Main.class, arguments);
            }
            Selection selection = usage(this::selection);
            Profiler.Timing timing = Profiler.Timing.of(selection, jmh.quick);
            if (compared.isEmpty()) {
                Side side = usage(() -> Side.running(selection, scratch));
                profiler.benchmark(
                        usage(() -> Match.all(side, side, selection, scratch)).get(0), timing);
            } else {
                profiler.difference(
                        usage(() -> sides.matches(compared.get(0), compared.get(1), selection, scratch, err()))
                                .get(0),
                        timing);
            }
            return 0;
        }
    }

    private boolean namesACommand() {
        List<String> typed = spec.root().commandLine().getParseResult().originalArgs();
        return typed.contains("--")
                && !arguments.isEmpty()
                && spec.root().subcommands().containsKey(arguments.get(0));
    }

    private Selection selection() {
        Selection given = jmh.selection(arguments);
        return given.given.getIncludes().isEmpty()
                ? jmh.selection(Stream.concat(Stream.of(DEFAULT_BENCHMARK), arguments.stream())
                        .toList())
                : given;
    }
}
