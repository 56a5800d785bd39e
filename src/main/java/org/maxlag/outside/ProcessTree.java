package org.maxlag.outside;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A process with all that it has started. A child whose parent has ended is nobody's descendant, so the family is also known by a mark
 * in its environment, where the system shows that.
 */
final class ProcessTree {
    private static final String VARIABLE = "MAXLAG_CALL";

    /** A process can start another while it is being killed. */
    private static final int MAX_SWEEPS = 20;

    private final ProcessHandle root;
    private final String mark;
    private final Set<ProcessHandle> known = ConcurrentHashMap.newKeySet();
    private final Thread onExit = new Thread(this::kill);

    ProcessTree(ProcessHandle root, String mark) {
        this.root = root;
        this.mark = mark;
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    /** Marks the processes that a builder starts, and gives the mark. */
    static String mark(ProcessBuilder builder) {
        String call = UUID.randomUUID().toString();
        builder.environment().put(VARIABLE, call);
        return VARIABLE + "=" + call;
    }

    void askToStop() {
        sweep().forEach(ProcessHandle::destroy);
    }

    private void kill() {
        int before = -1;
        for (int sweeps = 0; sweeps < MAX_SWEEPS && known.size() > before; sweeps++) {
            before = known.size();
            sweep().forEach(ProcessHandle::destroyForcibly);
        }
    }

    /** Looks for further members, and gives all. */
    private Set<ProcessHandle> sweep() {
        known.add(root);
        known.addAll(known.stream()
                .filter(ProcessHandle::isAlive)
                .flatMap(ProcessHandle::descendants)
                .toList());
        ProcessHandle.allProcesses().filter(this::isMarked).forEach(known::add);
        return known;
    }

    private boolean isMarked(ProcessHandle process) {
        try {
            return Files.readString(
                            Path.of("/proc", Long.toString(process.pid()), "environ"), StandardCharsets.ISO_8859_1)
                    .contains(mark);
        } catch (IOException hidden) {
            return false;
        }
    }

    /** Kills them all. */
    void close() {
        kill();
        try {
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException exiting) {
            // The hook is running already.
        }
    }
}
