package org.maxlag.format.io;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UnsupportedEncodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.Charsets;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.io.input.XmlStreamReader;

/**
 * The one place where bytes become text. A file is in the encoding that its byte-order mark names, or else in the one that is given.
 * It may be packed by gzip.
 */
public final class TextFile {
    /** For the formats that are read whole. A 1,000-activity instance takes under 1 MB. */
    private static final long MAX_BYTES = 64L << 20;

    /** Reading takes several times the file's size, so a small heap lowers the limit. */
    private static final int HEAP_PER_BYTE = 12;

    private static final String NAME_IT = "save it as UTF-8, or name its encoding, as in --encoding windows-1252";

    private final Path file;
    private final Charset encoding;
    private final char replacement;
    private final String advice;

    private TextFile(Path file, Charset encoding, char replacement, String advice) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new BadInput(file, Files.isDirectory(file) ? "is a folder, not a file" : "is not a plain file");
        }
        this.file = file;
        this.encoding = encoding;
        this.replacement = replacement;
        this.advice = advice;
    }

    /** A file of the user's. */
    public static TextFile of(Path file, Charset encoding) {
        return new TextFile(file, encoding, CheckedText.NO_TEXT, NAME_IT);
    }

    /** A file that maxlag or another program has written. */
    public static TextFile utf8(Path file) {
        return new TextFile(file, StandardCharsets.UTF_8, CheckedText.NO_TEXT, "save it as UTF-8");
    }

    /** XML says itself which encoding it has. */
    public static TextFile xml(Path file) {
        try (XmlStreamReader xml =
                XmlStreamReader.builder().setInputStream(utf8(file).bytes()).get()) {
            return new TextFile(
                    file,
                    Charset.forName(xml.getEncoding()),
                    CheckedText.NO_TEXT,
                    "save it as UTF-8, or name its encoding in the XML declaration");
        } catch (UnsupportedEncodingException unknown) {
            throw new BadInput(file, 1, "the XML declaration names the unknown encoding " + unknown.getMessage());
        } catch (IOException failure) {
            throw unreadable(file, failure);
        }
    }

    /** The same file for a reader that takes no name from it, so that a letter in another encoding does no harm. */
    public TextFile lenient() {
        return new TextFile(file, encoding, '\uFFFD', advice);
    }

    public Path path() {
        return file;
    }

    /** The whole text, with every line end as {@code \n}. */
    public String read() {
        try {
            long limit = Math.min(MAX_BYTES, Runtime.getRuntime().maxMemory() / HEAP_PER_BYTE);
            if (Files.size(file) > limit || unpacksBeyond(limit)) {
                throw new BadInput(
                        file,
                        "the file%s is larger than the limit of %d MB%s"
                                .formatted(
                                        Files.size(file) > limit ? "" : ", once unpacked,",
                                        limit >> 20,
                                        limit < MAX_BYTES ? " for this heap size" : ""));
            }
            try (Reader reader = open()) {
                return IOUtils.toString(reader)
                        .replace("\r\r\n", "\n")
                        .replace("\r\n", "\n")
                        .replace('\r', '\n');
            }
        } catch (IOException failure) {
            throw unreadable(file, failure);
        }
    }

    private boolean unpacksBeyond(long limit) throws IOException {
        try (InputStream bytes = bytes()) {
            return bytes instanceof GZIPInputStream && bytes.skip(limit) == limit && bytes.read() >= 0;
        }
    }

    /** Unpacked, if they begin as gzip does. */
    private InputStream bytes() throws IOException {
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
    BufferedReader open() throws IOException {
        BOMInputStream bytes = BOMInputStream.builder()
                .setInputStream(bytes())
                .setByteOrderMarks(
                        ByteOrderMark.UTF_8,
                        ByteOrderMark.UTF_16LE,
                        ByteOrderMark.UTF_16BE,
                        ByteOrderMark.UTF_32LE,
                        ByteOrderMark.UTF_32BE)
                .get();
        Charset charset = Charsets.toCharset(bytes.getBOMCharsetName(), encoding);
        CharsetDecoder decoder = charset.newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .onUnmappableCharacter(CodingErrorAction.REPLACE)
                .replaceWith(String.valueOf(replacement));
        String complaint = "this is not text in %s; %s"
                .formatted(charset, bytes.hasBOM() ? "is the file cut or damaged?" : advice);
        return new BufferedReader(new CheckedText(new InputStreamReader(bytes, decoder), file, complaint), 1 << 16);
    }

    static BadInput unreadable(Path file, IOException failure) {
        return failure instanceof ZipException || failure instanceof EOFException
                ? new BadInput(file, "the gzip file is cut or damaged")
                : Folders.unreadable(file, failure);
    }

    /** Whether both files hold the same text, in whatever packing and line ends. */
    public static boolean haveSameText(Path one, Path other) {
        // In Latin-1 every byte is a letter, so files in any code page compare exactly.
        try (Reader first = of(one, StandardCharsets.ISO_8859_1).open();
                Reader second = of(other, StandardCharsets.ISO_8859_1).open()) {
            return IOUtils.contentEqualsIgnoreEOL(first, second);
        } catch (IOException | BadInput noText) {
            return false;
        }
    }
}
