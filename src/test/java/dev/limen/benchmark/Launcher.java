package dev.limen.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.zeroturnaround.exec.ProcessExecutor;
import org.zeroturnaround.exec.StartedProcess;

/**
 * One whole {@code ./limen run}, from the start of Java to its exit.
 *
 * @param analysis the first entry of the results
 * @param megabytes the peak resident memory, on Linux; 0 elsewhere
 */
record Launcher(JsonNode analysis, double seconds, long megabytes) {
  private static final Duration POLL = Duration.ofMillis(50);

  static Launcher run(Path folder, String study) throws Exception {
    Path file = Files.writeString(folder.resolve("study.yaml"), study);
    long start = System.nanoTime();
    StartedProcess limen =
        new ProcessExecutor(
                Path.of("limen").toAbsolutePath().toString(), "run", file.toString(), "--json")
            .readOutput(true)
            .redirectError(OutputStream.nullOutputStream())
            .exitValueNormal()
            .start();
    long peak = 0;
    while (!limen.getProcess().waitFor(POLL.toMillis(), TimeUnit.MILLISECONDS)) {
      peak = Math.max(peak, peakMegabytes(limen.getProcess().pid()));
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    JsonNode results = new ObjectMapper().readTree(limen.getFuture().get().output());
    return new Launcher(results.requiredAt("/analyses/0"), seconds, peak);
  }

  private static long peakMegabytes(long pid) {
    try {
      return Files.readAllLines(Path.of("/proc", Long.toString(pid), "status")).stream()
          .filter(line -> line.startsWith("VmHWM:"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
          .sum();
    } catch (IOException endedOrNotLinux) {
      return 0;
    }
  }
}
