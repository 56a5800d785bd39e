package org.maxlag.measure.paired;

import java.util.ArrayList;
import java.util.List;
import org.maxlag.view.Cells;

/** The JVM options under which a pair of forks is compared. */
final class Conditions {
    /** Its multiples spread evenly over a range, however few are taken. */
    private static final double GOLDEN_RATIO = 1.618034;

    /** Fresh memory is several times slower to allocate in, so the young generation stays small and in one place. */
    private static final List<String> HEAP = List.of("-Xmn64m", "-XX:InitialRAMPercentage=25");

    /** Loading classes and reading input. Compiling these eagerly, and in the foreground, takes a third of a fork's life. */
    private static final List<String> START_UP_PACKAGES = List.of(
            "java/util/jar",
            "java/util/zip",
            "java/net",
            "java/lang/invoke",
            "sun/net",
            "sun/security",
            "com/sun/org",
            "jdk/internal/loader",
            "jdk/internal/org",
            "jdk/internal/classfile",
            "jdk/internal/jimage");

    private Conditions() {}

    /**
     * What HotSpot makes of a method depends on the moment at which it looks at the method's profile, and two forks of the
     * same code can differ by a tenth. Compiling in the foreground fixes that moment. It is the same for both forks and another
     * in each pair, so equal code gets equal luck, and different code is still judged over many compilations.
     */
    static List<String> of(int pair) {
        double scaling = 1.3 - 0.7 * (pair * GOLDEN_RATIO % 1);
        List<String> options = new ArrayList<>(HEAP);
        options.addAll(List.of(
                "-Xbatch", "-XX:CompileThresholdScaling=" + Cells.fixed(scaling, 3), "-XX:CompileCommand=quiet"));
        START_UP_PACKAGES.forEach(
                name -> options.add("-XX:CompileCommand=CompileThresholdScaling,%s/*.*,20.0".formatted(name)));
        return options;
    }
}
