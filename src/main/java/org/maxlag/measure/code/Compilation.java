package org.maxlag.measure.code;

import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One piece of code that the optimising compiler has made. A method may have several, one after the other. */
public final class Compilation {
    public final String method;

    final Listing listing = new Listing();

    @Nullable
    CallSite calls;

    private final long start;
    private final long end;
    private @Nullable NavigableMap<Long, Instruction> instructions;

    Compilation(Element installed) {
        method = installed.method();
        start = installed.number("address");
        end = start + installed.number("size");
    }

    boolean holds(long address) {
        return start <= address && address < end;
    }

    /** Empty if the JVM ended before it wrote that part of its log. */
    public Optional<CallSite> inlining() {
        return Optional.ofNullable(calls);
    }

    /** By address. There are none unless the code was printed, on a processor that we {@linkplain CompileLog#canDisassemble know}. */
    public NavigableMap<Long, Instruction> instructions() {
        if (instructions == null) {
            instructions = new TreeMap<>();
            if (CompileLog.canDisassemble()) {
                for (Instruction instruction : X86.mark(listing, new Place(method, "", 0))) {
                    instructions.put(instruction.address(), instruction);
                }
            }
        }
        return instructions;
    }

    /** The call of a Java method that returns to an address. Newer JVMs put a no-op behind each call, which is passed over. */
    public Optional<Instruction> callReturningTo(long address) {
        if (!instructions().containsKey(address)) {
            return Optional.empty();
        }
        return instructions().headMap(address, false).descendingMap().values().stream()
                .dropWhile(before -> before.text().startsWith("nop"))
                .findFirst()
                .filter(before -> !before.callee().isEmpty());
    }
}
