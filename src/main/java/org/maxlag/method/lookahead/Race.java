package org.maxlag.method.lookahead;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.maxlag.method.PriorityList;
import org.maxlag.solver.Meter;

/** Compares some ways to go on with the usual one, scenario by scenario, and drops each as soon as it falls behind. */
final class Race {
    /** PriorityList, and an activity that starts out of turn or one that is held back at the present event. */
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
    private static final class Runner {
        final Option option;
        double sum;
        double squares;

        Runner(Option option) {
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
        List<Runner> runners = new ArrayList<>(others.stream().map(Runner::new).toList());
        int scenarios = 0;
        for (; scenarios < MAX_SCENARIOS && !runners.isEmpty() && !meter.isSpent(); scenarios++) {
            outlook.draw(meter);
            long cost = outlook.cost(usual.priorities, usual.first, usual.held);
            for (Runner runner : runners) {
                Option option = runner.option;
                double difference = (double) (outlook.cost(option.priorities, option.first, option.held) - cost);
                runner.sum += difference;
                runner.squares += difference * difference;
            }
            if (scenarios == 0) {
                long stepsPerRun = 1 + outlook.simulation.steps / (runners.size() + 1);
                long affordable = meter.remainingSteps() / (stepsPerRun * (MIN_SCENARIOS + 2)) - 1;
                runners.subList((int) Math.min(runners.size(), Math.max(1, affordable)), runners.size())
                        .clear();
            } else if (scenarios >= MIN_SCENARIOS) {
                runners.removeIf(runner -> runner.plusErrors(-BEHIND) >= 0);
            }
        }
        return scenarios < MIN_SCENARIOS
                ? usual
                : runners.stream()
                        .filter(runner -> runner.plusErrors(AHEAD) < 0)
                        .min(Comparator.comparingDouble(runner -> runner.plusErrors(AHEAD)))
                        .map(runner -> runner.option)
                        .orElse(usual);
    }
}
