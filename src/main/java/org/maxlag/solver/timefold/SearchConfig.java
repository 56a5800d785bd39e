package org.maxlag.solver.timefold;

import ai.timefold.solver.core.api.solver.SolverConfigOverride;
import ai.timefold.solver.core.api.solver.SolverFactory;
import ai.timefold.solver.core.config.localsearch.LocalSearchPhaseConfig;
import ai.timefold.solver.core.config.phase.PhaseConfig;
import ai.timefold.solver.core.config.solver.SolverConfig;
import ai.timefold.solver.core.config.solver.monitoring.MonitoringConfig;
import ai.timefold.solver.core.config.solver.termination.TerminationConfig;
import java.io.StringReader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxlag.solver.Budget;
import org.maxlag.solver.Meter;
import org.maxlag.solver.RefusedException;
import org.maxlag.solver.Setting;
import org.maxlag.solver.Solver;

/** A solver configuration, ready to run: the bundled one, or a user's, which takes from it whatever it leaves out. */
public final class SearchConfig {
    private static final String BUNDLED = "org/maxlag/solver/timefold/solverConfig.xml";
    private static final Setting<String> FILE = Setting.text("config", "");
    private static final Setting<Integer> SEED = Setting.whole("seed", 1, 1, Acceptor.MAX_COUNT);

    /** A step lasts until a move is accepted, which may be never. So a round also ends after so many moves per step of patience. */
    private static final long MOVES_PER_PATIENCE = 200;

    /** By the parameters and the text of the file, as a backend is looked up anew for every instance. */
    private static final Map<String, SearchConfig> READ = new ConcurrentHashMap<>();

    private static final class Bundled {
        static final SearchConfig INSTANCE = new SearchConfig(bundledConfig(), null, 0);
    }

    private final SolverFactory<Domain.Plan> factory;

    private final @Nullable TerminationConfig ownTermination;
    private final boolean endsByItself;
    private final @Nullable Path file;

    /** What sets the random choices apart from those of another configuration with the same seed. */
    final long seedOffset;

    /** Whether its moves include {@link Moves.Resequence}. */
    final boolean resequences;

    private SearchConfig(SolverConfig config, @Nullable Path file, long seedOffset) {
        this.seedOffset = seedOffset;
        this.file = file;

        Set<Class<?>> named = new HashSet<>();
        config.visitReferencedClasses(named::add);
        resequences = named.contains(Moves.Resequence.class);
        factory = SolverFactory.create(config);
        ownTermination = config.getTerminationConfig();
        endsByItself =
                ownTermination != null || phasesOf(config).anyMatch(phase -> phase.getTerminationConfig() != null);
    }

    public static SearchConfig bundled() {
        return Bundled.INSTANCE;
    }

    /** From a backend's parameters. Throws {@link IllegalArgumentException} for a bad value, or a file that Timefold cannot use. */
    public static SearchConfig of(Solver backend, Map<String, String> parameters) {
        Setting.check(backend.name(), parameters, List.of(FILE, Acceptor.KIND, Acceptor.SIZE, Acceptor.MOVES, SEED));
        Consumer<LocalSearchPhaseConfig> changes = Acceptor.changes(parameters);
        long seed = SEED.given(parameters)
                .map(given -> new SplittableRandom(given).nextLong())
                .orElse(0L);
        Path file = FILE.given(parameters).map(Path::of).orElse(null);
        String text = file == null ? "<solver/>" : ConfigFile.validText(file);
        try {
            return READ.computeIfAbsent(parameters + text, unused -> {
                SolverConfig config = completed(SolverConfig.createFromXmlReader(new StringReader(text)));
                searchesOf(config).forEach(changes);
                SearchConfig setup = new SearchConfig(config, file, seed);
                // Most of a configuration is looked at only when a solver is built.
                setup.factory.buildSolver();
                return setup;
            });
        } catch (RuntimeException refusal) {
            throw file == null ? refusal : new IllegalArgumentException(complaint(file, refusal), refusal);
        }
    }

    private static SolverConfig bundledConfig() {
        // XML cannot say "no metrics", and the usual ones cost more than a short run.
        return SolverConfig.createFromXmlResource(BUNDLED, SearchConfig.class.getClassLoader())
                .withMonitoringConfig(new MonitoringConfig().withSolverMetricList(List.of()));
    }

    private static SolverConfig completed(SolverConfig own) {
        SolverConfig bundled = bundledConfig();
        LocalSearchPhaseConfig usual = searchesOf(bundled).findFirst().orElseThrow();
        searchesOf(own)
                .filter(search -> search.getMoveSelectorConfig() == null)
                .forEach(search -> search.setMoveSelectorConfig(usual.getMoveSelectorConfig()));
        // Inheriting would put the user's phases after the bundled one.
        if (phasesOf(own).findAny().isPresent()) {
            bundled.setPhaseConfigList(null);
        }
        if (own.getScoreDirectorFactoryConfig() != null
                && own.getScoreDirectorFactoryConfig().getEasyScoreCalculatorClass() != null) {
            bundled.setScoreDirectorFactoryConfig(null);
        }
        own.setEntityClassList(null);
        own.setDaemon(false);
        return bundled.inherit(own);
    }

    private static Stream<PhaseConfig<?>> phasesOf(SolverConfig config) {
        return Stream.ofNullable(config.getPhaseConfigList())
                .flatMap(List::stream)
                .map(phase -> (PhaseConfig<?>) phase);
    }

    private static Stream<LocalSearchPhaseConfig> searchesOf(SolverConfig config) {
        return phasesOf(config)
                .filter(LocalSearchPhaseConfig.class::isInstance)
                .map(LocalSearchPhaseConfig.class::cast);
    }

    private static String complaint(Path file, RuntimeException failure) {
        return file + ": Timefold cannot use it: "
                + String.valueOf(failure.getMessage()).replaceAll("\\s+", " ");
    }

    /** The lower bound, and the budget: as time, or as the moves that the work buys. */
    static TerminationConfig limits(long bound, Meter meter, long stepsPerMove) {
        TerminationConfig limits = new TerminationConfig().withBestScoreLimit("0hard/" + -bound + "soft");
        Budget left = meter.remaining();
        return left.repeatable()
                ? limits.withMoveCountLimit(1 + meter.remainingSteps() / stepsPerMove)
                : limits.withSpentLimit(Duration.ofMillis((long) Math.ceil(1000 * left.amount())));
    }

    /**
     * Runs a solver once, and gives the number of moves that it tried.
     *
     * @param limits what ends it besides the configuration's own terminations
     * @param patience the steps without a gain that end it, if the configuration has no termination
     */
    long solve(Domain.Plan start, TerminationConfig limits, int patience, Consumer<Domain.Plan> onBetter) {
        TerminationConfig own = endsByItself
                ? ownTermination
                : new TerminationConfig()
                        .withUnimprovedStepCountLimit(Math.max(1, patience))
                        .withMoveCountLimit(Math.max(1, MOVES_PER_PATIENCE * patience));
        limits.setTerminationConfigList(own == null ? null : List.of(own));
        var solver = factory.buildSolver(new SolverConfigOverride<Domain.Plan>().withTerminationConfig(limits));
        solver.addEventListener(event -> onBetter.accept(event.getNewBestSolution()));
        try {
            solver.solve(start);
        } catch (CancellationException outOfTime) {
            // Every better order has been reported already.
        } catch (RuntimeException failure) {
            throw file == null ? failure : new RefusedException(complaint(file, failure));
        }
        return Internals.movesTried(solver);
    }
}
