package org.maxlag.measure.code;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.maxlag.format.io.OutputFile;

/** What HotSpot's log of its compilers says of one JVM. */
public final class CompileLog {
    private static final int OPTIMISED = 4;

    /** Printing the first compiler's code as well would take ten seconds. */
    private static final String PRINT_OPTIMISED = "[{match: \"*.*\", c2: {PrintAssembly: true}}]";

    /** In the order in which they were installed. */
    private final Map<String, Compilation> byId = new LinkedHashMap<>();

    private final List<Compilation> latestFirst = new ArrayList<>();
    private final Set<String> withLoops = new HashSet<>();
    private final Map<String, List<String>> traps = new HashMap<>();
    private final Map<String, String> refusals = new HashMap<>();

    private CompileLog() {}

    /** Whether machine code can be read here. */
    public static boolean canDisassemble() {
        return Set.of("amd64", "x86_64").contains(System.getProperty("os.arch"));
    }

    /** The JVM options that write a log to a file, with the machine code if that is wanted. */
    public static List<String> jvmOptions(Path file, boolean withCode) {
        List<String> options = new ArrayList<>(
                List.of("-XX:+UnlockDiagnosticVMOptions", "-XX:+LogCompilation", "-XX:LogFile=" + file));
        if (withCode) {
            Path directives = file.resolveSibling(file.getFileName() + ".json");
            OutputFile.write(directives, PRINT_OPTIMISED);
            options.addAll(List.of("-XX:CompilerDirectivesFile=" + directives, "-XX:-DisplayVMOutput"));
        }
        return options;
    }

    /** Reads what a JVM with those options has left, which is nothing if it is not HotSpot. */
    public static CompileLog read(Path file) {
        CompileLog log = new CompileLog();
        if (Files.exists(file)) {
            try (BufferedReader text =
                    new BufferedReader(new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8))) {
                log.read(text.lines().map(Element::of).iterator());
            } catch (IOException failure) {
                throw new UncheckedIOException("cannot read the compilation log: " + failure.getMessage(), failure);
            }
        }
        return log;
    }

    private void read(Iterator<Element> elements) {
        while (elements.hasNext()) {
            Element element = elements.next();
            Compilation compilation = byId.get(element.text("compile_id"));
            switch (element.name()) {
                case "nmethod" -> install(element);
                case "make_not_compilable" -> refusals.put(element.method(), element.text("reason"));
                case "uncommon_trap" -> {
                    // Those without a thread are traps that the compiler has laid, not ones that were hit.
                    if (!element.text("thread").isEmpty() && elements.hasNext()) {
                        traps.computeIfAbsent(elements.next().method(), unused -> new ArrayList<>())
                                .add(element.text("reason"));
                    }
                }
                case "print_nmethod" -> {
                    if (compilation != null) {
                        readUpTo("/print_nmethod", elements, inner -> compilation.listing.read(inner.line()));
                    }
                }
                case "task" -> {
                    if (compilation != null) {
                        TreeReader tree = new TreeReader();
                        readUpTo("/task", elements, tree::read);
                        compilation.calls = tree.root().orElse(null);
                    }
                }
                default -> {}
            }
        }
        latestFirst.addAll(byId.values());
        Collections.reverse(latestFirst);
    }

    private static void readUpTo(String end, Iterator<Element> elements, Consumer<Element> reader) {
        while (elements.hasNext()) {
            Element element = elements.next();
            if (element.name().equals(end)) {
                return;
            }
            reader.accept(element);
        }
    }

    private void install(Element code) {
        if (code.number("backedge_count") > 0) {
            withLoops.add(code.method());
        }
        if (code.number("level") == OPTIMISED || code.text("compiler").equals("c2")) {
            byId.put(code.text("compile_id"), new Compilation(code));
        }
    }

    /** The code of a method that lies at an address, or else its latest. */
    public Optional<Compilation> compilationOf(String method, long address) {
        List<Compilation> own =
                latestFirst.stream().filter(one -> one.method.equals(method)).toList();
        return own.stream()
                .filter(one -> one.holds(address))
                .findFirst()
                .or(() -> own.stream().findFirst());
    }

    /** What was done with the calls from one method that may reach another, the latest first. */
    public List<CallSite> calls(String caller, String callee) {
        return latestFirst.stream()
                .flatMap(one -> one.inlining().stream())
                .flatMap(CallSite::tree)
                .filter(site -> site.method().equals(caller))
                .flatMap(site -> site.calls().stream())
                .filter(site -> site.mayReach(callee))
                .toList();
    }

    /** Whether a loop in the method's own body has run. */
    public boolean hasLoop(String method) {
        return withLoops.contains(method);
    }

    /** The cause of each time that optimised code gave up in this method. */
    public List<String> deoptimisations(String method) {
        return traps.getOrDefault(method, List.of());
    }

    /** Why the JVM will not compile a method, if it has said so. */
    public Optional<String> refusal(String method) {
        return Optional.ofNullable(refusals.get(method)).filter(reason -> !reason.isEmpty());
    }
}
