package dev.limen;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.study.yaml.YamlFile;
import java.nio.file.Path;
import java.util.List;

/**
 * A study of {@code examples/models}, whose Pf is known.
 *
 * @param inputs the variables in its deck
 * @param cov the coefficient of variation of that Pf
 */
public record SolverStudy(String name, String program, int inputs, double pf, double cov) {
  public static final Path FOLDER = Path.of("examples", "models");

  public static List<SolverStudy> all() {
    return YamlFile.read(FOLDER.resolve("references.csv"))
        .lines()
        .skip(1)
        .map(line -> line.split(",", -1))
        .map(
            row ->
                new SolverStudy(
                    row[0],
                    row[1],
                    Integer.parseInt(row[2]),
                    Double.parseDouble(row[3]),
                    Double.parseDouble(row[4])))
        .toList();
  }

  public static SolverStudy named(String name) {
    return all().stream().filter(study -> study.name.equals(name)).findFirst().orElseThrow();
  }

  public Path file() {
    return FOLDER.resolve(name + ".yaml");
  }

  /** Whether an interval in {@code results.json} holds the reference value itself. */
  public boolean isWithin(JsonNode interval) {
    return interval.path(0).asDouble() <= pf && pf <= interval.path(1).asDouble();
  }
}
