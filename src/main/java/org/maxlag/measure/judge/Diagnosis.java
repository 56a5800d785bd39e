package org.maxlag.measure.judge;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.maxlag.measure.code.CallSite;
import org.maxlag.measure.code.CompileLog;
import org.maxlag.measure.code.Instruction;
import org.maxlag.measure.code.Place;
import org.maxlag.measure.profile.Recording;
import org.maxlag.measure.profile.Sample;
import org.maxlag.measure.profile.Shift;
import org.maxlag.view.Cells;

/**
 * Why one side is slower. A cause needs a change in what the compiler did, and time that has moved to the same place. The causes are
 * tried in the order in which one brings about another: a call that is not inlined can make an object escape, and stop a loop
 * from being vectorised.
 */
final class Diagnosis {
    /** A cause has to account for this share of the difference, and for so many standard errors. */
    private static final double LEAST_SHARE = 0.25;

    private static final double LEAST_ERRORS = 3;

    /** The most that an allocated byte is taken to cost. */
    private static final double MICROSECONDS_PER_BYTE = 0.001;

    private static final int SMALLEST_OBJECT = 16;
    private static final int MANY_DEOPTIMISATIONS = 10;

    /** These refusals follow from the size of compiled code or from a profile, so any other change can bring them about. */
    private static final Pattern INCIDENTAL = Pattern.compile(
            "already compiled.*|too big|low call site frequency|size > .*|executed <.*|never executed|call site not reached");

    /** One side's name, and what an operation costs there. */
    record Costs(String side, double microseconds, double bytes) {}

    private record Call(String caller, String callee) {}

    /** From the fast side to the slow one. */
    private final Shift shift;

    private final Costs fast;
    private final Costs slow;
    private final double difference;

    Diagnosis(Shift shift, Costs fast, Costs slow) {
        this.shift = shift;
        this.fast = fast;
        this.slow = slow;
        difference = slow.microseconds - fast.microseconds;
    }

    List<Cause> causes() {
        List<Cause> causes = Stream.of(uncompiled(), deoptimised(), inlining(), allocation(), vectorisation())
                .flatMap(Optional::stream)
                .toList();
        return causes.isEmpty() ? work().stream().toList() : causes;
    }

    private <K> List<Shift.Moved<K>> time(BiFunction<Recording, Sample, Optional<K>> keyOf) {
        return shift.of(
                recording -> recording.time().shares(sample -> keyOf.apply(recording, sample)),
                fast.microseconds,
                slow.microseconds);
    }

    /** The keys whose time has clearly grown, the most first. */
    private <K> Stream<Shift.Moved<K>> grown(BiFunction<Recording, Sample, Optional<K>> keyOf) {
        return time(keyOf).stream()
                .filter(moved ->
                        moved.change() >= LEAST_SHARE * difference && moved.change() >= LEAST_ERRORS * moved.error());
    }

    private String timesOf(Shift.Moved<?> moved) {
        return "%s per operation, against %s in the %s side; the whole difference is %s"
                .formatted(
                        Cells.seconds(moved.changed() / 1e6),
                        Cells.seconds(moved.old() / 1e6),
                        fast.side,
                        Cells.seconds(difference / 1e6));
    }

    private CompileLog slowLog() {
        return shift.changed().get(0).log();
    }

    private Optional<Cause> uncompiled() {
        return grown((recording, sample) -> Optional.of(sample.running())
                        .filter(index -> index >= 0)
                        .map(sample.frames()::get)
                        .filter(frame -> frame.tier() != Sample.Tier.OPTIMISED)
                        .map(Sample.Frame::method))
                .filter(moved -> moved.old() < moved.changed() / 10
                        && deoptimisations(shift.changed(), moved.key()) < MANY_DEOPTIMISATIONS)
                .findFirst()
                .map(moved -> new Cause(
                        Cause.Kind.COMPILATION,
                        moved.key(),
                        "In the %s side, %s runs without the optimising compiler (%s). That takes %s."
                                .formatted(
                                        slow.side,
                                        Place.brief(moved.key()),
                                        slowLog()
                                                .refusal(moved.key())
                                                .orElse("it gives no reason; one is a size above 8,000 bytes"),
                                        timesOf(moved))));
    }

