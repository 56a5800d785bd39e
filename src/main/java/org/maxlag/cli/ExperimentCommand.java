package org.maxlag.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxlag.experiment.Experiment;
import org.maxlag.experiment.Grid;
import org.maxlag.experiment.Settings;
import org.maxlag.experiment.Shard;
import org.maxlag.format.io.Numbers;
import org.maxlag.view.Cells;
import org.maxlag.view.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "experiment",
        description = {
            "Runs methods x instances x noise levels x samples, and reports.",
            "The offline limit is 0.5 s unless given. Running the same command again resumes."
        },
        footer = {
            "",
            "Example:",
            "  maxlag experiment psplib/j30 --first 10 --methods stnu,adaptive --time-limit 2 --out results/j30"
        })
final class ExperimentCommand extends BaseCommand {
    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the results (default: one under results/, named after the settings).")
    @Nullable
    Path out;

    @Mixin
    GridOptions grid = new GridOptions();

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "Read options from a JSON file; the command line overrides it.")
    @Nullable
    Path config;

    @Option(names = "--jobs", paramLabel = "N", description = "Units to run side by side (default: 1).")
    int jobs = 1;

    @Option(names = "--shard", paramLabel = "I/N", description = "Run only part I of N, from 1.")
    @Nullable
    String shard;

    @Option(names = "--dry-run", description = "Print the grid and its worst-case time, and run nothing.")
    boolean dryRun;

    @Option(names = "--collect", description = "Run nothing; merge what the shards have done, and report.")
    boolean collects;

    @Mixin
    ReportOptions report = new ReportOptions();

    @Mixin
    SlurmOptions slurm = new SlurmOptions();

    @Override
    public Integer call() {
        if (config != null) {
            SettingsFile.apply(config, spec, grid);
        }
        require(jobs >= 1, "--jobs has to be at least 1");
        require(!slurm.submits || (shard == null && !collects), "--slurm goes with neither --shard nor --collect");
        report.check(this);
        slurm.check(this);
        Shard part = usage(() -> shard == null ? Shard.ALL : Shard.parse(shard));
        Settings settings = usage(grid::settings);
        Grid planned = new Grid(settings, grid.instances(), grid.scenarios);
        if (dryRun) {
            printGrid(planned, part);
            return 0;
        }
        Path folder = out != null ? out : Path.of("results", planned.defaultName());
        if (!collects) {
            planned.requireBackends();
        }
        Experiment experiment = new Experiment(planned, folder);
        if (slurm.submits) {
            List<String> arguments = new ArrayList<>(List.of("--jobs=" + jobs, "--alpha=" + report.alpha));
            report.drawn.forEach(key -> arguments.add("--gantt=" + key));
            arguments.addAll(grid.toArguments());
            out().println(slurm.submit(experiment, planned.size(), folder, jobs * settings.threads(), arguments));
            return 0;
        }
        if (!collects) {
            err().println("Running " + Cells.count(planned.size(), "unit")
                    + (shard == null ? "" : ", shard " + part + ",") + " into " + folder);
            try (TerminalProgress progress = new TerminalProgress(err())) {
                experiment.run(part, jobs, progress);
            }
        }
        return experiment.collect(missing -> {
            int exit = report.report(this, List.of(folder.resolve(Experiment.RESULTS)), folder);
            return collects && missing > 0 ? Main.FAILURE : exit;
        });
    }

    private void printGrid(Grid planned, Shard part) {
        planned.describe().forEach((name, value) -> out().println(name + ": " + value));
        Table table = Table.of("", "set", "noise", "instances", "samples", "runs", "worst case");
        List<Grid.Cell> cells = planned.cells(part);
        cells.forEach(cell -> table.add(
                cell.set(),
                Numbers.text(cell.noise()),
                cell.instances(),
                cell.samples(),
                cell.runs(),
                Cells.seconds(cell.worstSeconds())));
        out().println(table.toText());
        out().println("%s; if every solve runs to its limit, %s on %s."
                .formatted(
                        Cells.count(cells.stream().mapToLong(Grid.Cell::runs).sum(), "run"),
                        Cells.seconds(cells.stream()
                                        .mapToDouble(Grid.Cell::worstSeconds)
                                        .sum()
                                / jobs),
                        Cells.count(jobs, "job")));
    }
}
