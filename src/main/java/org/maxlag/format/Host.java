package org.maxlag.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.maxlag.format.io.Json;
import org.maxlag.internal.Internal;

/** Where a run is made. */
@Internal
public final class Host {
    private Host() {}

    /** The revision, JVM and processor of this process. */
    public static ObjectNode json() {
        return Json.object()
                .put(
                        "revision",
                        System.getProperty(
                                "maxlag.revision",
                                "release " + Host.class.getPackage().getImplementationVersion()))
                .put("jvm", System.getProperty("java.vm.name") + " " + Runtime.version())
                .put("os", System.getProperty("os.name") + " " + System.getProperty("os.arch"))
                .put("cpu", cpu())
                .put("cores", Runtime.getRuntime().availableProcessors());
    }

    /** The revision and the JVM, for a page. */
    public static String describe() {
        return "maxlag (%s), %s."
                .formatted(json().get("revision").asText(), json().get("jvm").asText());
    }

    private static String cpu() {
        String fallback = System.getProperty("os.arch");
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            return lines.filter(line -> line.startsWith("model name"))
                    .map(line -> line.replaceFirst("[^:]*: *", ""))
                    .findFirst()
                    .orElse(fallback);
        } catch (IOException notLinux) {
            return fallback;
        }
    }
}
