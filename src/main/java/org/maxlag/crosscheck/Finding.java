package org.maxlag.crosscheck;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.maxlag.graph.Work;

/**
 * What is known of a benchmark besides its time.
 *
 * @param detail what is wrong, or why nothing could be checked
 * @param work that of one operation, by {@link Work#KINDS}; all 0 if it was not counted
 * @param stage the one of the check {@code auto} that decided, or empty
 * @param peakBytes what the kernel keeps between operations, and all that one of them allocates; negative if that is unknown
 */
public record Finding(Answers answers, String detail, long[] work, String stage, long peakBytes)
        implements Serializable {
    /** Whether a benchmark gives what it should. */
    public enum Answers {
        RIGHT,
        UNCHECKED,
        WRONG;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The columns of {@link #cells}. */
    public static final String COLUMNS = "answers,work," + String.join(",", Work.KINDS) + ",stage,peak_bytes,detail";

    /** With nothing counted. */
    public static Finding of(Answers answers, String detail) {
        return new Finding(answers, detail, new long[Work.KINDS.size()], "", -1);
    }

    public Work.Counts counts() {
        return new Work.Counts(work, stage);
    }

    public boolean isWrong() {
        return answers == Answers.WRONG;
    }

    /** The total, or empty. */
    public String workText() {
        return counts().total() == 0 ? "" : Long.toString(counts().total());
    }

    /** For a CSV file. */
    public List<?> cells() {
        return Stream.of(
                        Stream.of(answers, workText()),
                        Arrays.stream(work).mapToObj(amount -> workText().isEmpty() ? "" : amount),
                        Stream.of(stage, peakBytes < 0 ? "" : peakBytes, detail))
                .flatMap(part -> part)
                .toList();
    }
}
