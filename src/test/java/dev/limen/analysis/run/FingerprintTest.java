package dev.limen.analysis.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.limen.study.Study;
import dev.limen.study.StudyFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Changes each key of an analysis and of the run section, one at a time. */
class FingerprintTest {
  private static final String LIFETIME = "analyses: [{lifetime: {constant: a, to: 4, %s}}]";
  private static final String SWEEP = "analyses: [{sweep: {constant: a, values: [1, 2], %s}}]";
  private static final String HAZARD = SWEEP.formatted("hazard: {file: hazard.csv, %s}");
  private static final String OPTIMIZE = "analyses: [{method: form, optimize: {%s}}]";
  private static final String SLURM = "run: {executor: slurm, workers: 2, slurm: {%s}}";

  /** A key with two values, at the place of {@code %s}. An empty one leaves it out. */
  private record Change(String place, String key, String from, String to) {}

  @TempDir Path folder;

  private static Change analysis(String others, String key, String from, String to) {
    return new Change("analyses: [{" + others + ", %s}]", key, from, to);
  }

  private static Change search(String algorithm, String key, String to) {
    return analysis("algorithm: " + algorithm, key, "", to);
  }

  private static Change run(String key, String to) {
    return new Change("run: {workers: 2, %s}", key, "", to);
  }

  static List<Change> steering() {
    return List.of(
        analysis("name: n", "method", "form", "sorm"),
        analysis("method: auto", "tolerance", "", "20%"),
        analysis("method: auto", "until", "", "target"),
        analysis("method: auto", "cross_check", "", "false"),
        analysis("method: form", "algorithm", "", "stm"),
        search("stm", "max_iterations", "7"),
        search("stm", "design_points", "2"),
        search("stm", "step", "0.05"),
        search("stm", "lambda", "0.3"),
        search("stm", "differences", "central"),
        search("stm", "stop_on", "beta"),
        search("stm", "permutation", "[-1]"),
        search("istm", "damping", "0.3"),
        search("finite_step", "reduction", "1.3"),
        search("dynamic_step", "lambda_scale", "20"),
        search("harmony_search", "memory_size", "7"),
        search("harmony_search", "memory_rate", "0.7"),
        search("harmony_search", "bandwidth", "0.7"),
        search("harmony_search", "penalty", "70"),
        analysis("method: monte_carlo", "samples", "", "700"),
        analysis("method: monte_carlo", "sampler", "", "sobol"),
        analysis("method: reduced_monte_carlo", "layers", "", "7"),
        analysis("method: reduced_monte_carlo", "growth", "", "1.7"),
        analysis("method: form", "sweep", "", "{constant: a, values: [1]}"),
        analysis("method: form", "solve", "", "{constant: a, between: [1, 2]}"),
        analysis("method: form", "optimize", "", "{constants: {a: [1, 2]}, minimize: a}"),
        new Change("analyses: [{sweep: {values: [1], %s}}]", "constant", "a", "b"),
        new Change("analyses: [{sweep: {constant: a, %s}}]", "values", "[1]", "[2]"),
        analysis("method: auto", "lifetime", "", "{constant: a, to: 2}"),
        new Change("analyses: [{lifetime: {constant: a, %s}}]", "to", "2", "3"),
        new Change(LIFETIME, "from", "", "2"),
        new Change(LIFETIME, "step", "", "2"),
        new Change(LIFETIME, "renewed", "", "[x]"),
        new Change(LIFETIME, "survived", "", "1"),
        new Change(LIFETIME, "target", "", "annual"),
        new Change(SWEEP, "fit", "", "lognormal"),
        analysis("method: auto", "fragility", "", "{constant: a, between: [1, 2]}"),
        new Change(
            "analyses: [{fragility: {constant: a, between: [1, 2], %s}}]", "tolerance", "", "0.1"),
        new Change(HAZARD, "probability_in", "", "50"),
        new Change(HAZARD, "column", "", "2"),
        new Change(HAZARD, "levels", "", "1"),
        new Change(SWEEP.formatted("hazard: {%s}"), "file", "hazard.csv", "./hazard.csv"),
        new Change(SWEEP, "hazard", "", "hazard.csv"),
        new Change("analyses: [{solve: {constant: a, %s}}]", "between", "[1, 2]", "[1, 3]"),
        new Change(
            OPTIMIZE.formatted("minimize: a, %s"), "constants", "{a: [1, 2]}", "{a: [1, 3]}"),
        new Change(OPTIMIZE.formatted("constants: {a: [1, 2]}, %s"), "minimize", "a", "a*b"),
        new Change(
            OPTIMIZE.formatted("constants: {a: [1, 2]}, minimize: a, %s"),
            "subject_to",
            "",
            "a - b"),
        new Change("run: {%s}", "workers", "2", "3"),
        run("seed", "2"),
        run("schedule", "continuous"));
  }

