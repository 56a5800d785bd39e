package org.maxlag.solver.timefold;

import ai.timefold.solver.core.config.localsearch.LocalSearchPhaseConfig;
import ai.timefold.solver.core.config.localsearch.decider.acceptor.AcceptorType;
import ai.timefold.solver.core.config.localsearch.decider.acceptor.LocalSearchAcceptorConfig;
import ai.timefold.solver.core.config.localsearch.decider.forager.LocalSearchForagerConfig;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.maxlag.solver.SolverSpec;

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
        String name = parameters.getOrDefault("acceptor", "late");
        Acceptor kind = Stream.of(values())
                .filter(known -> known.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "acceptor takes late, tabu, counting or hill, not '" + name + "'"));
        if (kind == HILL && parameters.containsKey("size")) {
            throw new IllegalArgumentException("the acceptor hill has no size");
        }
        int size = SolverSpec.count(parameters, "size", kind.usualSize);
        int moves = SolverSpec.count(parameters, "moves", kind.usualMoves);
        boolean replaces = parameters.containsKey("acceptor") || parameters.containsKey("size");
        return phase -> {
            if (replaces) {
                LocalSearchAcceptorConfig config = new LocalSearchAcceptorConfig();
                kind.setting.accept(config, size);
                phase.setLocalSearchType(null);
                phase.setAcceptorConfig(config);
            }
            if (replaces || parameters.containsKey("moves")) {
                phase.setForagerConfig(new LocalSearchForagerConfig().withAcceptedCountLimit(moves));
            }
        };
    }
}
