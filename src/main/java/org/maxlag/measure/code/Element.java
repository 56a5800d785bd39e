package org.maxlag.measure.code;

/** One line of the compilation log that is an XML tag. The log has one a line, and need not be whole. */
record Element(String name, String line) {
    /** A line of other text has no name. */
    static Element of(String line) {
        int end = 1;
        while (end < line.length() && line.charAt(end) != ' ' && line.charAt(end) != '>') {
            end++;
        }
        return new Element(line.startsWith("<") ? line.substring(1, end) : "", line);
    }

    /** An attribute, or empty text. */
    String text(String attribute) {
        int mark = line.indexOf(" " + attribute + "='");
        int start = mark + attribute.length() + 3;
        int end = line.indexOf('\'', start);
        return mark < 0 || end < 0 ? "" : unescaped(line.substring(start, end));
    }

    /** A decimal or hexadecimal attribute, or 0. */
    long number(String attribute) {
        String text = text(attribute);
        return text.isEmpty()
                ? 0
                : text.startsWith("0x") ? Long.parseUnsignedLong(text.substring(2), 16) : Long.parseLong(text);
    }

    /** The attribute {@code method} where it holds class, name and signature. */
    String method() {
        String[] words = text("method").split(" ", -1);
        return words.length < 2 ? "" : Place.nameOf(words[0], words[1]);
    }

    static String unescaped(String text) {
        return text.indexOf('&') < 0
                ? text
                : text.replace("&lt;", "<")
                        .replace("&gt;", ">")
                        .replace("&apos;", "'")
                        .replace("&quot;", "\"")
                        .replace("&amp;", "&");
    }
}
