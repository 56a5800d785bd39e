package org.maxlag.solver.ortools;

import com.google.ortools.Loader;
import com.google.ortools.init.OrToolsVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.maxlag.solver.WarmUp;
import org.maxlag.solver.route.PresolvedSolver;

/** A backend that searches in OR-Tools' native code after the presolve. */
abstract class OrToolsSolver extends PresolvedSolver {
    private static final double WARM_UP_WORK = 0.05;

    @Override
    public void prepare() {
        WarmUp.once(this, WARM_UP_WORK);
    }

    @Override
    protected final void load() {
        loadLibraries();
    }

    /** Loads the native libraries, once. */
    static synchronized void loadLibraries() {
        // The loader unpacks them into the temporary folder, and fails on a relative one.
        System.setProperty(
                "java.io.tmpdir",
                Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath().toString());
        try {
            Loader.loadNativeLibraries();
            // The loader can fail without a word, which the first native call shows.
            OrToolsVersion.getMajorNumber();
        } catch (LinkageError | RuntimeException failure) {
            throw new UncheckedIOException(
                    "OR-Tools cannot be loaded; it needs its native libraries, which the plain archive lacks, a platform that it supports, and a java.io.tmpdir (now %s) that can be written to and run from: %s"
                            .formatted(System.getProperty("java.io.tmpdir"), failure),
                    new IOException(failure));
        }
    }
}
