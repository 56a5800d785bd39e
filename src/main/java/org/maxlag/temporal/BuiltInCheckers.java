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

    /** Chooses by the numbers of links and points. */
    public static final class Auto implements DcChecker {
        private static final int FEW_LINKS = 64;

        @Override
        public String name() {
            return "auto";
        }

        @Override
        public Verdict check(Stnu network) {
            Constraints core = Constraints.onCycles(network);
            return Verdict.of(
                    network,
                    suitsRul(core) ? new RulPropagation(core).run() : new MorrisPropagation(core, false).run());
        }

        /** RUL searches far, but only once per link; Morris searches from most points, and with pruning stays near. */
        private static boolean suitsRul(Constraints core) {
            return core.links().count() <= FEW_LINKS || core.points() > Followers.MAX_POINTS;
        }
    }
}
