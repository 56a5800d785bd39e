package org.maxlag.solver.timefold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ai.timefold.solver.core.api.score.buildin.hardsoftbigdecimal.HardSoftBigDecimalScore;
import ai.timefold.solver.core.api.solver.SolutionManager;
import ai.timefold.solver.core.api.solver.SolverFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxlag.format.ProjectFiles;
import org.maxlag.project.Activity;
import org.maxlag.project.Distribution;
import org.maxlag.project.NoiseModel;
import org.maxlag.project.Objective;
import org.maxlag.project.Project;
import org.maxlag.project.ProjectGenerator;
import org.maxlag.project.RandomProjects;
import org.maxlag.project.Resource;
import org.maxlag.project.Validator;
import org.maxlag.solver.Budget;
import org.maxlag.solver.Requests;
import org.maxlag.solver.Solution;
import org.maxlag.solver.SolveRequest;
import org.maxlag.solver.Solver;
import org.maxlag.solver.decode.Decoder;
import org.maxlag.solver.model.LagGraph;
import org.maxlag.solver.model.Problem;
import org.maxlag.solver.route.Routing;

class ConfigurationTest {
    @TempDir
    Path folder;

    private static SolveRequest request(int waivers) {
        Project project = NoiseModel.PAPER.apply(new ProjectGenerator(20, 4, 3, 0.2, 0.25).generate(4), 1);
        SplittableRandom random = new SplittableRandom(1);
        List<int[]> scenarios = Stream.generate(() -> RandomProjects.sample(project, random))
                .limit(1 + 2L * waivers)
                .toList();
        return SolveRequest.of(project, scenarios, Budget.work(0.03)).withWaivers(waivers);
    }

    private String configured(String text) throws IOException {
        return "timefold:config=" + Files.writeString(folder.resolve("own:1,2.xml"), text);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void theScorePassesFullAssert(int waivers) throws IOException {
        String annealing = Files.readString(Path.of("docs/timefold/annealing.xml"));
        String mode = "<environmentMode>FULL_ASSERT</environmentMode>";
        for (String text :
                List.of("<solver>" + mode + "</solver>", annealing.replace("<localSearch>", mode + "<localSearch>"))) {
            assertThat(Solver.named(configured(text)).solve(request(waivers)).makespan())
                    .isLessThan(Routing.solve(request(waivers), unused -> {}).makespan());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"timefold:config=docs/timefold/tabu.xml", "timefold:config=docs/timefold/annealing.xml"})
    void theExamplesImproveOnThePresolveInWaysOfTheirOwn(String name) {
        SolveRequest request = request(0);
        List<Double> own = new ArrayList<>();
        List<Double> usual = new ArrayList<>();
        Solution solution = Solver.named(name).solve(request.withCounter((kind, moves) -> own.add((double) moves)));
        Solver.named("timefold").solve(request.withCounter((kind, moves) -> usual.add((double) moves)));
        Validator.require(
                request.project(), solution.starts(), request.scenarios().get(0));
        assertThat(solution.makespan())
                .isLessThan(Routing.solve(request, unused -> {}).makespan());
        assertThat(own).isNotEmpty().isNotEqualTo(usual);
        assertThat(Solver.named(name).name()).isEqualTo(name);
    }

    @Test
    void aTerminationOfTheUsersEndsEachRound() throws IOException {
        List<Long> rounds = new ArrayList<>();
        Solver.named(configured("<solver><termination><moveCountLimit>7</moveCountLimit></termination></solver>"))
                .solve(request(0).withCounter((kind, moves) -> rounds.add(moves)));
        assertThat(rounds).contains(7L).allMatch(moves -> moves <= 7);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "<solver>\\n<localSerch/></solver>|line 2: Invalid content",
                "<solver>\\n\\n<localSearch></solver>|line 3: The element type",
                "<!DOCTYPE solver [<!ENTITY x 'y'>]><solver/>|line 1: DOCTYPE",
                "<solver><localSearch><localSearchType>SIMULATED_ANNEALING</localSearchType></localSearch></solver>|Timefold cannot use it"
            })
    void aBadFileIsRefusedWithItsLine(String text, String cause) throws IOException {
        String name = configured(text.replace("\\n", "\n"));
        assertThatThrownBy(() -> Solver.named(name))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(".xml: " + cause);
    }

