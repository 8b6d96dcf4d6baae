package dev.limen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.OpenSeesPy;
import dev.limen.Requires;
import dev.limen.probability.StandardNormal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Studies whose limit state compares a peak or a limit factor with a load. */
class CapacityTest {
  /** With {@code R - S}, β is 3. */
  private static final double PF = StandardNormal.survival(3);

  @TempDir Path folder;

  private JsonNode run(Path study) throws IOException {
    return Cli.runAfresh(study, folder, 1).required("analyses").required(0);
  }

  /** The script is an awk program that has R and S, and writes curve.out. */
  private Path scripted(String script, String modelKeys, String rest) throws IOException {
    Requires.program("awk");
    Files.writeString(folder.resolve("solve.awk"), "BEGIN { " + script + " }\n");
    return Studies.formula(
        folder,
        "model: {adapter: command, deck: solve.awk, command: [awk, -f, solve.awk], "
            + modelKeys
            + "}\n"
            + rest
            + "\nrun: {workers: 1}\n");
  }

  /** Raises a load in 400 steps, and stops where it exceeds R. */
  private Path pushed(String load, String rest) throws IOException {
    return scripted(
        "for (i = 1; i <= 400; i++) { if (i / 400 * %s > ${R}) { print \"limen: no answer\"; exit } print i / 400 > \"curve.out\" }"
            .formatted(load),
        "progress: {file: curve.out}, outputs: {carried: {quantity: limit_factor}}",
        rest);
  }

  @Test
  void aPanelThatStopsAfterItsPeakHasGivenIt() throws IOException {
    Requires.program("ccx");
    Path study = Cases.copy("peak-passed", folder);
    Cases.edit(folder.resolve("panel.inp"), "*END STEP", "*NODE FILE, OUTPUT=2D\nRF\n*END STEP");
    Cases.edit(
        study,
        "limit_state:",
        """
            summed: {quantity: force, set: MID, component: x, across: sum, reduce: peak, from: frd}
            early: {quantity: total_force, set: MID, component: x, time: 2*dt}
            late: {quantity: total_force, set: MID, component: x, time: 0.402}
            last: {quantity: total_force, set: MID, component: x}
            ofStep: {quantity: total_force, set: MID, component: x, step: 1}
        limit_state:""");

    Cases.edit(study, "model:", "constants: {dt: 0.08}\nmodel:");

    JsonNode outputs = Cli.run("check", study, "--json").exitedWith(0).json().get("outputs");

    assertThat(outputs.fieldNames()).toIterable().containsExactly("Nu", "summed", "early");
    Cases.assertClose(outputs.get("Nu"), 1326024, 0.01);
    Cases.assertClose(outputs.get("summed"), 1326024, 0.01);
    Cases.assertClose(outputs.get("early"), 531208, 0.01);
    Cases.edit(study, "Nu - N", "last - N");
    assertThat(Cli.run("check", study).exitedWith(4).err())
        .contains("it stopped before it gave late, last");
  }

  /** The reference is by quadrature on the same script. */
  @Test
  void aPierWhosePushoversStopHasItsStrength() throws IOException {
    JsonNode analysis = run(OpenSeesPy.useIn(Cases.copy("peak-lost-after-failed-step", folder)));

    Cases.assertClose(analysis.get("pf"), 8.34e-4, 5);
    assertThat(analysis.get("solver_runs").asInt()).isLessThanOrEqualTo(40);
    assertThat(analysis.get("warnings")).isEmpty();
  }

  /** The reference is from 1,024 quasi-random runs by a script of its own, good to 1%. */
  @Test
  void aStiffenedPanelWithTwoImperfectionsHasItsPf() throws IOException {
    Requires.program("ccx");
    JsonNode analysis = run(Path.of("examples/stiffened-panel/study.yaml"));

    Cases.assertClose(
        analysis.get("beta"), StandardNormal.inverseSurvival(1.056e-4), 100 * 0.05 / 3.7);
    assertThat(analysis.get("solver_runs").asInt()).isLessThanOrEqualTo(70);
  }

