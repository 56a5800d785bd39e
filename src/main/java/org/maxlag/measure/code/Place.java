package org.maxlag.measure.code;

import java.util.regex.Pattern;

/** A place in the code. A native one has no file and no line. */
public record Place(String method, String file, int line) {
    /** The numbers in the name of a lambda's class differ from one JVM to the next. */
    private static final Pattern LAMBDA_NUMBER = Pattern.compile("(?<=\\$\\$Lambda).*");

    /** A line that is not positive is unknown. */
    public static Place of(String type, String method, int line) {
        return line > 0
                ? new Place(
                        nameOf(type, method), type.replaceAll("\\$.*$", "").replaceAll("^.*\\.", "") + ".java", line)
                : new Place(nameOf(type, method), "", 0);
    }

    /** Native names may hold the marks that separate frames and cells. */
    static String nameOf(String type, String method) {
        return (type.isEmpty() ? "" : LAMBDA_NUMBER.matcher(type).replaceFirst("") + ".")
                + method.replaceAll("[;,]", "");
    }

    /** A method's full name without its package. */
    public static String brief(String method) {
        return method.replaceFirst("^([a-z0-9_]+\\.)+(?=[A-Z])", "");
    }

    /** As in {@code Windows.java:276}, or empty. */
    public String fileAndLine() {
        return line > 0 ? file + ":" + line : "";
    }
}
