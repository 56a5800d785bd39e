package org.maxlag.format.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.maxlag.internal.Warnings;

/** A lock between processes on an empty file of its own. The system frees it when its holder dies, however that is. */
public final class FolderLock implements Closeable {
    /** Closing any channel to a file frees the whole process's lock on it, so a held file is never opened twice. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private static final long RETRY_NANOS = 50_000_000;

    private final Path file;
    private final FileChannel channel;

    private FolderLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** The lock, or empty if someone has it. */
    static Optional<FolderLock> tryTake(Path path) {
        return tryTake(path, channel -> channel.tryLock() != null);
    }

    /** The system call, which says whether the lock was free. */
    interface Locker {
        boolean lock(FileChannel channel) throws IOException;
    }

    static Optional<FolderLock> tryTake(Path path, Locker locker) {
        Path file = path.toAbsolutePath().normalize();
        if (!HELD.add(file)) {
            return Optional.empty();
        }
        try {
            Files.createDirectories(Objects.requireNonNull(file.getParent()));
            FolderLock lock =
                    new FolderLock(file, FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE));
            if (lock.isTaken(locker)) {
                return Optional.of(lock);
            }
            lock.close();
            return Optional.empty();
        } catch (IOException failure) {
            HELD.remove(file);
            throw OutputFile.cannotWrite(path, failure);
        }
    }

    /** Many cluster file systems have no locks, and work is still possible there. */
    private boolean isTaken(Locker locker) {
        try {
            return locker.lock(channel);
        } catch (IOException unsupported) {
            Warnings.once(
                    "%s: the file system has no locks (%s), so see to it that no two processes do the same work here"
                            .formatted(file.getParent(), unsupported.getMessage()));
            return true;
        }
    }

    /** Runs a step under the lock, waiting for it if need be. */
    public static <T> T holding(Path path, Supplier<T> step) {
        Optional<FolderLock> lock = tryTake(path);
        for (; lock.isEmpty(); lock = tryTake(path)) {
            LockSupport.parkNanos(RETRY_NANOS);
        }
        try {
            return step.get();
        } finally {
            lock.get().close();
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException failure) {
            throw OutputFile.cannotWrite(file, failure);
        } finally {
            HELD.remove(file);
        }
    }
}
