package org.maxlag.temporal;

import java.util.Optional;

/** The makers that come with the library. */
final class BuiltInMakers {
    private BuiltInMakers() {}

    /** {@link Dispatchable#of}. */
    public static final class Morris2014 implements FormMaker {
        @Override
        public String name() {
            return "morris2014";
        }

        @Override
        public Optional<Dispatchable> make(Stnu network) {
            return Dispatchable.of(network);
        }
    }
}
