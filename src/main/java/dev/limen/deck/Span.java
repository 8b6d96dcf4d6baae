package dev.limen.deck;

import dev.limen.io.InputProblem;
import java.nio.file.Path;

/** A piece of a line of a file, by its offsets in what {@link LineReader#nextVerbatim} gives. */
public record Span(Path file, int line, int start, int end) {
  /** A piece of this one; the offsets count from its start. */
  public Span part(int from, int to) {
    return new Span(file, line, start + from, start + to);
  }

  public InputProblem problem(String message) {
    return new InputProblem(file, line, message);
  }
}