  static List<Change> idle() {
    return List.of(
        analysis("method: form", "name", "", "other"),
        run("max_runs", "5"),
        run("max_time", "1h"),
        run("scratch", "elsewhere"),
        run("store", "elsewhere"),
        run("keep_results", "1MB"),
        run("executor", "slurm"),
        new Change("run: {executor: slurm, %s}", "slurm", "", "{cpus: 2}"),
        new Change(SLURM, "partition", "", "long"),
        new Change(SLURM, "account", "", "ours"),
        new Change(SLURM, "time", "", "5"),
        new Change(SLURM, "cpus", "", "2"),
        new Change(SLURM, "memory", "", "4G"),
        new Change(SLURM, "setup", "", "module load ccx"),
        new Change(SLURM, "runs_per_task", "", "4"));
  }

  @BeforeEach
  void writeFiles() throws IOException {
    Files.writeString(folder.resolve("deck.txt"), "y = ${x}\n");
    Files.writeString(folder.resolve("hazard.csv"), "1,0.1\n2,0.01\n");
  }

  private Study study(String rest, double target, double price) {
    return StudyFile.parse(
        folder.resolve("study.yaml"),
        """
        variables: {x: {distribution: normal, mean: 0, std: 1}}
        model: {adapter: command, deck: deck.txt, command: [cat, deck.txt], outputs: {y: {pattern: 'y = (\\S+)'}}}
        constants: {a: 1, b: 1, price: %s}
        limit_state: a + b - y
        target_beta: %s
        """
                .formatted(price, target)
            + rest,
        null);
  }

  private String of(String rest) {
    return Fingerprint.of(study(rest, 3, 1));
  }

  private String of(Change change, String value) {
    return of(change.place.formatted(value.isEmpty() ? "" : change.key + ": " + value));
  }

  /** The schema is made from the tables of keys. */
  @Test
  void everyKeyIsTried() throws IOException {
    JsonNode schema = new ObjectMapper().readTree(Path.of("templates/limen.schema.json").toFile());
    Set<String> keys = new HashSet<>();
    addKeys(schema.at("/properties/analyses"), keys);
    addKeys(schema.at("/properties/run"), keys);

    assertThat(Stream.concat(steering().stream(), idle().stream()).map(Change::key))
        .hasSameElementsAs(keys);
  }

  private static void addKeys(JsonNode schema, Set<String> keys) {
    schema.path("properties").fieldNames().forEachRemaining(keys::add);
    schema.forEach(part -> addKeys(part, keys));
  }

  @ParameterizedTest
  @MethodSource("steering")
  void aKeyThatSteersBeginsANewStudy(Change change) {
    assertThat(of(change, change.to)).isNotEqualTo(of(change, change.from));
  }

  @ParameterizedTest
  @MethodSource("idle")
  void anyOtherKeyResumesTheStudy(Change change) {
    assertThat(of(change, change.to)).isEqualTo(of(change, change.from));
  }

  @Test
  void theNumbersThatFormulasTakeFromATableCount() throws IOException {
    List<String> found = new ArrayList<>();
    for (String table :
        List.of("n,other\n1,5\n2,6\n", "other;n\n7;1,0\n8;2\n", "n,other\n1,5\n3,6\n")) {
      Files.writeString(folder.resolve("t.csv"), table);
      found.add(of("tables: {t: t.csv}\ndefine:\n  total: sum_over(t, t.n)"));
    }

    assertThat(found.get(0)).isEqualTo(found.get(1)).isNotEqualTo(found.get(2));
  }

  @Test
  void commentsAndLayoutDoNotCount() {
    assertThat(of("analyses:\n  - method:   form  # quick")).isEqualTo(of("analyses: [form]"));
  }

  @Test
  void theTargetAndAConstantCountWhereAQuestionUsesThem() {
    String optimize = OPTIMIZE.formatted("constants: {a: [1, 2]}, minimize: a*price");
    for (String asks :
        List.of(
            optimize,
            "analyses: [{solve: {constant: a, between: [1, 2]}}]",
            "analyses: [{until: target}]")) {
      assertThat(Fingerprint.of(study(asks, 4, 1))).as(asks).isNotEqualTo(of(asks));
    }
    assertThat(Fingerprint.of(study(optimize, 3, 2))).isNotEqualTo(of(optimize));
    assertThat(Fingerprint.of(study(SWEEP.formatted(""), 4, 2))).isEqualTo(of(SWEEP.formatted("")));
  }
}
