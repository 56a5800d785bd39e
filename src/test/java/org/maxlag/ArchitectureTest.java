package org.maxlag;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.maxlag.project.Validator;

class ArchitectureTest {
    private static final List<String> LAYERS = List.of(
            "benchmarks",
            "cli",
            "bench",
            "report",
            "live",
            "experiment",
            "results",
            "format",
            "method",
            "execution",
            "solver",
            "project",
            "temporal",
            "graph");
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes"))
            .importPackages("org.maxlag");

    private static String[] packages(String... layers) {
        return Arrays.stream(layers).map(layer -> "org.maxlag." + layer + "..").toArray(String[]::new);
    }

    @Test
    void importsPointDownTheLayers() {
        noClasses()
                .should()
                .resideOutsideOfPackages(packages(LAYERS.toArray(String[]::new)))
                .check(PRODUCT);
        for (int layer = 1; layer < LAYERS.size(); layer++) {
            forbid(LAYERS.get(layer), packages(LAYERS.subList(0, layer).toArray(String[]::new)));
        }
    }

    @Test
    void resultsKnowNoSolverAndNoMethod() {
        forbid("results", packages("solver", "method", "execution"));
    }

    @Test
    void theValidatorSharesNoCodeWithWhatItJudges() {
        forbid("project", packages("temporal", "graph"));
        noClasses()
                .that()
                .resideInAnyPackage(packages("solver"))
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Validator.class)
                .check(PRODUCT);
    }

    @Test
    void temporalNeedsNoSolverLibrary() {
        for (String layer : List.of("temporal", "graph", "format")) {
            forbid(layer, "com.google..", "ai.timefold..");
        }
    }

    private static void forbid(String layer, String... targets) {
        noClasses()
                .that()
                .resideInAnyPackage(packages(layer))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(targets)
                .check(PRODUCT);
    }
}
