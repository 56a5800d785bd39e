package org.maxlag.format.io;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.zip.CRC32;

/**
 * An append-only file of JSON records, one to a line behind its CRC-32, each on disk before {@link #append} returns. A
 * last line without its line end was torn by a crash and never counted; a bad line anywhere else is damage.
 */
public final class RecordLog implements Closeable {
    private static final int CHECKSUM_WIDTH = 9;

    /** Where a whole record stands. */
    public record Entry(Path file, long line, long offset, int length) {
        /** Reads the record again. */
        public JsonValue read() {
            try (InputStream bytes = Files.newInputStream(file)) {
                bytes.skipNBytes(offset);
                return JsonValue.parse(file, line, verified(this, bytes.readNBytes(length)));
            } catch (IOException failure) {
                throw Folders.unreadable(file, failure);
            }
        }
    }

    private final Path file;
    private final FolderLock lock;
    private final FileChannel channel;
    private long end;

    private RecordLog(Path file, FolderLock lock, long end) throws IOException {
        this.file = file;
        this.lock = lock;
        this.end = end;
        channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)
                .truncate(end);
    }

    /**
     * Opens a log for appending, and makes it if need be. Only one process at a time can.
     *
     * @param header the first record of a new log, with a {@code version} that is the newest one this reader knows
     * @param busy what to say if another process has it open
     */
    public static RecordLog open(Path file, ObjectNode header, String busy) {
        FolderLock lock = lockOf(file).orElseThrow(() -> new BadInput(file, busy));
        try {
            long end = Files.exists(file) ? scan(file, header.get("version").asInt(), (entry, text) -> {}) : 0;
            RecordLog log = new RecordLog(file, lock, end);
            if (end == 0) {
                log.append(header);
                OutputFile.syncFolder(file.toAbsolutePath().resolveSibling("."));
            }
            return log;
        } catch (IOException failure) {
            lock.close();
            throw OutputFile.cannotWrite(file, failure);
        } catch (RuntimeException failure) {
            lock.close();
            throw failure;
        }
    }

    private static Optional<FolderLock> lockOf(Path file) {
        return FolderLock.tryTake(file.resolveSibling(file.getFileName() + ".lock"));
    }

    /** Whether some process has a log open for appending. */
    public static boolean isOpen(Path file) {
        Optional<FolderLock> lock = lockOf(file);
        lock.ifPresent(FolderLock::close);
        return lock.isEmpty();
    }

    /** Visits the whole records after the header, and returns where the last one ends. A writer may be at work. */
    public static long scan(Path file, int newestVersion, BiConsumer<Entry, String> visitor) {
        try (InputStream bytes = Files.newInputStream(file)) {
            ByteArrayOutputStream record = new ByteArrayOutputStream();
            byte[] buffer = new byte[1 << 16];
            long offset = 0;
            long line = 0;
            for (int count = bytes.read(buffer); count > 0; count = bytes.read(buffer)) {
                int from = 0;
                for (int index = 0; index < count; index++) {
                    if (buffer[index] == '\n') {
                        record.write(buffer, from, index - from);
                        Entry entry = new Entry(file, ++line, offset, record.size());
                        String text = verified(entry, record.toByteArray());
                        if (line == 1) {
                            JsonValue.parse(file, 1, text).requireVersion(newestVersion, "log");
                        } else {
                            visitor.accept(entry, text);
                        }
                        offset += record.size() + 1;
                        record.reset();
                        from = index + 1;
                    }
                }
                record.write(buffer, from, count - from);
            }
            return offset;
        } catch (IOException failure) {
            throw Folders.unreadable(file, failure);
        }
    }

    /** The first record, unless a crash came before it was whole. */
    public static Optional<JsonValue> header(Path file) {
        try (InputStream bytes = new BufferedInputStream(Files.newInputStream(file))) {
            int length = 0;
            for (int symbol = bytes.read(); symbol >= 0; symbol = bytes.read(), length++) {
                if (symbol == '\n') {
                    return Optional.of(new Entry(file, 1, 0, length).read());
                }
            }
            return Optional.empty();
        } catch (IOException failure) {
            throw Folders.unreadable(file, failure);
        }
    }

    private static String verified(Entry entry, byte[] line) {
        String text = new String(line, StandardCharsets.UTF_8).stripTrailing();
        String json = text.substring(Math.min(text.length(), CHECKSUM_WIDTH));
        if (!text.startsWith(checksum(json))) {
            throw new BadInput(
                    entry.file(), entry.line(), "the record is damaged; delete this line to have it done again");
        }
        return json;
    }

    private static String checksum(String json) {
        CRC32 crc = new CRC32();
        crc.update(json.getBytes(StandardCharsets.UTF_8));
        return "%08x ".formatted(crc.getValue());
    }

    /** Adds a record. If the disk is full, the log is left as it was. */
    public synchronized void append(Object record) {
        String json = Json.line(record);
        ByteBuffer bytes = ByteBuffer.wrap((checksum(json) + json + "\n").getBytes(StandardCharsets.UTF_8));
        try {
            // What an earlier, failed write left behind must not end up in the middle.
            channel.truncate(end);
            while (bytes.hasRemaining()) {
                channel.write(bytes, end + bytes.position());
            }
            channel.force(false);
            end += bytes.limit();
        } catch (IOException failure) {
            throw OutputFile.cannotWrite(file, failure);
        }
    }

    @Override
    public synchronized void close() {
        try (lock) {
            channel.close();
        } catch (IOException failure) {
            throw OutputFile.cannotWrite(file, failure);
        }
    }
}
