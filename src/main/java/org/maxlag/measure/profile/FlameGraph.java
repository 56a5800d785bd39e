package org.maxlag.measure.profile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.collections.api.map.primitive.ObjectLongMap;
import org.maxlag.measure.code.Place;
import org.maxlag.view.Cells;
import org.maxlag.view.Templates;

/** A flame graph as a plain SVG file: each frame is as wide as its share of the samples, and stands on its caller. */
final class FlameGraph {
    private static final double WIDTH = 1200;
    private static final int ROW = 18;
    private static final double NARROWEST = 0.5;
    private static final double LETTER = 7;

    private static final class Frame {
        final Map<String, Frame> callees = new TreeMap<>();
        long samples;
    }

    private final Frame root = new Frame();

    /** From the number of samples of each stack, outermost frame first. */
    FlameGraph(ObjectLongMap<List<String>> stacks) {
        stacks.forEachKeyValue((stack, samples) -> {
            Frame frame = root;
            frame.samples += samples;
            for (String name : stack) {
                frame = frame.callees.computeIfAbsent(name, unused -> new Frame());
                frame.samples += samples;
            }
        });
    }

    /** Writes the SVG. */
    void write(Path file, String title) {
        List<Map<String, Object>> boxes = new ArrayList<>();
        int depth = layOut("all", root, 0, 0, boxes);
        Templates.render(
                FlameGraph.class,
                "flamegraph.ftlx",
                file,
                Map.of("title", title, "width", WIDTH, "row", ROW, "height", (depth + 3) * ROW, "boxes", boxes));
    }

    /** Returns the greatest depth that was drawn. */
    private int layOut(String name, Frame frame, double left, int depth, List<Map<String, Object>> boxes) {
        double width = WIDTH * frame.samples / Math.max(1, root.samples);
        if (width < NARROWEST) {
            return 0;
        }
        String label = Place.brief(name);
        boxes.add(Map.of(
                "x",
                (float) left,
                "width",
                (float) width,
                "depth",
                depth,
                "hue",
                name.startsWith("org.maxlag.") ? 25 + Math.floorMod(name.hashCode(), 25) : 205,
                "label",
                label.substring(0, Math.max(0, Math.min(label.length(), (int) (width / LETTER) - 1))),
                "tip",
                name + ": " + Cells.percent((double) frame.samples / root.samples)));
        int deepest = depth;
        double next = left;
        for (Map.Entry<String, Frame> callee : frame.callees.entrySet()) {
            deepest = Math.max(deepest, layOut(callee.getKey(), callee.getValue(), next, depth + 1, boxes));
            next += WIDTH * callee.getValue().samples / root.samples;
        }
        return deepest;
    }
}
