package org.maxlag.execution;

import org.maxlag.internal.Internal;

/**
 * Why a run has failed. A fault of maxlag or of a method is no failure, and is thrown.
 *
 * @param kind in a word, by which runs are counted
 * @param detail a sentence for the user; empty where the policy has given up, and the kind is its own word
 */
@Internal
public record Failure(String kind, String detail) {}
