package org.maxlag.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.maxlag.SharedData;
import org.maxlag.Warned;
import org.maxlag.format.io.BadInput;
import org.maxlag.temporal.Stnu;
import org.maxlag.temporal.StnuBuilder;

/** What a reader does not understand is refused by its name or gets a warning, and ordinary files get neither. */
class ForeignContentTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            GRAPHML | <node id="X"/> | <node id="X"><data key="Obs">p</data></node> | line 3: this is a conditional network
            GRAPHML | <node id="X"/> | <node id="X"><data key="Label">p¬q</data></node> | a node has the label 'p¬q'
            GRAPHML | <node id="X"/> | <node id="X"><data key="Parameter">true</data></node> | conditional network
            GRAPHML | <node id="X"/> | <node id="X"><data key="LogNormalDistribution">x</data></node> | as in a PSTN
            GRAPHML | <node id="X"/> | <data key="NetworkType">cstn</data> | conditional network
            GRAPHML | <graphml> | <graphml><key id="d0" attr.name="Obs" for="node"><default>p</default></key> | a node observes 'p'
            GRAPHML | >-3< | >{(-3, p) }< | line 6: this is a conditional network
            GRAPHML | "Value">-3 | "UpperCaseLabeledValues">{(C, -3, ⊡) } | conditional network
            GRAPHML | >LC.*?< | >< | line 4: the contingent edge has neither
            GRAPHML | (?s)<edge.*</edge> | <edge source="A" target="X"/> | line 4: no edge has a Value
            GRAPHML | <node id="X"/> | <node id="e\u0301"/> | line 3: two nodes are named
            GRAPHML | </graphml> | </graphml>more | line 7: not well-formed
            SCH     | \\t0\\t0\\n | ` 0 0 9\n` | line 1: this is a resource-investment file
            SCH     | \\t\\[0]\\t\\[0] | `` | line 2: the lags are missing
            SCH     | (?m)^0\\t1\\t2.* | 0 2 1 2 | line 2: the lags are missing
            SCH     | \\n$ | `\n7` | line 11: unexpected text after the end
            RCP     | \\n$ | `\nrisks` | line 7: unexpected text after the end
            JSON    | "café", "capacity": 2} | "é", "capacity": 2}, {"name": "e\u0301", "capacity": 1} | two resources are named
            JSON    | "café": 1 | "café": 1, "cafe\u0301": 2 | stands twice
            """)
    void aFileOfAnotherProblemIsRefusedByName(Readers reader, String pattern, String replacement, String message) {
        assertThatThrownBy(() -> reader.read(folder, reader.text.replaceFirst(pattern, replacement)))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            SM      | REQUESTS | `RISKS:\n1 2 3\nREQUESTS` | line 13: not read: 'RISKS:', nor the text up to line 14
            SM      | PRECEDENCE | `PROJECT INFORMATION:\npronr. #jobs rel.date\n1 1 4 9 2 5\nPRECEDENCE` | line 9: not read: '1 1 4 9 2 5'
            SM      | 3 1 0\\n | `3 1 0\n4 1 0\n` | line 12: not read: '4 1 0'
            SM      | \\n$ | `\n\n2 1 3.5` | line 25: not read: '2 1 3.5'
            GRAPHML | <node id="X"/> | <node id="X"><data key="cost">4</data></node> | line 3: not read: the data under the key 'cost'
            GRAPHML | <node id="X"/> | <node id="X"/> X before A | line 3: not read: 'X before A'
            GRAPHML | "directed" | "undirected" | line 2: not read: that edges are undirected
            GRAPHML | </graph> | <y:lane xmlns:y="y"/></graph> | line 7: not read: the element 'lane'
            """)
    void whatIsNotReadGetsAWarningWithItsLine(Readers reader, String pattern, String replacement, String message)
            throws IOException {
        Object expected = reader.read(folder, reader.text);
        assertThat(Warned.by(() -> assertThat(reader.read(folder, reader.text.replaceFirst(pattern, replacement)))
                        .isEqualTo(expected)))
                .singleElement()
                .asString()
                .contains(message);
    }

    @ParameterizedTest
    @EnumSource
    void aCleanFileGetsNoWarningAndATitleGetsOne(Readers reader) {
        assertThat(Warned.by(() -> reader.read(folder, reader.text))).isEmpty();
        assertThat(Warned.by(() -> reader.read(folder, "\nExport of 3 March\n" + reader.text)))
                .singleElement()
                .asString()
                .contains("line 2: not read: 'Export of 3 March'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GRAPHML | <data key="Value"> | <data key="Type">constraint</data><data key="Value">
            GRAPHML | </graph> | <edge source="X" target="é"><data key="Value"/><data key="LabeledValues">{}</data></edge></graph>
            GRAPHML | <graphml> | <graphml><key id="NetworkType"><default>CSTNU</default></key><key id="Label"><default>⊡</default></key>
            GRAPHML | target="é" | target="e\u0301"
            GRAPHML | UC\\(é | UC(e\u0301
            JSON    | "café": 1 | "cafe\u0301": 1
            RESULTS | café,1.5,1 | cafe\u0301,1.5,1
            """)
    void anOrdinaryVariationChangesNothing(Readers reader, String pattern, String replacement) throws IOException {
        Object expected = reader.read(folder, reader.text);
        String varied = reader.text.replaceFirst(pattern, replacement);
        assertThat(varied).isNotEqualTo(reader.text);
        assertThat(Warned.by(() -> assertThat(reader.read(folder, varied)).isEqualTo(expected)))
                .isEmpty();
    }

    @Test
    void aFolderGivesItsProjectsAndNetworksAndNoListOfSolutions() throws IOException {
        for (String name : List.of("j30opt.sm", "J60HRS.SM", "j60lb.sm", "a.stn", "b.cstn")) {
            Files.writeString(folder.resolve(name), "Par Inst Makespan\n1 1 43\n");
        }
        Path project = Files.writeString(folder.resolve("bulb.sm"), Readers.SM.text);
        assertThat(Warned.by(
                        () -> assertThat(ProjectFiles.find(List.of(folder))).containsExactly(project)))
                .hasSize(3);
        assertThat(Warned.by(() -> assertThat(GraphMl.find(List.of(folder))).containsExactly(folder.resolve("a.stn"))))
                .hasSize(1);
        assertThatThrownBy(() -> ProjectFiles.read(folder.resolve("j30opt.sm")))
                .hasMessageContaining("a list of solutions");
    }

    @Test
    void theReferenceFilesGetNoWarning() {
        Path networks = SharedData.path("stnu");
        Path projects = SharedData.path("other-formats");
        assertThat(Warned.by(() -> {
                    GraphMl.find(List.of(networks)).forEach(GraphMl::read);
                    ProjectFiles.find(List.of(projects)).forEach(ProjectFiles::read);
                }))
                .noneMatch(warning -> warning.contains("not read"));
    }

    @ParameterizedTest
    @CsvSource({
        "A,0,3,lower bound 0",
        "A,2,2,equal bounds",
        "B,1,3,shares its activation",
        "C,1,3,activated by a contingent",
        "A,1,3,"
    })
    void aLinkThatCstnuToolRefusesIsWrittenWithAWarning(String activation, int lower, int upper, String cause) {
        StnuBuilder builder = Stnu.builder();
        builder.link(builder.point("B"), builder.point("C"), 1, 2);
        builder.link(builder.point(activation), builder.point("D"), lower, upper);
        assertThat(Warned.by(() -> GraphMl.write(builder.build(), folder.resolve("n.stnu"))))
                .hasSize(cause == null ? 0 : 1)
                .allMatch(warning -> warning.contains("the link to D") && warning.contains(cause));
    }
}