    private static int deoptimisations(List<Recording> side, String method) {
        return side.stream()
                .mapToInt(recording -> recording.log().deoptimisations(method).size())
                .min()
                .orElse(0);
    }

    private Optional<Cause> deoptimised() {
        return grown((recording, sample) -> Optional.of(sample.charged().method()))
                .filter(moved -> deoptimisations(shift.changed(), moved.key())
                        >= MANY_DEOPTIMISATIONS + 3 * deoptimisations(shift.old(), moved.key()))
                .findFirst()
                .map(moved -> {
                    List<String> reasons = slowLog().deoptimisations(moved.key());
                    return new Cause(
                            Cause.Kind.COMPILATION,
                            moved.key(),
                            "In the %s side, %s is deoptimised again and again: %d times in one fork, last for \"%s\". It takes %s."
                                    .formatted(
                                            slow.side,
                                            Place.brief(moved.key()),
                                            reasons.size(),
                                            reasons.get(reasons.size() - 1),
                                            timesOf(moved)));
                });
    }

    /** The real call that a sample pays for. Some processors show most of a call's cost on the instruction that it returns to. */
    private static Optional<Call> callOf(Recording recording, Sample sample) {
        return recording
                .callBefore(sample)
                .map(call -> new Call(call.place().method(), "." + call.callee()))
                .or(() -> callAround(sample));
    }

    /** The real call whose callee's optimised code a sample is in. Callees of one name count as one, as a virtual call has several. */
    private static Optional<Call> callAround(Sample sample) {
        int callee = sample.running();
        if (callee < 1 || sample.frames().get(callee).tier() != Sample.Tier.OPTIMISED) {
            return Optional.empty();
        }
        String method = sample.frames().get(callee).method();
        return Optional.of(new Call(
                sample.frames().get(callee - 1).method(), method.substring(Math.max(0, method.lastIndexOf('.')))));
    }

    /** The latest decision of one kind on a call, if every fork of a side has made one. */
    private static Optional<CallSite> decision(List<Recording> side, Call call, boolean isInlined) {
        List<CallSite> sites = side.stream()
                .flatMap(recording -> recording.log().calls(call.caller, call.callee).stream()
                        .filter(site -> site.isInlined() == isInlined)
                        .limit(1))
                .toList();
        return sites.stream().findFirst().filter(unused -> sites.size() == side.size());
    }

    /** Whether a sample is on the way into or out of its callee, and not in a loop there. */
    private static boolean isOverhead(Recording recording, Sample sample) {
        return recording.callBefore(sample).isPresent()
                || recording
                        .instructionOf(sample)
                        .filter(one -> one.loop() != Instruction.NO_LOOP)
                        .isEmpty();
    }

    private Optional<Cause> inlining() {
        Set<Call> withCostlyEntry = grown((recording, sample) ->
                        callOf(recording, sample).filter(unused -> isOverhead(recording, sample)))
                .filter(moved -> moved.change() >= 2 * LEAST_SHARE * difference)
                .map(Shift.Moved::key)
                .collect(Collectors.toSet());
        return grown(Diagnosis::callOf)
                .filter(moved -> moved.old() < moved.changed() / 4)
                .flatMap(moved -> decision(shift.changed(), moved.key(), false)
                        .filter(refused -> !INCIDENTAL.matcher(refused.reason()).matches()
                                || withCostlyEntry.contains(moved.key()))
                        .flatMap(refused -> decision(shift.old(), moved.key(), true)
                                .map(inlined -> inlining(moved, inlined, refused)))
                        .stream())
                .findFirst();
    }

    private Cause inlining(Shift.Moved<Call> moved, CallSite inlined, CallSite refused) {
        String sizes = refused.bytes() > inlined.bytes()
                ? ", with %d bytes of bytecode against %d".formatted(refused.bytes(), inlined.bytes())
                : "";
        return new Cause(
                Cause.Kind.INLINING,
                inlined.method(),
                "%s is inlined into %s in the %s side, but not in the %s one: \"%s\"%s. As a call it takes %s of the time."
                        .formatted(
                                Place.brief(inlined.method()),
                                Place.brief(moved.key().caller),
                                fast.side,
                                slow.side,
                                refused.reason(),
                                sizes,
                                Cells.percent(moved.changed() / slow.microseconds)));
    }

