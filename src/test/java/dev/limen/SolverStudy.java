package dev.limen;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.io.Folders;
import dev.limen.study.yaml.YamlFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;

/**
 * A solver study among the examples, whose Pf is known.
 *
 * @param inputs the variables in its deck
 * @param cov the coefficient of variation of that Pf
 */
public record SolverStudy(
    Path folder, String name, String program, int inputs, double pf, double cov) {
  public static final Path FOLDER = Path.of("examples", "models");

  public static final Path NONLINEAR = Path.of("examples", "nonlinear");

  public static final Path EVIDENCE = Path.of("examples", "evidence");

  public static List<SolverStudy> in(Path folder) {
    return YamlFile.read(folder.resolve("references.csv"))
        .lines()
        .skip(1)
        .map(line -> line.split(",", -1))
        .map(
            row ->
                new SolverStudy(
                    folder,
                    row[0],
                    row[1],
                    Integer.parseInt(row[2]),
                    Double.parseDouble(row[3]),
                    Double.parseDouble(row[4])))
        .toList();
  }

  public static SolverStudy named(String name) {
    return Stream.of(FOLDER, NONLINEAR, EVIDENCE)
        .flatMap(folder -> in(folder).stream())
        .filter(study -> study.name.equals(name))
        .findFirst()
        .orElseThrow();
  }

  public Path file() {
    return folder.resolve(name + ".yaml");
  }

  /** Whether an interval in {@code results.json} holds the reference value itself. */
  public boolean isWithin(JsonNode interval) {
    return interval.path(0).asDouble() <= pf && pf <= interval.path(1).asDouble();
  }

  /** A copy in a folder, without its evidence and its service life. */
  public Path plainIn(Path other) throws IOException {
    for (Path each : Folders.children(folder)) {
      if (Files.isRegularFile(each)) {
        Files.copy(
            each,
            other.resolve(each.getFileName().toString()),
            StandardCopyOption.REPLACE_EXISTING);
      }
    }
    return Files.writeString(
        other.resolve("plain.yaml"),
        Files.readString(file()).replaceFirst("(?s)\n(given|analyses):.*", "\n"));
  }
}
