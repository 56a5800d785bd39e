package org.maxlag.measure.profile;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.constant.ClassDesc;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedFrame;
import jdk.jfr.consumer.RecordingFile;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectDoubleHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectLongHashMap;

/** The stacks of a recording, each with its number of samples or of bytes. */
final class Samples {
    /** The time in these is shown at the line that called them, which is the one that can be changed. */
    private static final Pattern PLATFORM = Pattern.compile("(java|jdk|sun|org\\.openjdk\\.jmh)\\..*");

    /** The numbers in the name of a lambda's class differ from one JVM to the next. */
    private static final Pattern LAMBDA_NUMBER = Pattern.compile("(?<=\\$\\$Lambda).*");

    /** A place in the code. A native one has no file and no line. */
    record Place(String method, String file, int line) {}

    /** Outermost frame first. */
    final ObjectLongHashMap<List<String>> stacks = new ObjectLongHashMap<>();

    final ObjectLongHashMap<Place> places = new ObjectLongHashMap<>();

    /**
     * Reads what was sampled from some time on.
     *
     * @param root the method below which frames are only JMH's, or empty
     */
    Samples(Path recording, Instant from, String root) {
        try (RecordingFile events = new RecordingFile(recording)) {
            while (events.hasMoreEvents()) {
                RecordedEvent event = events.readEvent();
                long weight = weight(event);
                if (weight > 0
                        && event.getStackTrace() != null
                        && !event.getStartTime().isBefore(from)) {
                    add(event, weight, root);
                }
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(
                    "the profiler left no recording that can be read: " + failure.getMessage(), failure);
        }
    }

    private static long weight(RecordedEvent event) {
        return switch (event.getEventType().getName()) {
            case "jdk.ExecutionSample" -> 1;
            case "jdk.ObjectAllocationInNewTLAB" -> event.getLong("tlabSize");
            case "jdk.ObjectAllocationOutsideTLAB" -> event.getLong("allocationSize");
            case "jdk.ObjectAllocationSample" -> event.getLong("weight");
            default -> 0;
        };
    }

    private void add(RecordedEvent event, long weight, String root) {
        List<Place> inward = new ArrayList<>(
                event.getStackTrace().getFrames().stream().map(Samples::place).toList());
        Collections.reverse(inward);
        List<String> names = new ArrayList<>(inward.stream().map(Place::method).toList());
        boolean allocation = event.hasField("objectClass");
        // What the harness does between two turns is no part of the benchmark. The collector's threads are.
        boolean harness = !root.isEmpty()
                && !names.contains(root)
                && (allocation || inward.stream().anyMatch(place -> place.line() > 0));
        if (names.isEmpty() || harness) {
            return;
        }
        places.addToValue(charged(inward), weight);
        if (allocation) {
            names.add("new " + typeName(event.getClass("objectClass").getName()));
        }
        stacks.addToValue(List.copyOf(names.subList(Math.max(0, names.indexOf(root)), names.size())), weight);
    }

    private static Place charged(List<Place> inward) {
        return inward.stream()
                .filter(place ->
                        place.line() > 0 && !PLATFORM.matcher(place.method()).matches())
                .reduce((outer, inner) -> inner)
                .orElse(inward.get(inward.size() - 1));
    }

    private static Place place(RecordedFrame frame) {
        String type =
                LAMBDA_NUMBER.matcher(frame.getMethod().getType().getName()).replaceFirst("");
        // Native names may hold the marks that separate frames and cells.
        String method =
                (type.isEmpty() ? "" : type + ".") + frame.getMethod().getName().replaceAll("[;,]", "");
        return frame.getLineNumber() > 0
                ? new Place(method, type.replaceAll("^.*\\.|\\$.*$", "") + ".java", frame.getLineNumber())
                : new Place(method, "", 0);
    }

    /** Arrays come as descriptors, such as {@code [I}. */
    private static String typeName(String name) {
        return name.startsWith("[")
                ? ClassDesc.ofDescriptor(name.replace('.', '/')).displayName()
                : name;
    }

    long total() {
        return places.sum();
    }

    /** Each method's own share of the total. */
    ObjectDoubleHashMap<String> methodShares() {
        ObjectDoubleHashMap<String> shares = new ObjectDoubleHashMap<>();
        double total = (double) total();
        places.forEachKeyValue((place, weight) -> shares.addToValue(place.method(), weight / total));
        return shares;
    }

    /** One line per stack, as flame graph tools read them, with the weights times a factor. */
    String collapsed(double factor) {
        return stacks.keyValuesView()
                .collect(stack -> String.join(";", stack.getOne()) + " " + Math.round(factor * stack.getTwo()) + "\n")
                .toSortedList()
                .makeString("");
    }
}
