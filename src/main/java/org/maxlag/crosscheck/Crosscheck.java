package org.maxlag.crosscheck;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.maxlag.crosscheck.Trial.Fault;
import org.maxlag.solver.Budget;
import org.maxlag.solver.Meter;
import org.maxlag.temporal.Stnu;

/** Looks for a network on which a kernel is wrong, and then for the smallest such network. */
public final class Crosscheck {
    /** A fault that shrinks no further than this is looked for among tiny networks too. */
    private static final int FEW_POINTS = 8;

    private static final double SECONDS_AMONG_TINY_ONES = 15;
    private static final double SECONDS_TO_SHRINK = 120;
    private static final int MOST_HANGS = 10;

    /** Verdicts are cheap to check, and wrong ones are rare, so the checkers get more networks than the rest. */
    private static final int ALL_KERNELS_ONE_IN = 5;

    private final List<Kernel> kernels;
    private final List<Kernel> checkers;
    private final Trial trial = new Trial();
    private long networks;

    public Crosscheck(List<Kernel> kernels) {
        this.kernels = kernels;
        checkers = kernels.stream()
                .filter(kernel ->
                        kernel.job().equals("check") && !kernel.algorithm().equals("plain"))
                .toList();
    }

    /** The first fault on the network. */
    public Optional<Fault> on(Stnu network) {
        networks++;
        return trial.run(kernels, network);
    }

    /** The first fault within so many seconds, on seeded networks and on edits of the given ones. */
    public Optional<Fault> search(long seed, List<Stnu> given, double seconds) {
        SplittableRandom random = new SplittableRandom(seed);
        Meter all = Budget.seconds(seconds).start();
        double onGiven = 0;
        Optional<Fault> fault = Optional.empty();
        while (fault.isEmpty() && !all.isSpent()) {
            double left = all.remaining().amount();
            if (!given.isEmpty() && 2 * onGiven < seconds - left) {
                fault = on(
                        RandomNetworks.edited(given.get(random.nextInt(given.size())), 1 + random.nextInt(4), random));
                onGiven += left - all.remaining().amount();
            } else {
                networks++;
                fault = trial.run(
                        networks % ALL_KERNELS_ONE_IN == 0 ? kernels : checkers,
                        RandomNetworks.any(random.nextLong() >>> 1));
            }
        }
        return fault;
    }

    /** A fault in the same job, on as small a network as can be found. */
    public Fault smallest(Fault fault) {
        String job = fault.kernel().replaceFirst(":.*", "");
        List<Kernel> blamed =
                kernels.stream().filter(kernel -> kernel.job().equals(job)).toList();
        Fault best = shrunk(fault, blamed);
        Meter meter = Budget.seconds(SECONDS_AMONG_TINY_ONES).start();
        for (long seed = 0;
                best.network().pointCount() > FEW_POINTS && trial.hangs() < MOST_HANGS && !meter.isSpent();
                seed++) {
            best = trial.run(blamed, RandomNetworks.tiny(seed))
                    .map(tiny -> shrunk(tiny, blamed))
                    .orElse(best);
        }
        return best;
    }

    private Fault shrunk(Fault fault, List<Kernel> blamed) {
        Meter meter = Budget.seconds(SECONDS_TO_SHRINK).start();
        List<Fault> faults = new ArrayList<>(List.of(fault));
        Shrinker.shrink(
                fault.network(),
                network -> trial.hangs() < MOST_HANGS
                        && !meter.isSpent()
                        && trial.run(blamed, network).map(faults::add).orElse(false));
        return faults.get(faults.size() - 1);
    }

    /** Whether a new instance of the kernel is wrong on this network too. It is not if the fault needs what earlier networks left behind. */
    public boolean showsAlone(Fault fault, Stnu network) {
        return trial.run(List.of(Kernels.named(fault.kernel())), network).isPresent();
    }

    public List<String> kernels() {
        return kernels.stream().map(Kernel::name).toList();
    }

    /** How many have been tried. */
    public long networks() {
        return networks;
    }
}
