package dev.limen.benchmark;

import dev.limen.io.Folders;
import dev.limen.reliability.Benchmark;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Prints the time and memory of Monte Carlo on quartic, as whole commands: the median of five. */
public final class FormulaBenchmark {
  private static final int ROUNDS = 5;

  private FormulaBenchmark() {}

  public static void main(String[] args) throws Exception {
    Path folder = Files.createTempDirectory("limen-formula");
    try {
      System.out.println(
          "| Samples | Seconds | Ratio to 1e7 | Peak MB | Ratio to 1e7 |\n|---|---|---|---|---|");
      Launcher reference = median(folder, "1e7");
      print("1e4", median(folder, "1e4"), reference);
      print("1e7", reference, reference);
      print("1e8", median(folder, "1e8"), reference);
    } finally {
      Folders.delete(folder);
    }
  }

  private static Launcher median(Path folder, String samples) throws Exception {
    String study =
        Benchmark.named("quartic").yaml()
            + "analyses: [{method: monte_carlo, samples: "
            + samples
            + "}]";
    List<Launcher> rounds = new ArrayList<>();
    for (int i = 0; i < ROUNDS; i++) {
      rounds.add(Launcher.run(folder, study));
    }
    rounds.sort(Comparator.comparingDouble(Launcher::seconds));
    return rounds.get(ROUNDS / 2);
  }

  private static void print(String samples, Launcher run, Launcher reference) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %.2f | %.2f | %d | %.2f |%n",
        samples,
        run.seconds(),
        run.seconds() / reference.seconds(),
        run.megabytes(),
        (double) run.megabytes() / reference.megabytes());
  }
}
