package org.maxlag.measure.code;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.junit.jupiter.api.Test;
import org.maxlag.graph.Arcs;

class LoopsTest {
    /** A structured program, whose nesting is the oracle: each node gets the name of the loop that it was made in. */
    private static int emit(int loop, int depth, IntArrayList loopOf, Arcs flow, SplittableRandom random) {
        int head = loopOf.size();
        loopOf.add(loop < 0 ? head : loop);
        for (int left = random.nextInt(4); left > 0; left--) {
            flow.add(loopOf.size() - 1, loopOf.size(), 0);
            if (depth < 3 && random.nextBoolean()) {
                int inner = emit(-1, depth + 1, loopOf, flow, random);
                flow.add(loopOf.size() - 1, inner, 0);
                flow.add(loopOf.size() - 1, loopOf.size(), 0);
            }
            loopOf.add(loopOf.get(head));
        }
        return head;
    }

    @Test
    void nodesShareALoopExactlyIfTheyWereMadeInTheSameOne() {
        for (int seed = 0; seed < 500; seed++) {
            IntArrayList made = new IntArrayList();
            Arcs flow = new Arcs(4);
            emit(0, 0, made, flow, new SplittableRandom(seed));

            int[] found = Loops.innermost(made.size(), flow);

            for (int one = 0; one < found.length; one++) {
                assertThat(found[one] == Instruction.NO_LOOP).isEqualTo(made.get(one) == 0);
                for (int other = 0; other < one; other++) {
                    assertThat(found[one] == found[other])
                            .as("seed %d", seed)
                            .isEqualTo(made.get(one) == made.get(other));
                }
            }
        }
    }
}
