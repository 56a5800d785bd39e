package org.maxlag.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.maxlag.crosscheck.Crosscheck;
import org.maxlag.crosscheck.Kernels;
import org.maxlag.crosscheck.Trial;
import org.maxlag.format.GraphMl;
import org.maxlag.format.GraphMlWriter;
import org.maxlag.format.io.OutputFile;
import org.maxlag.internal.Shell;
import org.maxlag.temporal.Stnu;
import org.maxlag.view.Cells;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "crosscheck",
        description = {
            "Holds every checker, dispatchable form and executor, plug-ins included, against plain oracles.",
            "If one is wrong, it writes the smallest network that shows it, and exits with 1."
        },
        footer = {"", "Example:", "  maxlag crosscheck instances/networks --time-limit 10 --out results/crosscheck"})
final class CrosscheckCommand extends BaseCommand {
    private static final double USUAL_SECONDS = 30;

    @Parameters(paramLabel = "NET", description = "GraphML files or folders, which are tried first.")
    List<Path> paths = List.of();

    @Option(
            names = "--time-limit",
            paramLabel = "T",
            description =
                    "The seconds for seeded networks, and for edits of yours (default: 30, or 0 if files are given).")
    @Nullable
    Double timeLimit;

    @Option(names = "--seed", paramLabel = "N", description = "Another seed gives other networks (default: 1).")
    long seed = 1;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for smallest.stnu (default: results/crosscheck).")
    Path out = Path.of("results", "crosscheck");

    @Override
    public Integer call() {
        double seconds = timeLimit != null ? timeLimit : paths.isEmpty() ? USUAL_SECONDS : 0;
        require(
                seconds >= 0 && seconds <= 1e6 && (seconds > 0 || !paths.isEmpty()),
                "--time-limit lies up to 1000000, and above 0 unless files are given");
        Path target = folder(out).resolve("smallest.stnu");
        List<Path> files = paths.isEmpty() ? List.of() : GraphMl.find(paths);
        require(
                files.stream().noneMatch(file -> OutputFile.wouldReplace(target, file)),
                "smallest.stnu would replace a file that is checked; choose another --out");
        List<Stnu> given = files.stream().map(GraphMl::read).toList();
        Crosscheck crosscheck = new Crosscheck(Kernels.all());
        err().println("Checking " + String.join(", ", crosscheck.kernels()));
        for (int index = 0; index < files.size(); index++) {
            Optional<Trial.Fault> fault = crosscheck.on(given.get(index));
            if (fault.isPresent()) {
                out().println("Wrong on " + files.get(index) + ": " + fault.get());
                return report(crosscheck, fault.get(), target);
            }
        }
        Optional<Trial.Fault> fault = seconds > 0 ? crosscheck.search(seed, given, seconds) : Optional.empty();
        if (fault.isPresent()) {
            out().println("Wrong on network %d, of %s: %s"
                    .formatted(
                            crosscheck.networks(),
                            Cells.count(fault.get().network().pointCount(), "point"),
                            fault.get()));
            return report(crosscheck, fault.get(), target);
        }
        out().println("All %d kernels agree with the oracles on %s."
                .formatted(crosscheck.kernels().size(), Cells.count(crosscheck.networks(), "network")));
        return 0;
    }

    private int report(Crosscheck crosscheck, Trial.Fault found, Path target) {
        out().flush();
        Trial.Fault fault = crosscheck.smallest(found);
        OutputFile.write(target, writer -> new GraphMlWriter(fault.network(), writer).write());
        out().println("Smallest network, of %s with the origin: %s"
                .formatted(Cells.count(fault.network().pointCount(), "point"), fault));
        out().println(
                        crosscheck.showsAlone(fault, GraphMl.read(target))
                                ? "To see it again: maxlag crosscheck %s --out %s"
                                        .formatted(
                                                Shell.quoted(target.toString()),
                                                Shell.quoted(
                                                        out.resolve("again").toString()))
                                : "It is in %s, but the fault shows only after other networks. To see it again, repeat this command."
                                        .formatted(target));
        return Main.FAILURE;
    }
}
