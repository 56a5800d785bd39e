package org.maxlag.method;

import org.maxlag.solver.Setting;

/** A number that configures a {@link Method}. */
public final class Parameter extends Setting<Double> {
    /** With its default and its range. */
    public Parameter(String name, double fallback, double min, double max, boolean whole) {
        super(name, fallback, range(min, max, whole), text -> number(text, min, max, whole));
    }
}
