package dev.limen;

import static org.junit.jupiter.api.Assertions.fail;

import java.time.Duration;
import java.util.concurrent.Callable;

/** Waits for what another process is about to do, long enough for a loaded machine. */
public final class Await {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private Await() {}

  public static void until(String what, Callable<Boolean> condition) throws Exception {
    long start = System.nanoTime();
    while (!condition.call()) {
      if (System.nanoTime() - start > PATIENCE.toNanos()) {
        fail("Waited in vain until " + what);
      }
      Thread.sleep(20);
    }
  }

  /** A zombie counts as gone: in a container, nothing may ever collect it. */
  public static void gone(Iterable<String> pids) throws Exception {
    for (String pid : pids) {
      until(
          "process " + pid + " has gone",
          () ->
              ProcessHandle.of(Long.parseLong(pid))
                  .flatMap(found -> found.info().command())
                  .isEmpty());
    }
  }
}
