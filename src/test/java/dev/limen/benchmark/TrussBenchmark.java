package dev.limen.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.io.Folders;
import dev.limen.io.Numbers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Prints the solver runs that the CalculiX truss takes, afresh and after a change, with one worker.
 */
public final class TrussBenchmark {
  private static final Path EXAMPLE = Path.of("examples", "truss");
  private static final String SWEEP =
      ", sweep: {constant: limit, values: "
          + IntStream.range(0, 10).mapToObj(i -> 0.10 + 0.04 * i / 9).toList()
          + "}";

  private final Path root;
  private final String study;

  private TrussBenchmark(Path root, String study) {
    this.root = root;
    this.study = study + "run: {workers: 1}\n";
  }

  public static void main(String[] args) throws Exception {
    Path root = Files.createTempDirectory("limen-truss");
    try {
      System.out.println(
          "| Method | Study | β | Pf | 95% interval | New solver runs | Ratio |\n|---|---|---|---|---|---|---|");
      TrussBenchmark benchmark =
          new TrussBenchmark(root, Files.readString(EXAMPLE.resolve("study.yaml")));
      benchmark.printMethod("auto");
      benchmark.printMethod("form");
    } finally {
      Folders.delete(root);
    }
  }

  private void printMethod(String method) throws Exception {
    String plain = study + "analyses: [{method: " + method + "}]";
    JsonNode once = Launcher.run(freshFolder(), plain).analysis();
    print("As written", once, once);
    if (method.equals("auto")) {
      print(
          "Then the limit at 0.11",
          after(plain, plain.replace("limit: 0.12", "limit: 0.11")),
          once);
      String heavier =
          plain.replace(
              "P3: {distribution: gumbel, mean: 50000", "P3: {distribution: gumbel, mean: 52500");
      print("Or then the mean of P3 up 5%", after(plain, heavier), once);
    }
    String swept = study + "analyses: [{method: " + method + SWEEP + "}]";
    print(
        "Afresh, with ten limits from 0.10 to 0.14",
        Launcher.run(freshFolder(), swept).analysis(),
        once);
  }

  private JsonNode after(String first, String second) throws Exception {
    Path folder = freshFolder();
    Launcher.run(folder, first);
    return Launcher.run(folder, second).analysis();
  }

  private Path freshFolder() throws Exception {
    Path folder = Files.createTempDirectory(root, "study");
    Files.copy(EXAMPLE.resolve("truss.inp"), folder.resolve("truss.inp"));
    return folder;
  }

  private static void print(String what, JsonNode analysis, JsonNode once) {
    JsonNode interval = analysis.get("interval");
    System.out.printf(
        Locale.ROOT,
        "| `%s` | %s | %s | %s | %s | %d | %.2f |%n",
        analysis.get("method").asText(),
        what,
        Numbers.beta(analysis.get("beta").asDouble()),
        Numbers.probability(analysis.get("pf").asDouble()),
        Numbers.interval(
            interval.isNull()
                ? null
                : List.of(interval.get(0).asDouble(), interval.get(1).asDouble())),
        analysis.get("solver_runs").asInt(),
        analysis.get("solver_runs").asDouble() / once.get("solver_runs").asDouble());
  }
}
