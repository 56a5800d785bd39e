package org.maxlag.format.io;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;

/** Decoded text, which ends with an error at the first line that holds something else. */
final class CheckedText extends FilterReader {
    /** What the decoder puts for bytes that it cannot read. Unicode keeps it free of any meaning. */
    static final char NO_TEXT = '\uFFFF';

    private static final char DOS_END_MARK = 0x1A;

    private final Path file;
    private final String complaint;
    private long line = 1;
    private char previous;

    CheckedText(Reader text, Path file, String complaint) {
        super(text);
        this.file = file;
        this.complaint = complaint;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        int count = super.read(buffer, offset, length);
        for (int index = offset; index < offset + count; index++) {
            char symbol = buffer[index];
            if (symbol == NO_TEXT || symbol == 0) {
                throw new BadInput(file, line, complaint);
            }
            line += symbol == '\r' || (symbol == '\n' && previous != '\r') ? 1 : 0;
            previous = symbol;
            // As a line end, so that text after the mark is still seen and judged.
            buffer[index] = symbol == DOS_END_MARK ? '\n' : symbol;
        }
        return count;
    }
}
