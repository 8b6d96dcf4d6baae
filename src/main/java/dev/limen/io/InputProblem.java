package dev.limen.io;

import java.nio.file.Path;

/**
 * Something wrong in a file that a user wrote.
 *
 * @param line counted from 1; 0 for the file as a whole
 * @param message the cause and the cure
 */
public record InputProblem(Path file, int line, String message) {
  @Override
  public String toString() {
    return file + (line > 0 ? ":" + line : "") + ": " + message;
  }
}
