package dev.limen.execution.local;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a signal has reached Limen's process group. Ctrl-C reaches a solver as early as it
 * reaches Limen, and one that handles it may leave half a result and exit with 0 before Limen has
 * noticed. The detector is an idle {@code cat} in the same group: once signalled, it echoes no
 * more.
 */
final class SignalDetector {
  private @Nullable Process cat;

  SignalDetector() {
    try {
      cat = new ProcessBuilder("/bin/cat", "-u").start();
    } catch (IOException notUnix) {
      // Where there is no cat, as on Windows, the detector notices nothing.
    }
  }

  synchronized boolean wasSignalled() {
    if (cat == null) {
      return false;
    }
    try {
      cat.getOutputStream().write('\n');
      cat.getOutputStream().flush();
      return cat.getInputStream().read() < 0;
    } catch (IOException gone) {
      return true;
    }
  }

  void end() {
    if (cat != null) {
      cat.destroy();
    }
  }
}
