package dev.limen.execution.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.limen.io.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The last file written to a run's folder. With it, a run outlives a Limen that was killed before
 * storing it. It gives the size of the other files, so that ones which are late on a network file
 * system, or were lost with the power, are noticed. The Slurm script writes the same lines.
 */
public final class ExitFile {
  public static final String NAME = "limen-exit.txt";

  private static final Pattern TEXT =
      Pattern.compile(
          "exit (-?\\d{1,10})\nmilliseconds (\\d{1,15})\nbytes (\\d{1,18})\n(.*)end\n",
          Pattern.DOTALL);

  private ExitFile() {}

  /** Takes the sizes that {@link Folders#fileSizes} gives. */
  public static void write(Path folder, Termination.Exited exit, Map<String, Long> fileSizes)
      throws IOException {
    StringBuilder text = new StringBuilder();
    text.append("exit ").append(exit.code());
    text.append("\nmilliseconds ").append(exit.wallTime().toMillis());
    text.append("\nbytes ").append(total(fileSizes)).append('\n');
    exit.warnings().forEach(warning -> text.append(warning).append('\n'));
    Files.write(folder.resolve(NAME), text.append("end\n").toString().getBytes(UTF_8));
  }

  /** How the run in a folder ended; empty until this file and all that it counts are there. */
  public static Optional<Termination.Exited> read(Path folder) {
    Path file = folder.resolve(NAME);
    if (!file.toFile().exists()) {
      return Optional.empty();
    }
    try {
      Matcher lines = TEXT.matcher(new String(Files.readAllBytes(file), UTF_8));
      if (!lines.matches() || total(Folders.fileSizes(folder)) < Long.parseLong(lines.group(3))) {
        return Optional.empty();
      }
      return Optional.of(
          new Termination.Exited(
              (int) Long.parseLong(lines.group(1)),
              Duration.ofMillis(Long.parseLong(lines.group(2))),
              lines.group(4).lines().toList()));
    } catch (IOException notYetReadable) {
      return Optional.empty();
    }
  }

  private static long total(Map<String, Long> fileSizes) {
    long all = fileSizes.values().stream().mapToLong(Long::longValue).sum();
    return all - fileSizes.getOrDefault(NAME, 0L);
  }
}
