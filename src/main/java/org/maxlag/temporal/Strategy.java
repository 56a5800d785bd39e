package org.maxlag.temporal;

import java.util.random.RandomGenerator;

/** The two choices that RTE* leaves open at each decision: when to act, and which point to execute then. */
public interface Strategy {
    /** Where in the window the built-in strategies act. */
    enum Timing {
        /** At its start. */
        EARLIEST,
        /** At its end. */
        LATEST,
        /** Halfway, rounded down. */
        MIDDLE,
        /** Anywhere, with equal chances. */
        RANDOM
    }

    /** Which point the built-in strategies take. */
    enum Pick {
        /** The {@linkplain WindowDispatcher#firstReady first} one. */
        FIRST,
        /** Any that is ready, with equal chances. */
        RANDOM
    }

    /** A time from {@code opens} to {@code closes}. If a link ends by then, the question is asked anew. */
    int time(int opens, int closes);

    /** One of the dispatcher's ready points, once its clock stands at the chosen time. */
    int point(WindowDispatcher dispatcher);

    /** A built-in strategy. It draws from the generator only for what is {@code RANDOM}. */
    static Strategy of(Timing timing, Pick pick, RandomGenerator random) {
        return new BuiltInStrategy(timing, pick, random);
    }
}
