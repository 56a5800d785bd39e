package org.maxlag.measure.code;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;

/** The main code of one compilation as a JVM without a disassembler prints it: hex, with comments on where it came from. */
final class Listing {
    private static final Pattern HEX = Pattern.compile("\\s*0x(\\p{XDigit}+): (\\p{XDigit}{2}[\\p{XDigit} |]*)");
    private static final Pattern COMMENT = Pattern.compile("\\s*0x(\\p{XDigit}+): ;.*");
    private static final Pattern BYTECODE = Pattern.compile(".*;\\*(?:invoke\\w+ ([^{\\s]+))?.*");
    private static final Pattern SCOPE =
            Pattern.compile("\\s*; - (?:\\(reexecute\\) )?(.*)::(.*)@-?\\d+ \\(line (\\d+)\\)");
    private static final Pattern END =
            Pattern.compile("\\[(Stub Code|Exception Handler|Deopt Handler Code|/MachCode)]");

    /** The JVM prints so many bytes at a time. A comment on them is about a stretch of code that ends within them. */
    private static final int STEP = 4;

    /** The source of a stretch of code: its innermost place, and the name of the method that is invoked there, or an empty one. */
    record Origin(Place place, String invoked) {}

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final LongArrayList stretchEnds = new LongArrayList();
    private final List<Origin> stretches = new ArrayList<>();
    private long start;
    private long commented;
    private String invoked = "";
    private boolean isInside;

    void read(String line) {
        isInside = line.equals("[MachCode]") || (isInside && !END.matcher(line).matches());
        if (!isInside) {
            return;
        }
        Matcher hex = HEX.matcher(line);
        Matcher comment = COMMENT.matcher(line);
        Matcher bytecode = BYTECODE.matcher(Element.unescaped(line));
        if (bytecode.matches()) {
            invoked = Objects.requireNonNullElse(bytecode.group(1), "");
        }
        Matcher scope = SCOPE.matcher(Element.unescaped(line));
        if (hex.matches()) {
            start = bytes.size() == 0 ? Long.parseUnsignedLong(hex.group(1), 16) : start;
            bytes.writeBytes(
                    HexFormat.of().parseHex(hex.group(2).replace(" ", "").replace("|", "")));
        } else if (comment.matches()) {
            commented = Long.parseUnsignedLong(comment.group(1), 16);
        } else if (scope.matches() && (stretchEnds.isEmpty() || stretchEnds.getLast() < commented + STEP)) {
            // The first scope is the innermost.
            stretchEnds.add(commented + STEP);
            stretches.add(
                    new Origin(Place.of(scope.group(1), scope.group(2), Integer.parseInt(scope.group(3))), invoked));
        }
    }

    long start() {
        return start;
    }

    byte[] bytes() {
        return bytes.toByteArray();
    }

    /** Of the instruction that ends at an address. */
    Optional<Origin> originBefore(long end) {
        int found = stretchEnds.binarySearch(end);
        int next = found < 0 ? -found - 1 : found;
        return next < stretches.size() ? Optional.of(stretches.get(next)) : Optional.empty();
    }
}
