package org.maxlag.measure.fork;

/**
 * One turn of a fork, which is one JMH iteration.
 *
 * @param microseconds JMH's time per operation
 * @param bytes what the benchmark's threads allocated, apart from any that have ended; a single shot without warm-up includes its set-up
 * @param ownNanos processor time so far in the benchmark's own code
 * @param backgroundNanos processor time so far that went neither into the benchmark's own code nor into collecting,
 *     but into compiling and into the first touch of memory
 * @param thread the system's number for the benchmark's thread, or 0 if it has none to tell, or if the benchmark
 *     starts or uses other threads
 */
public record Slice(
        double microseconds, long operations, long bytes, long ownNanos, long backgroundNanos, long thread) {
    /** Reads what {@link #toLine} wrote. */
    public static Slice parse(String line) {
        String[] words = line.split(" ", -1);
        return new Slice(
                Double.parseDouble(words[0]),
                Long.parseLong(words[1]),
                Long.parseLong(words[2]),
                Long.parseLong(words[3]),
                Long.parseLong(words[4]),
                Long.parseLong(words[5]));
    }

    String toLine() {
        return String.join(
                " ",
                Double.toString(microseconds),
                Long.toString(operations),
                Long.toString(bytes),
                Long.toString(ownNanos),
                Long.toString(backgroundNanos),
                Long.toString(thread));
    }
}
