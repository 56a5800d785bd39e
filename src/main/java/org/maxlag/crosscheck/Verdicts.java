package org.maxlag.crosscheck;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.maxlag.temporal.IncrementalChecker;
import org.maxlag.temporal.NegativeCycle;
import org.maxlag.temporal.NegativeCycle.Kind;
import org.maxlag.temporal.NegativeCycle.Step;
import org.maxlag.temporal.Stnu;
import org.maxlag.temporal.Verdict;

/** What the plain verdict, the evidence for a "no", and an incremental check have to meet. */
final class Verdicts {
    private static final int EDGES_HELD_BACK = 4;

    private Verdicts() {}

    /** The plain checker is the oracle of the others, and is itself held against the definition. */
    static void requireGame(Subject subject) {
        if (GameOracle.canPlay(subject.network)
                && GameOracle.isControllable(subject.network) != subject.isControllable()) {
            throw new WrongAnswer("the game against nature has the other verdict");
        }
    }

    /** A closed, negative walk over the network's own edges, which are not controllable by themselves either. */
    static void requireCycle(Subject subject) {
        if (subject.isControllable()) {
            return;
        }
        NegativeCycle cycle = Verdict.of(subject.network, false).cycle();
        Set<Step> own = steps(subject.parts);
        List<Step> steps = cycle.steps();
        for (int index = 0; index < steps.size(); index++) {
            Step step = steps.get(index);
            if (!own.contains(step)
                    || step.to() != steps.get((index + 1) % steps.size()).from()) {
                throw new WrongAnswer(
                        "the cycle's step from %s to %s is not in the network, or does not lead to the next",
                        subject.name(step.from()), subject.name(step.to()));
            }
        }
        if (cycle.length() >= 0) {
            throw new WrongAnswer("the cycle has the length %d", cycle.length());
        }
        Set<Step> quoted = new HashSet<>(steps);
        if (new Subject(subject.parts
                        .withEdges(subject.parts.edges().stream()
                                .filter(edge -> quoted.contains(stepOf(edge)))
                                .toList())
                        .build())
                .isControllable()) {
            throw new WrongAnswer("what the cycle quotes is controllable");
        }
    }

    private static Set<Step> steps(Parts network) {
        Set<Step> own = new HashSet<>();
        network.edges().forEach(edge -> own.add(stepOf(edge)));
        IntStream.range(1, network.names().size())
                .forEach(point -> own.add(new Step(point, Stnu.ORIGIN, 0, Kind.ORDINARY)));
        for (Stnu.Link link : network.links()) {
            own.add(new Step(link.activation(), link.contingent(), link.lower(), Kind.LOWER));
            own.add(new Step(link.contingent(), link.activation(), -link.upper(), Kind.UPPER));
        }
        network.waits()
                .forEach(wait -> own.add(new Step(
                        wait.point(), network.links().get(wait.link()).activation(), -wait.length(), Kind.UPPER)));
        return own;
    }

    private static Step stepOf(Stnu.Edge edge) {
        return new Step(edge.from(), edge.to(), edge.weight(), Kind.ORDINARY);
    }

    /** Starts without the last edges, adds them, takes them back, and adds them in the opposite order. */
    static void requireIncremental(Subject subject) {
        List<Stnu.Edge> edges = subject.parts.edges();
        int kept = Math.max(0, edges.size() - EDGES_HELD_BACK);
        IncrementalChecker checker = new IncrementalChecker(
                subject.parts.withEdges(edges.subList(0, kept)).build());
        List<Stnu.Edge> rest = new ArrayList<>(edges.subList(kept, edges.size()));
        for (int pass = 0; pass < 2; pass++) {
            for (Stnu.Edge edge : rest) {
                // A part of a controllable network is controllable.
                boolean expected = subject.isControllable() || new Subject(checker.network()).isControllable();
                if (checker.isControllable() != expected) {
                    throw new WrongAnswer(
                            "it answers \"%s\" after %d edges have been added",
                            expected ? "no" : "yes", checker.mark());
                }
                checker.add(edge.from(), edge.to(), edge.weight());
            }
            subject.requireVerdict(checker.isControllable());
            checker.undo(0);
            Collections.reverse(rest);
        }
    }
}
