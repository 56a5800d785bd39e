package org.maxlag.measure.profile;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.constant.ClassDesc;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedFrame;
import jdk.jfr.consumer.RecordedThread;
import jdk.jfr.consumer.RecordingFile;
import org.maxlag.measure.code.Place;
import org.maxlag.measure.fork.Workers;

/** Reads the stacks of a recording, and leaves out what belongs to the harness. */
final class SampleReader {
    private static final Pattern COMPILER_THREAD = Pattern.compile("(C[12]|JVMCI)[ -].*CompilerT.*");
    private static final Pattern ADDRESS = Pattern.compile("0x\\p{XDigit}+");

    /** JMH calls a method {@code m} from {@code m_avgt_jmhStub}, and between turns from {@code m_AverageTime}. */
    private static final Pattern JMH_CALLER = Pattern.compile(".*\\.(.+?)_([a-z]+_jmhStub|[A-Za-z]+)");

    /** Its stacks are far deeper than any benchmark's, and say nothing about one. */
    static final Sample COMPILING = new Sample(List.of(nativeFrame("JIT compiler")), 0);

    final Samples time = new Samples();
    final Samples allocation = new Samples();

    private final boolean isBenchmark;

    /** Reads what was sampled in a stretch of time. */
    SampleReader(Path recording, Instant from, Instant to, boolean isBenchmark) {
        this.isBenchmark = isBenchmark;
        try (RecordingFile events = new RecordingFile(recording)) {
            while (events.hasMoreEvents()) {
                RecordedEvent event = events.readEvent();
                long weight = weight(event);
                if (weight > 0
                        && event.getStackTrace() != null
                        && !event.getStartTime().isBefore(from)
                        && !event.getStartTime().isAfter(to)) {
                    sampleOf(event)
                            .ifPresent(
                                    sample -> (event.hasField("objectClass") ? allocation : time).add(sample, weight));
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
            case "jdk.JavaMonitorEnter", "jdk.ThreadPark" -> event.getDuration().toNanos();
            case "profiler.Malloc" -> event.getLong("size");
            default -> 0;
        };
    }

    private Optional<Sample> sampleOf(RecordedEvent event) {
        RecordedThread sampled = event.hasField("sampledThread") ? event.getThread("sampledThread") : event.getThread();
        String thread = sampled == null
                ? ""
                : Objects.requireNonNullElse(sampled.getJavaName(), String.valueOf(sampled.getOSName()));
        if (COMPILER_THREAD.matcher(thread).matches()) {
            return Optional.of(COMPILING);
        }
        List<Sample.Frame> frames = new ArrayList<>(event.getStackTrace().getFrames().stream()
                .map(SampleReader::frame)
                .toList());
        boolean hasAddress =
                !frames.isEmpty() && ADDRESS.matcher(frames.get(0).method()).matches();
        long address =
                hasAddress ? Long.parseUnsignedLong(frames.remove(0).method().substring(2), 16) : 0;
        Collections.reverse(frames);
        List<Sample.Frame> kept = new ArrayList<>(
                !isBenchmark
                        ? frames
                        : thread.equals("main")
                                ? List.of()
                                : thread.contains(Workers.NAME) ? measured(frames) : frames);
        if (kept.isEmpty()) {
            return Optional.empty();
        }
        if (event.hasField("objectClass")) {
            kept.add(nativeFrame("new " + typeName(event.getClass("objectClass").getName())));
        }
        return Optional.of(new Sample(kept, address));
    }

    /** The frames from JMH's loop on, or none for a set-up, a tear-down, or what JMH does between two turns. */
    private static List<Sample.Frame> measured(List<Sample.Frame> frames) {
        int loop = frames.size() - 1;
        while (loop >= 0 && !frames.get(loop).isGenerated()) {
            loop--;
        }
        Matcher caller = JMH_CALLER.matcher(loop < 0 ? "" : frames.get(loop).method());
        if (!caller.matches()) {
            return List.of();
        }
        boolean isTimed = loop + 1 == frames.size()
                ? caller.group(2).endsWith("Stub")
                : frames.get(loop + 1).method().endsWith("." + caller.group(1));
        return isTimed ? frames.subList(loop, frames.size()) : List.of();
    }

    private static Sample.Frame frame(RecordedFrame frame) {
        return new Sample.Frame(
                Place.of(
                        frame.getMethod().getType().getName(), frame.getMethod().getName(), frame.getLineNumber()),
                Sample.Tier.of(String.valueOf(frame.getType())));
    }

    private static Sample.Frame nativeFrame(String name) {
        return new Sample.Frame(new Place(name, "", 0), Sample.Tier.NATIVE);
    }

    /** Arrays come as descriptors, such as {@code [I}. */
    private static String typeName(String name) {
        return name.startsWith("[")
                ? ClassDesc.ofDescriptor(name.replace('.', '/')).displayName()
                : name;
    }
}
