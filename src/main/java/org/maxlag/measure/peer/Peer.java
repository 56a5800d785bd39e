package org.maxlag.measure.peer;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.collections.api.map.primitive.ObjectIntMap;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectIntHashMap;
import org.maxlag.format.GraphMlWriter;
import org.maxlag.format.io.OutputFile;
import org.maxlag.temporal.Stnu;
import org.maxlag.temporal.StnuBuilder;

/** CSTNU Tool 5.0 through reflection, from a class path that the user supplies. Its objects are opaque here. */
public final class Peer {
    private static final String ALGORITHMS = "it.univr.di.cstnu.algorithms.";
    private static final String GRAPH = "it.univr.di.cstnu.graph.";

    /** The value of an edge that carries only a label. */
    private static final int NO_VALUE = Integer.MIN_VALUE;

    /** One of the peer's algorithms, and the method of its checker that runs it. */
    private record Algorithm(String name, boolean dispatches, String method, Object... arguments) {}

    private static final List<Algorithm> ALL = List.of(
            new Algorithm("RUL2021", false, "applyRul2021"),
            new Algorithm("RUL2018", false, "applyRul2018"),
            new Algorithm("Morris2014", false, "applyMorris2014"),
            new Algorithm("FD_STNU_IMPROVED", true, "applyFastDispatchSTNU", true),
            new Algorithm("FD_STNU", true, "applyFastDispatchSTNU", false),
            new Algorithm("Morris2014Dispatchable", true, "applyMorris2014Dispatchable"));

    private final ClassLoader loader;
    private final Class<?> edgeType;
    private final Method rte;

    /** Throws {@link IllegalArgumentException} if the class path does not hold the tool, or this JVM is too old for it. */
    public Peer(String classPath) {
        loader = new URLClassLoader(urls(classPath), ClassLoader.getPlatformClassLoader());
        edgeType = type(GRAPH + "STNUEdgeInt");
        rte = method(type(ALGORITHMS + "STNURTE"), "rte", 3);
    }

    /** The names of those that leave a dispatchable graph, or of the others; the likeliest to be fast first. */
    static List<String> algorithms(boolean dispatching) {
        return ALL.stream()
                .filter(known -> known.dispatches == dispatching)
                .map(Algorithm::name)
                .toList();
    }

    private static URL[] urls(String classPath) {
        List<URL> urls = new ArrayList<>();
        for (String entry : classPath.split(File.pathSeparator, -1)) {
            File[] files = entry.endsWith("*")
                    ? new File(entry.substring(0, entry.length() - 1) + ".")
                            .listFiles((folder, name) -> name.endsWith(".jar"))
                    : new File[] {new File(entry)};
            for (File file : files == null ? new File[0] : files) {
                try {
                    urls.add(file.toURI().toURL());
                } catch (MalformedURLException failure) {
                    throw new IllegalArgumentException("--peer: " + entry + " is not a path", failure);
                }
            }
        }
        return urls.toArray(URL[]::new);
    }

    private Class<?> type(String name) {
        try {
            return Class.forName(name, true, loader);
        } catch (UnsupportedClassVersionError tooNew) {
            throw new IllegalArgumentException(
                    "CSTNU Tool needs a newer JDK than this one; set JAVA_HOME to 21 or later", tooNew);
        } catch (ClassNotFoundException | LinkageError missing) {
            throw new IllegalArgumentException(
                    "--peer needs CSTNU Tool and its libraries, but lacks " + missing.getMessage(), missing);
        }
    }

    /** The peer's graph of a network, by way of our GraphML. */
    Object read(Stnu network) {
        try {
            Path file = Files.createTempFile("maxlag-peer", ".stnu");
            try {
                OutputFile.write(file, writer -> new GraphMlWriter(network, writer).write());
                Object reader = create(GRAPH + "TNGraphMLReader");
                return invoke(
                        reader.getClass().getMethod("readGraph", File.class, Class.class),
                        reader,
                        file.toFile(),
                        edgeType);
            } finally {
                Files.delete(file);
            }
        } catch (IOException | NoSuchMethodException failure) {
            throw new IllegalStateException(failure);
        }
    }

    /** A checker on a copy of the graph, as the peer's algorithms change what they are given. */
    Object checker(Object graph) {
        return create(ALGORITHMS + "STNU", create(GRAPH + "TNGraph", graph, edgeType));
    }

    /**
     * Has the peer validate its input, and gives the algorithm alone, for one call. That says the verdict, and some
     * algorithms leave the checker's graph dispatchable.
     */
    BooleanSupplier check(Object checker, String algorithm) {
        call(checker, "initAndCheck");
        Algorithm entry = ALL.stream()
                .filter(known -> known.name.equals(algorithm))
                .findAny()
                .orElseThrow();
        // The public way in would validate again.
        Method body = Arrays.stream(checker.getClass().getDeclaredMethods())
                .filter(candidate -> candidate.getName().equals(entry.method()))
                .findAny()
                .orElseThrow(() -> new IllegalArgumentException("this version of CSTNU Tool has no " + entry.method()));
        body.setAccessible(true);
        Object status = call(checker, "getCheckStatus");
        Method verdict = reflectively(() -> status.getClass().getMethod("isControllable"));
        return () -> {
            invoke(body, checker, entry.arguments());
            return (Boolean) invoke(verdict, status);
        };
    }

