package org.maxlag.format.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.maxlag.Warned;

class SafeFilesTest {
    @TempDir
    Path folder;

    @Test
    void aFileIsOnDiskBeforeItGetsItsName() throws IOException {
        Path events = folder.resolve("events.jfr");
        try (Recording recording = new Recording()) {
            recording.enable("jdk.FileForce").withoutThreshold();
            recording.start();
            OutputFile.write(folder.resolve("out/result"), "text");
            recording.dump(events);
        }
        assertThat(RecordingFile.readAllEvents(events).stream().map(event -> event.getString("path")))
                .anyMatch(path -> path.startsWith(folder.resolve("out") + "/."))
                .contains(folder.resolve("out").toString());
    }

    @Test
    void aLinkIsWrittenThroughAndItsTargetKeepsItsPermissions() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("second"));
        Files.createSymbolicLink(folder.resolve("second"), Path.of("store/target"));
        Path target = folder.resolve("store/target");
        OutputFile.write(link, "first");
        Files.setPosixFilePermissions(target, PosixFilePermissions.fromString("rw-------"));
        OutputFile.write(link, "second");
        assertThat(link).isSymbolicLink();
        assertThat(target).hasContent("second");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(target)))
                .isEqualTo("rw-------");
        assertThat(OutputFile.wouldReplace(link, target)).isTrue();

        Path circle = Files.createSymbolicLink(folder.resolve("circle"), Path.of("circle"));
        assertThatThrownBy(() -> OutputFile.write(circle, "")).hasMessageContaining("form a circle");
    }

    @Test
    void aFileSystemWithoutLocksGetsAWarningAndStillKeepsThreadsApart() {
        FolderLock.Locker unsupported = channel -> {
            throw new IOException("No locks available");
        };
        assertThat(Warned.by(() -> {
                    try (FolderLock held = FolderLock.tryTake(folder.resolve("lock"), unsupported)
                            .orElseThrow()) {
                        assertThat(FolderLock.tryTake(folder.resolve("lock"), unsupported))
                                .isEmpty();
                    }
                }))
                .singleElement()
                .asString()
                .contains("has no locks");
    }
}
