package dev.limen.cli;

import static dev.limen.cli.Cases.analyses;
import static dev.limen.cli.Cases.assertClose;
import static dev.limen.cli.Cases.awk;
import static dev.limen.cli.Cases.refusal;
import static dev.limen.cli.Cases.study;
import static dev.limen.cli.Cases.warnings;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.Requires;
import dev.limen.study.Study;
import dev.limen.study.StudyFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RandomFieldsTest {
  private static final String FIELD =
      "fields: {k: {distribution: lognormal, mean: 1, cov: 0.3, correlation_length: 3, over: [[0, 10]]}}\n";

  @TempDir Path folder;

  private Path copy(String example) throws IOException {
    Requires.program("ccx");
    FileUtils.copyDirectory(
        new File("examples", example), folder.toFile(), file -> !file.getName().endsWith(".limen"));
    return folder.resolve("study.yaml");
  }

  @Test
  void aBarStretchesByItsField() throws IOException {
    JsonNode auto =
        analyses(
                folder,
                FIELD
                    + awk(
                        folder,
                        IntStream.range(0, 40)
                            .mapToObj(i -> "${k.at(" + (i + 0.5) / 4 + ")}")
                            .collect(Collectors.joining(" ")),
                        IntStream.rangeClosed(1, 40)
                            .mapToObj(i -> "$" + i + "/4")
                            .collect(Collectors.joining(" + ")))
                    + "limit_state: 17 - y")
            .get(0);

    assertClose(auto.get("pf"), 2.69e-3, 5);
    assertThat(auto.get("solver_runs").asInt()).isLessThanOrEqualTo(60);
    assertThat(auto.get("importance").fieldNames()).toIterable().containsExactly("k");
    assertThat(warnings(auto)).isEmpty();
    assertThat(folder.resolve("study.limen/report.html"))
        .content()
        .contains("a field of 14 terms", "data-shape=\"profile\"");
  }

  @ParameterizedTest
  @CsvSource({
    "field-centre-no-warning, 7.235e-5, 1",
    "field-cut-unseen, 2.46e-2, 2",
    "field-sampling-no-warning, 1.35e-3, 1",
    "field-truncation, 1.004e-2, 2"
  })
  void aFormulaReadsItsPointsExactly(String name, double pf, int terms) throws IOException {
    JsonNode results = Cli.run("run", Cases.copy(name, folder), "--json").exitedWith(0).json();

    assertClose(results.at("/analyses/0/pf"), pf, 5);
    assertThat(results.findValue("terms").asInt()).isEqualTo(terms);
    assertThat(results.at("/verdict/level").asText()).isEqualTo("trusted");
  }

  /** Along one axis of length a·L, the variance of the mean is √π·erf(a)/a − (1 − exp(−a²))/a². */
  @Test
  void theMeanOfThinLayersHasItsVariance() throws IOException {
    DoubleUnaryOperator along =
        a -> Math.sqrt(Math.PI) * Erf.erf(a) / a + Math.expm1(-a * a) / (a * a);
    double std = along.applyAsDouble(2) * Math.sqrt(along.applyAsDouble(40));

    JsonNode form =
        analyses(
                folder,
                "fields: {su: {distribution: normal, mean: 0, std: 1, correlation_length: [10, 10, 0.5],"
                    + " variance: 0.8, over: [[0, 20], [0, 20], [0, 20]]}}\nlimit_state: su + 0.4\nanalyses: [form]")
            .get(0);

    assertClose(form.get("beta"), 0.4 / std, 0.5);
  }

  @Test
  void aPointOutsideTheBoxIsRefused() throws IOException {
    assertThat(refusal(folder, FIELD + "limit_state: 2 - k.at(11)")).contains("outside the box");
    assertThat(refusal(folder, FIELD + "limit_state: 2 - k.at(1 + pi)")).contains("plain numbers");
  }

  /** The reference is from importance sampling of the 25 correlated springs, to 2%. */
  @Test
  void aPileOn25SpringsTakes25Terms() throws IOException {
    Requires.program("OpenSees");
    JsonNode results =
        Cli.run("run", Cases.copy("field-terms-exceed-points", folder), "--workers", 1, "--json")
            .exitedWith(0)
            .json();

    assertThat(results.findValue("terms").asInt()).isEqualTo(25);
    assertClose(results.at("/analyses/0/pf"), 8.78e-4, 6);
    assertThat(results.at("/analyses/0/solver_runs").asInt()).isLessThanOrEqualTo(120);
    assertThat(results.at("/verdict/level").asText()).isEqualTo("trusted");
  }

  /** Far longer than the plate, the field is one variable, and the sag goes with 1/t³ or 1/E. */
  @ParameterizedTest
  @CsvSource({"thickness, 10, 3", "modulus, 210000, 1"})
  void aFieldGivesThePlateItsThicknessOrModulus(String use, double median, double power)
      throws IOException {
    Path study =
        Cases.edit(
            copy("plate-thickness"),
            "mean: 10, cov: 0.08, correlation_length: 700, set: PLATE, as: thickness",
            "median: "
                + median
                + ", dispersion: 0.05, correlation_length: 1e6, set: PLATE, as: "
                + use);
    Cases.edit(study, "gumbel, mean: 0.02, cov: 0.2", "lognormal, median: 0.04, dispersion: 0.05");

    JsonNode form = Cli.run("run", study, "--method", "form", "--json").exitedWith(0).analysis(0);

    assertClose(form.at("/importance/t"), power * power / (1 + power * power), 2);
  }

  @Test
  void aFieldMovesTheNodesAlongTheNormal() throws IOException {
    Path study =
        Cases.edit(
            copy("plate-thickness"),
            "lognormal, mean: 10, cov: 0.08, correlation_length: 700, set: PLATE, as: thickness",
            "normal, mean: 2, std: 0.5, correlation_length: 700, set: PLATE, as: imperfection");
    Study loaded = StudyFile.load(study);
    Map<String, Double> medians = new HashMap<>(Map.of("p", 0.02));
    loaded.random().fields().get(0).termNames().forEach(term -> medians.put(term, 0.0));

    String deck =
        loaded.models().get(0).deck().render(medians).renderedFiles().values().stream()
            .map(bytes -> new String(bytes, UTF_8))
            .collect(Collectors.joining());

    assertThat(deck).containsPattern("\n145,500\\.?0?,500\\.?0?,2\\.?0?\n");
    assertThat(Cli.run("check", study).exitedWith(0).err()).doesNotContain("warning");
  }

  @Test
  void aPlateOfVaryingThicknessEndsTrusted() throws IOException {
    assertThat(Cli.run("run", copy("plate-thickness"), "--workers", 2).exitedWith(0).out())
        .contains(Cases.TRUSTED)
        .containsPattern("Pf +1\\.0\\de-3");
    assertThat(folder.resolve("plate-thickness.limen/report.html"))
        .content()
        .contains("data-shape=\"surface\"");
  }

  /** The reference is the amplification formula's, by quadrature. */
  @Test
  void anImperfectColumnFollowsTheAmplificationFormula() throws IOException {
    Path study = copy("imperfect-column");

    JsonNode auto = Cli.run("run", study, "--workers", 2, "--json").exitedWith(0).analysis(0);

    assertClose(auto.get("pf"), 9.06e-4, 7);
    assertThat(warnings(auto)).isEmpty();
    assertThat(Cli.run("check", Cases.edit(study, "mode: 1", "mode: 7")).exitedWith(2).err())
        .contains("has the modes 1");
  }
}
