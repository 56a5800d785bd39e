package org.maxlag.format.io;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.commons.io.IOUtils;
import org.maxlag.format.InputException;
import org.maxlag.internal.ThisJvm;
import org.maxlag.internal.Warnings;

/** The one place where bytes become text: gzip, byte-order marks, UTF-16, legacy code pages and the DOS end mark. */
public final class TextFile {

    /** For the formats that are read whole. A 1,000-activity instance takes under 1 MB. */
    private static final long MAX_BYTES = 64L << 20;
    /** Reading takes several times the file's size, so a small heap lowers the limit. */
    private static final int HEAP_PER_BYTE = 12;

    private static final char BYTE_ORDER_MARK = '\uFEFF';
    private static final char DOS_END_MARK = 0x1A;
    private static final Pattern XML_ENCODING = Pattern.compile("<\\?xml[^>]*encoding=[\"']([A-Za-z][\\w.-]*)[\"']");

    private TextFile() {}

    /** The whole text, with every line end as {@code \n}. */
    public static String read(Path file) {
        try {
            long limit = Math.min(MAX_BYTES, Runtime.getRuntime().maxMemory() / HEAP_PER_BYTE);
            if (Files.size(file) > limit || unpacksBeyond(file, limit)) {
                throw new InputException(
                        file,
                        "the file%s is larger than the limit of %d MB%s"
                                .formatted(
                                        Files.size(file) > limit ? "" : ", once unpacked,",
                                        limit >> 20,
                                        limit < MAX_BYTES ? " for this heap size" : ""));
            }
            StringWriter text = new StringWriter();
            try (Reader reader = open(file)) {
                reader.transferTo(text);
            }
            return text.toString().replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', '\n');
        } catch (IOException failure) {
            throw unreadable(file, failure);
        }
    }

    private static boolean unpacksBeyond(Path file, long limit) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream bytes = bytesOf(file)) {
            return bytes instanceof GZIPInputStream && bytes.skip(limit) == limit && bytes.read() >= 0;
        }
    }

    /** Unpacked, if they begin as gzip does. */
    private static InputStream bytesOf(Path file) throws IOException {
        InputStream bytes = new BufferedInputStream(Files.newInputStream(file));
        try {
            bytes.mark(2);
            boolean isPacked = (bytes.read() | bytes.read() << Byte.SIZE) == GZIPInputStream.GZIP_MAGIC;
            bytes.reset();
            return isPacked ? new GZIPInputStream(bytes) : bytes;
        } catch (IOException failure) {
            bytes.close();
            throw failure;
        }
    }

    /** A stream of the text, for files of any size. Line ends are left as they are. */
    static BufferedReader open(Path file) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new InputException(file, Files.isDirectory(file) ? "is a folder, not a file" : "is not a plain file");
        }
        BufferedReader reader = new BufferedReader(new EndMarkFilter(decode(file, charsetOf(file))), 1 << 16);
        reader.mark(1);
        while (reader.read() == BYTE_ORDER_MARK) {
            reader.mark(1);
        }
        reader.reset();
        return reader;
    }

    static InputException unreadable(Path file, IOException failure) {
        if (failure instanceof ZipException || failure instanceof EOFException) {
            return new InputException(file, "the gzip file is cut or damaged");
        }
        return failure instanceof CharacterCodingException
                ? new InputException(file, "the file is not text, is cut inside a character, or needs --encoding")
                : Folders.unreadable(file, failure);
    }

    private static Reader decode(Path file, Charset charset) throws IOException {
        CharsetDecoder strict = charset.newDecoder();
        return new InputStreamReader(bytesOf(file), strict);
    }

    private static Charset charsetOf(Path file) throws IOException {
        String head;
        try (InputStream bytes = bytesOf(file)) {
            head = new String(bytes.readNBytes(256), StandardCharsets.ISO_8859_1);
        }
        if (head.startsWith("\u00FF\u00FE\0\0") || head.startsWith("\0\0\u00FE\u00FF")) {
            return Charset.forName("UTF-32");
        }
        // Without a mark, UTF-16 shows in the zero byte beside the first character.
        if (head.startsWith("\u00FF\u00FE") || head.indexOf(0) == 1) {
            return StandardCharsets.UTF_16LE;
        }
        if (head.startsWith("\u00FE\u00FF") || head.indexOf(0) == 0) {
            return StandardCharsets.UTF_16BE;
        }
        try (Reader reader = decode(file, StandardCharsets.UTF_8)) {
            reader.transferTo(Writer.nullWriter());
            return StandardCharsets.UTF_8;
        } catch (CharacterCodingException notUtf8) {
            return legacyCharset(file, head);
        }
    }

    private static Charset legacyCharset(Path file, String head) {
        Matcher declared = XML_ENCODING.matcher(head);
        if (declared.find()
                && !declared.group(1).regionMatches(true, 0, "UTF", 0, 3)
                && Charset.isSupported(declared.group(1))) {
            return Charset.forName(declared.group(1));
        }
        String chosen = System.getProperty(ThisJvm.ENCODING);
        if (chosen != null) {
            return Charset.forName(chosen);
        }
        Warnings.once(file + ": not UTF-8, so read as windows-1252; if names look wrong, give --encoding");
        return Charset.forName("windows-1252");
    }

    /** Turns the end mark into a line end, so that text after one is still seen and judged. */
    private static final class EndMarkFilter extends FilterReader {
        EndMarkFilter(Reader text) {
            super(text);
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            int count = super.read(buffer, offset, length);
            for (int index = offset; index < offset + count; index++) {
                buffer[index] = buffer[index] == DOS_END_MARK ? '\n' : buffer[index];
            }
            return count;
        }
    }

    /** Whether both files hold the same text, in whatever packing, encoding and line ends. */
    public static boolean haveSameText(Path one, Path other) {
        try (Reader first = open(one);
                Reader second = open(other)) {
            return IOUtils.contentEqualsIgnoreEOL(first, second);
        } catch (IOException | InputException noText) {
            return false;
        }
    }
}
