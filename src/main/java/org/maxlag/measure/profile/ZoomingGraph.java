package org.maxlag.measure.profile;

import freemarker.template.utility.StringUtil;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import one.convert.Arguments;
import org.jspecify.annotations.Nullable;

/** The flame graph of a profile's page, which is that of async-profiler's converter. */
record ZoomingGraph(Samples samples) {
    /** In percent. Narrower frames cannot be seen, but a deep stack of them would still make the graph as high. */
    private static final double NARROWEST = 0.2;

    /** In a brief run, one stray sample of the JVM's own work is wider than that. */
    private static final int FEWEST_SAMPLES = 3;

    private static final Pattern JAVA_FRAME = Pattern.compile("(?m)(?<=^|;)(?:[a-z0-9_]+\\.)+([A-Z][^; ]*)");

    /** One line per stack, as flame graph tools read them. */
    String collapsed(ToDoubleFunction<String> factor) {
        return samples.stacks(factor)
                .keyValuesView()
                .select(stack -> stack.getTwo() > 0)
                .collect(stack -> String.join(";", stack.getOne()) + " " + stack.getTwo() + "\n")
                .toSortedList()
                .makeString("");
    }

    String html(String title, @Nullable Difference moves) {
        Arguments arguments = new Arguments();
        // The converter puts the title into the page as it is.
        arguments.title =
                StringUtil.XHTMLEnc(moves == null ? title : title + " (red grew, blue shrank, yellow is new)");
        arguments.minwidth = Math.min(1, Math.max(NARROWEST, 100.0 * FEWEST_SAMPLES / Math.max(1, samples.total())));
        // Callers on top: however deep one thin stack is, the page opens on the wide frames.
        arguments.inverted = true;
        ByteArrayOutputStream html = new ByteArrayOutputStream();

        try {
            one.convert.FlameGraph graph = parse(collapsed(method -> 1), arguments);
            if (moves != null) {
                graph.diff(parse(collapsed(moves::oldOverNew), arguments));
            }
            graph.dump(new PrintStream(html, true, StandardCharsets.UTF_8));
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return html.toString(StandardCharsets.UTF_8);
    }

    private static one.convert.FlameGraph parse(String stacks, Arguments arguments) throws IOException {
        one.convert.FlameGraph graph = new one.convert.FlameGraph(arguments);
        // A narrow frame shows only the start of its name, so the package goes. The mark has the converter colour it as
        // Java.
        graph.parseCollapsed(new StringReader(JAVA_FRAME.matcher(stacks).replaceAll("$1_[j]")));
        return graph;
    }
}
