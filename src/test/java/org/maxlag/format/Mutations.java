package org.maxlag.format;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Seeded damage to a text: cuts, repeats, stray bytes and awkward numbers. */
public final class Mutations {
    private static final List<String> INSERTS = List.of(
            "-",
            "0",
            "-1",
            "2147483647",
            "-2147483648",
            "99999999999",
            "1e400",
            "\"",
            "\n",
            " ",
            ",",
            "{",
            "]",
            "<",
            "&",
            "null",
            "[]",
            "{}",
            "\0",
            "Z");

    private Mutations() {}

    public static byte[] of(String valid, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        StringBuilder text = new StringBuilder(valid);
        for (int left = 1 + random.nextInt(2); left > 0 && text.length() > 0; left--) {
            int from = random.nextInt(text.length());
            int to = Math.min(text.length(), from + 1 + random.nextInt(random.nextBoolean() ? 3 : 60));
            String insert = INSERTS.get(random.nextInt(INSERTS.size()));
            Matcher value = Pattern.compile("-?[0-9.]+|\"[^\"]*\"").matcher(text);
            switch (random.nextInt(7)) {
                case 0 -> text.setLength(from);
                case 1 -> text.delete(from, to);
                case 2 -> text.insert(to, text.substring(from, to));
                case 3 -> text.insert(from, insert);
                default ->
                    text.replace(value.find(from) ? value.start() : from, value.find(from) ? value.end() : to, insert);
            }
        }
        byte[] bytes = text.toString().getBytes(StandardCharsets.UTF_8);
        if (random.nextInt(8) == 0 && bytes.length > 0) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
        }
        return bytes;
    }
}
