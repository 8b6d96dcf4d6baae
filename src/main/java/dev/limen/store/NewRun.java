package dev.limen.store;

/**
 * A run on its way into the store.
 *
 * @param model equal for runs of the same templates, files and solver
 * @param position orders runs as they were asked for, whichever finished first
 * @param resultBytes the size of its archive of result files; 0 without one
 */
public record NewRun(
    StoredRun run, String model, long position, DeckArchive.Recipe deck, long resultBytes) {}
