package org.maxlag.solver.timefold;

import ai.timefold.solver.core.config.localsearch.LocalSearchPhaseConfig;
import ai.timefold.solver.core.config.localsearch.decider.acceptor.AcceptorType;
import ai.timefold.solver.core.config.localsearch.decider.acceptor.LocalSearchAcceptorConfig;
import ai.timefold.solver.core.config.localsearch.decider.forager.LocalSearchForagerConfig;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.maxlag.solver.Setting;

/** Timefold's usual ways to accept a move, for the parameters {@code acceptor}, {@code size} and {@code moves}. */
enum Acceptor {
    /** No worse than the schedule of so many steps ago. */
    LATE(50, 1, (config, size) -> config.withLateAcceptanceSize(size)),
    /** Any that leaves alone what the last so many steps have moved. */
    TABU(5, 20, (config, size) -> config.withValueTabuSize(size)),
    /** No worse than a threshold that falls to the present schedule every so many steps. */
    COUNTING(50, 1, (config, size) -> config.withStepCountingHillClimbingSize(size)),
    /** No worse than the present schedule. */
    HILL(1, 1, (config, size) -> config.withAcceptorTypeList(List.of(AcceptorType.HILL_CLIMBING)));

    static final int MAX_COUNT = 999_999;
    static final Setting<Acceptor> KIND = Setting.choice("acceptor", LATE);
    static final Setting<Integer> SIZE = Setting.whole("size", LATE.usualSize, 1, MAX_COUNT);
    static final Setting<Integer> MOVES = Setting.whole("moves", LATE.usualMoves, 1, MAX_COUNT);

    private final int usualSize;
    private final int usualMoves;

    @SuppressWarnings("ImmutableEnumChecker")
    private final ObjIntConsumer<LocalSearchAcceptorConfig> setting;

    Acceptor(int usualSize, int usualMoves, ObjIntConsumer<LocalSearchAcceptorConfig> setting) {
        this.usualSize = usualSize;
        this.usualMoves = usualMoves;
        this.setting = setting;
    }

    /** What the parameters change in a phase. Throws {@link IllegalArgumentException} for a bad value. */
    static Consumer<LocalSearchPhaseConfig> changes(Map<String, String> parameters) {
        Acceptor kind = KIND.in(parameters);
        if (kind == HILL && SIZE.given(parameters).isPresent()) {
            throw new IllegalArgumentException("the acceptor hill has no size");
        }
        int size = SIZE.given(parameters).orElse(kind.usualSize);
        int moves = MOVES.given(parameters).orElse(kind.usualMoves);
        boolean replaces =
                KIND.given(parameters).isPresent() || SIZE.given(parameters).isPresent();
        return phase -> {
            if (replaces) {
                LocalSearchAcceptorConfig config = new LocalSearchAcceptorConfig();
                kind.setting.accept(config, size);
                phase.setLocalSearchType(null);
                phase.setAcceptorConfig(config);
            }
            if (replaces || MOVES.given(parameters).isPresent()) {
                phase.setForagerConfig(new LocalSearchForagerConfig().withAcceptedCountLimit(moves));
            }
        };
    }
}
