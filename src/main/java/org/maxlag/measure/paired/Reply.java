package org.maxlag.measure.paired;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads the object that a JVM of ours has left in a file. */
public final class Reply {
    private Reply() {}

    public static <T> T read(Path file, Class<T> type) throws IOException {
        try (ObjectInputStream in = new ObjectInputStream(Files.newInputStream(file))) {
            return type.cast(in.readObject());
        } catch (ClassNotFoundException foreign) {
            throw new IOException(foreign);
        }
    }
}
