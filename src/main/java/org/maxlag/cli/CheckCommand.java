package org.maxlag.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxlag.format.GraphMl;
import org.maxlag.format.io.BadInput;
import org.maxlag.format.io.Folders;
import org.maxlag.format.io.Json;
import org.maxlag.format.io.OutputFile;
import org.maxlag.graph.Work;
import org.maxlag.internal.Warnings;
import org.maxlag.report.CycleText;
import org.maxlag.solver.ProgramFailure;
import org.maxlag.temporal.DcChecker;
import org.maxlag.temporal.NegativeCycle;
import org.maxlag.temporal.Stnu;
import org.maxlag.temporal.Verdict;
import org.maxlag.view.Cells;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description =
                "Decides whether temporal networks with uncertainty (STNUs) are dynamically controllable, and explains each \"no\".",
        footer = {
            "",
            "Example:",
            "  maxlag check instances/networks/paper-dc.stnu --dispatchable results/minimal.stnu --minimal"
        })
final class CheckCommand extends BaseCommand {
    @Parameters(paramLabel = "NET", arity = "1..*", description = "GraphML files or folders.")
    List<Path> paths;

    @Option(names = "--algorithm", paramLabel = "A", description = "auto (default), morris2014 or rul2021.")
    String algorithm = "auto";

    @Option(
            names = "--dispatchable",
            paramLabel = "OUT",
            description = "Write the dispatchable form to this file; for several networks, into this folder.")
    @Nullable
    Path dispatchable;

    @Option(names = "--minimal", description = "Minimise the dispatchable form to the fewest edges.")
    boolean minimal;

    @Option(
            names = "--counts",
            description =
                    "Also count the check's work, which is the same on every machine. Counting slows it a little.")
    boolean counts;

    @Option(names = "--json", description = "Print one JSON object per file.")
    boolean json;

    @Override
    public Integer call() {
        if (counts) {
            Work.switchOn();
        }
        DcChecker checker = usage(() -> DcChecker.named(algorithm));
        List<Path> files = GraphMl.find(paths);
        boolean intoFolder = dispatchable != null && (files.size() > 1 || Files.isDirectory(dispatchable));
        require(
                !intoFolder
                        || files.stream().map(CheckCommand::formName).distinct().count() == files.size(),
                "two networks have the same file name, so one form would replace the other");
        return forEachFile(
                files,
                file -> check(
                        file,
                        checker,
                        intoFolder && dispatchable != null
                                ? folder(dispatchable).resolve(formName(file))
                                : dispatchable));
    }

    private static String formName(Path file) {
        return String.valueOf(Folders.unpacked(file).getFileName());
    }

    private void check(Path file, DcChecker checker, @Nullable Path target) {
        if (target != null && OutputFile.wouldReplace(target, file)) {
            throw new BadInput(file, "the dispatchable form would replace this file; choose another OUT");
        }
        Stnu network = GraphMl.read(file);
        long start = System.nanoTime();
        Verdict verdict = checker.check(network);
        double seconds = (System.nanoTime() - start) / 1e9;
        confirm(file, checker, network, verdict);
        ObjectNode line = Json.object()
                .put("file", file.toString())
                .put("algorithm", checker.name())
                .put("dynamically_controllable", verdict.isControllable())
                .put("seconds", seconds);
        String text = "%s: %sdynamically controllable (%s, %s)%n"
                .formatted(file, verdict.isControllable() ? "" : "not ", checker.name(), Cells.seconds(seconds));
        if (counts) {
            text += count(line, () -> checker.check(network));
        }
        if (!verdict.isControllable()) {
            text += explain(line, network, verdict);
        } else if (target != null || minimal) {
            Stnu form = usage(() -> minimal ? verdict.dispatchable().minimal() : verdict.dispatchable())
                    .network();
            line.put("edges", form.edges().size()).put("waits", form.waits().size());
            text += "  the %s form has %s and %s%n"
                    .formatted(
                            minimal ? "minimal" : "dispatchable",
                            Cells.count(form.edges().size(), "edge"),
                            Cells.count(form.waits().size(), "wait"));
            if (target != null) {
                GraphMl.write(form, target);
            }
        }
        out().print(json ? Json.line(line) + "\n" : text);
    }

    /** Adds the work of a step to the JSON line, and gives it as text. */
    private static String count(ObjectNode line, Runnable step) {
        Work.Counts work = Work.of(step);
        ObjectNode amounts = line.putObject("work").put("total", work.total());
        IntStream.range(0, Work.KINDS.size()).forEach(kind -> amounts.put(Work.KINDS.get(kind), work.amounts()[kind]));
        if (!work.stage().isEmpty()) {
            line.put("stage", work.stage());
        }
        return "  work: " + work + "\n";
    }

    /** Any plug-in can be a checker, so its answer is held against the built-in one before anybody sees it. */
    private static void confirm(Path file, DcChecker checker, Stnu network, Verdict verdict) {
        DcChecker own = DcChecker.fastest();
        if (checker.getClass() != own.getClass() && own.check(network).isControllable() != verdict.isControllable()) {
            throw new ProgramFailure(
                    "%s: the algorithm %s answers \"%s\", but the network is %sdynamically controllable"
                            .formatted(
                                    file,
                                    checker.name(),
                                    verdict.isControllable() ? "yes" : "no",
                                    verdict.isControllable() ? "not " : ""));
        }
    }

    /** Adds the cycle behind a "no" to the JSON line, and gives it as text. */
    static String explain(ObjectNode line, Stnu network, Verdict verdict) {
        NegativeCycle cycle;
        try {
            cycle = verdict.cycle();
        } catch (IllegalStateException tooLong) {
            Warnings.once(line.get("file").asText() + ": no cycle is given: " + tooLong.getMessage());
            return "";
        }
        ArrayNode steps = line.putArray("cycle");
        cycle.steps()
                .forEach(step -> steps.addObject()
                        .put("from", network.names().get(step.from()))
                        .put("to", network.names().get(step.to()))
                        .put("weight", step.weight())
                        .put("kind", step.kind().name().toLowerCase(Locale.ROOT)));
        return CycleText.of(network, cycle);
    }
}
