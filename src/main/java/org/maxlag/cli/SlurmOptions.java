package org.maxlag.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxlag.experiment.Campaign;
import org.maxlag.experiment.SbatchOptions;
import org.maxlag.experiment.Slurm;
import org.maxlag.internal.ThisJvm;
import org.maxlag.view.Page;
import picocli.CommandLine.Option;

/** Submitting a campaign to a cluster. */
final class SlurmOptions {
    private static final int DEFAULT_SHARDS = 50;
    private static final Pattern HEAP_OPTION = Pattern.compile("-Xmx.*|-XX:Max(HeapSize|RAM).*");

    @Option(names = "--slurm", description = "Submit the unfinished shards as a job array, and a job that reports.")
    boolean submits;

    @Option(
            names = "--shards",
            paramLabel = "N",
            description = "The size of the job array (default: one per unit, up to 50).")
    @Nullable
    Integer shards;

    @Option(names = "--partition", paramLabel = "NAME", description = "Passed to sbatch.")
    @Nullable
    String partition;

    @Option(names = "--time", paramLabel = "LIMIT", description = "Passed to sbatch.")
    @Nullable
    String time;

    @Option(names = "--mem", paramLabel = "SIZE", description = "Passed to sbatch.")
    @Nullable
    String memory;

    @Option(
            names = "--sbatch",
            paramLabel = "OPTION",
            description = "Any other option for sbatch, as in --sbatch=--account=lab.")
    List<String> others = List.of();

    void check(BaseCommand command) {
        command.require(shards == null || shards >= 1, "--shards has to be at least 1");
        command.require(
                submits || (shards == null && passedOn().isEmpty()),
                "--shards, --partition, --time, --mem and --sbatch go with --slurm");
        command.usage(() -> sbatchOptions(1));
    }

    private List<String> passedOn() {
        List<String> options = new ArrayList<>();
        Optional.ofNullable(partition).ifPresent(value -> options.add("--partition=" + value));
        Optional.ofNullable(time).ifPresent(value -> options.add("--time=" + value));
        Optional.ofNullable(memory).ifPresent(value -> options.add("--mem=" + value));
        options.addAll(others);
        return options;
    }

    private SbatchOptions sbatchOptions(int cores) {
        return new SbatchOptions(Stream.concat(Stream.of("--cpus-per-task=" + cores), passedOn().stream())
                .toList());
    }

    /** The jobs run this very JVM and class path, so the nodes need no Maven. Returns a line for the user. */
    String submit(Campaign campaign, int cores, List<String> arguments) {
        SbatchOptions options = sbatchOptions(cores);
        List<String> command = new ArrayList<>(List.of(ThisJvm.java()));
        if (ThisJvm.options().stream().noneMatch(HEAP_OPTION.asMatchPredicate())) {
            command.add(options.heap(cores));
        }
        command.addAll(ThisJvm.options());
        command.addAll(List.of("-cp", ThisJvm.classPath(), Main.class.getName()));
        command.addAll(arguments);
        int count = shards != null ? shards : Math.min(DEFAULT_SHARDS, campaign.workload.size());
        int[] unfinished = campaign.unfinishedShards(count);
        int[] chosen = Arrays.stream(unfinished).filter(options::allows).toArray();
        Slurm.Submission jobs = new Slurm(campaign.folder, command, options).submit(chosen, count);
        return (chosen.length == 0
                        ? "No shard has work left" + (unfinished.length == 0 ? "" : " within --array")
                        : "Submitted %d of %d shards as job %s".formatted(chosen.length, count, jobs.array()))
                + "; job " + jobs.report() + " writes " + campaign.folder.resolve(Page.FILE);
    }
}
