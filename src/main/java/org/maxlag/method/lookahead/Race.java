package org.maxlag.method.lookahead;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.maxlag.method.PriorityList;
import org.maxlag.solver.Meter;

/** Compares some ways to go on with the usual one, scenario by scenario, and drops each as soon as it falls behind. */
final class Race {
    /** A priority list, and an activity that starts ahead of its place or one that is held back at the present event. */
    record Option(PriorityList priorities, int first, int held) {
        Option(PriorityList priorities) {
            this(priorities, Simulation.NONE, Simulation.NONE);
        }
    }

    static final int MIN_SCENARIOS = 12;
    private static final int MAX_SCENARIOS = 1024;

    /** In standard errors: an option is dropped when it is so far behind, and has to be so far ahead to win. */
    private static final double BEHIND = 1;

    private static final double AHEAD = 0.5;

    /** An option with the sums of its differences from the usual way, and of their squares. */
    private static final class Entrant {
        final Option option;
        double sum;
        double squares;

        Entrant(Option option) {
            this.option = option;
        }

        /** A cautious estimate of the sum. */
        double plusErrors(double errors) {
            return sum + errors * Math.sqrt(squares);
        }
    }

    private Race() {}

    /** @param others those that the meter cannot pay for are left out from the end */
    static Option winner(Outlook outlook, Option usual, List<Option> others, Meter meter) {
        List<Entrant> entrants =
                new ArrayList<>(others.stream().map(Entrant::new).toList());
        int scenarios = 0;
        for (; scenarios < MAX_SCENARIOS && !entrants.isEmpty() && !meter.isSpent(); scenarios++) {
            outlook.draw(meter);
            long cost = outlook.cost(usual.priorities, usual.first, usual.held);
            for (Entrant entrant : entrants) {
                Option option = entrant.option;
                double difference = (double) (outlook.cost(option.priorities, option.first, option.held) - cost);
                entrant.sum += difference;
                entrant.squares += difference * difference;
            }
            if (scenarios == 0) {
                long stepsPerRun = 1 + outlook.simulation.steps / (entrants.size() + 1);
                long affordable = meter.remainingSteps() / (stepsPerRun * (MIN_SCENARIOS + 2)) - 1;
                entrants.subList((int) Math.min(entrants.size(), Math.max(1, affordable)), entrants.size())
                        .clear();
            } else if (scenarios >= MIN_SCENARIOS) {
                entrants.removeIf(entrant -> entrant.plusErrors(-BEHIND) >= 0);
            }
        }
        return scenarios < MIN_SCENARIOS
                ? usual
                : entrants.stream()
                        .filter(entrant -> entrant.plusErrors(AHEAD) < 0)
                        .min(Comparator.comparingDouble(entrant -> entrant.plusErrors(AHEAD)))
                        .map(entrant -> entrant.option)
                        .orElse(usual);
    }
}
