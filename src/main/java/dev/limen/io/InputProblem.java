package dev.limen.io;

import java.nio.file.Path;

/**
 * Something wrong in a file that a user wrote.
 *
 * @param line counted from 1; 0 for the file as a whole
 * @param subject the name or value in the file that it is about; may be empty
 * @param message the cause and the cure
 */
public record InputProblem(Path file, int line, String subject, String message) {
  public InputProblem(Path file, int line, String message) {
    this(file, line, "", message);
  }

  @Override
  public String toString() {
    return file + (line > 0 ? ":" + line : "") + ": " + message;
  }
}