  @Test
  void progressFollowsTheLoadAndALimitFactorTakesFewerRuns() throws IOException {
    Requires.program("ccx");
    Path study = Cases.copy("progress-under-amplitude", folder);
    JsonNode collapse = run(study);
    assertThat(Cli.run("check", study).exitedWith(0).err()).contains("quantity: limit_factor");

    Cases.edit(folder.resolve("model.inp"), "${P/4}", "20000");
    Cases.edit(folder.resolve("model.inp"), "0.02, 1, 1e-3, 0.02", "0.001, 1, 1e-4, 0.001");
    Cases.edit(
        study,
        "u: {quantity: displacement, node: 5, component: z}",
        "carried: {quantity: limit_factor}");
    Cases.edit(study, "0.5 - abs(u)", "80000*carried - P");
    JsonNode capacity = run(study);

    Cases.assertClose(collapse.get("pf"), 1.55e-3, 5);
    assertThat(collapse.get("solver_runs").asInt()).isLessThanOrEqualTo(60);
    Cases.assertClose(capacity.get("pf"), 1.55e-3, 5);
    assertThat(capacity.get("solver_runs").asInt()).isLessThanOrEqualTo(25);
    assertThat(capacity.get("warnings")).isEmpty();
    assertThat(Cli.run("check", study).exitedWith(0).err()).doesNotContain("limit_factor");
  }

  /** Under 26, many runs carry the whole load. */
  @ParameterizedTest
  @CsvSource({"50, 50*carried - S, 20", "26, 26*carried - S, 30"})
  void autoLearnsFromRunsThatCarryTheirWholeLoad(String load, String limitState, int mostRuns)
      throws IOException {
    Path study = pushed(load, "limit_state: " + limitState);
    JsonNode analysis = Cli.run("run", study, "--json").exitedWith(0).analysis(0);

    Cases.assertClose(analysis.get("pf"), PF, 5);
    assertThat(analysis.get("solver_runs").asInt()).isLessThanOrEqualTo(mostRuns);
    assertThat(analysis.get("warnings")).isEmpty();
    JsonNode again = Cli.run("run", study, "--json").analysis(0);
    assertThat(again.get("solver_runs").asInt()).isZero();
    assertThat(again.get("pf")).isEqualTo(analysis.get("pf"));
  }

  /** All safe runs carry their whole load. */
  @ParameterizedTest
  @ValueSource(ints = {4, 12, 16})
  void aLoadThatIsTheRealOneGivesARoughPfAndAWarning(int seed) throws IOException {
    JsonNode analysis =
        Cli.runAfresh(pushed("${S}", "limit_state: carried - 1"), folder, seed).at("/analyses/0");

    Cases.assertClose(analysis.get("pf"), PF, 10);
    assertThat(analysis.get("warnings").toString()).contains("No safe run reached its capacity");
  }

  @ParameterizedTest
  @ValueSource(strings = {"8", "16"})
  void aLoadThatIsTooLowGivesNoResult(String load) throws IOException {
    Cli run = Cli.run("run", pushed(load, "limit_state: " + load + "*carried - S"), "--json");

    assertThat(run.analysis(0).get("status").asText()).isEqualTo("not_converged");
    assertThat(run.analysis(0).get("message").asText()).contains("Raise the load");
    assertThat(Files.readString(folder.resolve("bar.limen/runs.csv"))).contains("lower_bound");
  }

  @Test
  void samplingCountsABoundOnlyWhereItDecides() throws IOException {
    String sampled = "\nanalyses: [{method: monte_carlo, samples: 60}]";
    JsonNode decided =
        Cli.run("run", pushed("25", "limit_state: 25*carried - 24" + sampled), "--json")
            .analysis(0);
    JsonNode open =
        Cli.run("run", pushed("25", "limit_state: 25*carried - 26" + sampled), "--json")
            .analysis(0);

    Cases.assertClose(decided.get("pf"), StandardNormal.survival(1 / 3.0), 35);
    assertThat(decided.get("warnings")).isEmpty();
    assertThat(open.get("interval").get(1).asDouble()).isEqualTo(1);
    assertThat(open.get("warnings").toString()).contains("gave only a lower bound");
  }

