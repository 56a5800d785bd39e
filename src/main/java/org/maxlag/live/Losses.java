package org.maxlag.live;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.maxlag.execution.Progress;
import org.maxlag.project.Lag;
import org.maxlag.project.Project;

/**
 * The constraints that a run has broken, or can no longer keep.
 *
 * @param lags each named as the project file has it
 * @param late the activities that miss their deadlines
 */
record Losses(List<Pair> lags, int[] late) {
    record Pair(String from, String to) {}

    static Losses of(Project project, BitSet maximalLags, Progress progress) {
        List<Pair> lags = new ArrayList<>();
        for (int index = 0; index < project.lags().size(); index++) {
            Lag lag = project.lags().get(index);
            int to = progress.timeOf(lag.to(), lag.toAnchor());
            int from = progress.timeOf(lag.from(), lag.fromAnchor());
            if (to >= 0 && to - (from >= 0 ? from : progress.now()) < lag.minimum()) {
                String first = project.activity(lag.from()).name();
                String second = project.activity(lag.to()).name();
                lags.add(maximalLags.get(index) ? new Pair(second, first) : new Pair(first, second));
            }
        }
        return new Losses(
                lags,
                IntStream.range(0, project.size())
                        .filter(activity -> (progress.hasFinished(activity) ? progress.end(activity) : progress.now())
                                > project.activity(activity).deadline())
                        .toArray());
    }

    boolean isEmpty() {
        return lags.isEmpty() && late.length == 0;
    }
}
