package org.maxlag.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectIntHashMap;
import org.maxlag.format.io.CsvWriter;
import org.maxlag.solver.Solution;

/** {@code proofs.csv}: how many solves ended with a proof. Where all did, a longer limit would not have found a shorter schedule. */
public final class ProofCounts {
    /** The file's name. */
    public static final String FILE = "proofs.csv";

    /** The step that stands in place of a method's name. */
    public static final String PERFECT_INFORMATION = "perfect information";

    private final Map<List<Object>, ObjectIntHashMap<String>> statuses = new LinkedHashMap<>();

    ProofCounts() {}

    void add(Unit unit, UnitResult.Solve solve) {
        statuses.computeIfAbsent(
                        List.of(unit.instance().set(), unit.noise(), solve.step(), solve.solver()),
                        unused -> new ObjectIntHashMap<>())
                .addToValue(solve.status(), 1);
    }

    void write(Path folder) {
        CsvWriter.write(
                folder.resolve(FILE), "set,noise,step,solver,solves,optimal,infeasible", statuses.entrySet(), row -> {
                    List<Object> cells = new ArrayList<>(row.getKey());
                    cells.add(row.getValue().sum());
                    cells.add(row.getValue().get(Solution.Status.OPTIMAL.label()));
                    cells.add(row.getValue().get(Solution.Status.INFEASIBLE.label()));
                    return cells;
                });
    }
}
