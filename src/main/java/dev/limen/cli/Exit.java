package dev.limen.cli;

import dev.limen.solver.BadInputException;
import dev.limen.study.analysis.Ending;
import dev.limen.study.runs.StudyStopped;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;

/** Turns the ways in which a command ends into messages and exit codes. */
final class Exit {
  private Exit() {}

  static int code(Ending ending) {
    return switch (ending) {
      case CONVERGED -> 0;
      case BAD_INPUT -> 2;
      case UNFINISHED -> 3;
      case SOLVER_FAILED -> 4;
      case INTERRUPTED -> 130;
    };
  }

  /** Says what went wrong, without a stack trace. */
  static Ending explain(Exception failure, Console console) {
    if (failure instanceof BadInputException badInput) {
      badInput.problems().forEach(problem -> console.note("error: " + problem));
      return Ending.BAD_INPUT;
    }
    if (failure instanceof InvalidPathException path) {
      console.note(
          "error: '"
              + path.getInput()
              + "' cannot name a file here. Use plain letters, or on Unix set LC_ALL=C.UTF-8.");
      return Ending.BAD_INPUT;
    }
    if (failure instanceof StudyStopped stopped) {
      console.note("error: " + stopped.getMessage());
      return Ending.of(stopped);
    }
    Throwable cause = failure instanceof UncheckedIOException ? failure.getCause() : failure;
    if (cause instanceof IOException unwritable) {
      console.note(
          "error: "
              + describe(unwritable)
              + ". Check the path, its permissions and the free space, or choose another --out.");
    } else {
      StackTraceElement[] trace = failure.getStackTrace();
      console.note(
          "error: a fault in Limen ("
              + failure
              + (trace.length == 0
                  ? ""
                  : " in " + trace[0].getFileName() + ":" + trace[0].getLineNumber())
              + "). Finished runs are stored; please report this with the study file.");
    }
    return Ending.SOLVER_FAILED;
  }

  private static String describe(IOException failure) {
    if (failure instanceof AccessDeniedException) {
      return failure.getMessage() + ": permission denied";
    }
    if (failure instanceof FileAlreadyExistsException) {
      return failure.getMessage() + ": a file is in the way";
    }
    return failure.getMessage() + (failure instanceof NoSuchFileException ? ": no such file" : "");
  }
}
