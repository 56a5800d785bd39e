package org.maxlag.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.maxlag.Programs;

/** Opens pages in Chromium. */
final class Browser {
    /** Uses the filters and the export as a person would, and writes what it saw into the page. */
    private static final String PROBE = """
            <script>
            const count = (selector) => document.querySelectorAll(selector).length;
            const seen = { figures: count("figure"), drawn: count("figure svg"), bold: count("b"), blocks: count("[data-set]:not([hidden])") };
            URL.createObjectURL = (blob) => { seen.exported = blob.type + " " + (blob.size > 500); return "#"; };
            HTMLAnchorElement.prototype.click = () => {};
            document.querySelector("figure button").click();
            for (const select of document.querySelectorAll("select")) { select.selectedIndex = 1; select.onchange(); }
            seen.filtered = count("[data-set]:not([hidden])");
            seen.requests = performance.getEntriesByType("resource").length;
            document.title = JSON.stringify(seen);
            </script>
            """;

    private Browser() {}

    static Cli browse(Path folder, String html) throws IOException {
        Programs.assumeInstalled("chromium");
        Path page = Files.writeString(folder.resolve("probed.html"), html);
        List<String> command = new ArrayList<>(List.of(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--enable-logging=stderr",
                "--user-data-dir=" + Files.createTempDirectory(folder, "profile"),
                "--dump-dom",
                page.toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.add(1, "--no-sandbox");
        }
        return Cli.finish(new ProcessBuilder(command));
    }

    static JsonNode assertDrawsCleanly(Path page) throws IOException {
        JsonNode seen = probe(page, PROBE);
        assertThat(seen.get("drawn").asInt())
                .isPositive()
                .isEqualTo(seen.get("figures").asInt());
        assertThat(List.of(seen.get("bold").asInt(), seen.get("requests").asInt()))
                .containsOnly(0);
        assertThat(seen.get("exported").asText()).isEqualTo("image/svg+xml true");
        return seen;
    }

    /** Runs a script at the end of a page, which has to load without a complaint, and gives the JSON that it puts in the title. */
    static JsonNode probe(Path page, String script) throws IOException {
        Cli browser = browse(page.getParent(), Files.readString(page) + script);
        assertThat(browser.err().lines().filter(line -> line.contains("CONSOLE")))
                .isEmpty();
        return Cli.json(browser.out().replaceFirst("(?s).*?<title>(.*?)</title>.*", "$1"));
    }
}
