package org.maxlag.cli;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.maxlag.format.GraphMl;
import org.maxlag.format.ProjectFiles;
import org.maxlag.format.io.Folders;
import org.maxlag.project.ProjectGenerator;
import org.maxlag.temporal.NetworkGenerator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "generate",
        description = "Writes seeded random projects or networks, and prints their paths.",
        footer = {
            "",
            "Examples:",
            "  maxlag generate --activities 30 --count 5 --out results/mine",
            "  maxlag generate network --family reactive --points 1000 --out results/big.stnu"
        })
final class GenerateCommand extends BaseCommand {
    private static final Set<String> PROJECT_OPTIONS =
            Set.of("--activities", "--resources", "--cycles", "--tightness", "--strength");
    private static final Set<String> NETWORK_OPTIONS =
            Set.of("--family", "--points", "--links", "--lanes", "--ties", "--slack", "--uncontrollable", "--depth");

    enum Kind {
        PROJECT,
        NETWORK
    }

    @Parameters(paramLabel = "KIND", arity = "0..1", description = "project (default) or network.")
    Kind kind = Kind.PROJECT;

    @Option(
            names = "--out",
            paramLabel = "PATH",
            description = "A folder, or one .sch, .json or .stnu file (default: results/generated).")
    Path out = Path.of("results", "generated");

    @Option(names = "--count", paramLabel = "N", description = "How many, on consecutive seeds (default: 1).")
    int count = 1;

    @Option(names = "--seed", paramLabel = "N", description = "The first seed (default: 1).")
    long seed = 1;

    @Option(
            names = "--activities",
            paramLabel = "N",
            description = "Project: activities, without the dummies (default: 30).")
    int activities = 30;

    @Option(names = "--resources", paramLabel = "N", description = "Project: resources (default: 5).")
    int resources = 5;

    @Option(
            names = "--cycles",
            paramLabel = "N",
            description = "Project: cycle structures (default: one per 6 activities).")
    @Nullable
    Integer cycles;

    @Option(
            names = "--tightness",
            paramLabel = "X",
            description = "Project: 0 for loose maximal lags, 1 for rigid ones (default: 0.6).")
    double tightness = 0.6;

    @Option(
            names = "--strength",
            paramLabel = "X",
            description = "Project: 0 for the scarcest resources, 1 for ample ones (default: 0.3).")
    double strength = 0.3;

    @Option(
            names = "--family",
            paramLabel = "F",
            description = "Network: lanes (default), reactive, dense, star or plant.")
    NetworkGenerator.Family family = NetworkGenerator.Family.LANES;

    @Option(names = "--points", paramLabel = "N", description = "Network: time points (default: 100).")
    int points = 100;

    @Option(
            names = "--links",
            paramLabel = "N",
            description =
                    "Network: contingent links (default: a tenth of the points; for star and plant, as many as fit).")
    @Nullable
    Integer links;

    @Option(
            names = "--lanes",
            paramLabel = "N",
            description = "Network: parallel sequences, or a plant's machines (default: 5).")
    int lanes = 5;

    @Option(
            names = "--ties",
            paramLabel = "N",
            description = "Dense network: to how many earlier points each is tied (default: 20).")
    @Nullable
    Integer ties;

    @Option(
            names = "--slack",
            paramLabel = "T",
            description = "Network: how long after a link's end its reaction may come (default: 1; for plant 10).")
    @Nullable
    Integer slack;

    @Option(names = "--uncontrollable", description = "Network: add points that make it not controllable.")
    boolean uncontrollable;

    @Option(
            names = "--depth",
            paramLabel = "N",
            description = "With that: add a chain of so many links, all of which the failure needs (default: 0).")
    int depth;

    @Override
    public Integer call() {
        boolean network = kind == Kind.NETWORK;
        for (String foreign : network ? PROJECT_OPTIONS : NETWORK_OPTIONS) {
            require(
                    !spec.commandLine().getParseResult().hasMatchedOption(foreign),
                    foreign + " goes with 'generate " + (network ? "project'" : "network'"));
        }
        boolean oneFile =
                (network ? Set.of("stnu", "graphml") : Set.of("sch", "json")).contains(Folders.extension(out));
        require(
                count >= 1 && (count == 1 || !oneFile),
                "--count has to be at least 1, and above 1 needs a folder for --out");
        for (long current = seed; current - seed < count; current++) {
            Path file = oneFile ? out : folder(out).resolve("gen" + current + (network ? ".stnu" : ".sch"));
            if (network) {
                NetworkGenerator generator = usage(this::networks);
                long networkSeed = current;
                GraphMl.write(usage(() -> generator.generate(networkSeed)), file);
            } else {
                ProjectGenerator generator = usage(() -> new ProjectGenerator(
                        activities, resources, cycles != null ? cycles : (activities + 3) / 6, tightness, strength));
                ProjectFiles.write(generator.generate(current), file);
            }
            out().println(file);
        }
        return 0;
    }

    private NetworkGenerator networks() {
        require(depth == 0 || uncontrollable, "--depth goes with --uncontrollable");
        require(ties == null || family == NetworkGenerator.Family.DENSE, "--ties goes with --family dense");
        require(
                slack == null || family != NetworkGenerator.Family.LANES,
                "--slack goes with a --family in which something reacts");
        NetworkGenerator usual = NetworkGenerator.of(family, points);
        return new NetworkGenerator(
                family,
                points,
                Objects.requireNonNullElse(links, usual.links()),
                lanes,
                Objects.requireNonNullElse(ties, usual.ties()),
                Objects.requireNonNullElse(slack, usual.slack()),
                !uncontrollable,
                depth);
    }
}
