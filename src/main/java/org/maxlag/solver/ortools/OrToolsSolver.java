package org.maxlag.solver.ortools;

import com.google.ortools.Loader;
import java.nio.file.Path;
import org.maxlag.solver.Solution;
import org.maxlag.solver.SolveRequest;
import org.maxlag.solver.Solver;
import org.maxlag.solver.WarmUp;
import org.maxlag.solver.presolve.Presolve;

/** A backend that searches in OR-Tools' native code after the presolve. */
abstract class OrToolsSolver implements Solver {
    private static final double WARM_UP_WORK = 0.05;

    /** Improves on the presolve, and reports to it. */
    abstract void search(Presolve presolve);

    @Override
    public final void prepare() {
        WarmUp.once(this, WARM_UP_WORK);
    }

    @Override
    public final Solution solve(SolveRequest request) {
        loadLibraries();
        return Presolve.solve(request, this::search);
    }

    /** Loads the native libraries, once. */
    static synchronized void loadLibraries() {
        // The loader unpacks them into the temporary folder, and fails on a relative one.
        System.setProperty(
                "java.io.tmpdir",
                Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath().toString());
        Loader.loadNativeLibraries();
    }
}
