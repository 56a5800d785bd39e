package org.maxlag;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.maxlag.project.Validator;

class ArchitectureTest {
    private static final List<String> LAYERS = List.of(
            "benchmarks",
            "cli",
            "measure",
            "report",
            "live",
            "experiment",
            "view",
            "results",
            "format",
            "method",
            "execution",
            "solver",
            "project",
            "temporal",
            "graph",
            "internal");

    private static String[] packages(String... layers) {
        return Arrays.stream(layers).map(layer -> "org.maxlag." + layer + "..").toArray(String[]::new);
    }

    @Test
    void importsPointDownTheLayers() {
        noClasses()
                .should()
                .resideOutsideOfPackages(packages(LAYERS.toArray(String[]::new)))
                .check(Product.CLASSES);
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
                .check(Product.CLASSES);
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
                .check(Product.CLASSES);
    }
}
