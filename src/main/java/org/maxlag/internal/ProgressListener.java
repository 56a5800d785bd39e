package org.maxlag.internal;

/** Hears how a long job is getting on. {@link #step} may be called from several threads. */
public interface ProgressListener {
    /** The job has {@code total} steps, of which {@code done} were finished by an earlier run. */
    void begin(int done, int total);

    /** One more step is finished. */
    void step(String what);
}
