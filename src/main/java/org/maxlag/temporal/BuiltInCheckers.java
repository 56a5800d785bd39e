package org.maxlag.temporal;

import org.maxlag.graph.Arcs;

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

    /** Chooses the algorithm that the shape of the network suits. */
    public static final class Auto implements DcChecker {
        private static final int FEW_LINKS = 12;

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

        /**
         * RUL searches far, but only once per link. Morris searches from most points, and each search runs until it has worked off
         * a negative edge. So RUL can afford the more links, the longer the negative edges are, here measured in the links' spreads.
         */
        private static boolean suitsRul(Constraints core) {
            Links links = core.links();
            if (links.count() <= FEW_LINKS || core.points() > Followers.MAX_POINTS) {
                return true;
            }
            Arcs edges = core.edges();
            long depth = 0;
            int negatives = 0;
            for (int edge = 0; edge < edges.size; edge++) {
                depth -= Math.min(0, edges.weight[edge]);
                negatives += edges.weight[edge] >>> 31;
            }
            long spread = 0;
            for (int link = 0; link < links.count(); link++) {
                spread += links.upper()[link] - links.lower()[link];
            }
            // The same as links <= FEW_LINKS * mean depth / mean spread.
            return spread * negatives <= FEW_LINKS * depth && negatives > 0;
        }
    }
}
