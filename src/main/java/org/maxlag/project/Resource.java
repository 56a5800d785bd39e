package org.maxlag.project;

/** A renewable resource: at no time may the running activities need more than its capacity. */
public record Resource(String name, int capacity) {
    /** Checks the capacity. */
    public Resource {
        if (capacity < 0) {
            throw new IllegalArgumentException("resource " + name + " has a negative capacity");
        }
    }
}
