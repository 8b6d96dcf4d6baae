package dev.limen.store;

/**
 * A study, as the owner of result files in a store that others may share.
 *
 * @param name its results folder, counted from the store
 * @param takesUnowned whether the runs that an earlier release stored count as its own too
 */
public record RunOwner(String name, boolean takesUnowned) {}
