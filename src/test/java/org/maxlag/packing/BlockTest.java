package org.maxlag.packing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.maxlag.project.Activity;
import org.maxlag.project.Distribution;
import org.maxlag.project.Project;
import org.maxlag.project.RandomProjects;
import org.maxlag.project.Resource;
import org.maxlag.project.Validator;
import org.maxlag.solver.Budget;
import org.maxlag.solver.SolveRequest;
import org.maxlag.solver.Solver;

/** The validator is the oracle, with what lay on the profile as outages. */
class BlockTest {
    private static int[] schedule(Project project) {
        return Solver.named("lcg")
                .solve(SolveRequest.of(project, project.durations(Distribution::max), Budget.work(1)))
                .starts();
    }

    @Test
    void aBlockExistsIfAScheduleDoesAndIsPlacedValidlyAndTakenOffAgain() {
        int placed = 0;
        for (int seed = 0; seed < 600; seed++) {
            Project project = RandomProjects.of(seed, 5, 4);
            int[] lengths = project.durations(Distribution::max);
            Optional<Block> block = Block.of(project, BlockTest::schedule);
            assertThat(block.isPresent()).as("seed %d", seed).isEqualTo(schedule(project).length > 0);

            Project crowded = RandomProjects.withOutages(project, 6, 3, new SplittableRandom(seed));
            ResourceProfile profile = new ResourceProfile(crowded.resources());
            List<Resource> before = profile.asOutages(0, ResourceProfile.NEVER);
            int[] starts =
                    project.activities().stream().mapToInt(Activity::release).toArray();
            int[] latest = IntStream.range(0, starts.length)
                    .map(activity -> Math.min(1000, project.activity(activity).deadline()) - lengths[activity])
                    .toArray();
            if (block.isPresent() && block.get().place(profile, starts, latest)) {
                Validator.require(crowded, starts, lengths);
                block.get().unload(profile, starts);
                placed++;
            } else {
                assertThat(block.isEmpty() || project.activities().stream().anyMatch(Activity::hasDeadline))
                        .as("seed %d", seed)
                        .isTrue();
            }
            assertThat(profile.asOutages(0, ResourceProfile.NEVER)).isEqualTo(before);
        }
        assertThat(placed).isGreaterThan(200);
    }
}
