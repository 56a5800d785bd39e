package org.maxlag.measure.code;

import java.util.List;
import java.util.stream.Stream;

/**
 * A node of an inlining tree: a call, and what the optimising compiler did with it. The root is the compiled method.
 *
 * @param bytes the size of the callee's bytecode
 * @param reason in the compiler's own words
 * @param calls those of an inlined callee
 */
public record CallSite(String method, int bytes, boolean isInlined, String reason, List<CallSite> calls) {
    /** This node and all below it. */
    Stream<CallSite> tree() {
        return Stream.concat(Stream.of(this), calls.stream().flatMap(CallSite::tree));
    }

    /** Whether this may be a call of the method. A virtual call is logged under the class that declares it, so only names count. */
    public boolean mayReach(String callee) {
        return method.endsWith(callee.substring(Math.max(0, callee.lastIndexOf('.'))));
    }
}
