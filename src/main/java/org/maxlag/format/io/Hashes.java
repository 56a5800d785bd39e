package org.maxlag.format.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.commons.codec.digest.DigestUtils;

/** SHA-256, for input files and for seeds that depend on names and on nothing else. */
public final class Hashes {
    private Hashes() {}

    public static String ofFile(Path file) {
        try (InputStream bytes = Files.newInputStream(file)) {
            return DigestUtils.sha256Hex(bytes);
        } catch (IOException failure) {
            throw Folders.unreadable(file, failure);
        }
    }

    /** A short name for some files, given by their names in a fixed order. */
    public static String ofFiles(Map<String, byte[]> files) {
        MessageDigest digest = DigestUtils.getSha256Digest();
        files.forEach((name, content) -> {
            digest.update(Json.line(List.of(name, content.length)).getBytes(StandardCharsets.UTF_8));
            digest.update(content);
        });
        return HexFormat.of().formatHex(digest.digest(), 0, 12);
    }

    public static long seed(Object... parts) {
        return ByteBuffer.wrap(DigestUtils.sha256(Json.line(parts))).getLong();
    }
}
