package dev.limen.store;

/**
 * A run as the store holds it.
 *
 * @param id grows with each run stored, and is never given out twice
 * @param model as it was given in {@link NewRun}
 * @param resultBytes the size of its archive of result files; 0 without one
 */
public record StoreEntry(long id, StoredRun run, String model, long resultBytes) {}
