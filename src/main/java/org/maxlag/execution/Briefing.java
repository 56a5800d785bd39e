package org.maxlag.execution;

import java.util.Optional;
import java.util.stream.IntStream;
import org.maxlag.project.Project;

/** What a policy has been told of the project, and what it has still to hear. News that touches nothing is not passed on, and so changes nothing. */
final class Briefing {
    private final Progress progress;
    private Outages.InReach told;

    /** With all the news up to the last decision. */
    private Project decidedOn;

    private boolean hasOtherStarts;

    /** For a policy that knows the project as a plan does. */
    Briefing(Project project, Progress progress) {
        this(project, progress, Outages.inReach(project, progress));
    }

    private Briefing(Project project, Progress progress, Outages.InReach told) {
        this.progress = progress;
        this.told = told;
        decidedOn = project;
    }

    /** For a policy that knows all outages. */
    static Briefing complete(Project project, Progress progress) {
        return new Briefing(project, progress, new Outages.InReach(project, Decision.NEVER));
    }

    Project told() {
        return told.project();
    }

    /** Something has started, or not started, otherwise than the policy believes. */
    void noteOtherStarts() {
        hasOtherStarts = true;
    }

    /** What the policy has to hear before its next decision. It then counts as told. */
    Optional<News> next(Project known) {
        if (!hasOtherStarts && known.equals(decidedOn) && progress.now() < told.holdsUntil()) {
            return Optional.empty();
        }
        Outages.InReach before = told;
        Project withoutNews = decidedOn;
        boolean isOnlyOutages = !hasOtherStarts && before.project().activities().equals(known.activities());
        told = Outages.inReach(known, progress);
        decidedOn = known;
        hasOtherStarts = false;
        if (isOnlyOutages
                && progress.now() < before.holdsUntil()
                && hasNoOutageBeyond(Outages.inReach(withoutNews, progress).project())) {
            // An old outage may have come within reach meanwhile. It is told when it would have been without the news.
            told = new Outages.InReach(before.project(), Math.min(before.holdsUntil(), told.holdsUntil()));
            return Optional.empty();
        }
        return isOnlyOutages && hasNoOutageBeyond(before.project())
                ? Optional.empty()
                : Optional.of(new News(told.project(), isOnlyOutages));
    }

    private boolean hasNoOutageBeyond(Project other) {
        return IntStream.range(0, other.resources().size())
                .allMatch(resource ->
                        Outages.added(other, told.project(), resource).isEmpty());
    }
}
