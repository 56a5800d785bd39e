package org.maxlag.temporal;

import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;

/** The executors that come with the library. They use only public methods, so that the harness can also check older builds with them. */
final class BuiltInExecutors {
    private BuiltInExecutors() {}

    private record Steps(Consumer<int[]> runs, IntUnaryOperator times) implements RteExecutor.Runs {
        @Override
        public void run(int[] durations) {
            runs.accept(durations);
        }

        @Override
        public int timeOf(int point) {
            return times.applyAsInt(point);
        }
    }

    /** {@link EarliestDispatcher}. */
    public static final class Earliest implements RteExecutor {
        @Override
        public String name() {
            return "earliest";
        }

        @Override
        public boolean isEarliest() {
            return true;
        }

        @Override
        public Runs prepare(Dispatchable form) {
            EarliestDispatcher dispatcher = form.earliest();
            return new Steps(dispatcher::run, dispatcher::timeOf);
        }

        @Override
        public Optional<Events> prepareEvents(Dispatchable form) {
            EarliestDispatcher dispatcher = form.earliest();
            return Optional.of(new Events() {
                @Override
                public void reset() {
                    dispatcher.reset();
                }

                @Override
                public int nextTime() {
                    return dispatcher.nextTime();
                }

                @Override
                public int executeNext(int now) {
                    return dispatcher.executeNext(now);
                }

                @Override
                public void observe(int point, int now) {
                    dispatcher.observe(point, now);
                }
            });
        }
    }

    /** {@link SweepExecutor}. */
    public static final class Sweep implements RteExecutor {
        @Override
        public String name() {
            return "sweep";
        }

        @Override
        public boolean isEarliest() {
            return true;
        }

        @Override
        public Runs prepare(Dispatchable form) {
            SweepExecutor sweep = form.sweep();
            return new Steps(sweep::run, sweep::timeOf);
        }
    }

    /** {@link WindowDispatcher} under a built-in strategy. */
    private abstract static class Windowed implements RteExecutor {
        private final Strategy.Timing timing;

        Windowed(Strategy.Timing timing) {
            this.timing = timing;
        }

        private Strategy strategy() {
            return Strategy.of(
                    timing,
                    timing == Strategy.Timing.RANDOM ? Strategy.Pick.RANDOM : Strategy.Pick.FIRST,
                    new SplittableRandom(1));
        }

        @Override
        public String name() {
            return isEarliest() ? "earliest-windows" : timing.name().toLowerCase(Locale.ROOT);
        }

        @Override
        public boolean isEarliest() {
            return timing == Strategy.Timing.EARLIEST;
        }

        @Override
        public Runs prepare(Dispatchable form) {
            WindowDispatcher dispatcher = form.windowed();
            Strategy strategy = strategy();
            return new Steps(durations -> dispatcher.run(durations, strategy), dispatcher::timeOf);
        }

        @Override
        public Optional<Events> prepareEvents(Dispatchable form) {
            return Optional.of(new WindowEvents(form.windowed(), this::strategy));
        }
    }

    /** At the start of each window. */
    public static final class EarliestInWindows extends Windowed {
        public EarliestInWindows() {
            super(Strategy.Timing.EARLIEST);
        }
    }

    /** At its end. */
    public static final class Latest extends Windowed {
        public Latest() {
            super(Strategy.Timing.LATEST);
        }
    }

    /** Halfway. */
    public static final class Middle extends Windowed {
        public Middle() {
            super(Strategy.Timing.MIDDLE);
        }
    }

    /** At a random time. */
    public static final class Anywhere extends Windowed {
        public Anywhere() {
            super(Strategy.Timing.RANDOM);
        }
    }
}
