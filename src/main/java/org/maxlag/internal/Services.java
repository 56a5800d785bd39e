package org.maxlag.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Function;

/** The implementations of an extension point that {@link ServiceLoader} finds. */
public final class Services {
    private Services() {}

    /** A new instance of each. */
    public static <T> List<T> all(Class<T> seam) {
        return ServiceLoader.load(seam).stream()
                .map(ServiceLoader.Provider::get)
                .toList();
    }

    /**
     * A new instance of the one that is called {@code name}.
     *
     * @throws IllegalArgumentException if there is none; the message calls it a {@code kind} and lists the choices
     */
    public static <T> T named(Class<T> seam, Function<T, String> nameOf, String name, String kind) {
        List<String> known = new ArrayList<>();
        for (T candidate : ServiceLoader.load(seam)) {
            if (nameOf.apply(candidate).equals(name)) {
                return candidate;
            }
            known.add(nameOf.apply(candidate));
        }
        throw new IllegalArgumentException(
                "unknown %s '%s'; choose from %s".formatted(kind, name, String.join(", ", known)));
    }
}
