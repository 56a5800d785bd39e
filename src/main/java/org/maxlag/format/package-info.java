/**
 * Readers and writers: {@code .sch}, {@code .sm}, {@code .rcp}, project JSON, GraphML, CSV and JSON in general.
 *
 * <p>Every reader gets its text from {@code TextFile} and its numbers from {@code Numbers}, so all of them accept the
 * same encodings and spellings. Whatever cannot be read is an {@link org.maxlag.format.InputException}.
 */
package org.maxlag.format;
