package org.maxlag.cli;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.maxlag.format.io.OutputFile;
import org.maxlag.report.ExperimentReport;
import org.maxlag.view.Page;
import picocli.CommandLine.Option;

/** How results are shown. These options change no run. */
final class ReportOptions {
    @Option(
            names = "--alpha",
            paramLabel = "A",
            description = "The share of samples that the robust makespan may miss (default: 0.1).")
    double alpha = 0.1;

    @Option(
            names = "--gantt",
            paramLabel = "KEY",
            description = "Also draw this sample, as SET/INSTANCE/NOISE/SAMPLE. May be repeated.")
    List<String> drawn = List.of();

    void check(BaseCommand command) {
        command.require(alpha >= 0 && alpha < 1, "--alpha lies from 0 to below 1");
    }

    /** Writes and prints the report, and gives the exit code, which shows whether any run crashed. */
    int report(BaseCommand command, List<Path> files, Charset encoding, Path folder) {
        OutputFile.requireKept(files, folder, ExperimentReport.FILES);
        ExperimentReport report = new ExperimentReport(files, encoding, alpha, drawn);
        report.write(folder);
        command.out().println(report.summary());
        command.out().println("Report: " + folder.resolve(Page.FILE));
        return report.errorCount() > 0 ? Main.FAILURE : 0;
    }
}
