package org.maxlag.method.adaptive;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.maxlag.execution.Progress;
import org.maxlag.method.ProjectNetwork;
import org.maxlag.method.lookahead.LookAhead;
import org.maxlag.solver.Meter;
import org.maxlag.temporal.DcChecker;
import org.maxlag.temporal.Dispatchable;
import org.maxlag.temporal.IncrementalChecker;
import org.maxlag.temporal.Stnu;

/** Has a safe order do what the look-ahead wants at one event, as far as a safe order still exists afterwards. */
record Shield(LookAhead lookAhead, int[] wanted, Progress progress, Meter meter) implements SafeOrder.Change {
    @Override
    public Candidate of(Candidate safe, OrderSearch search) {
        int[] anyway = safe.network()
                .policy(safe.form())
                .decide(progress.now(), new int[0])
                .starts();
        Arrays.sort(anyway);
        return Arrays.equals(anyway, wanted) ? safe : reordered(safe, search);
    }

    private Candidate reordered(Candidate safe, OrderSearch search) {
        int[] caps = safe.bounds().caps();
        int[] schedule = lookAhead.schedule(IntStream.range(0, caps.length)
                .map(activity ->
                        caps[activity] - (progress.isRunning(activity) ? progress.now() - progress.start(activity) : 0))
                .toArray());
        ProjectNetwork network = safe.network();
        return steered(search.moves.following(safe, schedule, caps), network, schedule)
                .or(() -> steered(
                        search.moves.near(safe.order(), safe.bounds(), network.starts(safe.form(), caps), wanted),
                        network,
                        schedule))
                .or(() -> steered(safe.order(), network, schedule))
                .orElseThrow();
    }

    /** Each start that is wanted is bound to the present, and each that is not wanted is put off, unless that is unsafe. */
    private Optional<Candidate> steered(PartialOrder order, ProjectNetwork network, int[] schedule) {
        meter.charge(OrderSearch.stepsPerTry(network));
        Stnu ordered = network.with(order.handovers());
        if (!DcChecker.fastest().check(ordered).isControllable()) {
            return Optional.empty();
        }
        IncrementalChecker checker = new IncrementalChecker(ordered);
        boolean isAllSafe = true;
        for (int activity : wanted) {
            isAllSafe &= require(checker, Stnu.ORIGIN, network.startPoint(activity), 0);
        }
        // Otherwise the order may be waiting for the very start that would be put off, and the run would never go on.
        for (int activity : isAllSafe ? lookAhead.possibleStarts() : new int[0]) {
            if (Arrays.binarySearch(wanted, activity) < 0) {
                require(
                        checker,
                        network.startPoint(activity),
                        Stnu.ORIGIN,
                        Math.min(-1, progress.now() - schedule[activity]));
            }
        }
        return Dispatchable.of(checker.network()).map(form -> new Candidate(order, network, form));
    }

    private static boolean require(IncrementalChecker checker, int from, int to, int weight) {
        int mark = checker.mark();
        boolean isSafe = checker.add(from, to, weight);
        if (!isSafe) {
            checker.undo(mark);
        }
        return isSafe;
    }
}
