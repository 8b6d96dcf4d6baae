package dev.limen.analysis;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.Consumer;

/** Appends time-stamped lines to a study's log, and passes them on to whoever started it. */
record LogFile(Path file, Consumer<String> listener) implements StudyLog {
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ssXXX", Locale.ROOT);

  static String now() {
    return STAMP.format(OffsetDateTime.now(ZoneId.systemDefault()));
  }

  @Override
  public void line(String text) {
    detail(text);
    listener.accept(text);
  }

  @Override
  public synchronized void detail(String text) {
    try {
      Files.writeString(
          file, now() + " " + text + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    } catch (IOException unwritable) {
      // A study must not end for want of its log.
    }
  }
}
