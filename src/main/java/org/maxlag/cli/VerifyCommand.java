package org.maxlag.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.maxlag.format.ProjectEntry;
import org.maxlag.format.ScheduleFile;
import org.maxlag.format.io.Folders;
import org.maxlag.format.io.Numbers;
import org.maxlag.project.Project;
import org.maxlag.project.Validator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "verify",
        description = {
            "Checks anyone's schedule of a project, and names what it breaks.",
            "Exits with 0 if it is valid, and with 1 if it is not."
        },
        footer = {"", "Example:", "  maxlag verify instances/gen30/gen1.sch schedule.json"})
final class VerifyCommand extends BaseCommand {
    @Parameters(index = "0", paramLabel = "PROJECT", description = "The project's file.")
    Path projectFile;

    @Parameters(
            index = "1",
            paramLabel = "SCHEDULE",
            description =
                    "What solve --json printed, improved.csv or instances.csv, or other JSON or CSV with starts and, counted from 1, modes.")
    Path scheduleFile;

    @Mixin
    FormatOption format = new FormatOption();

    @Mixin
    QuantileOption quantile = new QuantileOption();

    @Override
    public Integer call() {
        ProjectEntry entry = format.reader().readOne(projectFile);
        Project project = entry.project();
        int[] scenario = usage(() -> quantile.durationsOf(project));
        boolean isValid = true;
        for (ScheduleFile.Entry schedule : ScheduleFile.read(scheduleFile, Folders.parentName(projectFile), entry)) {
            Optional<String> fault = schedule.violation(project, scenario)
                    .map(violation -> violation.kind() + ": " + violation.detail());
            int makespan = fault.isPresent()
                    ? 0
                    : Validator.makespan(schedule.starts(), schedule.durations(project, scenario));
            if (fault.isEmpty() && !Double.isNaN(schedule.makespan()) && schedule.makespan() != makespan) {
                fault = Optional.of("makespan: it is %d, and not %s as stated"
                        .formatted(makespan, Numbers.text(schedule.makespan())));
            }
            String objective = fault.isPresent() || project.objective().isMakespan()
                    ? ""
                    : ", objective "
                            + Validator.objective(project, schedule.starts(), schedule.durations(project, scenario));
            out().println("%s: line %d: %s"
                    .formatted(
                            scheduleFile,
                            schedule.line(),
                            fault.map("invalid, "::concat).orElse("valid, makespan " + makespan + objective)));
            isValid &= fault.isEmpty();
        }
        return isValid ? 0 : Main.FAILURE;
    }
}
