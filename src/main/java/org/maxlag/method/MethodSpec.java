package org.maxlag.method;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.maxlag.internal.Services;
import org.maxlag.project.NoiseModel;
import org.maxlag.solver.Budget;
import org.maxlag.solver.Solver;

/**
 * A method with values for its parameters, as written in {@code adaptive:search=off:limit=5}. Besides its own, every
 * method takes {@code limit} and {@code repair}, which replace the offline and the repair budget.
 */
public final class MethodSpec {
    private static final Parameter LIMIT = new Parameter("limit", 0, 0, 1e8, false);
    private static final Parameter REPAIR = new Parameter("repair", 0, 0, 1e8, false);

    private final String text;
    private final Method method;
    private final Map<String, Double> values = new HashMap<>();

    private MethodSpec(String text) {
        this.text = text;
        String[] parts = text.split("[:,]", -1);
        method = Services.named(Method.class, Method::name, parts[0], "method");
        for (int index = 1; index < parts.length; index++) {
            String[] pair = parts[index].split("=", 2);
            Parameter parameter = parameters()
                    .filter(candidate -> candidate.name().equals(pair[0]))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException("%s has no parameter '%s'; it takes %s"
                            .formatted(
                                    parts[0],
                                    pair[0],
                                    parameters().map(Parameter::name).collect(Collectors.joining(", ")))));
            if (values.put(pair[0], parameter.parse(pair.length == 2 ? pair[1] : "", method.choices(parameter)))
                    != null) {
                throw new IllegalArgumentException(text + " sets " + pair[0] + " twice");
            }
        }
    }

    /**
     * Reads a name with its parameters.
     *
     * @throws IllegalArgumentException for an unknown method or parameter, or a value out of range
     */
    public static MethodSpec parse(String text) {
        return new MethodSpec(text);
    }

    private Stream<Parameter> parameters() {
        return Stream.concat(method.parameters().stream(), Stream.of(LIMIT, REPAIR));
    }

    /** The method itself. */
    public Method method() {
        return method;
    }

    /** Whether the method takes this parameter and the text leaves it open. */
    public boolean leavesOpen(String parameter) {
        return !values.containsKey(parameter)
                && parameters().anyMatch(candidate -> candidate.name().equals(parameter));
    }

    /** The same with another value for a parameter; empty if the method does not take that, or has this value already. */
    public Optional<MethodSpec> with(String parameter, String value) {
        return parameters()
                .filter(own -> own.name().equals(parameter))
                .findAny()
                .map(own ->
                        parse(text.replaceFirst("[:,]" + parameter + "=[^:,]*", "") + ":" + parameter + "=" + value))
                .filter(changed -> !changed.values.equals(values));
    }

    /** What the method is given to plan with. */
    public Planning planning(Solver solver, NoiseModel model, Budget offline, Budget repair, long seed) {
        return new Planning(
                solver,
                model,
                offline.withAmount(values.getOrDefault(LIMIT.name(), offline.amount())),
                repair.withAmount(values.getOrDefault(REPAIR.name(), repair.amount())),
                seed,
                values);
    }

    /** The whole text, which is the method's name in results. */
    @Override
    public String toString() {
        return text;
    }
}
