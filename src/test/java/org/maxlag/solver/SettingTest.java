package org.maxlag.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxlag.format.ProjectFiles;
import org.maxlag.method.MethodSpec;
import org.maxlag.project.Project;
import org.maxlag.project.RandomProjects;

/** Methods and backends take their parameters by one grammar. */
class SettingTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            adaptive:risk=maybe     | lcg:check=maybe          | takes on or off, not 'maybe'
            adaptive:risk           | lcg:check                | is written name=value
            adaptive:risk=1:risk=0  | lcg:check=1:check=0      | twice
            adaptive:colour=red     | lcg:colour=red           | has no parameter 'colour'; it takes
            saa:scenarios=2.5       | timefold:size=2.5        | takes a whole number from
            soru:scenarios=0        | timefold:moves=0         | takes a whole number from 1 to
            rule:priority=any       | timefold:acceptor=any    | takes one of l
            """)
    void theSameSlipGetsTheSameMessage(String method, String backend, String message) {
        assertThatThrownBy(() -> MethodSpec.parse(method))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
        assertThatThrownBy(() -> Solver.named(backend))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
    }

    @Test
    void valuesHaveTheirTypes() {
        Map<String, String> values =
                Spec.parse("any:fast=OFF,count=20:route=Blocks:file=C:/a,b.xml").values();

        assertThat(Setting.onOff("fast", true).in(values)).isFalse();
        assertThat(Setting.whole("count", 1, 1, 20).in(values)).isEqualTo(20);
        assertThat(Setting.choice("route", Solution.Route.BACKEND).in(values)).isEqualTo(Solution.Route.BLOCKS);
        assertThat(Setting.text("file", "").in(values)).isEqualTo("C:/a,b.xml");
        assertThat(Setting.whole("other", 7, 1, 9).in(values)).isEqualTo(7);
    }

    @Test
    void aMethodIsChangedOnlyIfItTakesTheParameterAndHasAnotherValue() {
        assertThat(MethodSpec.parse("adaptive:replan=1,risk=0")
                        .with("replan", "off")
                        .orElseThrow())
                .hasToString("adaptive:risk=0:replan=off");
        assertThat(MethodSpec.parse("adaptive:replan=false").with("replan", "off"))
                .isEmpty();
        assertThat(MethodSpec.parse("stnu").with("replan", "off")).isEmpty();
    }

    @Test
    void aBackendIsRefusedOnlyIfItTakesNoneOfTheProjects() {
        Project plain = RandomProjects.of(1, 4, 4);
        Project withModes = ProjectFiles.read(Path.of("docs/examples/machines.json"));

        Feature.require(Solver.named("mip"), withModes, plain);
        assertThatThrownBy(() -> Feature.require(Solver.named("mip"), withModes, withModes))
                .isInstanceOf(RefusedException.class);
        assertThat(Solver.named("command:run=x").startsProgram()).isTrue();
        assertThat(Solver.named("lcg:check=on").features()).containsExactly(Feature.values());
    }
}
