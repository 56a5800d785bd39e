package org.maxlag.experiment;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.maxlag.format.io.OutputFile;
import org.maxlag.internal.Shell;

/**
 * Submits a campaign's unfinished shards as a job array, and a job that collects and reports once they have ended.
 *
 * @param command the words that run this campaign on a node, to which {@code --shard} or {@code --collect} is added
 * @param options the user's options of {@code sbatch}
 */
public record Slurm(Path folder, List<String> command, SbatchOptions options) {
    /** The ids of the jobs; that of the array is empty if no shard had work left. */
    public record Submission(String array, String report) {}

    /** Submits the given shards of a split into {@code count}. */
    public Submission submit(int[] shards, int count) {
        String array = shards.length == 0
                ? ""
                : sbatch(
                        "shard",
                        "--shard \"$SLURM_ARRAY_TASK_ID/" + count + "\"",
                        "shard-%A-%a.out",
                        options.forShards(shards));
        return new Submission(array, sbatch("report", "--collect", "report-%j.out", options.forReport(array)));
    }

    String script(String lastWords) {
        // A node may lack the submitter's locale, and in the C locale Java cannot open files with other than ASCII
        // names.
        // A backend's parameters may name files by relative paths.
        return "#!/bin/sh\nexport LC_ALL=C.UTF-8\ncd "
                + Shell.quoted(Path.of("").toAbsolutePath().toString()) + " 2>/dev/null\nexec "
                + command.stream().map(Shell::quoted).collect(Collectors.joining(" ")) + " " + lastWords + "\n";
    }

    private String sbatch(String name, String lastWords, String log, List<String> ownOptions) {
        Path home = folder.resolve("slurm").toAbsolutePath();
        OutputFile.write(home.resolve(name + ".sh"), script(lastWords));
        List<String> words =
                new ArrayList<>(List.of("sbatch", "--parsable", "--job-name=maxlag-" + name, "--output=" + log));
        words.addAll(ownOptions);

        words.add(name + ".sh");
        try {
            ProcessBuilder builder =
                    new ProcessBuilder(words).directory(home.toFile()).redirectErrorStream(true);
            // It would make an array of the report job too.
            builder.environment().remove("SBATCH_ARRAY_INX");
            Process process = builder.start();
            String answer = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
            Matcher id = Pattern.compile("(?m)^([0-9]+)(;.*)?$").matcher(answer);
            if (process.onExit().join().exitValue() != 0 || !id.find()) {
                throw new IOException(answer);
            }
            return id.group(1);
        } catch (IOException failure) {
            throw new UncheckedIOException("could not submit to Slurm: " + failure.getMessage(), failure);
        }
    }
}
