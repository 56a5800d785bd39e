package org.maxlag.solver.sequence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.maxlag.project.Activity;
import org.maxlag.project.Distribution;
import org.maxlag.project.Lag;
import org.maxlag.project.Mode;
import org.maxlag.project.Project;
import org.maxlag.project.RandomProjects;
import org.maxlag.project.Resource;
import org.maxlag.project.Validator;
import org.maxlag.solver.Budget;
import org.maxlag.solver.Solution;
import org.maxlag.solver.SolveRequest;
import org.maxlag.solver.Solver;
import org.maxlag.solver.model.LagGraph;
import org.maxlag.solver.model.Schedule;
import org.maxlag.solver.model.Schedules;
import org.maxlag.solver.presolve.Presolve;
import org.maxlag.solver.route.Routing;

class TabuWalkTest {
    private static final int MACHINES = 3;

    /** Beyond a flexible shop, it has waits, release dates, forks and joins, and modes that are empty, need no machine or share one. */
    private static Project shop(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Activity> activities = IntStream.range(0, 14)
                .mapToObj(index -> Activity.withModes(
                        "a" + index,
                        Stream.generate(() -> mode(random))
                                .limit(random.nextInt(1, 4))
                                .toList(),
                        random.nextInt(3) * random.nextInt(3),
                        Activity.NO_DEADLINE))
                .toList();
        List<Lag> lags = new ArrayList<>();
        for (int left = 9; left > 0; left--) {
            int to = random.nextInt(1, activities.size());
            lags.add(Lag.endToStart(random.nextInt(to), to, random.nextInt(2) * random.nextInt(3)));
        }
        return new Project(
                IntStream.range(0, MACHINES)
                        .mapToObj(machine -> new Resource("M" + machine, 1))
                        .toList(),
                activities,
                lags);
    }

    private static Mode mode(SplittableRandom random) {
        int machine = random.nextInt(20) == 0 ? -1 : random.nextInt(MACHINES);
        return new Mode(
                "",
                Distribution.fixed(random.nextInt(20) == 0 ? 0 : random.nextInt(3, 12)),
                IntStream.range(0, MACHINES)
                        .mapToObj(own -> own == machine ? 1 : 0)
                        .toList());
    }

    /** Walks of every length up to some, so that the schedules on the way are offered too. */
    private static void walk(Presolve presolve, AtomicInteger walked) {
        Machines.of(presolve.problem, presolve.lags).ifPresent(machines -> {
            walked.incrementAndGet();
            TabuWalk walk = new TabuWalk(machines, new SplittableRandom(1));
            SplittableRandom random = new SplittableRandom(2);
            for (int patience : new int[] {1, 3, 10, 100, 1000, 1000}) {
                Schedule found = walk.from(
                        presolve.decoder().sampleOrder(random, true),
                        presolve.firstModes,
                        patience,
                        0,
                        LagGraph.unlimited());
                assertThat(Schedules.isFeasible(presolve.problem, found)).isTrue();
                presolve.offer(found);
            }
        });
    }

    private static SolveRequest request(Project project) {
        return SolveRequest.of(project, project.durations(Distribution::max), Budget.work(1));
    }

    @Test
    void itsSchedulesAreValidAndNearlyAlwaysOptimal() {
        AtomicInteger walked = new AtomicInteger();
        int missed = 0;
        for (int seed = 0; seed < 150; seed++) {
            SolveRequest request = request(shop(seed));

            Solution found = Routing.solve(request, presolve -> walk(presolve, walked));

            Validator.require(
                    request.project(),
                    found.modes(),
                    found.starts(),
                    request.scenarios().get(0));
            missed += found.makespan() > Solver.named("lcg").solve(request).makespan() ? 1 : 0;
        }
        assertThat(walked).hasValueGreaterThan(100);
        assertThat(missed).isLessThan(8);
    }

    @Test
    void whateverPassesForMachinesGetsValidSchedules() {
        AtomicInteger walked = new AtomicInteger();
        for (int seed = 0; seed < 300; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Project shop = shop(seed);
            List<Lag> lags = new ArrayList<>(shop.lags());
            lags.add(new Lag(
                    random.nextInt(7),
                    Lag.Anchor.values()[random.nextInt(2)],
                    random.nextInt(7, 14),
                    Lag.Anchor.values()[random.nextInt(2)],
                    random.nextInt(-9, 12)));
            if (seed % 5 == 0) {
                lags.add(Lag.startToStart(13, 0, -20));
            }
            Project odd = new Project(shop.resources(), shop.activities(), lags);
            SolveRequest request = request(seed % 7 == 0 ? RandomProjects.withOutages(odd, 20, 5, random) : odd);

            Solution found = Routing.solve(request, presolve -> walk(presolve, walked));

            if (found.hasSchedule()) {
                Validator.require(
                        request.project(),
                        found.modes(),
                        found.starts(),
                        request.scenarios().get(0));
            }
        }
        assertThat(walked).hasValueBetween(10, 200);
    }
}
