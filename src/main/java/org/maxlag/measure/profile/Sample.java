package org.maxlag.measure.profile;

import java.util.List;
import java.util.regex.Pattern;
import org.maxlag.measure.code.Place;

/**
 * One stack that a profiler has seen.
 *
 * @param frames outermost first; for a benchmark's own thread, from JMH's loop on
 * @param address of the instruction that was running, or 0 if that is unknown
 */
public record Sample(List<Frame> frames, long address) {
    /** The time in these is shown at the line that called them, which is the one that can be changed. */
    private static final Pattern PLATFORM = Pattern.compile("(java|jdk|sun|org\\.openjdk\\.jmh)\\..*");

    /** How a frame's method was running. */
    public enum Tier {
        INTERPRETED,
        /** As the first, quick compiler left it. */
        UNOPTIMISED,
        OPTIMISED,
        /** Within the code of the frame below. */
        INLINED,
        NATIVE;

        static Tier of(String recorded) {
            return switch (recorded) {
                case "Interpreted" -> INTERPRETED;
                case "C1 compiled" -> UNOPTIMISED;
                case "JIT compiled" -> OPTIMISED;
                case "Inlined" -> INLINED;
                default -> NATIVE;
            };
        }
    }

    /** A method on the stack. */
    public record Frame(Place place, Tier tier) {
        public String method() {
            return place.method();
        }

        /** Whether JMH has written it. The name of the package differs between its versions, and that of the class does not. */
        boolean isGenerated() {
            return place.method().contains("_jmhTest.");
        }
    }

    /** Where its cost is shown. */
    public Place charged() {
        return frames.stream()
                .map(Frame::place)
                .filter(place ->
                        place.line() > 0 && !PLATFORM.matcher(place.method()).matches())
                .reduce((outer, inner) -> inner)
                .orElse(frames.get(frames.size() - 1).place());
    }

    /** The index of the Java frame whose code was running, or had called native code; -1 if there is none. */
    public int running() {
        int index = frames.size() - 1;
        while (index >= 0 && (frames.get(index).tier == Tier.INLINED || frames.get(index).tier == Tier.NATIVE)) {
            index--;
        }
        return index;
    }

    /** Whether it fell in a method that the optimising compiler has not done, other than JMH's loop. */
    boolean isInSlowCode() {
        int running = running();
        return running >= 0
                && frames.get(running).tier != Tier.OPTIMISED
                && frames.get(frames.size() - 1).tier != Tier.NATIVE
                && !frames.get(running).isGenerated();
    }

    /** The stack as a graph shows it, without JMH's loop below the benchmark. */
    List<String> names() {
        return frames.stream()
                .skip(frames.size() > 1 && frames.get(0).isGenerated() ? 1 : 0)
                .map(Frame::method)
                .toList();
    }
}
