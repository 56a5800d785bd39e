package org.maxlag.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.maxlag.Programs;
import org.maxlag.format.ProjectFiles;
import org.maxlag.format.io.Json;
import org.maxlag.measure.Plants;
import org.maxlag.project.Project;
import org.maxlag.results.ResultFiles;

/** The pages in a real browser and the tables in a real LaTeX, with names that try to be something else. */
@Tag("slow")
class PagesTest {
    private static final List<String> NAMES = List.of("<b>&_%\"", "=1+1", "a b;c", "[x]{\\}~^#$'");

    @TempDir
    static Path folder;

    @BeforeAll
    static void experiment() throws IOException {
        for (String name : NAMES) {
            String project = Files.readString(Path.of("instances/examples/paper.json"))
                    .replace("\"a\"", Json.line("</script><b>" + name))
                    .replace("crew", "<b>Ω{b}");
            Files.writeString(
                    Files.createDirectories(folder.resolve("in").resolve(name)).resolve(name + ".json"), project);
        }
        Cli.succeed(
                "experiment",
                folder.resolve("in"),
                "instances/gen10",
                "--methods",
                "proactive:gamma=0.5,saa,stnu",
                "--work-limit",
                0.01,
                "--out",
                folder.resolve("report"));
    }

    @Test
    void theReportDrawsFiltersAndExports() throws IOException {
        JsonNode seen = Browser.assertDrawsCleanly(folder.resolve("report/report.html"));
        assertThat(seen.get("filtered").asInt()).isLessThan(seen.get("blocks").asInt() / 3);
    }

    @Test
    void thePagesOfAPlanAndOfTheBackendsDraw() throws IOException {
        Cli.succeed(
                "plan",
                ProjectFiles.find(List.of(folder.resolve("in"))).get(0),
                "--work-limit",
                0.01,
                "--out",
                folder.resolve("plan"));
        Browser.assertDrawsCleanly(folder.resolve("plan/plan.html"));
        Cli.succeed(
                "solvers",
                folder.resolve("in"),
                "--work-limit",
                0.01,
                "--presolve",
                "off",
                "--seeds",
                2,
                "--solver",
                "timefold,lcg:cliques=off:check=off,cpsat",
                "--out",
                folder.resolve("solvers"));
        assertThat(Browser.assertDrawsCleanly(folder.resolve("solvers/report.html"))
                        .get("figures")
                        .asInt())
                .isGreaterThanOrEqualTo(4);
        assertThat(compileTables(folder.resolve("solvers").toFile())).doesNotContain("Overfull");
    }

    @Test
    void aPlanDrawsItsChangeoversAndDueDates() throws IOException {
        Cli.succeed(
                "plan",
                "docs/examples/brewery.json",
                "--objective",
                "makespan",
                "--work-limit",
                0.05,
                "--samples",
                2,
                "--out",
                folder.resolve("brewery"));
        JsonNode bars = Browser.probe(folder.resolve("brewery/plan.html"), """
        <script>
        const { series } = echarts.getInstanceByDom(document.querySelector("figure > div")).getOption();
        document.title = JSON.stringify(Object.fromEntries(series.map(({ name, data }) => [name, data.length])));
        </script>
        """);
        assertThat(List.of("set-up", "late", "due"))
                .allMatch(name -> bars.get(name).asInt() > 0);
    }

    @Test
    void aPlanOfFiveThousandActivitiesZoomsAndFilters() throws IOException {
        Path file = folder.resolve("plant.json");
        Project plant = Plants.generate(5000, 1);
        ProjectFiles.write(plant, file);
        Cli.succeed("plan", file, "--work-limit", 0.01, "--samples", 2, "--out", folder.resolve("plant"));
        JsonNode seen = Browser.probe(folder.resolve("plant/plan.html"), """
        <script>
        const chart = () => echarts.getInstanceByDom(document.querySelector("figure > div"));
        const look = () => [chart().getOption().series[0].data.length, chart().getOption().grid.length - 1];
        const looks = [look()];
        chart().dispatchAction({ type: "dataZoom", start: 0, end: 100 });
        queueMicrotask(() => {
          looks.push(look());
          const menu = document.querySelector("figure select:not([hidden])");
          menu.selectedIndex = 2;
          menu.onchange();
          const load = chart().getOption().series.find(({ type }) => type === "line").data.map((point) => point[1]);
          document.title = JSON.stringify([...looks, look(), [Math.min(...load), Math.max(...load)]]);
        });
        </script>
        """);
        long users = plant.activities().stream()
                .filter(activity -> activity.demands().get(1) > 0)
                .count();
        assertThat(seen.at("/0/0").asInt()).isBetween(150, 300);
        assertThat(List.of(seen.get(1), seen.get(2), seen.get(3)).toString())
                .isEqualTo(
                        "[[%d,8], [%d,1], [0,%d]]",
                        plant.size(), users, plant.resources().get(1).capacity());
    }

    @Test
    void theBrowserWouldReportAFault() throws IOException {
        assertThat(Browser.browse(folder, "<script>missing()</script>").err()).contains("CONSOLE");
    }

    @Test
    void namesStayTextInCsvAndReadBackAsThemselves() throws IOException {
        assertThat(folder.resolve("report/results.csv"))
                .content()
                .contains("'=1+1,'=1+1,")
                .doesNotContain("\n=");
        Set<String> sets = new HashSet<>();
        ResultFiles.read(
                List.of(folder.resolve("report/results.csv")),
                StandardCharsets.UTF_8,
                run -> sets.add(run.key().set()));
        assertThat(sets).containsAll(NAMES);
    }

    @Test
    void theTablesCompile() throws IOException {
        Programs.assumeInstalled("pdftotext");
        File report = folder.resolve("report").toFile();
        compileTables(report);
        assertThat(Cli.finish(new ProcessBuilder("pdftotext", "tables.pdf", "-").directory(report))
                        .out())
                .contains(NAMES);
    }

    /** With one sample nothing wins, so all methods stand abreast. */
    @Test
    void theTablesAndTheWidestOrdersOfTheDefaultMethodsFitThePage() throws IOException {
        Path report = folder.resolve("abreast");
        Cli.succeed("experiment", "instances/gen10/gen1.sch", "--samples", 1, "--work-limit", 0.01, "--out", report);
        assertThat(compileTables(report.toFile())).doesNotContain("Overfull");
    }

    private static String compileTables(File report) throws IOException {
        Programs.assumeInstalled("pdflatex");
        Cli latex = Cli.finish(new ProcessBuilder(
                        "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "tables.tex")
                .directory(report));
        assertThat(latex.exit()).as(latex.out()).isZero();
        return latex.out();
    }

    @Test
    void aMethodHasOneColourInEveryChart() throws IOException {
        JsonNode colours = Browser.probe(folder.resolve("report/report.html"), """
        <script>
        figures.forEach(show);
        const seen = {};
        const note = (name, colour) => { if (colour) seen[name] = [...new Set([...(seen[name] ?? []), colour])]; };
        for (const figure of figures) {
          const option = echarts.getInstanceByDom(figure.querySelector("div")).getOption();
          for (const series of option.series) {
            note(series.name, series.color);
            series.data?.forEach((item, index) =>
              note(option.yAxis?.[0].data?.[index], item?.itemStyle?.color ?? item?.itemStyle?.borderColor));
          }
        }
        document.title = JSON.stringify([seen["proactive:gamma=0.5"], seen.saa, seen.stnu]);
        </script>
        """);

        assertThat(colours).hasSize(3).doesNotHaveDuplicates().allMatch(own -> own.size() == 1);
    }
}
