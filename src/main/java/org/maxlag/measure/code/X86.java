package org.maxlag.measure.code;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.maxlag.graph.Arcs;

/** Marks the instructions of a listing, in Intel's syntax or in AT&T's. */
final class X86 {
    /** Code that gives up and returns to the interpreter passes its cause, a negative number, in the register esi. */
    private static final Pattern TRAP = Pattern.compile("movl? (?=.*\\besi\\b).*\\b0xffff(\\p{XDigit}{4})(, ?%esi)?");

    private static final String OUT_OF_RANGE = "ffe4";
    private static final int LONGEST_TRAP = 60;

    private static final Pattern JUMP = Pattern.compile("j\\w+ .*");
    private static final Pattern DIRECT_JUMP = Pattern.compile("j\\w+ 0x(\\p{XDigit}{1,16})");
    private static final Pattern UNSIGNED_JUMP = Pattern.compile("j(a|ae|b|be) .*");
    private static final Pattern COMPARISON = Pattern.compile("cmpl? .*");
    private static final Pattern CALL = Pattern.compile("callq? .*");

    /** The next instruction does not follow these. */
    private static final Pattern LEAVING = Pattern.compile("(jmpq?|retq?|int3|ud2)\\b.*");

    /** Scalar code also uses the narrow vector registers: for floats, for their signs, to zero them, and to park integers. */
    private static final Pattern VECTOR = Pattern.compile(
            ".*\\b[yz]mm\\d.*|(?!v?(pxor[dq]?|(mova|xor|and)p[sd]) )v?(p\\w+|movdq\\w+|\\w+p[sd]) .*\\bxmm\\d.*");

    private final List<Listing.Line> lines;
    private final long[] addresses;

    private X86(Listing listing) {
        lines = listing.lines();
        addresses = lines.stream().mapToLong(Listing.Line::address).toArray();
    }

    /** @param unknown the place of what the listing gives no line for */
    static List<Instruction> mark(Listing listing, Place unknown) {
        X86 code = new X86(listing);
        int[] loops = Loops.innermost(code.addresses.length, code.flow());
        return IntStream.range(0, loops.length)
                .mapToObj(index -> {
                    Listing.Line line = code.lines.get(index);
                    Listing.Origin origin = line.origin().orElse(new Listing.Origin(unknown, ""));
                    Instruction.Kind kind = code.kindOf(index);
                    String callee = kind == Instruction.Kind.CALL ? origin.invoked() : "";
                    return new Instruction(line.address(), line.text(), origin.place(), kind, callee, loops[index]);
                })
                .toList();
    }

    private boolean is(Pattern form, int index) {
        return index < lines.size() && form.matcher(lines.get(index).text()).matches();
    }

    /** Negative if it is no direct jump, or leads outside. */
    private int targetOf(int index) {
        Matcher jump = DIRECT_JUMP.matcher(lines.get(index).text());
        return jump.matches() ? Arrays.binarySearch(addresses, Long.parseUnsignedLong(jump.group(1), 16)) : -1;
    }

    private boolean staysOnCourse(int index) {
        return !is(JUMP, index) && !is(CALL, index) && !is(LEAVING, index);
    }

    private Arcs flow() {
        Arcs arcs = new Arcs(addresses.length);
        boolean isInTrap = false;
        for (int index = 0; index < addresses.length; index++) {
            if (targetOf(index) >= 0) {
                arcs.add(index, targetOf(index), 0);
            }
            if (!is(LEAVING, index) && !(isInTrap && is(CALL, index)) && index + 1 < addresses.length) {
                arcs.add(index, index + 1, 0);
            }
            isInTrap = staysOnCourse(index) && (isInTrap || is(TRAP, index));
        }
        return arcs;
    }

    private Instruction.Kind kindOf(int index) {
        if (is(CALL, index)) {
            return Instruction.Kind.CALL;
        }
        if (jumpsOutOfBounds(index) || (is(COMPARISON, index) && jumpsOutOfBounds(index + 1))) {
            return Instruction.Kind.BOUNDS_CHECK;
        }
        return is(VECTOR, index) ? Instruction.Kind.VECTOR : Instruction.Kind.PLAIN;
    }

    /** Follows an unsigned jump, to see whether it ends in the trap for an index out of range. */
    private boolean jumpsOutOfBounds(int index) {
        int next = is(UNSIGNED_JUMP, index) ? targetOf(index) : -1;
        for (int steps = 0; steps < LONGEST_TRAP && next >= 0 && next < addresses.length; steps++) {
            Matcher trap = TRAP.matcher(lines.get(next).text());
            if (trap.matches() && trap.group(1).equals(OUT_OF_RANGE)) {
                return true;
            }
            next = staysOnCourse(next) ? next + 1 : is(LEAVING, next) ? targetOf(next) : -1;
        }
        return false;
    }
}
