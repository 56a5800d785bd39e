package org.maxlag.live;

import java.util.List;
import java.util.Optional;
import org.maxlag.project.Activity;
import org.maxlag.project.Project;
import org.maxlag.project.Resource;
import org.maxlag.project.Validator;

/** Why a run has failed. A fault of maxlag is none of these, and is thrown. */
sealed interface Failure {
    /** In a word, by which a forecast counts its runs. */
    String kind();

    /** For the user of a live run. */
    String cause();

    /**
     * The verdict on a run in which everything has started. Each start was held against the outages at its time, and what runs
     * into one later is not interrupted, so they play no part here.
     */
    static Optional<Failure> ofWholeRun(Project project, int[] starts, int[] durations) {
        return Validator.check(project.withoutOutages(), starts, durations)
                .map(violation -> new Broken(violation.kind(), violation.detail()));
    }

    /** The method finds no way to keep every constraint. */
    record GaveUp(String kind, Upset upset) implements Failure {
        /** What {@code adaptive} says, although in a live run news or a late event can be the cause as well. */
        private static final String OVERRUN = "overrun";

        @Override
        public String cause() {
            List<String> happened = upset.describe();
            return (kind.equals(OVERRUN) && !upset.hasOverrun() ? "no repair" : kind)
                    + (happened.isEmpty() ? "" : ": " + String.join("; ", happened))
                    + ". " + Impasse.describe(upset.project(), upset.progress(), upset::isRevised);
        }
    }

    /** The method wants a start that would overload a resource, or is sure to run into an outage. */
    record NoRoom(Activity activity, Resource resource) implements Failure {
        @Override
        public String kind() {
            return "capacity";
        }

        @Override
        public String cause() {
            return "%s is due, but %s has no room for it".formatted(activity.name(), resource.name());
        }
    }

    /** The method wants a start before a change-over is done. */
    record NotReady(Activity activity, Resource resource) implements Failure {
        @Override
        public String kind() {
            return "changeover";
        }

        @Override
        public String cause() {
            return "%s is due, but the change-over of %s is not done".formatted(activity.name(), resource.name());
        }
    }

    /** The backend will not take a request of the method. */
    record Refused(String reason) implements Failure {
        @Override
        public String kind() {
            return "refused";
        }

        @Override
        public String cause() {
            return "the method cannot go on: " + reason;
        }
    }

    /** The run has ended, and has broken a constraint. */
    record Broken(String kind, String cause) implements Failure {}
}
