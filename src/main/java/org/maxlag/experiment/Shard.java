package org.maxlag.experiment;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Part {@code index} of {@code count}, counted from 1. */
public record Shard(int index, int count) {
    /** The whole grid. */
    public static final Shard ALL = new Shard(1, 1);

    /** Reads {@code I/N}. */
    public static Shard parse(String text) {
        Matcher parts = Pattern.compile("([0-9]{1,6})/([0-9]{1,6})").matcher(text);
        Shard shard = parts.matches()
                ? new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)))
                : new Shard(0, 0);
        if (shard.index() < 1 || shard.index() > shard.count()) {
            throw new IllegalArgumentException("a shard is I/N with I from 1 to N, not '" + text + "'");
        }
        return shard;
    }

    /** Item i belongs to shard i mod N, which spreads every set over all shards. */
    <T> List<T> of(List<T> items) {
        return IntStream.range(0, items.size())
                .filter(item -> item % count == index - 1)
                .mapToObj(items::get)
                .toList();
    }

    @Override
    public String toString() {
        return index + "/" + count;
    }
}
