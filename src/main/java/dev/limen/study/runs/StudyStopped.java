package dev.limen.study.runs;

import dev.limen.solver.process.SolverUnavailableException;
import dev.limen.store.StoreException;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.List;
import java.util.Locale;

/** Ends an analysis from outside its method. The message gives the cause and the cure. */
public final class StudyStopped extends RuntimeException {
  /** Why no more runs can be made. */
  public enum Reason {
    /** {@code max_runs} or {@code max_time} is reached. */
    BUDGET,
    INTERRUPTED,
    /** The solver is missing, keeps breaking, or has no answer where one is needed. */
    SOLVER,
    /** The disk is full, or the store cannot be written. */
    STORAGE
  }

  private final Reason reason;
  private final List<Run> finished;

  public StudyStopped(Reason reason, String message) {
    this(reason, message, List.of());
  }

  private StudyStopped(Reason reason, String message, List<Run> finished) {
    super(message);
    this.reason = reason;
    this.finished = finished;
  }

  public static StudyStopped interrupted() {
    return new StudyStopped(Reason.INTERRUPTED, "Interrupted. Run the same command to go on.");
  }

  /** Work with files, the store or the solver. */
  interface Work<T> {
    T get() throws IOException;
  }

  /** Does the work, and turns the ways in which it can fail into reasons to stop. */
  static <T> T guard(Work<T> work) {
    try {
      return work.get();
    } catch (IOException failure) {
      throw storage(failure);
    } catch (StoreException failure) {
      throw new StudyStopped(Reason.STORAGE, String.valueOf(failure.getMessage()));
    } catch (SolverUnavailableException failure) {
      throw new StudyStopped(Reason.SOLVER, String.valueOf(failure.getMessage()));
    }
  }

  static StudyStopped storage(IOException failure) {
    return new StudyStopped(
        Reason.STORAGE,
        "A file could not be read or written ("
            + describe(failure)
            + "). Check that the disk is not full and can be written, then run the same command"
            + " to go on.");
  }

  /** Java gives some causes only as the exception's class, such as "access denied". */
  static String describe(IOException failure) {
    if (failure instanceof FileSystemException known && known.getReason() == null) {
      String kind = failure.getClass().getSimpleName().replace("Exception", "");
      return known.getFile()
          + ": "
          + kind.replaceAll("\\B(\\p{Lu})", " $1").toLowerCase(Locale.ROOT);
    }
    return String.valueOf(failure.getMessage());
  }

  public Reason reason() {
    return reason;
  }

  /** The runs of the batch that was cut short which did end, in the order asked for. */
  public List<Run> finished() {
    return finished;
  }

  StudyStopped after(List<Run> runs) {
    return new StudyStopped(reason, String.valueOf(getMessage()), List.copyOf(runs));
  }
}
