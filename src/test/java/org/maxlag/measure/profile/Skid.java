package org.maxlag.measure.profile;

import java.util.List;
import java.util.NavigableMap;
import java.util.stream.Stream;
import org.maxlag.measure.code.Instruction;
import org.maxlag.measure.code.Place;

/** Where a processor's samples show the cost of a call. */
public enum Skid {
    IN_THE_CALLEE,
    AFTER_THE_RETURN;

    /** The same JVM, as if all its time had been seen here, for the one call in the caller's loop. */
    public Recording allOf(Recording real, String caller, String callee) {
        Samples time = new Samples();
        time.add(
                this == IN_THE_CALLEE
                        ? new Sample(
                                optimised(caller, callee), codeOf(real, callee).firstKey())
                        : new Sample(optimised(caller), afterTheCall(codeOf(real, caller))),
                1);
        return new Recording(time, real.allocation(), real.log());
    }

    private static NavigableMap<Long, Instruction> codeOf(Recording recording, String method) {
        return recording.log().compilationOf(method, 0).orElseThrow().instructions();
    }

    private static long afterTheCall(NavigableMap<Long, Instruction> code) {
        return code.higherKey(code.values().stream()
                .filter(one -> one.kind() == Instruction.Kind.CALL && one.loop() != Instruction.NO_LOOP)
                .findFirst()
                .orElseThrow()
                .address());
    }

    private static List<Sample.Frame> optimised(String... methods) {
        return Stream.of(methods)
                .map(method -> new Sample.Frame(new Place(method, "Kernel.java", 1), Sample.Tier.OPTIMISED))
                .toList();
    }
}
