package org.maxlag.measure.code;

import com.github.icedland.iced.x86.dec.Decoder;
import com.github.icedland.iced.x86.fmt.StringOutput;
import com.github.icedland.iced.x86.fmt.intel.IntelFormatter;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.LongObjectHashMap;

/**
 * The main code of one compilation as the JVM prints it, with comments on where it came from. That is hex, or with the
 * plug-in hsdis an instruction on each line.
 */
final class Listing {
    private static final Pattern HEX = Pattern.compile("\\s*0x(\\p{XDigit}+): (\\p{XDigit}{2}[\\p{XDigit} |]*)");
    private static final Pattern COMMENT = Pattern.compile("\\s*0x(\\p{XDigit}+): ;.*");
    private static final Pattern DISASSEMBLED = Pattern.compile("\\s*0x(\\p{XDigit}+):\\s+([^;\\s][^;]*)(;.*)?");
    private static final Pattern BYTECODE = Pattern.compile(".*;\\*(?:invoke\\w+ ([^{\\s]+))?.*");
    private static final Pattern SCOPE =
            Pattern.compile("\\s*; - (?:\\(reexecute\\) )?(.*)::(.*)@-?\\d+ \\(line (\\d+)\\)");
    private static final Pattern END =
            Pattern.compile("\\[(Stub Code|Exception Handler|Deopt Handler Code|/MachCode|/Disassembly)]");

    /** The JVM prints so many bytes at a time. A comment on them is about a stretch of code that ends within them. */
    private static final int STEP = 4;

    /** The source of a stretch of code: its innermost place, and the name of the method that is invoked there, or an empty one. */
    record Origin(Place place, String invoked) {}

    record Line(long address, String text, Optional<Origin> origin) {}

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final LongObjectHashMap<String> disassembled = new LongObjectHashMap<>();
    private final LongArrayList stretchEnds = new LongArrayList();
    private final List<Origin> stretches = new ArrayList<>();
    private long start;
    private long stretchEnd;
    private String invoked = "";
    private boolean isHex;
    private boolean isInside;

    void read(String escaped) {
        String line = Element.unescaped(escaped);
        isHex |= line.equals("[MachCode]");
        isInside = line.equals("[MachCode]")
                || line.equals("[Disassembly]")
                || (isInside && !END.matcher(line).matches());
        if (!isInside) {
            return;
        }
        Matcher bytecode = BYTECODE.matcher(line);
        if (bytecode.matches()) {
            invoked = Objects.requireNonNullElse(bytecode.group(1), "");
        }
        Matcher code = (isHex ? HEX : DISASSEMBLED).matcher(line);
        Matcher comment = COMMENT.matcher(line);
        Matcher scope = SCOPE.matcher(line);
        if (code.matches()) {
            readCode(Long.parseUnsignedLong(code.group(1), 16), code.group(2));
        } else if (comment.matches()) {
            stretchEnd = Long.parseUnsignedLong(comment.group(1), 16) + STEP;
        } else if (scope.matches() && (stretchEnds.isEmpty() || stretchEnds.getLast() < stretchEnd)) {
            // The first scope is the innermost.
            stretchEnds.add(stretchEnd);
            stretches.add(
                    new Origin(Place.of(scope.group(1), scope.group(2), Integer.parseInt(scope.group(3))), invoked));
        }
    }

    private void readCode(long address, String code) {
        if (isHex) {
            start = bytes.size() == 0 ? address : start;
            bytes.writeBytes(HexFormat.of().parseHex(code.replace(" ", "").replace("|", "")));
        } else {
            // A comment follows the last instruction of its stretch.
            disassembled.put(address, code.replaceAll("\\s+", " ").strip());
            stretchEnd = address;
        }
    }

    /** The instructions: those of hsdis in its own syntax, or else the hex as the library iced decodes it. */
    List<Line> lines() {
        List<Line> lines = new ArrayList<>();
        disassembled
                .keySet()
                .toSortedList()
                .forEach(address -> lines.add(new Line(address, disassembled.get(address), originUpTo(address))));
        Decoder decoder = new Decoder(Long.SIZE, bytes.toByteArray(), start);
        IntelFormatter formatter = new IntelFormatter();
        formatter.getOptions().setHexPrefix("0x");
        formatter.getOptions().setHexSuffix("");
        formatter.getOptions().setUppercaseHex(false);
        formatter.getOptions().setSpaceAfterOperandSeparator(true);
        formatter.getOptions().setBranchLeadingZeros(false);
        formatter.getOptions().setShowBranchSize(false);
        StringOutput text = new StringOutput();
        for (long address = start; address < start + bytes.size(); address = decoder.getIP()) {
            formatter.format(decoder.decode(), text);
            lines.add(new Line(address, text.toStringAndReset(), originUpTo(decoder.getIP())));
        }
        return lines;
    }

    /** Of the first stretch that does not end before an address. */
    private Optional<Origin> originUpTo(long address) {
        int found = stretchEnds.binarySearch(address);
        int next = found < 0 ? -found - 1 : found;
        return next < stretches.size() ? Optional.of(stretches.get(next)) : Optional.empty();
    }
}
