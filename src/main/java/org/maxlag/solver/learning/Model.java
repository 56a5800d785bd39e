package org.maxlag.solver.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.maxlag.graph.Arcs;
import org.maxlag.solver.model.PackedProfile;

/** The variables and constraints of a scheduling problem, for an {@link Engine}. It needs no matrix of distances. */
public final class Model {

    final IntArrayList bounds = IntArrayList.newListWith(0, 0);
    final IntArrayList times = new IntArrayList();
    final IntArrayList choices = new IntArrayList();
    final IntArrayList costs = new IntArrayList();
    final LongArrayList costWeights = new LongArrayList();
    Arcs edges = new Arcs(64);
    final LongArrayList guards = new LongArrayList();
    final List<long[]> clauses = new ArrayList<>();
    final List<Function<Domains, List<? extends Propagator>>> propagators = new ArrayList<>();

    /** A model that can get further constraints and narrower ranges, while this one stays as it is. */
    public Model copy() {
        Model copy = new Model();
        copy.bounds.clear();
        copy.bounds.addAll(bounds);
        copy.times.addAll(times);
        copy.choices.addAll(choices);
        copy.costs.addAll(costs);
        copy.costWeights.addAll(costWeights);
        copy.edges = edges.copy(2 * times.size());
        copy.guards.addAll(guards);
        copy.clauses.addAll(clauses);
        copy.propagators.addAll(propagators);
        return copy;
    }

    /** Keeps a variable within a range that meets its own. It must be in no clause. */
    public void narrow(int variable, int lowest, int highest) {
        bounds.set(2 * variable, Math.max(bounds.get(2 * variable), lowest));
        bounds.set(2 * variable + 1, Math.max(bounds.get(2 * variable + 1), -highest));
    }

    /** A variable that follows from the others. The range must not be empty. */
    public int variable(int lowest, int highest) {
        bounds.add(lowest);
        bounds.add(-highest);
        return bounds.size() / 2 - 1;
    }

    /** A variable that is best as early as it can be. It must not be negative. */
    public int time(int earliest, int latest) {
        times.add(variable(earliest, latest));
        return times.getLast();
    }

    /** A variable from 0 to {@code options - 1} that is decided before the times. */
    public int choice(int options) {
        choices.add(variable(0, options - 1));
        return choices.getLast();
    }

    /** The number of variables, the one that is always 0 included. */
    public int size() {
        return bounds.size() / 2;
    }

    /** Requires {@code later >= earlier + gap} if the guard is true. The guard must be on neither variable. */
    public void addGap(int earlier, int later, int gap, long guard) {
        edges.add(2 * earlier, 2 * later, gap);
        edges.add(2 * later + 1, 2 * earlier + 1, gap);
        guards.add(guard);
        guards.add(guard);
    }

    /**
     * Limits the demands of the tasks that run at any one time.
     *
     * @param demands by task and resource
     * @param longest the longest that a task can be
     * @param copies how often this method is called on the model
     */
    public void addCapacities(List<Task> tasks, int[][] demands, int[] capacities, int longest, int copies) {
        int end = tasks.stream()
                .mapToInt(task -> task.offset() - bounds.get(2 * task.end() + 1))
                .max()
                .orElse(0);
        propagators.add(domains -> PackedProfile.allOf(demands, capacities, end, longest, copies).stream()
                .map(profile -> new TimeTable(domains, tasks, profile))
                .toList());
    }

    /** Says that tasks of fixed lengths never overlap. Other constraints have to ensure it; this only finds failures sooner. */
    public void addClique(int[] starts, int[] lengths) {
        propagators.add(domains -> List.of(new Clique(domains, starts, lengths, false, false)));
    }

    /** The same, and it narrows their windows by edge finding. */
    public void addMachine(int[] starts, int[] lengths) {
        propagators.add(domains -> List.of(
                new Clique(domains, starts, lengths, true, false), new Clique(domains, starts, lengths, true, true)));
    }

    /** The same for tasks whose weights, all above 0, never add up to more than a capacity at one time. */
    public void addWorkLimit(int[] starts, int[] lengths, int[] weights, int capacity) {
        propagators.add(domains -> List.of(
                new Energy(domains, starts, lengths, weights, capacity, false),
                new Energy(domains, starts, lengths, weights, capacity, true)));
    }

    /** Requires one of some literals. Each is on a variable of its own, and neither true nor false from the start. */
    public void addClause(long... literals) {
        clauses.add(literals);
    }

    /** Limits the sum of some variables. */
    public void addSumAtMost(int[] variables, long limit) {
        long[] weights = new long[variables.length];
        Arrays.fill(weights, 1);
        propagators.add(domains -> List.of(new Sum(domains, variables, weights, limit)));
    }

    /** Adds a variable to the sum that is to be least, with a weight above 0. */
    public void addCost(int variable, long weight) {
        costs.add(variable);
        costWeights.add(weight);
    }
}
