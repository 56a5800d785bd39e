package org.maxlag.live;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Closeable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxlag.execution.Decision;
import org.maxlag.format.InputException;
import org.maxlag.format.io.Json;
import org.maxlag.format.io.JsonValue;
import org.maxlag.format.io.RecordLog;
import org.maxlag.project.Distribution;
import org.maxlag.project.Project;
import org.maxlag.project.Validator;

/**
 * Drives a plan's policy from JSON lines. Each accepted event is logged with its decision before it is answered, and a
 * new process gets back to the same state by feeding the log to a fresh policy. If that decides otherwise, as
 * after an upgrade, the logged starts stand, and the run is planned on from them.
 */
public final class LiveRun implements Closeable {
    /** The event log's name. */
    public static final String LOG = "events.log";

    private static final int VERSION = 1;
    private static final Path INPUT = Path.of("standard input");

    private final Roster roster;
    private final BitSet maximalLags;
    private final GuardedPolicy policy;
    private final RecordLog log;

    private boolean carriesOn;
    private @Nullable Event lastEvent;

    /**
     * Starts a plan, or goes on from the event log in its folder.
     *
     * @param carryOn whether to finish the run even if lags are lost; once that is in the log, it holds in any case
     */
    public LiveRun(SavedPlan saved, Path folder, boolean carryOn) {
        roster = Roster.of(saved.project());
        maximalLags = saved.maximalLags();
        policy = new GuardedPolicy(
                saved.project(), saved.restoreFrom(folder), saved.outline().starts());
        Path file = folder.resolve(LOG);
        log = RecordLog.open(
                file,
                Json.object().put("format", "maxlag-events").put("version", VERSION),
                "another process is dispatching this plan");
        try {
            RecordLog.scan(file, VERSION, (entry, json) -> replay(JsonValue.parse(file, entry.line(), json)));
        } catch (RuntimeException failure) {
            log.close();
            throw failure;
        }
        // A run that had failed gets its new chance at the next event.
        carriesOn |= carryOn;
    }

    private void replay(JsonValue record) {
        Event event = Event.read(record, roster);
        advance(event, record);
        int[] started = roster.numbersOf(record.itemsOf("start"));
        if (Arrays.stream(started)
                        .filter(activity -> !policy.progress.hasStarted(activity))
                        .distinct()
                        .count()
                < started.length) {
            throw record.error("an activity is started twice");
        }
        carriesOn |= record.find("carry_on").isPresent();
        if (record.find("takes_over").isPresent()) {
            policy.takeOver();
        }
        policy.replay(event.finished(), started, carriesOn);
    }

    /** The answer to the last event so far, if there was one. */
    public Optional<ObjectNode> lastAnswer() {
        return Optional.ofNullable(lastEvent).map(this::answer);
    }

    /**
     * Answers one line of input. An event that cannot have happened gets an error, and changes nothing. A fault of maxlag is
     * thrown with the event unlogged; the run then has to be opened again.
     */
    public ObjectNode handle(long lineNumber, String line) {
        Event event;
        try {
            JsonValue given = JsonValue.parse(INPUT, lineNumber, line).only(Event.KEYS);
            event = Event.read(given, roster);
            // A client that lost an answer, to a crash for one, may send its last event again.
            if (lastEvent != null && event.toJson(roster).equals(lastEvent.toJson(roster))) {
                return answer(event).put("repeated", true);
            }
            advance(event, given);
        } catch (InputException impossible) {
            return Json.object().put("error", impossible.getMessage());
        }
        boolean takesOver = policy.takeOver();
        policy.decide(event.finished(), carriesOn);
        ObjectNode record = event.toJson(roster)
                .putPOJO("start", roster.namesOf(policy.lastDecision().starts()));
        if (takesOver) {
            record.put("takes_over", true);
        }
        log.append(carriesOn ? record.put("carry_on", true) : record);
        return answer(event);
    }

    private void advance(Event event, JsonValue place) {
        Project known = place.check(() -> {
            event.requirePossible(
                    policy.project(), policy.progress, policy.lastDecision().starts());
            return event.applyTo(policy.project());
        });
        policy.advance(event.time(), event.finished());
        if (event.changesProject() || event.notStarted().length > 0) {
            policy.hear(known, Arrays.stream(event.notStarted()).distinct().toArray());
        }
        lastEvent = event;
    }

    private ObjectNode answer(Event event) {
        Decision decision = policy.lastDecision();
        ObjectNode answer = Json.object()
                .put("time", event.time())
                .putPOJO("start", roster.namesOf(decision.starts()))
                .put("next", decision.wakeAt() == Decision.NEVER ? null : Integer.valueOf(decision.wakeAt()))
                .putPOJO("running", roster.namesOf(policy.running()));
        List<String> warnings = Arrays.stream(event.finished())
                .mapToObj(this::surprise)
                .flatMap(Optional::stream)
                .toList();
        if (!warnings.isEmpty()) {
            answer.putPOJO("warnings", warnings);
        }
        Losses losses = Losses.of(policy.project(), maximalLags, policy.progress);
        if (carriesOn && (policy.isOver() || !losses.isEmpty())) {
            answer.putPOJO("broken", losses.lags()).putPOJO("late", roster.namesOf(losses.late()));
        }
        if (policy.isOver()) {
            return conclude(answer);
        }
        return policy.failure(carriesOn).map(failure -> failed(answer, failure)).orElseGet(() -> {
            policy.guarantee().ifPresent(chance -> answer.put("guarantee", losses.isEmpty() ? chance : 0));
            return answer.put("status", "running");
        });
    }

    private ObjectNode conclude(ObjectNode answer) {
        int[] starts = policy.progress.starts();
        int[] durations = IntStream.range(0, starts.length)
                .map(activity -> policy.progress.duration(activity, 0))
                .toArray();
        return Failure.ofWholeRun(policy.project(), starts, durations)
                .filter(failure -> !carriesOn)
                .map(failure -> failed(answer, failure))
                .orElseGet(() -> answer.put("status", "done").put("makespan", Validator.makespan(starts, durations)));
    }

    private static ObjectNode failed(ObjectNode answer, Failure failure) {
        return answer.put("status", "failed").put("cause", failure.cause());
    }

    private Optional<String> surprise(int finished) {
        Distribution range = policy.project().activity(finished).duration();
        int took = policy.progress.duration(finished, 0);
        return took < range.min() || took > range.max()
                ? Optional.of("%s took %d, outside its range of %d to %d"
                        .formatted(roster.nameOf(finished), took, range.min(), range.max()))
                : Optional.empty();
    }

    @Override
    public void close() {
        log.close();
    }
}
