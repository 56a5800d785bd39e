package org.maxlag.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.maxlag.solver.ChangeoversTest.onMachine;
import static org.maxlag.solver.ChangeoversTest.request;
import static org.maxlag.solver.ChangeoversTest.rinsed;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxlag.project.Activity;
import org.maxlag.project.Cleaning;
import org.maxlag.project.Distribution;
import org.maxlag.project.Lag;
import org.maxlag.project.Mode;
import org.maxlag.project.Objective;
import org.maxlag.project.Project;
import org.maxlag.project.Resource;
import org.maxlag.project.Validator;
import org.maxlag.solver.blocks.BlockSearch;
import org.maxlag.solver.presolve.Presolve;
import org.maxlag.solver.route.PresolvedSolver;

/** Set-up times and objectives in the search for large projects. */
class ChangeoversInBlocksTest {
    @Test
    void theBlocksDoNotCallInfeasibleWhatAnotherBlockCanHelp() {
        Project project = rinsed(90);
        assertThat(new BlockSearch(
                                SolveRequest.of(project, project.durations(Distribution::max), Budget.work(0.01)),
                                alone -> Solver.named("lcg")
                                        .solve(SolveRequest.of(
                                                alone, alone.durations(Distribution::max), Budget.work(0.01))))
                        .run(Budget.work(0.01).start())
                        .status())
                .isEqualTo(Solution.Status.UNKNOWN);
    }

    @Property(tries = 300, seed = "1")
    void theBlocksKeepChangeoversAndTheirBoundHolds(@ForAll long seed) {
        SolveRequest request = request(3 * (int) Math.floorMod(seed, 100_000) + 1 + (int) (seed & 1));
        Solution exact = Solver.named("lcg").solve(request);
        Solution packed = new BlockSearch(
                        request,
                        alone -> Solver.named("lcg")
                                .solve(SolveRequest.of(alone, alone.durations(Distribution::max), Budget.work(0.01))))
                .run(Budget.work(0.001).start());
        assertThat(packed.status() == Solution.Status.INFEASIBLE && exact.hasSchedule())
                .isFalse();
        if (packed.hasSchedule()) {
            assertThat(BruteForce.isFeasible(request, packed.starts())).isTrue();
            assertThat(exact.objective()).isBetween(packed.lowerBound(), packed.objective());
        }
    }

    @Test
    void aLargePlantIsLessTardyIfThatIsAskedFor() {
        Project plant = Cleaning.plant(1500, 1, 10);
        int[] durations = plant.durations(Distribution::max);
        Project tardy = plant.withObjective(Objective.parse("tardiness"));
        long[] tardiness = Stream.of(tardy, plant.withObjective(Objective.MAKESPAN))
                .map(project -> Solver.named("timefold")
                        .solve(SolveRequest.of(project, durations, Budget.work(0.2)))
                        .starts())
                .peek(starts -> Validator.require(plant, starts, durations))
                .mapToLong(starts -> Validator.objective(tardy, starts, durations))
                .toArray();
        assertThat(tardiness[0]).isLessThan(tardiness[1]);
    }

    /** Each pair has to start close together, which only one of its two orders allows. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theBlocksFindTheOrderThatAChangeoverForces(boolean isMirrored) {
        List<Activity> activities = new ArrayList<>();
        List<Lag> lags = new ArrayList<>();
        for (int first = 0; first < 1200; first += 2) {
            activities.add(onMachine("a" + first, isMirrored ? "b" : "a", 1));
            activities.add(onMachine("b" + first, isMirrored ? "a" : "b", 1));
            lags.add(Lag.startToStart(first, first + 1, -2));
            lags.add(Lag.startToStart(first + 1, first, -2));
        }
        Project plant = new Project(
                List.of(new Resource("machine", 1).withChangeovers(List.of(new Resource.Changeover("a", "b", 10)))),
                activities,
                lags);
        int[] durations = plant.durations(Distribution::max);
        Solution solution = Solver.named("timefold").solve(SolveRequest.of(plant, durations, Budget.work(0.01)));
        assertThat(solution.route()).isEqualTo(Solution.Route.BLOCKS);
        assertThat(Validator.check(plant, solution.starts(), durations)).isEmpty();
    }

    @Test
    void theBlocksProveThatABatchHasNoRoomForItsChangeover() {
        List<Activity> activities = new ArrayList<>();
        List<Lag> lags = new ArrayList<>();
        for (int first = 0; first < 5200; first += 2) {
            activities.add(onMachine("a" + first, "a", 50));
            activities.add(onMachine("b" + first, first == 100 ? "b" : "a", 50));
            lags.add(Lag.endToStart(first, first + 1, 0));
            lags.add(Lag.startToStart(first + 1, first, -60));
        }
        Project plant = new Project(
                List.of(new Resource("machine", 1).withChangeovers(List.of(new Resource.Changeover("a", "b", 45)))),
                activities,
                lags);
        assertThat(Solver.named("timefold")
                        .solve(SolveRequest.of(plant, plant.durations(Distribution::max), Budget.work(0.01)))
                        .clash())
                .containsExactlyInAnyOrder(100, 101);
    }

    /** An exact model would have a flag for each of 900,000 pairs. */
    @Test
    @Tag("slow")
    void manyAlikeVesselsAreLeftToTheBlocks() {
        List<Resource> vessels = IntStream.range(0, 20)
                .mapToObj(vessel ->
                        new Resource("v" + vessel, 1).withChangeovers(List.of(new Resource.Changeover("f0", "f1", 5))))
                .toList();
        List<Mode> modes = IntStream.range(0, 20)
                .mapToObj(own -> new Mode(
                        "",
                        Distribution.fixed(31),
                        IntStream.range(0, 20)
                                .mapToObj(vessel -> vessel == own ? 1 : 0)
                                .toList()))
                .toList();
        Project plant = new Project(
                vessels,
                IntStream.range(0, 300)
                        .mapToObj(job -> Activity.withModes("job" + job, modes, 0, Activity.NO_DEADLINE)
                                .withFamily("f" + job % 2))
                        .toList(),
                List.of());
        Solver unasked = new PresolvedSolver() {
            @Override
            public String name() {
                return "unasked";
            }

            @Override
            protected void search(Presolve presolve) {
                throw new AssertionError("it was asked");
            }
        };
        assertThat(unasked.solve(SolveRequest.of(plant, plant.durations(Distribution::max), Budget.work(1)))
                        .hasSchedule())
                .isTrue();
    }
}
