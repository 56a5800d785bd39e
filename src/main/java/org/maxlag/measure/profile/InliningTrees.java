package org.maxlag.measure.profile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxlag.measure.code.CallSite;
import org.maxlag.measure.code.Place;
import org.maxlag.view.Cells;
import org.maxlag.view.Table;

/** What was inlined into the hottest optimised methods, and which of their hot calls were refused. */
final class InliningTrees {
    private static final int METHODS_SHOWN = 4;
    private static final double LEAST_OF_A_METHOD = 0.03;
    private static final double LEAST_OF_A_CALL = 0.005;

    private final Samples time;
    private final Table table = Table.of(
            "Inlining in the hottest compiled methods; a share includes what is called",
            "share",
            "call",
            "bytes",
            "the compiler's decision");

    private InliningTrees(Samples time) {
        this.time = time;
    }

    static Table of(Recording recording) {
        InliningTrees trees = new InliningTrees(recording.time());
        recording.time().ranked(recording::codeOf).stream()
                .filter(code -> code.getTwo() >= LEAST_OF_A_METHOD)
                .flatMap(code -> code.getOne().inlining().stream())
                .collect(
                        Collectors.toMap(CallSite::method, root -> root, (hotter, other) -> hotter, LinkedHashMap::new))
                .values()
                .stream()
                .limit(METHODS_SHOWN)
                .forEach(root -> trees.add(List.of(root)));
        return trees.table;
    }

    /** The last node of a path, and below it its hot calls. Those of one method that fared alike are one row. */
    private void add(List<CallSite> path) {
        CallSite site = path.get(path.size() - 1);
        table.add(
                Cells.percent(share(path)),
                "· ".repeat(path.size() - 1) + Place.brief(site.method()),
                site.bytes(),
                path.size() == 1 ? "compiled" : site.isInlined() ? "inlined" : "REFUSED: " + site.reason());
        site.calls().stream()
                .collect(Collectors.toMap(
                        call -> call.method() + call.isInlined(),
                        call -> call,
                        InliningTrees::merged,
                        LinkedHashMap::new))
                .values()
                .stream()
                .map(call -> Stream.concat(path.stream(), Stream.of(call)).toList())
                .filter(longer -> share(longer) >= LEAST_OF_A_CALL)
                .forEach(this::add);
    }

    private static CallSite merged(CallSite one, CallSite other) {
        return new CallSite(
                one.method(),
                one.bytes(),
                one.isInlined(),
                one.reason(),
                Stream.concat(one.calls().stream(), other.calls().stream()).toList());
    }

    private double share(List<CallSite> path) {
        return time.shares(sample -> Optional.of(true)
                        .filter(unused -> IntStream.range(0, sample.frames().size())
                                .anyMatch(root -> follows(sample.frames(), root, path))))
                .sum();
    }

    private static boolean follows(List<Sample.Frame> frames, int root, List<CallSite> path) {
        return root + path.size() <= frames.size()
                && frames.get(root).tier() == Sample.Tier.OPTIMISED
                && frames.get(root).method().equals(path.get(0).method())
                && IntStream.range(1, path.size())
                        .allMatch(depth -> path.get(depth).isInlined()
                                ? frames.get(root + depth).tier() == Sample.Tier.INLINED
                                        && frames.get(root + depth)
                                                .method()
                                                .equals(path.get(depth).method())
                                : frames.get(root + depth).tier() != Sample.Tier.INLINED
                                        && path.get(depth)
                                                .mayReach(
                                                        frames.get(root + depth).method()));
    }
}
