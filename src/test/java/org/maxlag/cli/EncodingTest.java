package org.maxlag.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.maxlag.live.SavedPlan;

/** The option reaches every reader of a user's file, and no file that maxlag has written. */
class EncodingTest {
    private static final List<String> CODE_PAGE = List.of("--encoding", "windows-1250");

    @TempDir
    Path folder;

    private Path saved(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.write(folder.resolve(name), text.getBytes("windows-1250"));
    }

    private Path project() throws IOException {
        return saved("pec/chleb.json", "{\"activities\": [\n{\"name\": \"pečení\", \"duration\": 3}]}");
    }

    private static void assertNeedsIt(Object... command) {
        Cli.assertRefused("this is not text in UTF-8", command);
        Cli.succeed(List.of(command), CODE_PAGE);
        Cli.succeed(CODE_PAGE, List.of(command));
        Cli.assertRefused("--encoding", command);
    }

    @Test
    void aPlanKeepsItsNames() throws IOException {
        assertNeedsIt("plan", project(), "--work-limit", 0.01, "--samples", 1, "--out", folder.resolve("plan"));

        assertThat(SavedPlan.read(folder.resolve("plan"), false)
                        .project()
                        .activity(0)
                        .name())
                .isEqualTo("pečení");
    }

    @Test
    void soDoTablesAndSettings() throws IOException {
        Path plain = saved("set/p.json", "{\"activities\": [{\"name\": \"a\", \"duration\": 3}]}");
        List<Object> brief = List.of("--work-limit", 0.01, "--solver", "lcg", "--out");
        Path scenarios = saved("s.csv", "set,instance,noise,sample,durations,note\nset,p,1,0,3,č\n");
        Path settings = saved("c.json", "{\"methods\": \"stnu\"} // č");

        assertNeedsIt("solve", project().getParent(), "--solver", "lcg");
        assertNeedsIt("verify", plain, saved("v.csv", "starts,note\n0,č\n"));
        assertNeedsIt("experiment", plain, "--methods", "stnu", "--scenarios", scenarios, brief, folder.resolve("a"));
        assertNeedsIt("experiment", plain, "--config", settings, "--samples", 1, brief, folder.resolve("b"));
        assertNeedsIt(
                "report",
                saved(
                        "r.csv",
                        "set,instance,noise,sample,method,feasible,makespan,offline_s,online_s\ns,p,1,0,pečlivý,true,3,1,1\n"),
                "--out",
                folder.resolve("c"));
        assertThat(folder.resolve("c/feasibility.csv"))
                .content(StandardCharsets.UTF_8)
                .contains("pečlivý");
    }
}
