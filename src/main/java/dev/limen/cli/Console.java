package dev.limen.cli;

import dev.limen.analysis.result.Progress;
import dev.limen.analysis.result.ProgressThrottle;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.regex.Pattern;

/** Results go to standard output; notes and progress to standard error. Safe across threads. */
final class Console {
  private static final int LINE_WIDTH = 79;

  /** A name or a solver's complaint must not be able to steer the terminal. */
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\n\\t]]");

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean terminal;
  private final ProgressThrottle plainThrottle = new ProgressThrottle(Duration.ofSeconds(10));
  private int shownWidth;

  Console(PrintWriter out, PrintWriter err, boolean terminal) {
    this.out = out;
    this.err = err;
    this.terminal = terminal;
  }

  PrintWriter out() {
    return out;
  }

  PrintWriter err() {
    return err;
  }

  synchronized void result(String text) {
    print(out, text);
  }

  synchronized void note(String text) {
    print(err, text);
  }

  /** Rewrites one line on a terminal; elsewhere, adds a line now and then. */
  synchronized void progress(Progress progress) {
    if (terminal) {
      String line = printable(progress.line());
      show(line.substring(0, Math.min(line.length(), LINE_WIDTH)));
    } else if (plainThrottle.admits(progress)) {
      note(progress.line());
    }
  }

  private void print(PrintWriter stream, String text) {
    if (shownWidth > 0) {
      show("");
    }
    printable(text.endsWith("\n") ? text : text + "\n").lines().forEach(stream::println);
    stream.flush();
  }

  private void show(String line) {
    err.print("\r" + line + " ".repeat(Math.max(0, shownWidth - line.length())) + "\r");
    err.flush();
    shownWidth = line.length();
  }

  private static String printable(String text) {
    return CONTROL.matcher(text).replaceAll("?");
  }
}
