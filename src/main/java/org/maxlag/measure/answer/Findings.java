package org.maxlag.measure.answer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.maxlag.crosscheck.Finding;
import org.maxlag.crosscheck.Finding.Answers;
import org.maxlag.crosscheck.Trial;
import org.maxlag.internal.Jobs;
import org.maxlag.measure.KernelParameters;
import org.maxlag.measure.KernelParameters.Task;
import org.maxlag.measure.paired.Match;
import org.maxlag.measure.paired.Scratch;
import org.maxlag.measure.paired.Workload;

/** What is known of the two sides of a match besides their times. */
public record Findings(Finding old, Finding changed) {
    public static final Finding NO_ORACLE = Finding.of(Answers.UNCHECKED, "");

    /** For a match that is not looked at. */
    public static final Findings NONE = new Findings(NO_ORACLE, NO_ORACLE);

    /**
     * One for each match. A kernel of ours is held against the oracles, and another project's benchmark against its old side. Our searches
     * and policies may answer differently and still be right, so they are left unchecked.
     */
    public static List<Findings> of(List<Match> matches, Scratch scratch) {
        List<Function<Match, Workload>> sides = List.of(Match::old, Match::changed);
        List<Map<Task, Finding>> findings = Collections.synchronizedList(new ArrayList<>(List.of(Map.of(), Map.of())));
        Jobs.forEachIndex(
                2,
                2,
                side -> findings.set(
                        side,
                        new Inspector(sides.get(side).apply(matches.get(0)).side(), scratch)
                                .inspect(matches.stream()
                                        .map(sides.get(side))
                                        .map(Findings::task)
                                        .flatMap(Optional::stream))));
        return matches.stream()
                .map(match -> KernelParameters.ownName(
                                        match.changed().benchmark().name())
                                .isEmpty()
                        ? new ReturnCheck(match, scratch).compare()
                        : new Findings(
                                task(match.old()).map(findings.get(0)::get).orElse(NO_ORACLE),
                                task(match.changed()).map(findings.get(1)::get).orElse(NO_ORACLE)))
                .toList();
    }

    private static Optional<Task> task(Workload workload) {
        return KernelParameters.task(workload.benchmark().name(), workload.parameters());
    }

    /** The worse of the two sides'. */
    public Answers answers() {
        return Collections.max(List.of(old.answers(), changed.answers()));
    }

    public boolean isWrong() {
        return answers() == Answers.WRONG;
    }

    /** A kernel that hangs would hold its fork for ever. */
    public boolean canBeTimed() {
        return !old.detail().endsWith(Trial.HANGS) && !changed.detail().endsWith(Trial.HANGS);
    }

    /** What is wrong, or why nothing could be checked. */
    public List<String> remarks() {
        if (old.answers() == changed.answers() && old.detail().equals(changed.detail())) {
            return remark(old, "both sides are").toList();
        }
        return Stream.concat(remark(old, "the old side is"), remark(changed, "the new side is"))
                .toList();
    }

    private static Stream<String> remark(Finding finding, String side) {
        return finding.detail().isEmpty()
                ? Stream.empty()
                : Stream.of("%s %s: %s".formatted(side, finding.answers(), finding.detail()));
    }

    /** A sentence on the counted work, or empty if a side has none. */
    public String work() {
        if (old.workText().isEmpty() || changed.workText().isEmpty()) {
            return "";
        }
        return Arrays.equals(old.work(), changed.work())
                ? "Both sides do the same counted work."
                : "The counted work went from %s to %s.".formatted(old.counts(), changed.counts());
    }
}