    @Test
    void anyArrangementGetsOneScoreWhateverCameBeforeAndStandsForAValidSchedule() {
        SolveRequest request = request(0);
        Problem problem =
                new LagGraph(request, List.of()).close(LagGraph.unlimited()).orElseThrow();
        Evaluator used = new Evaluator(new Decoder(problem, LagGraph.unlimited()));
        Random random = new Random(1);
        int placed = 0;
        for (int round = 0; round < 200; round++) {
            Domain.Sequence sequence = new Domain.Sequence();
            Arrays.stream(used.decoder.movable).forEach(activity -> sequence.items.add(new Domain.Item(activity)));
            Collections.shuffle(sequence.items, random);
            Evaluator fresh = new Evaluator(new Decoder(problem, LagGraph.unlimited()));
            long unplaced = used.decode(used.orderOf(sequence));
            assertThat(fresh.decode(fresh.orderOf(sequence))).isEqualTo(unplaced);
            if (unplaced == 0) {
                placed++;
                assertThat(used.decoder.starts).isEqualTo(fresh.decoder.starts);
                Validator.require(
                        request.project(),
                        used.decoder.starts,
                        request.scenarios().get(0));
            }
        }
        assertThat(placed).isGreaterThan(10);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "<listChangeMoveSelector/>",
                "<listSwapMoveSelector/>",
                "<subListChangeMoveSelector/>",
                "<listRuinRecreateMoveSelector/>",
                "<moveIteratorFactory><moveIteratorFactoryClass>org.maxlag.solver.timefold.Moves$SwapNeighbours</moveIteratorFactoryClass></moveIteratorFactory>"
            })
    void anyMovesWorkWithAndWithoutModesUnderFullAssert(String moves) throws IOException {
        Solver solver = Solver.named(configured(
                "<solver><environmentMode>FULL_ASSERT</environmentMode><localSearch>%s</localSearch></solver>"
                        .formatted(moves)));
        for (String file : List.of("docs/examples/machines.json", "instances/gen30/gen1.sch")) {
            Project project = ProjectFiles.read(Path.of(file));
            int[] durations = project.durations(Distribution::max);
            SolveRequest request = SolveRequest.of(project, durations, Budget.work(0.001));

            Solution solution = solver.solve(request);

            if (project.hasModes()) {
                Validator.require(project, solution.modes(), solution.starts(), durations);
                assertThat(solution.route()).isEqualTo(Solution.Route.BACKEND);
            } else {
                Validator.require(project, solution.starts(), durations);
            }
        }
    }

    @Test
    void theTermsOfTheObjectiveAreNamedPartsOfTheScore() {
        Activity job = new Activity("job", Distribution.fixed(4), List.of(1)).withDueDate(5, 2);
        Project project = new Project(
                List.of(new Resource("machine", 1)), List.of(job, job), List.of(), new Objective(1, 10, 100, 1000));
        Map<String, Integer> parts = new HashMap<>();
        Routing.solve(Requests.bare(SolveRequest.of(project, new int[] {4, 4}, Budget.work(1))), presolve -> {
            Evaluator evaluator = new Evaluator(presolve.decoder());
            Neighbourhood moves = new Neighbourhood(presolve, evaluator, presolve.meter, new SplittableRandom(1));
            SolverFactory<Domain.Plan> factory =
                    SolverFactory.createFromXmlResource("org/maxlag/solver/timefold/solverConfig.xml");
            SolutionManager.<Domain.Plan, HardSoftBigDecimalScore>create(factory)
                    .explain(new Domain.Plan(evaluator, moves, null, () -> {}, moves.itemsOf(evaluator.wellFormed)))
                    .getConstraintMatchTotalMap()
                    .values()
                    .forEach(total -> parts.put(
                            total.getConstraintRef().constraintName(),
                            total.getScore().softScore().intValue()));
        });
        assertThat(parts)
                .isEqualTo(
                        Map.of("makespan", -8, "tardiness", -60, "late", -200, "completion", -24_000, "pressure", 0));
    }

    @Test
    void aFileMayStillNameTheScorerAsAnEasyOne() throws IOException {
        String easy =
                "<solver><scoreDirectorFactory><easyScoreCalculatorClass>%s</easyScoreCalculatorClass></scoreDirectorFactory></solver>";
        assertThat(Solver.named(configured(easy.formatted(Domain.Scorer.class.getName())))
                        .solve(request(0))
                        .starts())
                .isEqualTo(Solver.named("timefold").solve(request(0)).starts());
    }
}
