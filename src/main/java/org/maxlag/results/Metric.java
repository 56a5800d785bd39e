package org.maxlag.results;

/** What methods are compared on. Less is better in all. */
public enum Metric {
    /** The latest end. */
    MAKESPAN("makespan", "makespan"),
    /** The value of a project's own objective. Only groups in which a project has one are compared on it. */
    OBJECTIVE("objective", "the objective"),
    /** The time to plan. */
    OFFLINE("offline_s", "offline time"),
    /** The time to decide during a run. */
    ONLINE("online_s", "online time");

    private final String column;
    private final String title;

    Metric(String column, String title) {
        this.column = column;
        this.title = title;
    }

    /** The name in CSV files. */
    String column() {
        return column;
    }

    /** The name in prose. */
    public String title() {
        return title;
    }

    /** Whether it is in seconds. */
    public boolean isTime() {
        return this == OFFLINE || this == ONLINE;
    }
}