    private Optional<Cause> allocation() {
        double more = slow.bytes - fast.bytes;
        if (more < SMALLEST_OBJECT / 2.0
                || more < fast.bytes / 20
                || more * MICROSECONDS_PER_BYTE < LEAST_SHARE * difference) {
            return Optional.empty();
        }
        return shift.of(recording -> recording.allocation().methodShares(), fast.bytes, slow.bytes).stream()
                .findFirst()
                .filter(moved -> moved.change() >= LEAST_SHARE * more)
                .map(moved -> new Cause(
                        Cause.Kind.ALLOCATION,
                        moved.key(),
                        "The %s side allocates %.0f bytes per operation, and the %s one %.0f. Of the difference, %.0f bytes are in %s, most as %s."
                                .formatted(
                                        slow.side,
                                        slow.bytes,
                                        fast.side,
                                        fast.bytes,
                                        Math.min(more, moved.change()),
                                        Place.brief(moved.key()),
                                        largestAllocation(moved.key()))));
    }

    private String largestAllocation(String method) {
        return shift.of(
                        recording -> recording
                                .allocation()
                                .shares(sample -> Optional.of(sample.charged())
                                        .filter(place -> place.method().equals(method))
                                        .map(place -> sample.frames()
                                                        .get(sample.frames().size() - 1)
                                                        .method() + " at " + place.fileAndLine())),
                        0,
                        1)
                .get(0)
                .key();
    }

    /** The innermost method on the stack that has a loop of its own. */
    private static Optional<String> loopOf(Recording recording, Sample sample) {
        return sample.frames().stream()
                .map(Sample.Frame::method)
                .filter(recording.log()::hasLoop)
                .reduce((outer, inner) -> inner);
    }

    private Optional<Cause> vectorisation() {
        List<Shift.Moved<String>> onVectors = time((recording, sample) -> recording
                .instructionOf(sample)
                .filter(instruction -> instruction.kind() == Instruction.Kind.VECTOR)
                .flatMap(unused -> loopOf(recording, sample)));
        return grown(Diagnosis::loopOf)
                .flatMap(loop -> onVectors.stream()
                        .filter(vector -> vector.key().equals(loop.key()) && vector.old() >= loop.old() / 10)
                        .filter(vector ->
                                vector.changed() < 0.6 * vector.old() && -vector.change() >= 2 * vector.error())
                        .map(vector -> new Cause(
                                Cause.Kind.VECTORISATION,
                                loop.key(),
                                "A loop in %s is vectorised only in the %s side: there %s of its time is on vector instructions, and in the %s side %s. It takes %s."
                                        .formatted(
                                                Place.brief(loop.key()),
                                                fast.side,
                                                Cells.percent(vector.old() / loop.old()),
                                                slow.side,
                                                Cells.percent(vector.changed() / loop.changed()),
                                                timesOf(loop)))))
                .findFirst();
    }

    private Optional<Cause> work() {
        return grown((recording, sample) -> Optional.of(sample.charged())
                        .filter(place -> place.line() > 0)
                        .map(Place::method))
                .findFirst()
                .map(moved -> new Cause(
                        Cause.Kind.WORK,
                        moved.key(),
                        (hasCode(shift.old()) && hasCode(shift.changed())
                                        ? "Both sides are compiled alike, but in the %s one %s takes %s."
                                        : "In the %s side %s takes %s. The machine code could not be read, so a loop may also have lost its vector instructions.")
                                .formatted(slow.side, Place.brief(moved.key()), timesOf(moved))));
    }

    /** Only the optimising compiler vectorises, so other code need not be read. */
    private static boolean hasCode(List<Recording> side) {
        return side.stream()
                .allMatch(recording -> recording
                                .time()
                                .shares(recording::codeOf)
                                .isEmpty()
                        || !recording.time().shares(recording::instructionOf).isEmpty());
    }
}
