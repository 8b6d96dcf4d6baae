package dev.limen.store;

import dev.limen.io.FileErrors;
import dev.limen.model.StudyStoppedException;
import java.io.IOException;
import org.apache.commons.io.function.IOSupplier;

/** The store or a run's files cannot be used. The message gives the cause and the cure. */
public final class StorageException extends StudyStoppedException {

  public StorageException(String message) {
    super(Reason.STORAGE, message);
  }

  public StorageException(IOException failure) {
    this(
        ("A file could not be read or written (%s). Check that the disk is not full and can be"
                + " written, then run the same command to go on.")
            .formatted(FileErrors.describe(failure)));
  }

  /** Does the work, and turns its failure into a reason to stop the study. */
  public static <T> T guard(IOSupplier<T> work) {
    try {
      return work.get();
    } catch (IOException failure) {
      throw new StorageException(failure);
    }
  }
}
