package org.maxlag.measure.profile;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.eclipse.collections.api.map.primitive.ObjectDoubleMap;
import org.maxlag.format.io.CsvWriter;
import org.maxlag.measure.code.Compilation;
import org.maxlag.measure.code.Instruction;
import org.maxlag.measure.code.Place;
import org.maxlag.view.Cells;
import org.maxlag.view.Table;

/** The machine code in which the samples fell, loop by loop. */
final class HotCode {
    private static final double LEAST_OF_A_METHOD = 0.005;
    private static final double LEAST_OF_A_LOOP = 0.04;
    private static final int LOOPS_SHOWN = 5;

    /** The loops share these rows by their samples. A loop that needs more shows what lies around its hottest instructions. */
    private static final int INSTRUCTIONS_SHOWN = 120;

    private static final int LEAST_SHOWN = 12;

    /** A sample often falls after the slow instruction, so more are shown before it than behind. */
    private static final int BEFORE = 3;

    private static final int BEHIND = 1;

    /** A loop without the loops inside it, or all of a method that is in no loop. */
    private record Stretch(Compilation code, int loop) {}

    private final Recording recording;
    private final Sources sources;
    private final ObjectDoubleMap<Instruction> shares;

    HotCode(Recording recording, Sources sources) {
        this.sources = sources;
        this.recording = recording;
        shares = recording.time().shares(recording::instructionOf);
    }

    /** Every instruction of the hot methods. */
    void write(Path file) {
        CsvWriter.write(
                file,
                "method,address,instruction,file,line,share,vector",
                recording.time().ranked(recording::codeOf).stream()
                        .filter(code -> code.getTwo() >= LEAST_OF_A_METHOD)
                        .flatMap(code -> code.getOne().instructions().values().stream())
                        .toList(),
                one -> List.of(
                        one.place().method(),
                        hex(one),
                        one.text(),
                        one.place().file(),
                        one.place().line() > 0 ? one.place().line() : "",
                        shares.get(one),
                        one.kind() == Instruction.Kind.VECTOR));
    }

    String finding() {
        if (shares.isEmpty()) {
            return "No sample fell in optimised code that the JVM printed.";
        }
        return "%s of the samples fell in optimised code: %s on vector instructions, %s on bounds checks and %s on calls. A sample often falls on the instruction after the slow one."
                .formatted(
                        Cells.percent(shares.sum()),
                        shareOf(Instruction.Kind.VECTOR),
                        shareOf(Instruction.Kind.BOUNDS_CHECK),
                        shareOf(Instruction.Kind.CALL));
    }

    private String shareOf(Instruction.Kind kind) {
        return Cells.percent(shares.select((instruction, share) -> instruction.kind() == kind)
                .sum());
    }

    List<Table> tables() {
        return recording
                .time()
                .ranked(sample -> recording
                        .codeOf(sample)
                        .flatMap(code -> recording.instructionOf(sample).map(one -> new Stretch(code, one.loop()))))
                .stream()
                .filter(stretch -> stretch.getTwo() >= LEAST_OF_A_LOOP)
                .limit(LOOPS_SHOWN)
                .map(stretch -> table(stretch.getOne(), stretch.getTwo()))
                .toList();
    }

    private Table table(Stretch stretch, double share) {
        List<Instruction> own = stretch.code.instructions().values().stream()
                .filter(one -> one.loop() == stretch.loop)
                .toList();
        Table table = Table.of(
                "%s in the code of %s: %s of the samples, %s"
                        .formatted(
                                stretch.loop == Instruction.NO_LOOP ? "Outside the loops" : "A loop",
                                Place.brief(stretch.code.method),
                                Cells.percent(share),
                                Cells.count(own.size(), "instruction")),
                "share",
                "address",
                "instruction",
                "mark");
        BitSet shown = hottest(own, Math.max(LEAST_SHOWN, (int) (INSTRUCTIONS_SHOWN * share)));
        Place line = null;
        for (int index = shown.nextSetBit(0); index >= 0; index = shown.nextSetBit(index + 1)) {
            Instruction one = own.get(index);
            if (index > 0 && !shown.get(index - 1)) {
                table.add("", "...", "", "");
            }
            if (!one.place().equals(line) && one.place().line() > 0) {
                line = one.place();
                table.add("", "", ("// " + line.fileAndLine() + "  " + sources.textOf(line)).strip(), "");
            }
            table.add(
                    shares.get(one) > 0 ? Cells.percent(shares.get(one)) : "",
                    hex(one),
                    one.text(),
                    one.kind() == Instruction.Kind.PLAIN
                            ? ""
                            : one.kind().name().toLowerCase(Locale.ROOT).replace('_', ' '));
        }
        return table;
    }

    /** The places of about so many instructions. */
    private BitSet hottest(List<Instruction> own, int count) {
        BitSet shown = new BitSet();
        shown.set(0, own.size() <= count ? own.size() : 0);
        IntStream.range(0, own.size())
                .boxed()
                .sorted(Comparator.comparingDouble(index -> -shares.get(own.get(index))))
                .takeWhile(index -> shown.cardinality() < count && shares.get(own.get(index)) > 0)
                .forEachOrdered(
                        index -> shown.set(Math.max(0, index - BEFORE), Math.min(own.size(), index + BEHIND + 1)));
        return shown;
    }

    private static String hex(Instruction instruction) {
        return "0x" + Long.toHexString(instruction.address());
    }
}
