package org.maxlag.format.io;

import java.text.Normalizer;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectIntHashMap;

/** Finds things by name. Unicode spells ü as one character or as two, and either spelling finds the other. */
public final class Names {
    /** The number of a name that is not known. */
    public static final int UNKNOWN = -1;

    private final ObjectIntHashMap<String> asSpelt = new ObjectIntHashMap<>();
    private final ObjectIntHashMap<String> asComposed = new ObjectIntHashMap<>();

    /** Numbers the names from 0. */
    public static Names of(List<String> names) {
        Names numbered = new Names();
        IntStream.range(0, names.size()).forEach(number -> numbered.put(names.get(number), number));
        return numbered;
    }

    /** The one spelling that all spellings of a name share. */
    public static String composed(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC);
    }

    /** Adds a name. */
    public void put(String name, int number) {
        asSpelt.put(name, number);
        asComposed.getIfAbsentPut(composed(name), number);
    }

    /** The name's number, or {@link #UNKNOWN}. The exact spelling goes first, as a stored plan may hold both. */
    public int find(String name) {
        return asSpelt.containsKey(name) ? asSpelt.get(name) : asComposed.getIfAbsent(composed(name), UNKNOWN);
    }
}
