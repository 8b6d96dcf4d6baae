package dev.limen.io;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.Locale;

/** Puts the failure of a file operation into words. */
public final class FileErrors {
  private FileErrors() {}

  /** Java gives some causes only as the exception's class. */
  public static String describe(IOException failure) {
    if (!(failure instanceof FileSystemException known) || known.getReason() != null) {
      return String.valueOf(failure.getMessage());
    }
    String kind = failure.getClass().getSimpleName().replace("Exception", "");
    String cause =
        switch (kind) {
          case "AccessDenied" -> "permission denied";
          case "FileAlreadyExists" -> "a file is in the way";
          default -> kind.replaceAll("\\B(\\p{Lu})", " $1").toLowerCase(Locale.ROOT);
        };
    return known.getFile() + ": " + cause;
  }
}
