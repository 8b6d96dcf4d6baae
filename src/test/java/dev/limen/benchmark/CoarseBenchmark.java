package dev.limen.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.cli.Cli;
import dev.limen.cli.MisleadingCoarseModel;
import dev.limen.io.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * Prints what a coarse model saves {@code auto}, and what a misleading one costs. Arguments: a
 * pattern for the studies' names (default all), and the number of seeds (5).
 */
public final class CoarseBenchmark {
  private static final Path EXAMPLES = Path.of("examples/coarse-mesh");

  private final Path folder;
  private final String pattern;
  private final int seeds;

  private CoarseBenchmark(Path folder, String pattern, int seeds) {
    this.folder = folder;
    this.pattern = pattern;
    this.seeds = seeds;
  }

  public static void main(String[] args) throws IOException {
    Path folder = Files.createTempDirectory("limen-coarse");
    try {
      new CoarseBenchmark(
              folder,
              args.length > 0 ? args[0] : ".*",
              args.length > 1 ? Integer.parseInt(args[1]) : 5)
          .print();
    } finally {
      Folders.delete(folder);
    }
  }

  private void print() throws IOException {
    AutoBenchmark.print(
        "| Study | Runs without | Fine runs | Coarse runs | Ratio of fine runs | Ratio of solver time | Worst error | Given up |%n|---|--:|--:|--:|--:|--:|--:|--:|");
    row("girder-a-sag", girder("a", text -> text), 4.9031e-4);
    row("girder-b-sag", girder("b", text -> text), 5.2355e-4);
    row(
        "largest stress",
        girder(
            "a",
            text ->
                text.replace("*NODE PRINT, NSET=MIDSPAN\nU", "*EL PRINT, ELSET=WEB\nS")
                    .replace("${E}", "210000")
                    .replaceAll("E: \\{.*", "fy: {distribution: lognormal, mean: 225, cov: 0.06}")
                    .replaceAll(
                        "sag: \\{.*",
                        "peak: {quantity: stress, set: WEB, component: mises, reduce: max, surface: points}")
                    .replace("3.02 + sag", "fy - peak")),
        Double.NaN);
    row(
        "plastic sag",
        girder(
            "a",
            text ->
                text.replace(
                        "*SOLID SECTION", "*PLASTIC\n${fy}, 0.\n${fy + 2000}, 0.1\n*SOLID SECTION")
                    .replace(
                        "model:", "  fy: {distribution: lognormal, mean: 100, cov: 0.06}\nmodel:")
                    .replace("3.02 + sag", "3.6 + sag")),
        Double.NaN);
    for (MisleadingCoarseModel model : MisleadingCoarseModel.values()) {
      row(
          model.name().toLowerCase(Locale.ROOT).replace('_', ' '),
          model.write(Files.createTempDirectory(folder, "awk")),
          model.pf());
    }
  }

  private Path girder(String letter, UnaryOperator<String> edit) throws IOException {
    Path copy = Files.createTempDirectory(folder, "girder");
    for (String part : List.of("fine.inp", "coarse.inp", "sag.yaml")) {
      String name = "girder-" + letter + "-" + part;
      Files.writeString(copy.resolve(name), edit.apply(Files.readString(EXAMPLES.resolve(name))));
    }
    return copy.resolve("girder-" + letter + "-sag.yaml");
  }

  /** Without a known Pf, the reference is the median of the fine model alone. */
  private void row(String name, Path study, double known) throws IOException {
    if (!name.matches(pattern)) {
      return;
    }
    List<JsonNode> alone = results(MisleadingCoarseModel.withoutCoarseModel(study));
    List<JsonNode> both = results(study);
    double pf = Double.isNaN(known) ? median(alone, result -> figure(result, "pf")) : known;
    ToDoubleFunction<JsonNode> fine =
        result -> figure(result, "solver_runs") - figure(result, "coarse_runs");
    ToDoubleFunction<JsonNode> time =
        result ->
            result.at("/audit/time/fine_runs").asDouble()
                + result.at("/audit/time/coarse_runs").asDouble();
    AutoBenchmark.print(
        "| %s | %.0f | %.0f | %.0f | %.2f | %s | %.1f%% | %d |",
        name,
        median(alone, fine),
        median(both, fine),
        median(both, result -> figure(result, "coarse_runs")),
        median(both, fine) / median(alone, fine),
        // The times of an awk formula tell nothing.
        study.endsWith("study.yaml")
            ? "-"
            : String.format(Locale.ROOT, "%.2f", median(both, time) / median(alone, time)),
        100
            * both.stream()
                .mapToDouble(result -> Math.abs(figure(result, "pf") / pf - 1))
                .max()
                .orElseThrow(),
        both.stream()
            .filter(result -> result.at("/analyses/0/warnings").toString().contains("given up"))
            .count());
  }

  private List<JsonNode> results(Path study) throws IOException {
    List<JsonNode> results = new ArrayList<>();
    for (int seed = 1; seed <= seeds; seed++) {
      results.add(Cli.runAfresh(study, folder, seed));
    }
    return results;
  }

  private static double figure(JsonNode result, String name) {
    return result.at("/analyses/0/" + name).asDouble();
  }

  private static double median(List<JsonNode> results, ToDoubleFunction<JsonNode> figure) {
    return new Median().evaluate(results.stream().mapToDouble(figure).toArray());
  }
}
