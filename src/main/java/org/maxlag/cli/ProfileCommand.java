package org.maxlag.cli;

import java.nio.file.Path;
import java.util.List;
import org.maxlag.measure.FlameGraph;
import org.maxlag.measure.Profile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "profile",
        description = {
            "Profiles one benchmark, and draws its flame graph.",
            "Options that are not listed here go to JMH; each parameter takes its first value unless -p sets it."
        },
        footer = {"", "Example:", "  maxlag profile 'check$' -p algorithm=rul2021 -p network=lanes-1000"})
final class ProfileCommand extends BaseCommand {
    @Parameters(paramLabel = "REGEX", description = "The benchmark (default: one RTE* run), and JMH's options.")
    List<String> jmhArguments = List.of();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for flamegraph.svg and stacks.txt (default: results/profile).")
    Path out = Path.of("results", "profile");

    @Mixin
    JmhOptions jmh = new JmhOptions();

    @Option(names = "--jfr", description = "Use Java Flight Recorder even where async-profiler runs.")
    boolean jfr;

    @Override
    public Integer call() {
        Path folder = folder(out);
        Profile profile = usage(() -> new Profile(jmh.suite(jmhArguments, err())));
        FlameGraph graph = new FlameGraph(profile.sample(folder, jfr));
        Path file = folder.resolve("flamegraph.svg");
        graph.write(file, profile.title());
        out().println(graph.hottest().toText());
        out().println("Flame graph: " + file);
        return 0;
    }
}
