package org.maxlag.temporal;

/** The checkers that come with the library. They are public because {@link java.util.ServiceLoader} requires it. */
final class BuiltInCheckers {
    private BuiltInCheckers() {}

    /** Morris (2014), O(n³). */
    public static final class Morris2014 implements DcChecker {
        @Override
        public String name() {
            return "morris2014";
        }

        @Override
        public Verdict check(Stnu network) {
            return Verdict.of(network, new MorrisPropagation(Constraints.onCycles(network), false).run());
        }
    }

    /** Hunsberger and Posenato (2022), O(mn + k²n + kn log n) for k links. */
    public static final class Rul2021 implements DcChecker {
        @Override
        public String name() {
            return "rul2021";
        }

        @Override
        public Verdict check(Stnu network) {
            return Verdict.of(network, new RulPropagation(Constraints.onCycles(network)).run());
        }
    }

    /** Chooses by the shape of the part of the network that lies on cycles. */
    public static final class Auto implements DcChecker {
        @Override
        public String name() {
            return "auto";
        }

        @Override
        public Verdict check(Stnu network) {
            Constraints core = Constraints.onCycles(network);
            return Verdict.of(
                    network, suitsRul(core) ? new RulPropagation(core).run() : new MorrisPropagation(core, false).run());
        }

        /** RUL searches once per link, Morris once per point with a negative edge. */
        private static boolean suitsRul(Constraints core) {
            return 4 * core.links().count() < core.points();
        }
    }
}
