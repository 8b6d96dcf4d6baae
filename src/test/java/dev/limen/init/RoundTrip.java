package dev.limen.init;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.limen.cli.Cli;
import dev.limen.deck.RenderedDeck;
import dev.limen.study.StudyFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** What becomes of one of CalculiX's own example decks on its way through init and check. */
public record RoundTrip(Verdict verdict, String detail) {
  /** Where Debian's calculix-ccx-test puts them. */
  public static final Path SHIPPED = Path.of("/usr/share/doc/calculix-ccx-test/examples/test");

  public enum Verdict {
    /** The original does not finish in 2 s of CPU time. */
    NOT_ELIGIBLE,
    PASSED,
    REFUSED,
    CHECK_FAILED,
    DIFFERENT
  }

  public static List<String> shippedNames() throws IOException {
    try (Stream<Path> files = Files.list(SHIPPED)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.matches(".*\\.inp(\\.gz)?"))
          .map(name -> name.replaceFirst("\\.inp.*", ""))
          .sorted()
          .toList();
    }
  }

  /**
   * Takes one deck through.
   *
   * @param originals keeps the original's results from one call to the next
   * @param work an empty folder
   */
  public static RoundTrip of(String name, Path originals, Path work)
      throws IOException, InterruptedException {
    Path original = originals.resolve(name);
    if (!logOf(name, originals).contains("Job finished")) {
      return new RoundTrip(Verdict.NOT_ELIGIBLE, "");
    }
    Cli init = Cli.run("init", unpack(name, work.resolve(name + ".inp")));
    if (init.exitCode() != 0) {
      return new RoundTrip(
          init.exitCode() == 2 ? Verdict.REFUSED : Verdict.CHECK_FAILED, init.err());
    }
    Cli check = Cli.run("check", work.resolve("study.yaml"));
    if (check.exitCode() != 0) {
      return new RoundTrip(Verdict.CHECK_FAILED, check.err());
    }
    Path rendered = work.resolve("rendered");
    atMeans(work.resolve("study.yaml")).copyTo(rendered);
    solve(rendered, 20);
    boolean printsMore = init.out().contains("the template adds");
    for (String file : printsMore ? List.of("job.dat") : List.of("job.dat", "job.frd")) {
      if (!results(original.resolve(file)).equals(results(rendered.resolve(file)))) {
        return new RoundTrip(Verdict.DIFFERENT, file);
      }
    }
    return new RoundTrip(Verdict.PASSED, init.out());
  }

  /** What CalculiX prints for an original in 2 s of CPU time. */
  public static String logOf(String name, Path originals) throws IOException, InterruptedException {
    Path original = originals.resolve(name);
    if (!Files.exists(original.resolve("log"))) {
      unpack(name, Files.createDirectories(original).resolve("job.inp"));
      solve(original, 2);
    }
    return Files.readString(original.resolve("log"), ISO_8859_1);
  }

  private static RenderedDeck atMeans(Path study) throws IOException {
    Map<String, Double> means = new HashMap<>();
    for (var variable : new YAMLMapper().readTree(study.toFile()).get("variables").properties()) {
      means.put(variable.getKey(), variable.getValue().get("mean").doubleValue());
    }
    new YAMLMapper()
        .readTree(study.toFile())
        .get("constants")
        .properties()
        .forEach(constant -> means.put(constant.getKey(), constant.getValue().doubleValue()));
    return StudyFile.load(study).models().get(0).deck().render(means);
  }

  private static Path unpack(String name, Path target) throws IOException {
    Path plain = SHIPPED.resolve(name + ".inp");
    try (InputStream deck =
        Files.exists(plain)
            ? Files.newInputStream(plain)
            : new GZIPInputStream(Files.newInputStream(SHIPPED.resolve(name + ".inp.gz")))) {
      Files.copy(deck, target);
    }
    return target;
  }

  private static void solve(Path folder, int cpuSeconds) throws IOException, InterruptedException {
    ProcessBuilder ccx =
        new ProcessBuilder("sh", "-c", "ulimit -t " + cpuSeconds + "; exec ccx -i job");
    ccx.environment().put("OMP_NUM_THREADS", "1");
    ccx.directory(folder.toFile()).redirectErrorStream(true);
    ccx.redirectOutput(folder.resolve("log").toFile()).start().waitFor();
  }

  /** Every line, less the .frd file's header with its date and time. */
  private static List<String> results(Path file) throws IOException {
    return Files.exists(file)
        ? Files.readAllLines(file, ISO_8859_1).stream()
            .filter(line -> !line.startsWith("    1U"))
            .toList()
        : List.of();
  }
}
