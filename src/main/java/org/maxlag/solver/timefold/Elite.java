package org.maxlag.solver.timefold;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.maxlag.solver.model.Problem;
import org.maxlag.solver.model.Schedule;

/** The best schedules that rounds have ended with, and their children, from which further rounds start. */
final class Elite {
    /** Two schedules are relatives if their starts differ by so many typical durations on average. */
    private static final double NEAR = 0.1;

    private record Member(Schedule schedule, long cost) {}

    private final Problem problem;
    private final SplittableRandom random;
    private final List<Member> members = new ArrayList<>();
    private final double typicalDuration;

    Elite(Problem problem, SplittableRandom random) {
        this.problem = problem;
        this.random = random;
        typicalDuration = problem.typicalDuration();
    }

    int size() {
        return members.size();
    }

    /** Takes a schedule as a further member, or else in place of one that is no better: a relative if there is one, or the worst. */
    void offer(Schedule schedule, boolean grows) {
        Member added = new Member(schedule, problem.cost(schedule));
        Optional<Member> relative = members.stream()
                .min(Comparator.comparingDouble(member -> distance(member.schedule, schedule)))
                .filter(member -> distance(member.schedule, schedule) <= NEAR * typicalDuration);
        if (members.isEmpty() || (grows && relative.isEmpty())) {
            members.add(added);
            return;
        }
        Member rival = relative.orElseGet(() -> Collections.max(members, Comparator.comparingLong(Member::cost)));
        if (added.cost <= rival.cost) {
            members.remove(rival);
            members.add(added);
        }
    }

    private double distance(Schedule one, Schedule other) {
        long sum = 0;
        for (int activity = 0; activity < problem.size; activity++) {
            sum += Math.abs(one.starts()[activity] - other.starts()[activity]);
        }
        return (double) sum / problem.size;
    }

    /**
     * The times and modes of one member, except that a stretch of its activities has those of another. The times need not be a schedule,
     * and the modes may pass the non-renewable resources. There must be two members.
     */
    Schedule child() {
        int one = random.nextInt(members.size());
        int other = random.nextInt(members.size());
        int better = members.get(one).cost <= members.get(other).cost ? one : other;
        Schedule mother = members.get(better).schedule;
        Schedule father = members.get((better + random.nextInt(1, members.size())) % members.size()).schedule;
        int end = problem.end(mother.starts(), problem.longest);
        int width = (int) (end * random.nextDouble(0.25, 0.75));
        int from = random.nextInt(end - width + 1);
        Schedule child = new Schedule(mother.starts().clone(), mother.modes().clone());
        for (int activity = 0; activity < problem.size; activity++) {
            if (mother.starts()[activity] >= from && mother.starts()[activity] <= from + width) {
                child.starts()[activity] = father.starts()[activity];
                child.modes()[activity] = father.modes()[activity];
            }
        }
        return child;
    }
}
