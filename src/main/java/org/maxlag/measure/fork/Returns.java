package org.maxlag.measure.fork;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** Calls any project's benchmark a few times, with its states set up as JMH would, and keeps what it returns. JMH itself throws that away. */
public final class Returns {
    private static final int MOST_CALLS = 16;
    private static final long MOST_NANOS = 100_000_000;

    private final Map<String, String> parameters = new HashMap<>();

    /** Each comes after those that its set-up takes. */
    private final Map<Class<?>, Object> states = new LinkedHashMap<>();

    /**
     * What the calls have given.
     *
     * @param obstacle why there are no values, or empty
     */
    public record Calls(List<Returned> values, String obstacle) implements Serializable {}

    private Returns() {}

    /** Takes the file to write to, the benchmark, and then each parameter's name and value. */
    public static void main(String[] arguments) throws IOException {
        Returns run = new Returns();
        for (int index = 2; index < arguments.length; index += 2) {
            run.parameters.put(arguments[index], arguments[index + 1]);
        }
        Calls calls;
        try {
            calls = new Calls(run.values(arguments[1]), "");
        } catch (ReflectiveOperationException | RuntimeException failure) {
            calls = new Calls(
                    List.of(),
                    failure instanceof UnsupportedOperationException
                            ? String.valueOf(failure.getMessage())
                            : "it cannot be called outside JMH: " + failure);
        }
        try (ObjectOutputStream out = new ObjectOutputStream(Files.newOutputStream(Path.of(arguments[0])))) {
            out.writeObject(calls);
        }
        System.exit(0);
    }

    private List<Returned> values(String benchmark) throws ReflectiveOperationException {
        String name = benchmark.substring(benchmark.lastIndexOf('.') + 1);
        Class<?> type = load(benchmark.substring(0, benchmark.lastIndexOf('.')));
        Method method = Stream.of(type.getMethods())
                .filter(one -> one.getName().equals(name)
                        && one.isAnnotationPresent(Benchmark.class)
                        && one.getReturnType() != void.class)
                .findAny()
                .orElseThrow(() -> new UnsupportedOperationException("it returns nothing"));
        Object owner = state(type);
        Object[] arguments = argumentsOf(method);
        List<Returned> values = new ArrayList<>();
        fixtures(Level.Trial, true);
        try {
            fixtures(Level.Iteration, true);
            for (long begin = System.nanoTime();
                    values.isEmpty() || (values.size() < MOST_CALLS && System.nanoTime() - begin < MOST_NANOS); ) {
                fixtures(Level.Invocation, true);
                values.add(Returned.of(call(method, owner, arguments)));
                fixtures(Level.Invocation, false);
            }
        } finally {
            fixtures(Level.Iteration, false);
            fixtures(Level.Trial, false);
        }
        return values;
    }

    /** JMH writes a dot before a nested class's name. */
    private static Class<?> load(String name) throws ClassNotFoundException {
        try {
            return Class.forName(name);
        } catch (ClassNotFoundException missing) {
            if (!name.contains(".")) {
                throw missing;
            }
            return load(name.replaceFirst("\\.([^.]*)$", "\\$$1"));
        }
    }

    private Object[] argumentsOf(Method method) {
        return Stream.of(method.getParameterTypes()).map(this::state).toArray();
    }

    private Object state(Class<?> type) {
        if (type.getName().startsWith("org.openjdk.jmh.infra.")) {
            throw new UnsupportedOperationException("it takes JMH's " + type.getSimpleName());
        }
        Object state = states.get(type);
        if (state == null) {
            Stream.of(type.getMethods())
                    .filter(method ->
                            method.isAnnotationPresent(Setup.class) || method.isAnnotationPresent(TearDown.class))
                    .forEach(this::argumentsOf);
            try {
                state = type.getConstructor().newInstance();
                setParameters(state);
            } catch (ReflectiveOperationException failure) {
                throw new IllegalStateException(failure);
            }
            states.put(type, state);
        }
        return state;
    }

    private void setParameters(Object state) throws ReflectiveOperationException {
        for (Class<?> owner = state.getClass(); owner != null; owner = owner.getSuperclass()) {
            for (Field field : owner.getDeclaredFields()) {
                String text = parameters.get(field.getName());
                if (text != null && field.isAnnotationPresent(Param.class)) {
                    Class<?> boxed =
                            MethodType.methodType(field.getType()).wrap().returnType();
                    field.setAccessible(true);
                    field.set(
                            state,
                            boxed == String.class
                                    ? text
                                    : boxed == Character.class
                                            ? (Object) text.charAt(0)
                                            : call(boxed.getMethod("valueOf", String.class), null, text));
                }
            }
        }
    }

    /** Runs the set-ups of a level, or its tear-downs in the opposite order. Within a state, JMH goes by the methods' names. */
    private void fixtures(Level level, boolean setsUp) {
        List<Object> order = new ArrayList<>(states.values());
        if (!setsUp) {
            Collections.reverse(order);
        }
        for (Object state : order) {
            Stream.of(state.getClass().getMethods())
                    .filter(method -> setsUp
                            ? method.isAnnotationPresent(Setup.class)
                                    && method.getAnnotation(Setup.class).value() == level
                            : method.isAnnotationPresent(TearDown.class)
                                    && method.getAnnotation(TearDown.class).value() == level)
                    .sorted(Comparator.comparing(Method::getName))
                    .forEach(method -> call(method, state, argumentsOf(method)));
        }
    }

    static @Nullable Object call(Method method, @Nullable Object owner, Object... arguments) {
        try {
            method.setAccessible(true);
            return method.invoke(owner, arguments);
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException(Objects.requireNonNullElse(failure.getCause(), failure));
        }
    }
}
