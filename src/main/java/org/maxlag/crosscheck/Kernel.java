package org.maxlag.crosscheck;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.maxlag.temporal.Stnu;

/**
 * One way to do one job on a network. For one thread.
 *
 * @param job the name of its benchmark
 * @param algorithm empty if there is only one
 * @param setUp takes a network and its scenarios, does what a benchmark does before the timing, and gives the operation that is timed
 * @param inspection throws {@link WrongAnswer} if the kernel is wrong on a network
 */
public record Kernel(
        String job, String algorithm, BiFunction<Stnu, int[][], Operation> setUp, Consumer<Subject> inspection) {
    /** Gives its result, so that the compiler cannot leave out the work. */
    public interface Operation {
        Object perform();
    }

    /** As in {@code check:rul2021}. */
    public String name() {
        return algorithm.isEmpty() ? job : job + ":" + algorithm;
    }

    /** Whether it is timed on a network with this verdict. */
    public boolean takes(boolean controllable) {
        return job.equals("check") || controllable != job.equals("cycle");
    }

    /** What it does wrong on the network. Throwing is wrong too, unless a large network fills the memory. */
    Optional<String> fault(Subject subject) {
        try {
            inspection.accept(subject);
            return Optional.empty();
        } catch (WrongAnswer wrong) {
            return Optional.of(String.valueOf(wrong.getMessage()));
        } catch (RuntimeException | AssertionError | StackOverflowError thrown) {
            return Optional.of("it throws " + thrown
                    + Stream.of(thrown.getStackTrace())
                            .limit(1)
                            .map(frame -> " at " + frame)
                            .collect(Collectors.joining()));
        } catch (OutOfMemoryError full) {
            if (subject.network.pointCount() > RandomNetworks.MOST_POINTS) {
                throw full;
            }
            return Optional.of("it fills the memory");
        }
    }
}
