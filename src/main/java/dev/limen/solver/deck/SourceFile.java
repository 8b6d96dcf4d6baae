package dev.limen.solver.deck;

import java.nio.file.Path;

/**
 * A file of the user's model as it was when the study began.
 *
 * @param name its path in a run's folder, with forward slashes
 */
public record SourceFile(String name, Path path, String sha256) {}
