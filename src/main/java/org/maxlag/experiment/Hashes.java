package org.maxlag.experiment;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.maxlag.format.io.Folders;
import org.maxlag.format.io.Json;

/** SHA-256, for input files and for seeds that depend on names and on nothing else. */
final class Hashes {
    private Hashes() {}

    static String ofFile(Path file) {
        MessageDigest digest = sha256();
        try (InputStream bytes = new DigestInputStream(Files.newInputStream(file), digest)) {
            bytes.transferTo(OutputStream.nullOutputStream());
        } catch (IOException failure) {
            throw Folders.unreadable(file, failure);
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    static long seed(Object... parts) {
        return ByteBuffer.wrap(sha256().digest(Json.line(parts).getBytes(StandardCharsets.UTF_8)))
                .getLong();
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
