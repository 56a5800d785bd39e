package org.maxlag.results;

/** What methods are compared on. Less is better in all three. */
public enum Metric {
    /** The latest end. */
    MAKESPAN("makespan", "makespan"),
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
}
