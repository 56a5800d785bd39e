package org.maxlag.solver.model;

/** A start and a mode for each activity of a {@link Problem}. An ordinary activity has the one mode 0. */
public record Schedule(int[] starts, int[] modes) {}
