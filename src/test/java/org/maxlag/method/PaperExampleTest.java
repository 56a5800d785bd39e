package org.maxlag.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.maxlag.crosscheck.Oracles;
import org.maxlag.execution.Simulator;
import org.maxlag.format.ProjectFiles;
import org.maxlag.method.Outline.Handover;
import org.maxlag.method.baseline.StnuMethod;
import org.maxlag.project.Project;
import org.maxlag.temporal.DcChecker;
import org.maxlag.temporal.Stnu;
import org.maxlag.temporal.Verdict;

class PaperExampleTest {
    private static final Project EXAMPLE = ProjectFiles.read(Path.of("instances/examples/paper.json"));

    private static List<Handover> arcs(String... pairs) {
        return Arrays.stream(pairs)
                .map(pair -> new Handover(pair.charAt(0) - 'a', pair.charAt(1) - 'a', 0, 1))
                .toList();
    }

    @Test
    void theControllableChainingGivesThePapersStarts() {
        Plan plan = new StnuMethod()
                .restore(EXAMPLE, null, new Outline.Ordered(new int[0], new int[0], arcs("ad", "dc", "be", "ab")));
        assertThat(Simulator.run(EXAMPLE, plan::newPolicy, new int[] {2, 5, 3, 1, 2})
                        .starts())
                .containsExactly(0, 2, 5, 4, 7);
        assertThat(Simulator.run(EXAMPLE, plan::newPolicy, new int[] {2, 5, 3, 2, 2})
                        .starts())
                .containsExactly(0, 2, 6, 4, 7);
    }

    @Test
    void theOtherChainingHasACycleOfLengthMinusOne() {
        Stnu network = Chaining.network(EXAMPLE, arcs("da", "ae", "ec", "ab"));
        for (DcChecker checker : DcChecker.all()) {
            Verdict verdict = checker.check(network);
            assertThat(verdict.isControllable()).isFalse();
            assertThat(verdict.cycle().length()).isEqualTo(-1);
            Oracles.assertRight(network, "cycle");
        }
    }
}
