package org.maxlag.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxlag.execution.Simulator;
import org.maxlag.live.SavedPlan;
import org.maxlag.live.SavedPlans;

/** The tutorial's way from a project to a dispatch. */
class TutorialTest {
    private static final String PROJECT = "docs/examples/bakery.json";

    @TempDir
    Path folder;

    private Cli plan(String method) {
        return plan(Path.of(PROJECT), method);
    }

    private Cli plan(Path project, String method) {
        return Cli.succeed(
                "plan",
                project,
                "--method",
                method,
                "--work-limit",
                0.01,
                "--network",
                folder.resolve("bakery.stnu"),
                "--out",
                folder);
    }

    /** By hand: the dough starts when the cake is done or at 25, and the loaf when both are done. */
    @ParameterizedTest
    @CsvSource({"stnu,22,22,42", "stnu,50,25,50", "adaptive,50,25,50"})
    void theNetworkOfAPlanRunsAsThePlanDoes(String method, int cake, int riseStart, int loafStart) {
        plan(method);
        JsonNode times = Cli.succeed(
                        "execute",
                        folder.resolve("bakery.stnu"),
                        "--durations",
                        "F0=" + cake + " F1=20 F2=28",
                        "--json")
                .json()
                .get("times");
        int[] planned = Simulator.run(
                        SavedPlan.read(folder, false).project(),
                        SavedPlans.restore(SavedPlan.read(folder, false))::newPolicy,
                        new int[] {cake, 20, 28})
                .starts();
        assertThat(planned).containsExactly(0, riseStart, loafStart);
        assertThat(Stream.of("S0", "S1", "S2").map(point -> times.get(point).asInt()))
                .containsExactly(0, riseStart, loafStart);
    }

    @ParameterizedTest
    @ValueSource(strings = {"one-bucket", "trust-the-timetable"})
    void aPatchFitsTheSources(String name) throws IOException {
        Cli applied = Cli.finish(new ProcessBuilder("git", "apply", "--check", "docs/examples/" + name + ".patch"));
        assertThat(applied.exit()).as(applied.err()).isZero();
    }

    @Test
    void aPlanOfFixedTimesHasNoNetworkAndNoOtherFileIsReplaced() {
        assertThat(plan("proactive").err()).contains("keeps to times");
        assertThat(folder.resolve("bakery.stnu")).doesNotExist();
        Cli.assertRefused("names a .stnu", "plan", PROJECT, "--network", folder.resolve("plan.json"), "--out", folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"proactive", "saa", "soru", "reactive"})
    void fixedTimesHaveNoNetworkEvenIfNoResourceIsShared(String method) throws IOException {
        Path project = Files.writeString(folder.resolve("alone.json"), """
                {"activities": [{"name": "a", "duration": 3}]}""");
        assertThat(plan(project, method).err()).contains("keeps to times");
        assertThat(folder.resolve("bakery.stnu")).doesNotExist();
    }

    @Test
    void aNetworkThatIsNotWrittenIsSaidToBeSo() throws IOException {
        Path project = Files.writeString(folder.resolve("late.json"), """
                {"activities": [{"name": "a", "duration": 3, "deadline": 2}]}""");
        assertThat(plan(project, "stnu").err()).contains("bakery.stnu is not written, as there is no plan");
    }

    @Test
    void aNetworkThatCannotBeWrittenCostsNoOtherFile() throws IOException {
        Path blocked = Files.createFile(folder.resolve("file")).resolve("bakery.stnu");
        Cli plan = Cli.run("plan", PROJECT, "--work-limit", 0.01, "--network", blocked, "--out", folder);
        assertThat(plan.exit()).isNotZero();
        assertThat(Stream.of("plan.json", "plan.html", "forecast.json"))
                .allMatch(name -> Files.exists(folder.resolve(name)));
    }
}
