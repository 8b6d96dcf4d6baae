package dev.limen.execution.local;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.limen.io.Sha256;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Ends processes that have outlived their run, whoever their parent is by now. Every process of a
 * run inherits a mark in its environment, which Linux shows under /proc; other systems show none.
 */
final class OrphanReaper {
  static final String VARIABLE = "LIMEN_RUN";

  private static final File PROCESSES = new File("/proc");
  private static final long REAP_INTERVAL_NANOS = 500_000_000;
  private static final int MOST_PASSES = 10;

  private final String prefix;
  private final Set<String> running = ConcurrentHashMap.newKeySet();

  /** How often each process was seen without a mark; once may be chance, as exec hides it. */
  private Map<String, Integer> unmarked = Map.of();

  private volatile long lastReap = System.nanoTime();

  OrphanReaper(Path scratch) {
    this.prefix = Sha256.of(scratch.toString().getBytes(UTF_8)).substring(0, 16) + "/";
  }

  /** Spares the processes of a run that is about to start, and gives their mark. */
  String admit(Path folder) {
    running.add(mark(folder));
    return mark(folder);
  }

  void release(Path folder) {
    running.remove(mark(folder));
  }

  private String mark(Path folder) {
    return prefix + folder.getFileName();
  }

  /** Looking at every process takes too long to do after each of many short runs. */
  void reapIfDue() {
    if (System.nanoTime() - lastReap > REAP_INTERVAL_NANOS) {
      reap();
    }
  }

  /** Looks even at numbers that had no mark before: they may have been given out again. */
  synchronized void reapAll() {
    unmarked = Map.of();
    reap();
  }

  synchronized void reap() {
    lastReap = System.nanoTime();
    // A process may start another just before it is ended.
    int passes = 1;
    while (endMarked() > 0 && passes < MOST_PASSES) {
      passes++;
    }
  }

  private int endMarked() {
    Map<String, Integer> stillUnmarked = new HashMap<>();
    int ended = 0;
    for (String pid : Objects.requireNonNullElse(PROCESSES.list(), new String[0])) {
      if (!Character.isDigit(pid.charAt(0))) {
        continue;
      }
      int looks = unmarked.getOrDefault(pid, 0);
      Optional<String> mark = looks == 2 ? Optional.empty() : markOf(pid);
      if (mark.isEmpty()) {
        stillUnmarked.put(pid, Math.min(2, looks + 1));
      } else if (!running.contains(mark.get())) {
        ProcessHandle.of(Long.parseLong(pid)).ifPresent(ProcessHandle::destroyForcibly);
        ended++;
      }
    }
    unmarked = stillUnmarked;
    return ended;
  }

  private Optional<String> markOf(String pid) {
    try (InputStream in = new FileInputStream(new File(PROCESSES, pid + "/environ"))) {
      String environment = "\0" + new String(in.readAllBytes(), ISO_8859_1) + "\0";
      int start = environment.indexOf("\0" + VARIABLE + "=" + prefix);
      if (start < 0) {
        return Optional.empty();
      }
      int value = environment.indexOf('=', start) + 1;
      return Optional.of(environment.substring(value, environment.indexOf('\0', value)));
    } catch (IOException goneOrAnotherUsers) {
      return Optional.empty();
    }
  }
}
