package org.maxlag.method.adaptive;

import java.util.Arrays;
import java.util.Optional;
import org.maxlag.execution.Decision;
import org.maxlag.execution.Progress;
import org.maxlag.method.ProjectNetwork;
import org.maxlag.method.lookahead.LookAhead;
import org.maxlag.solver.Meter;
import org.maxlag.temporal.DcChecker;
import org.maxlag.temporal.Dispatchable;
import org.maxlag.temporal.IncrementalChecker;
import org.maxlag.temporal.Stnu;

/** Has a safe order do what the priority list wants, as far as a safe order still exists afterwards. */
record Shield(Priorities priorities) implements OrderPolicy.Steering {
    /** Of an event's work, what the look-ahead leaves to the order. */
    private static final double SHARE = 0.3;

    @Override
    public void look(RollingHorizon view) {
        priorities.look(view);
    }

    @Override
    public Optional<Decision> decide(SafeOrder order, boolean hasLearnt, Meter meter) {
        Decision wanted = priorities.decide(meter, 1 - SHARE);
        Optional<Decision> safe = order.isLeft() || priorities.lookAhead.possibleStarts().length > 0
                ? order.replan(meter, new Wish(priorities.lookAhead, wanted.starts(), order.view().progress, meter))
                : Optional.of(order.follow());
        return safe.map(decision -> Decision.start(decision.starts(), Math.min(decision.wakeAt(), wanted.wakeAt())));
    }

    /** The starts that are wanted at one event. */
    private record Wish(LookAhead lookAhead, int[] wanted, Progress progress, Meter meter) implements SafeOrder.Change {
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
            int[] schedule = lookAhead.schedule(caps);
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
            // Nothing is put off unless all wanted starts are made. The order might else be waiting for the very start
            // that is put off.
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
}
