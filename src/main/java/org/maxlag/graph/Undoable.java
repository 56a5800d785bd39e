package org.maxlag.graph;

/** A state that can be taken back. Each keeps a log that only grows, and a mark is the length of that log. */
public interface Undoable {
    /** The present state, to come back to. */
    int mark();

    /** Takes back all that was done after the mark. */
    void undo(int mark);
}
