package org.maxlag.measure.judge;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.maxlag.format.io.OutputFile;
import org.maxlag.format.io.TextFile;
import org.maxlag.measure.paired.Scratch;

/**
 * A regression with a known cause, as an edit of the specimen's source.
 *
 * @param method the one that an explanation has to name, after the specimen's class
 */
record Regression(Cause.Kind kind, String method, String sound, String planted) {
    static final Regression NONE = new Regression(Cause.Kind.WORK, "", "", "");

    /** It never runs, but takes a method past the size up to which hot calls are inlined. */
    private static final String PADDING = "if (lanes.length == 0) {" + "scratch[1] += scratch[2];".repeat(30) + "}";

    static final List<Regression> ALL = List.of(
            new Regression(
                    Cause.Kind.INLINING, ".relax", "distances[head] = weight;", PADDING + "distances[head] = weight;"),
            new Regression(
                    Cause.Kind.INLINING,
                    "$Delay.apply",
                    "{new Delay(), new Delay(), new Delay(),",
                    "{new Delay(), new Wait(), new Hold(),"),
            new Regression(Cause.Kind.INLINING, ".width", "return window.to()", PADDING + "return window.to()"),
            new Regression(
                    Cause.Kind.VECTORISATION, ".shift", "starts[lane] + delay", "Math.addExact(starts[lane], delay)"),
            new Regression(
                    Cause.Kind.VECTORISATION,
                    ".mask",
                    "times[lane] &= bits[lane];",
                    "if (bits[lane] < 0) { return; } times[lane] &= bits[lane];"),
            new Regression(
                    Cause.Kind.VECTORISATION,
                    ".scale",
                    "lengths[point] * factor",
                    "lengths[point & (lengths.length - 1)] * factor"),
            new Regression(Cause.Kind.ALLOCATION, ".marks", "int[] seen = scratch;", "int[] seen = new int[2 * SIZE];"),
            new Regression(Cause.Kind.ALLOCATION, ".total", "long total = 1;", "Long total = 1L;"),
            new Regression(
                    Cause.Kind.ALLOCATION,
                    ".windows",
                    "window[index & 1] = heads[index];",
                    "window = new int[] {heads[index], index};"),
            new Regression(
                    Cause.Kind.WORK,
                    ".checksum",
                    "hash = hash * 31 + (hash >>> 7) + weight;",
                    "hash = hash * 31 + (hash >>> 7) + weight;".repeat(3)),
            new Regression(
                    Cause.Kind.WORK,
                    ".search",
                    "int middle = (low + high) >>> 1;",
                    "int middle = low + (high - low) / 64;"),
            new Regression(Cause.Kind.WORK, ".rounds", "node = heads[node];", "node = heads[heads[heads[node]]];"));

    boolean isFoundIn(List<Cause> causes) {
        return !causes.isEmpty()
                && causes.get(0).kind() == kind
                && causes.get(0).method().equals(fullMethod());
    }

    String fullMethod() {
        return "specimen.Specimen" + method;
    }

    /**
     * Compiles the specimen with this edit, and gives the folder of its classes.
     *
     * @throws IllegalArgumentException if this Java has no compiler
     */
    Path build(Scratch scratch) {
        ToolProvider javac = ToolProvider.findFirst("javac")
                .orElseThrow(() -> new IllegalArgumentException(
                        "planting regressions needs a JDK, and this Java has no compiler"));
        Path folder = scratch.newFile("classes");
        Path source = folder.resolve("Specimen.java");
        OutputFile.write(
                source,
                TextFile.utf8(scratch.unpack("org/maxlag/measure/judge/Specimen.java.txt"))
                        .read()
                        .replace(sound, planted));
        StringWriter complaints = new StringWriter();
        if (javac.run(
                        new PrintWriter(complaints),
                        new PrintWriter(complaints),
                        "-proc:none",
                        "-d",
                        folder.toString(),
                        source.toString())
                != 0) {
            throw new IllegalStateException(complaints.toString());
        }
        return folder;
    }
}
