package dev.limen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.probability.StandardNormal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The table gives y = x from -30 to 21, so that {@code R - interp(S)} has a beta of 3 where it has
 * a value.
 */
class TablesTest {
  private static final String TABLE = "tables: {t: t.csv}\n";
  private static final String LOAD = "interp(S, t.x, t.y)";

  @TempDir Path folder;

  @BeforeEach
  void writeTable() throws IOException {
    table("note;x [kN];y;gaps\nlow;-30;-30;1\nhigh;21,0;21,0;\n");
  }

  private void table(String text) throws IOException {
    Files.writeString(folder.resolve("t.csv"), text);
  }

  private JsonNode analysis(String rest) throws IOException {
    return Cli.run("run", Studies.formula(folder, TABLE + rest), "--json").analysis(0);
  }

  private static List<String> codes(JsonNode analysis) {
    return analysis.required("diagnostics").findValuesAsText("code");
  }

  @Test
  void checkPrintsRowsAndColumns() throws IOException {
    Path study = Studies.formula(folder, TABLE + "limit_state: R - " + LOAD);

    assertThat(Cli.run("check", study).exitedWith(0).out().replaceAll(" +", " "))
        .contains("The table t has 2 rows of t.csv", "x [kN] from -30 to 21", "gaps not used");
  }

  @Test
  void aColumnThatCannotBeUsedIsRefusedWithItsCure() throws IOException {
    table("n,N,stress range,2nd,note\n1,10,3,4,a\n2,20,5,,b\n");

    assertThat(check("sum_over(t, t.n/t.N)").exitedWith(0).out()).contains("0.2 (safe)");
    assertThat(check("sum_over(t, t.stress_range)").err())
        .contains("'stress range'", "a heading of its own that is a name");
    assertThat(check("sum_over(t, t.note)").err()).contains("t.csv:2", "'a' is not a number");
    Files.delete(folder.resolve("t.csv"));
    assertThat(check("sum_over(t, t.n)").err()).contains("t.csv").doesNotContain("is not a table");
  }

  private Cli check(String limitState) throws IOException {
    return Cli.run("check", Studies.formula(folder, TABLE + "limit_state: " + limitState));
  }

  @Test
  void checkRefusesMeansOutsideATable() throws IOException {
    String cause = "interp has no value at 25, since t.x runs only from -30 to 21. Add rows";
    Path deck =
        Studies.scripted(
            folder,
            "echo load = ${q}",
            "",
            TABLE + "define:\n  q: interp(R, t.x, t.y)\nlimit_state: load - S");

    assertThat(Cli.run("check", deck).err()).contains(cause);
    assertThat(check("interp(R, t.x, t.y) - S").err()).contains(cause, "min(max(x, -30), 21)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "form", "monte_carlo", "importance_sampling", "subset"})
  void leavingATableIsToldWhereItMatters(String method) throws IOException {
    String analyses = "\nanalyses: [" + method + "]";

    assertThat(analysis("limit_state: R - " + LOAD + analyses).required("diagnostics").toString())
        .contains("outside_table", "do_not_sign", "about 0.003", "t.x runs only from -30 to 21");
    table("x,y\n-30,-30\n29,29\n");
    assertThat(codes(analysis("limit_state: R - " + LOAD + analyses)))
        .doesNotContain("outside_table", "points_without_value");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"R - if(S < 21, q, S)", "R - interp(min(S, 21), t.x, t.y) - max(S - 21, 0)"})
  void aGuardOrAClampDrawsNoWarning(String limitState) throws IOException {
    JsonNode result = analysis("define:\n  q: " + LOAD + "\nlimit_state: " + limitState);

    assertThat(result.required("pf").asDouble())
        .isCloseTo(StandardNormal.survival(3), withinPercentage(5));
    assertThat(codes(result)).isEmpty();
  }

  @Test
  void anOutputThatLeavesATableIsNamed() throws IOException {
    Path study =
        Studies.scripted(
            folder, "echo load = ${S}", "", TABLE + "limit_state: R - interp(load, t.x, t.y)");

    assertThat(codes(Cli.run("run", study, "--json").analysis(0))).contains("outside_table");
  }

  @Test
  void aSweepTellsOfTheValueThatLeavesATable() throws IOException {
    JsonNode result =
        analysis(
            "limit_state: R - S*interp(c, t.x, t.y)\nanalyses: [{method: form, sweep: {constant: c, values: [1, 22]}}]");

    assertThat(result.required("diagnostics").toString()).contains("At c = 22", "t.x runs only");
  }

  @Test
  void anEditedTableChangesTheDeckAndTheAuditTrail() throws IOException {
    Path study =
        Studies.scripted(
            folder,
            "echo load = ${q}",
            "",
            TABLE + "define:\n  q: " + LOAD + "\nlimit_state: R - load\nanalyses: [form]");
    table("x,y\n-50,-50\n50,50\n");
    JsonNode first = Cli.run("run", study, "--json").json();
    table("x,y\n-50,-100\n50,100\n");
    JsonNode second = Cli.run("run", study, "--json").json();

    assertThat(first.requiredAt("/analyses/0/beta").asDouble())
        .isCloseTo(Studies.beta(1), within(1e-3));
    assertThat(second.requiredAt("/analyses/0/beta").asDouble())
        .isCloseTo(Studies.beta(2), within(1e-3));
    assertThat(second.requiredAt("/audit/files").toString())
        .contains("t.csv")
        .isNotEqualTo(first.requiredAt("/audit/files").toString());
  }

  @Test
  void parametersOfVariablesAndFieldsTakeTables() throws IOException {
    String text =
        TABLE
            + """
            constants: {gamma: 20, tables: 1}
            variables:
              Phi: {distribution: normal, mean: interp(gamma, t.x, t.y), std: 3}
            fields:
              k: {distribution: normal, mean: interp(5*tables, t.x, t.y), std: 4, correlation_length: 1, over: [[0, 5]]}
            define: {floor: Phi - k.at(2.5)}
            limit_state: floor
            analyses: [form]
            """;
    Path study = Files.writeString(folder.resolve("study.yaml"), text);

    assertThat(Cli.run("run", study, "--json").analysis(0).required("beta").asDouble())
        .isCloseTo(3, within(1e-3));
    Files.writeString(study, text.replace("gamma: 20", "gamma: 22"));
    assertThat(Cli.run("check", study).err()).contains("t.x runs only from -30 to 21");
    Files.writeString(study, text.replace("gamma, t.x", "gamma, t.z"));
    assertThat(Cli.run("check", study).err()).contains("no one column of numbers 'z'");
  }

  @Test
  void floorIsRightInAutoAndToldInForm() throws IOException {
    String limitState = "limit_state: R - 2*floor(S/2)\n";
    double exact =
        IntStream.range(0, 30)
            .mapToDouble(
                n ->
                    (StandardNormal.survival((2 * n - 10) / 4.0)
                            - StandardNormal.survival((2 * n - 8) / 4.0))
                        * StandardNormal.cdf((2 * n - 25) / 3.0))
            .sum();

    assertThat(analysis(limitState).required("pf").asDouble())
        .isCloseTo(exact, withinPercentage(5));
    assertThat(codes(analysis(limitState + "analyses: [form]"))).contains("steps_not_seen");
    assertThat(codes(analysis("limit_state: R - S*floor(c + 0.5)\nanalyses: [form]"))).isEmpty();
  }
}
