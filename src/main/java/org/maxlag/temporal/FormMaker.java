package org.maxlag.temporal;

import java.util.List;
import java.util.Optional;
import org.maxlag.internal.Services;

/**
 * Makes networks dispatchable. Implementations are found through {@link java.util.ServiceLoader}, keep no state, and may be shared
 * between threads.
 */
public interface FormMaker {
    /** The name that the benchmarks' parameter {@code maker} takes. */
    String name();

    /** An equivalent dispatchable network, with the same points and links under the same numbers; empty if it is not controllable. */
    Optional<Dispatchable> make(Stnu network);

    /** Every maker on the class path. */
    static List<FormMaker> all() {
        return Services.all(FormMaker.class);
    }
}
