package org.maxlag.format.io;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Numbers as people and spreadsheets spell them. A text that is no number is an {@link IllegalArgumentException}. */
public final class Numbers {
    /** The minus sign, and the hyphens and dashes that word processors put in its place. */
    static final String DASHES = "\u2212\u2010\u2011\u2012\u2013\u2014\uFE63\uFF0D";

    /** Blanks, the no-break ones included. */
    static final Pattern BLANKS = Pattern.compile("[\\s\\h\\u200B\\uFEFF]+");

    private static final Pattern WHOLE = Pattern.compile("([+-]?[0-9]+)([.,]0+)?");
    private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}");
    private static final Pattern DECIMAL = Pattern.compile("[+-]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][+-]?[0-9]+)?");

    private Numbers() {}

    /** A whole number in the int range; {@code 12.0} is one. */
    public static int whole(String text) {
        if (isShortDigits(text)) {
            return Integer.parseInt(text);
        }
        String plain = plain(text);
        requireUnambiguous(text);
        Matcher whole = WHOLE.matcher(plain);
        if (!whole.matches()) {
            throw new IllegalArgumentException(InputErrors.quote(text) + " is not a whole number");
        }
        try {
            return Integer.parseInt(whole.group(1));
        } catch (NumberFormatException overflow) {
            throw new IllegalArgumentException(InputErrors.quote(text) + " is too large", overflow);
        }
    }

    /** A number that is mostly whole but may pass the int range, such as an objective. */
    static double total(String text) {
        requireUnambiguous(text);
        return decimal(text);
    }

    private static void requireUnambiguous(String text) {
        if (THOUSANDS.matcher(plain(text)).matches()) {
            throw new IllegalArgumentException(
                    InputErrors.quote(text) + " could hold a decimal mark or a thousands separator; write digits only");
        }
    }

    /** A finite number with a decimal point or a decimal comma. */
    public static double decimal(String text) {
        String plain = plain(text);
        if (!DECIMAL.matcher(plain).matches()) {
            throw new IllegalArgumentException(InputErrors.quote(text) + " is not a number");
        }
        double value = Double.parseDouble(plain.replace(',', '.'));
        if (Double.isInfinite(value)) {
            throw new IllegalArgumentException(InputErrors.quote(text) + " is too large");
        }
        return value;
    }

    /** Whole numbers between blanks, or a list in brackets with commas. */
    public static int[] wholes(String text) {
        String items = text.startsWith("[") && text.endsWith("]")
                ? text.substring(1, text.length() - 1).replace(',', ' ')
                : text;
        return words(items).stream().mapToInt(Numbers::whole).toArray();
    }

    /** The shortest text that reads back as the same number, without a trailing {@code .0}; empty for NaN. */
    public static String text(double value) {
        if (Double.isNaN(value)) {
            return "";
        }
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value);
    }

    /** The numbers between spaces. */
    public static String text(int[] values) {
        return Arrays.stream(values).mapToObj(Integer::toString).collect(Collectors.joining(" "));
    }

    public static List<String> words(String text) {
        return BLANKS.splitAsStream(text).filter(word -> !word.isEmpty()).toList();
    }

    public static boolean isWhole(String text) {
        return WHOLE.matcher(plain(text)).matches();
    }

    /** Without blanks at either end. */
    public static String trim(String text) {
        int begin = 0;
        int end = text.length();
        while (begin < end && isBlank(text.charAt(begin))) {
            begin++;
        }
        while (end > begin && isBlank(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(begin, end);
    }

    static boolean isBlank(char symbol) {
        return Character.isWhitespace(symbol)
                || Character.isSpaceChar(symbol)
                || symbol == '\u200B'
                || symbol == '\uFEFF';
    }

    private static boolean isShortDigits(String text) {
        boolean digits = !text.isEmpty() && text.length() < 10;
        for (int index = 0; digits && index < text.length(); index++) {
            digits = text.charAt(index) >= '0' && text.charAt(index) <= '9';
        }
        return digits;
    }

    private static String plain(String text) {
        String plain = trim(text);
        return !plain.isEmpty() && DASHES.indexOf(plain.charAt(0)) >= 0 ? "-" + plain.substring(1) : plain;
    }
}
