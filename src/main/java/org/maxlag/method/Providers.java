package org.maxlag.method;

/** {@link java.util.ServiceLoader} takes only public classes. Nested here, they are out of every other caller's reach. */
final class Providers {
    private Providers() {}

    public static final class OfProactive extends Proactive {}

    public static final class OfSaa extends Saa {}

    public static final class OfSoru extends Soru {}

    public static final class OfReactive extends Reactive {}

    public static final class OfStnu extends StnuMethod {}

    public static final class OfAdaptive extends Adaptive {}
}