    /** Minimises the dispatchable graph of a checker. */
    boolean minimise(Object checker) {
        return (Boolean) call(checker, "applyMinDispatchableESTNU");
    }

    /** A checker's graph on the points and links of its input, without the edges that only say that no point precedes Z. */
    Stnu network(Object checker, Stnu input) {
        Object graph = call(checker, "getG");
        StnuBuilder builder = Stnu.builder();
        input.names().forEach(builder::point);
        ObjectIntHashMap<String> linkEndingAt = new ObjectIntHashMap<>();
        input.links()
                .forEach(link -> linkEndingAt.put(
                        input.names().get(link.contingent()),
                        builder.link(link.activation(), link.contingent(), link.lower(), link.upper())));
        for (Object edge : (Collection<?>) call(graph, "getEdges")) {
            int from = builder.point(nameOfEnd(graph, "getSource", edge));
            int to = builder.point(nameOfEnd(graph, "getDest", edge));
            int value = (Integer) call(edge, "getValue");
            if (value != NO_VALUE && (value < 0 || to != Stnu.ORIGIN) && !(Boolean) call(edge, "isContingentEdge")) {
                builder.edge(from, to, value);
            }
            if ((Boolean) call(edge, "isWait")) {
                String end = call(call(edge, "getCaseLabel"), "getName").toString();
                builder.waitFor(from, linkEndingAt.getOrThrow(end), -(Integer) call(edge, "getLabeledValue"));
            }
        }
        return builder.build();
    }

    private String nameOfEnd(Object graph, String getter, Object edge) {
        Method end = Arrays.stream(graph.getClass().getMethods())
                .filter(candidate -> candidate.getName().equals(getter)
                        && candidate.getParameterTypes()[0].isAssignableFrom(edgeType))
                .findAny()
                .orElseThrow();
        return (String) call(invoke(end, graph, edge), "getName");
    }

    /** Earliest RTE* on the checker's graph. Given a scenario's number, it runs and returns the peer's state. */
    IntFunction<Object> executor(Object checker, Stnu network, int[][] scenarios) {
        Object graph = call(checker, "getG");
        Object executor = create(ALGORITHMS + "STNURTE", graph);
        List<Object> ends = network.links().stream()
                .map(link -> call(graph, "getNode", network.names().get(link.contingent())))
                .toList();
        List<Map<Object, Integer>> samples = new ArrayList<>();
        for (int[] durations : scenarios) {
            samples.add(IntStream.range(0, durations.length)
                    .boxed()
                    .collect(Collectors.toMap(ends::get, link -> durations[link])));
        }
        Object earliest = constant("STNURTE$StrategyEnum", "EARLY_EXECUTION_STRATEGY");
        return scenario -> invoke(rte, executor, earliest, earliest, samples.get(scenario));
    }

    /** The times in a state that an executor returned, by name. */
    ObjectIntMap<String> times(Object state) {
        ObjectIntHashMap<String> times = new ObjectIntHashMap<>();
        ((Map<?, ?>) call(state, "getSchedule"))
                .forEach((node, time) -> times.put((String) call(node, "getName"), (Integer) time));
        return times;
    }

    private Object constant(String enumeration, String name) {
        return Arrays.stream(type(ALGORITHMS + enumeration).getEnumConstants())
                .filter(value -> ((Enum<?>) value).name().equals(name))
                .findAny()
                .orElseThrow();
    }

    private Object create(String name, Object... arguments) {
        for (Constructor<?> constructor : type(name).getConstructors()) {
            Class<?>[] types = constructor.getParameterTypes();
            if (types.length == arguments.length
                    && IntStream.range(0, types.length).allMatch(index -> types[index].isInstance(arguments[index]))) {
                return reflectively(() -> constructor.newInstance(arguments));
            }
        }
        throw new IllegalArgumentException("this version of CSTNU Tool has no fitting constructor of " + name);
    }

    private static Object call(Object target, String name, Object... arguments) {
        Class<?>[] types = Arrays.stream(arguments).map(Object::getClass).toArray(Class<?>[]::new);
        return reflectively(() -> target.getClass().getMethod(name, types).invoke(target, arguments));
    }

    private static Method method(Class<?> owner, String name, int parameters) {
        return Arrays.stream(owner.getMethods())
                .filter(candidate -> candidate.getName().equals(name) && candidate.getParameterCount() == parameters)
                .findAny()
                .orElseThrow(() -> new IllegalArgumentException("this version of CSTNU Tool has no " + name
                        + " that takes durations; see docs/benchmarking.md"));
    }

    private static Object invoke(Method method, Object target, Object... arguments) {
        return reflectively(() -> method.invoke(target, arguments));
    }

    private interface Reflection<T> {
        T run() throws ReflectiveOperationException;
    }

    private static <T> T reflectively(Reflection<T> step) {
        try {
            return step.run();
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException(
                    "CSTNU Tool failed: "
                            + (failure instanceof InvocationTargetException ? failure.getCause() : failure),
                    failure);
        }
    }
}
