package dev.limen.deck;

import java.nio.file.Path;

/** A piece of a line of a file, by its offsets in the line that {@link Lines} gives. */
public record Span(Path file, int line, int start, int end) {}