  @Test
  void aStoredRunThatStoppedIsReadAgainForAPeakAndStillCollapsesWithoutOne() throws IOException {
    String script =
        "print 1 > \"curve.out\"; print ${R} > \"curve.out\"; print 2 > \"curve.out\"; print \"limen: no answer\"";
    String first = "outputs: {first: {file: curve.out, row: 1}%s}";
    Path plain = scripted(script, first.formatted(""), "limit_state: first - S");
    Cli.run("check", plain).exitedWith(4);

    Path study =
        scripted(
            script,
            first.formatted(", top: {file: curve.out, reduce: peak}"),
            "limit_state: top - first - S");
    Cli check = Cli.run("check", study, "--json").exitedWith(0);

    assertThat(check.json().get("limit_state").asDouble()).isEqualTo(14);
    Cli.run("check", scripted(script, first.formatted(""), "limit_state: first - S")).exitedWith(4);
  }

  /** Koiter's law. The reference is by quadrature over w. */
  @Test
  void aCuspAtZeroImperfectionCostsFewRuns() throws IOException {
    Path study =
        scripted(
            "print 1 > \"curve.out\"; printf \"%.8g\\n2\\n\", ${R} * (1 - 0.2 * (${w} * ${w})^(1/3)) > \"curve.out\"",
            "outputs: {top: {file: curve.out, reduce: peak}}", "limit_state: top - S");
    Cases.edit(study, "variables:", "variables:\n  w: {distribution: normal, mean: 0, std: 1}");
    double pf = 0;
    for (double w = -7.9995; w < 8; w += 1e-3) {
      double left = 1 - 0.2 * Math.cbrt(w * w);
      pf +=
          1e-3
              * Math.exp(-w * w / 2)
              / Math.sqrt(2 * Math.PI)
              * StandardNormal.survival((25 * left - 10) / Math.hypot(3 * left, 4));
    }

    JsonNode analysis = run(study);

    Cases.assertClose(analysis.get("pf"), pf, 5);
    assertThat(analysis.get("solver_runs").asInt()).isLessThanOrEqualTo(30);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "c/2 | sweep: {constant: c, values: [1, 2]} | cannot vary",
        "R/2 | method: form | a formula of the names under constants"
      })
  void aTimeThatWouldVaryIsRefused(String time, String analysis, String cause) throws IOException {
    Path study =
        scripted(
            "print ${R}",
            "outputs: {y: {file: curve.out, time: " + time + "}}",
            "limit_state: y - c*S\nanalyses: [{" + analysis + "}]");

    assertThat(Cli.run("check", study).exitedWith(2).err()).contains(cause);
  }

  @Test
  void progressThatStartsAgainIsNoLimitFactor() throws IOException {
    Path study =
        scripted(
            "print 0.5 > \"curve.out\"; print 1 > \"curve.out\"; print ${R} / 100 > \"curve.out\"; print \"limen: no answer\"",
            "progress: {file: curve.out}, outputs: {carried: {quantity: limit_factor}}",
            "limit_state: 100*carried - S");

    assertThat(Cli.run("check", study).exitedWith(2).err())
        .contains("Start to record after that line");
  }

  /**
   * A cantilever of 10 by 10 by 100 with a yield stress of 200 carries 500 across, and 20,000
   * along.
   */
  @ParameterizedTest
  @CsvSource({"2, 10, 500", "1, 0.5, 20000"})
  void aStrengthThatCalculixGetsWrongDrawsAWarning(int direction, double motion, double strength)
      throws IOException {
    Requires.program("ccx");
    var deck = new StringBuilder("*NODE\n");
    IntStream.rangeClosed(0, 20)
        .forEach(i -> deck.append("%s, %s, 0, 0\n".formatted(i + 1, 5 * i)));
    deck.append("*ELEMENT, TYPE=B32R, ELSET=ALL\n");
    IntStream.rangeClosed(1, 10)
        .forEach(i -> deck.append("%s, %s, %s, %s\n".formatted(i, 2 * i - 1, 2 * i, 2 * i + 1)));
    Files.writeString(
        folder.resolve("beam.inp"),
        deck
            + """
      *NSET, NSET=TIP
      21
      *MATERIAL, NAME=STEEL
      *ELASTIC
      210000, 0
      *PLASTIC
      ${8*R}, 0
      *BEAM SECTION, ELSET=ALL, MATERIAL=STEEL, SECTION=RECT
      10, 10
      0, 0, 1
      *BOUNDARY
      1, 1, 6
      *STEP, INC=300
      *STATIC
      0.05, 1, 1e-3, 0.05
      *BOUNDARY
      21, %1$s, %1$s, %2$s
      *NODE PRINT, NSET=TIP
      RF
      *END STEP
      """
                .formatted(direction, motion));
    Path study =
        Studies.formula(
            folder,
            "model: {adapter: calculix, deck: beam.inp, outputs: {carried: {quantity: force, node: 21, component: magnitude, reduce: peak}}}\nlimit_state: carried - S\n");

    JsonNode check = Cli.run("check", study, "--json").json();

    assertThat(Math.abs(check.get("outputs").get("carried").asDouble() / strength - 1))
        .isGreaterThan(0.05);
    assertThat(check.toString()).contains("yields_too_late");
  }

  /** At a singular matrix, ccx stops in increments of up to a tenth of the load. */
  @Test
  void wideIncrementsDoNotBiasALimitFactor() throws IOException {
    Requires.program("ccx");
    Files.writeString(
        folder.resolve("bar.inp"),
        """
      *NODE
      1, 0, 0, 0
      2, 100, 0, 0
      3, 100, 10, 0
      4, 0, 10, 0
      *ELEMENT, TYPE=CPS4, ELSET=ALL
      1, 1, 2, 3, 4
      *MATERIAL, NAME=STEEL
      *ELASTIC
      210000, 0.3
      *PLASTIC
      ${14*R}, 0
      *SOLID SECTION, ELSET=ALL, MATERIAL=STEEL
      10
      *BOUNDARY
      1, 1, 2
      4, 1, 1
      *STEP, INC=1000
      *STATIC
      0.1, 1, 0.0001, 0.1
      *CLOAD
      2, 1, 17500
      3, 1, 17500
      *END STEP
      """);
    Path study =
        Studies.formula(
            folder,
            "model: {adapter: calculix, deck: bar.inp, outputs: {carried: {quantity: limit_factor}}}\nlimit_state: 25*carried - S\n");

    for (int seed = 1; seed <= 3; seed++) {
      Cases.assertClose(Cli.runAfresh(study, folder, seed).at("/analyses/0/pf"), PF, 5);
    }
    Cases.edit(
        study, "limit_state:", "analyses: [{method: monte_carlo, samples: 30}]\nlimit_state:");
    assertThat(Cli.run("run", study).out()).contains("This method takes its middle");
  }

  @Test
  void stepsThatWereCutBeforeAStopAreNoPlateau() throws IOException {
    Path study =
        scripted(
            "for (i = 0; i < 40; i++) { x += i < 10 ? 1 : 0.5^(i - 9); print ${R} * x > \"curve.out\" } print \"limen: no answer\"",
            "outputs: {top: {file: curve.out, reduce: peak}}",
            "limit_state: top - S");

    assertThat(Cli.run("check", study).out()).contains("or more");
  }

  /** The curve rises to R, falls to 0.4 R, and then reaches 2 R. */
  @ParameterizedTest
  @CsvSource({"0.01, true", "0.7, false"})
  void aSnapBeforeTheLargestValueDrawsAWarning(String drop, boolean warns) throws IOException {
    Path study =
        scripted(
            "n = split(\"0.5 1 0.4 1.5 2 0.5\", f); for (i = 1; i <= n; i++) print ${R} * f[i] > \"curve.out\"",
            "outputs: {top: {file: curve.out, reduce: peak, drop: " + drop + "}}",
            "limit_state: top - S");

    assertThat(Cli.run("check", study, "--json").out().contains("earlier_peak")).isEqualTo(warns);
  }
}
