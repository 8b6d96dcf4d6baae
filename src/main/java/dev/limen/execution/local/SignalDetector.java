package dev.limen.execution.local;

import java.io.IOException;
import java.util.Optional;

/**
 * Tells whether a signal has reached Limen's process group. Ctrl-C reaches a solver as early as it
 * reaches Limen, and one that handles it may leave half a result and exit with 0 before Limen has
 * noticed. The detector is an idle {@code cat} in the same group: once signalled, it echoes no
 * more.
 */
final class SignalDetector {
  private final Optional<Process> cat;

  private SignalDetector(Optional<Process> cat) {
    this.cat = cat;
  }

  /** Where there is no {@code cat}, as on Windows, one that notices nothing. */
  static SignalDetector start() {
    try {
      return new SignalDetector(Optional.of(new ProcessBuilder("/bin/cat", "-u").start()));
    } catch (IOException notUnix) {
      return new SignalDetector(Optional.empty());
    }
  }

  synchronized boolean wasSignalled() {
    if (cat.isEmpty()) {
      return false;
    }
    try {
      cat.get().getOutputStream().write('\n');
      cat.get().getOutputStream().flush();
      return cat.get().getInputStream().read() < 0;
    } catch (IOException gone) {
      return true;
    }
  }

  void end() {
    cat.ifPresent(Process::destroy);
  }
}
