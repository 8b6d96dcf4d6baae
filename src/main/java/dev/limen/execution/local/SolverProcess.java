package dev.limen.execution.local;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.limen.execution.process.Termination;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A solver that has been started on this machine, with an empty standard input. */
final class SolverProcess {
  private static final long TIDY_UP_MILLIS = 500;
  private static final long OPEN_STREAM_MILLIS = 200;
  private static final long LAST_OUTPUT_MILLIS = 10_000;

  private final Process process;
  private final long startNanos = System.nanoTime();
  private final List<Future<Boolean>> captures;
  private boolean thinned;

  /** With one log, the process must send both its streams as one. */
  SolverProcess(Process process, List<Path> logs, ExecutorService threads) {
    this.process = process;
    List<InputStream> streams = List.of(process.getInputStream(), process.getErrorStream());
    this.captures =
        IntStream.range(0, logs.size())
            .mapToObj(i -> record(streams.get(i), logs.get(i), threads))
            .toList();
  }

  private static Future<Boolean> record(InputStream printed, Path file, ExecutorService threads) {
    return threads.submit(() -> OutputCapture.record(printed, file));
  }

  /**
   * Waits until the solver has ended and all that it printed is on disk.
   *
   * @param spent of the time-out, by the commands before this one
   * @param endOrphans ends children that hold the solver's streams open after it has gone
   */
  Termination await(@Nullable Duration timeout, Duration spent, Runnable endOrphans)
      throws IOException, InterruptedException {
    process.getOutputStream().close();
    if (timeout != null && !process.waitFor(timeout.minus(spent).toMillis(), MILLISECONDS)) {
      endTrees(List.of(this));
      endOrphans.run();
      captured(OPEN_STREAM_MILLIS);
      return Termination.Lost.timedOut(timeout);
    }
    int code = process.waitFor();
    Duration wallTime = spent.plusNanos(System.nanoTime() - startNanos);
    if (!captured(OPEN_STREAM_MILLIS)) {
      endOrphans.run();
      captured(LAST_OUTPUT_MILLIS);
    }
    return new Termination.Exited(
        code, wallTime, thinned ? List.of(OutputCapture.WARNING) : List.of());
  }

  private boolean captured(long timeoutMillis) throws IOException, InterruptedException {
    try {
      for (Future<Boolean> capture : captures) {
        thinned |= capture.get(timeoutMillis, MILLISECONDS);
      }
      return true;
    } catch (TimeoutException stillOpen) {
      return false;
    } catch (ExecutionException failure) {
      throw failure.getCause() instanceof IOException cause ? cause : new IOException(failure);
    }
  }

  /** Asks solvers and their descendants to end, so that licences go back, then makes them. */
  static void endTrees(List<SolverProcess> solvers) {
    List<ProcessHandle> members = solvers.stream().flatMap(SolverProcess::tree).toList();
    members.forEach(ProcessHandle::destroy);
    try {
      long deadline = System.nanoTime() + MILLISECONDS.toNanos(TIDY_UP_MILLIS);
      for (SolverProcess solver : solvers) {
        solver.process.waitFor(deadline - System.nanoTime(), NANOSECONDS);
      }
    } catch (InterruptedException hurried) {
      Thread.currentThread().interrupt();
    }
    solvers.stream().flatMap(SolverProcess::tree).forEach(ProcessHandle::destroyForcibly);
    members.forEach(ProcessHandle::destroyForcibly);
  }

  private Stream<ProcessHandle> tree() {
    return process.isAlive()
        ? Stream.concat(Stream.of(process.toHandle()), process.descendants())
        : Stream.empty();
  }
}
