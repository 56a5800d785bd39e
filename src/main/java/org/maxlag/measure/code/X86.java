package org.maxlag.measure.code;

import com.github.icedland.iced.x86.FlowControl;
import com.github.icedland.iced.x86.dec.Decoder;
import com.github.icedland.iced.x86.fmt.StringOutput;
import com.github.icedland.iced.x86.fmt.intel.IntelFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.maxlag.graph.Arcs;

/** Turns the hex of a listing into marked instructions, with the library iced. */
final class X86 {
    /** Code that gives up and returns to the interpreter passes its cause, a negative number, in this register. */
    private static final Pattern TRAP = Pattern.compile("mov esi, 0xffff\\p{XDigit}{4}");

    private static final String RANGE_TRAP = "mov esi, 0xffffffe4";
    private static final Pattern UNSIGNED_JUMP = Pattern.compile("j(a|ae|b|be) .*");
    private static final int LONGEST_TRAP = 60;

    /** Scalar code also uses the narrow vector registers: for floats, for their signs, to zero them, and to park integers. */
    private static final Pattern VECTOR = Pattern.compile(
            ".*\\b[yz]mm\\d.*|(?!v?(pxor[dq]?|(mova|xor|and)p[sd]) )v?(p\\w+|movdq\\w+|\\w+p[sd]) .*\\bxmm\\d.*");

    private final List<com.github.icedland.iced.x86.Instruction> decoded = new ArrayList<>();
    private final List<String> texts = new ArrayList<>();
    private final long[] addresses;

    private X86(Listing listing) {
        byte[] bytes = listing.bytes();
        Decoder decoder = new Decoder(Long.SIZE, bytes, listing.start());
        IntelFormatter formatter = new IntelFormatter();
        formatter.getOptions().setHexPrefix("0x");
        formatter.getOptions().setHexSuffix("");
        formatter.getOptions().setUppercaseHex(false);
        formatter.getOptions().setSpaceAfterOperandSeparator(true);
        formatter.getOptions().setBranchLeadingZeros(false);
        formatter.getOptions().setShowBranchSize(false);
        StringOutput text = new StringOutput();
        while (decoder.getIP() < listing.start() + bytes.length) {
            decoded.add(decoder.decode());
            formatter.format(decoded.get(decoded.size() - 1), text);
            texts.add(text.toStringAndReset());
        }
        addresses = decoded.stream().mapToLong(one -> one.getIP()).toArray();
    }

    /** @param unknown the place of what the listing gives no line for */
    static List<Instruction> disassemble(Listing listing, Place unknown) {
        X86 code = new X86(listing);
        int[] loops = Loops.innermost(code.addresses.length, code.flow());
        return IntStream.range(0, loops.length)
                .mapToObj(index -> {
                    Listing.Origin origin = listing.originBefore(
                                    code.decoded.get(index).getNextIP())
                            .orElse(new Listing.Origin(unknown, ""));
                    Instruction.Kind kind = code.kindOf(index);
                    String callee = kind == Instruction.Kind.CALL ? origin.invoked() : "";
                    return new Instruction(
                            code.addresses[index], code.texts.get(index), origin.place(), kind, callee, loops[index]);
                })
                .toList();
    }

    private int flowOf(int index) {
        return decoded.get(index).getFlowControl();
    }

    /** Negative if it lies outside. */
    private int targetOf(int index) {
        return Arrays.binarySearch(addresses, decoded.get(index).getNearBranchTarget());
    }

    private Arcs flow() {
        Arcs arcs = new Arcs(addresses.length);
        boolean isInTrap = false;
        for (int index = 0; index < addresses.length; index++) {
            int flow = flowOf(index);
            if ((flow == FlowControl.CONDITIONAL_BRANCH || flow == FlowControl.UNCONDITIONAL_BRANCH)
                    && targetOf(index) >= 0) {
                arcs.add(index, targetOf(index), 0);
            }
            boolean goesOn =
                    switch (flow) {
                        case FlowControl.NEXT, FlowControl.CONDITIONAL_BRANCH, FlowControl.INDIRECT_CALL -> true;
                        case FlowControl.CALL -> !isInTrap;
                        default -> false;
                    };
            if (goesOn && index + 1 < addresses.length) {
                arcs.add(index, index + 1, 0);
            }
            isInTrap = flow == FlowControl.NEXT
                    && (isInTrap || TRAP.matcher(texts.get(index)).matches());
        }
        return arcs;
    }

    private Instruction.Kind kindOf(int index) {
        if (flowOf(index) == FlowControl.CALL || flowOf(index) == FlowControl.INDIRECT_CALL) {
            return Instruction.Kind.CALL;
        }
        if (jumpsOutOfBounds(index) || (texts.get(index).startsWith("cmp ") && jumpsOutOfBounds(index + 1))) {
            return Instruction.Kind.BOUNDS_CHECK;
        }
        return VECTOR.matcher(texts.get(index)).matches() ? Instruction.Kind.VECTOR : Instruction.Kind.PLAIN;
    }

    /** Follows an unsigned jump, to see whether it ends in the trap for an index out of range. */
    private boolean jumpsOutOfBounds(int index) {
        int next = index < addresses.length
                        && UNSIGNED_JUMP.matcher(texts.get(index)).matches()
                ? targetOf(index)
                : -1;
        for (int steps = 0; steps < LONGEST_TRAP && next >= 0 && next < addresses.length; steps++) {
            if (texts.get(next).equals(RANGE_TRAP)) {
                return true;
            }
            next = flowOf(next) == FlowControl.NEXT
                    ? next + 1
                    : flowOf(next) == FlowControl.UNCONDITIONAL_BRANCH ? targetOf(next) : -1;
        }
        return false;
    }
}
