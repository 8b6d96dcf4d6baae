package dev.limen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import dev.limen.Manual;
import dev.limen.diagnostic.Diagnostic;
import dev.limen.io.BadInputException;
import dev.limen.io.Numbers;
import dev.limen.io.Sha256;
import dev.limen.probability.Distribution;
import dev.limen.probability.StandardNormal;
import dev.limen.study.Study;
import dev.limen.study.StudyFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Variables that name a standard model. */
class StandardModelsTest {
  private static final Path PAGE = Path.of("docs/standard-models.md");
  private static final String OWN =
      "gust: {distribution: gumbel, cov: 0.2, quantile: 98%, period: 1, source: Mast 3}\n";

  @TempDir Path folder;

  private Study study(String text) {
    return StudyFile.parse(folder.resolve("study.yaml"), text.replace(';', '\n'), null);
  }

  private Distribution variable(String keys) {
    return study("variables: {X: {" + keys + "}};limit_state: X")
        .random()
        .variables()
        .get(0)
        .distribution();
  }

  private Cli run(String command, String text, Object... flags) throws IOException {
    List<Object> arguments =
        new ArrayList<>(List.of(command, Files.writeString(folder.resolve("study.yaml"), text)));
    arguments.addAll(List.of(flags));
    return Cli.run(arguments.toArray()).exitedWith(0);
  }

  /** Steel in bending that just meets the Eurocode. R, G, P and the 50-year Q have a mean of 1. */
  @ParameterizedTest
  @CsvSource({"wind, 50, 0.923, 3.52", "snow, 50, 1.218, 3.17", "imposed, 10, 0.741, 3.94"})
  void givesThePublishedMeanBeta(String load, int periods, double bias, double published)
      throws IOException {
    List<Double> shares = IntStream.range(0, 10).mapToObj(i -> 0.3 + 0.5 * i / 9).toList();
    double sum = 0;
    for (double selfWeight : List.of(0.6, 0.8, 1.0)) {
      String text =
          """
          constants: {aG: %s, aQ: 0.5, qk: %s}
          variables:
            R: {standard: steel_yield, characteristic: 1.35*(1 - aQ) + 1.5*aQ*qk}
            G: {standard: steel_self_weight, characteristic: 1}
            P: {standard: permanent_load, characteristic: 1}
            Q: {standard: %3$s, characteristic: qk, max_of: %4$s}
            tQ: {standard: %3$s_model}
            tR: {standard: steel_bending_model}
            tE: {standard: load_effect_model}
          limit_state: tR*R - tE*((1 - aQ)*(aG*G + (1 - aG)*P) + aQ*tQ*Q)
          analyses: [{method: form, sweep: {constant: aQ, values: %5$s}}]
          """
              .formatted(selfWeight, 1 / bias, load, periods, shares);
      Cli run = run("run", text, "--json");
      assertThat(run.json().required("diagnostics")).isEmpty();
      for (JsonNode point : run.analysis(0).requiredAt("/sweep/points")) {
        sum += point.required("beta").asDouble();
      }
    }
    assertThat(sum / 30).isCloseTo(published, within(0.005));
  }

  @Test
  void theManualListsEveryModelWithItsFiguresAndSource() throws IOException {
    List<String> names = new ArrayList<>();
    JsonNode file =
        new ObjectMapper(new YAMLFactory())
            .readTree(Path.of("templates/standard-models.yaml").toFile());
    file.forEachEntry(
        (name, keys) -> {
          String size =
              keys.has("mean")
                  ? "mean = " + number(keys, "mean")
                  : keys.has("quantile")
                      ? "k = the "
                          + Numbers.quantity(100 * keys.get("quantile").asDouble())
                          + "% value"
                      : keys.has("mean_over_characteristic")
                          ? "mean = " + number(keys, "mean_over_characteristic") + " k"
                          : "k = " + number(keys, "characteristic_over_mean") + " mean";
          String given = "standard: " + name + ", characteristic: 1";
          String source =
              study("variables: {X: {" + given + "}};limit_state: X")
                  .random()
                  .variables()
                  .get(0)
                  .standard()
                  .orElseThrow()
                  .model()
                  .source();
          String row =
              "| `%s` | %s | %s | %s | %s |"
                  .formatted(
                      name,
                      keys.get("distribution").asText(),
                      number(keys, "cov"),
                      size.replace("= 1 ", "= "),
                      source.split(" ", 2)[0]);
          if (keys.has("period")) {
            int period = keys.get("period").asInt();
            Distribution life = variable(given + ", max_of: " + 50 / period);
            row +=
                String.format(
                    Locale.ROOT,
                    " %s | `%s` | %.2f k, %.2f |",
                    Numbers.count(period, "year"),
                    keys.get("model_factor").asText(),
                    life.mean(),
                    life.standardDeviation() / life.mean());
          }
          names.add(row);
        });
    assertThat(
            Manual.text(PAGE).lines().filter(line -> line.matches("\\| `\\w+` \\| \\w+ \\| 0.*")))
        .containsExactlyInAnyOrderElementsOf(names);
  }

  private static String number(JsonNode keys, String key) {
    return Numbers.quantity(keys.get(key).asDouble());
  }

  @Test
  void anOwnCovKeepsWhatTheCharacteristicValueIs() {
    Distribution concrete =
        variable("standard: Concrete-Compression, characteristic: 30, cov: 0.18");
    assertThat(concrete.fromStandardNormal(StandardNormal.quantile(0.05)))
        .isCloseTo(30, within(1e-9));
    assertThat(concrete.standardDeviation() / concrete.mean()).isCloseTo(0.18, within(1e-9));
    assertThat(variable("standard: steel_yield, characteristic: 355, cov: 7%").mean())
        .isEqualTo(355 / 0.83);
  }

  /** In the second, the count follows a variable, which takes another way through the code. */
  @ParameterizedTest
  @CsvSource({"50", "50*abs(fy)/400"})
  void negativeValuesGiveTheSameResultAsPositiveOnes(String periods) throws IOException {
    String text =
        """
        variables:
          fy: {standard: steel_yield, characteristic: %1$s355}
          w: {standard: wind, characteristic: %1$s150, max_of: %2$s, truncate: %3$s}
          th: {standard: wind_model}
          G: {standard: permanent_load, characteristic: %1$s30}
        correlations: [{between: [fy, G], rho: 0.3}]
        limit_state: %1$s(fy - th*w - G)
        analyses: [form]
        """;
    JsonNode up = run("run", text.formatted("", periods, "[0, 260]"), "--json").analysis(0);
    JsonNode down = run("run", text.formatted("-", periods, "[-260, 0]"), "--json").analysis(0);
    for (String figure :
        List.of("/beta", "/partial_factors/w", "/partial_factors/fy", "/sensitivities/fy/std")) {
      assertThat(down.requiredAt(figure).asDouble())
          .as(figure)
          .isCloseTo(
              up.requiredAt(figure).asDouble(), within(figure.equals("/beta") ? 1e-3 : 1e-2));
    }
    assertThat(down.required("diagnostics")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"t", "twice/2"})
  void aFieldFollowsItsConstants(String characteristic) throws IOException {
    String text =
        """
        constants: {t: 10}
        define: {twice: 2*t}
        fields: {h: {standard: plate_thickness, characteristic: %s, correlation_length: 3, over: [[0, 10]]}}
        limit_state: h.at(2) - 9.5
        analyses: [{method: form, sweep: {constant: t, values: [9.9, 10.1]}}]
        """;
    double mean = 1.01 * 10.1;
    assertThat(
            run("run", text.formatted(characteristic), "--json")
                .analysis(0)
                .requiredAt("/sweep/points/1/beta")
                .asDouble())
        .isCloseTo((mean - 9.5) / (0.02 * mean), within(1e-3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          standard: steel_yeild, characteristic: 355           | Did you mean 'steel_yield'?
          standard: steel_yield                                | needs its characteristic value
          standard: steel_yield, characteristic: 355, mean: 4  | X.mean: 'standard' gives the distribution
          standard: wind, characteristic: 1, data: a.csv       | X.data: 'standard' gives the distribution
          standard: wind, characteristic: 1, cov: 0.14         | Remove 'cov'
          standard: wind_model, max_of: 50                     | Remove 'max_of'
          standard: wind_model, characteristic: 1.2            | Remove 'characteristic'
          standard: wind, characteristic: 1, maxof: 0          | max_of
          standard: wind, characteristic: 1, years: 50         | unknown key 'years'
          distribution: normal, mean: 3, standard: 1           | write std
          mean: 3, std: 1                                      | 'distribution' is missing
          """)
  void refusesWhatContradictsTheModel(String keys, String cure) {
    assertThatThrownBy(() -> variable(keys))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cure);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''           | 9 - t*q | which counts basic periods
          ''           | 9 - t*q | 5 years, so Pf is for that time only. For 50 years, write max_of: 10
          , max_of: 10 | 9 - q   | q_factor: {standard: imposed_model}
          , max_of: 1  | 9 - t*q |
          ''           | 9 - t   |
          """)
  void warnsOfALoadWithoutItsPeriodOrFactor(String more, String margin, String advice) {
    Study study =
        study(
            "variables: {t: {standard: imposed_model}, q: {standard: imposed, characteristic: 2%s}};limit_state: %s"
                .formatted(more, margin));
    List<String> texts =
        Diagnostic.texts(
            study.source().diagnostics().stream()
                .filter(each -> !each.code().keyword().equals("unused_variable"))
                .toList());
    assertThat(texts).hasSize(advice == null ? 0 : 1).allMatch(text -> text.contains(advice));
    assertThat(study.random().variables().get(1).basicPeriod()).contains(5.0);
  }

  @Test
  void checkAndTheReportSayWhatANameStandsFor() throws IOException {
    String text =
        """
        variables:
          R: {distribution: discrete, values: [6, 7], note: constant}
          q: {standard: imposed, characteristic: 2, max_of: 10, unit: kN/m², note: <b>office</b>}
          t: {standard: imposed_model}
        limit_state: R - t*q
        analyses: [form]
        """;
    String[] told = {
      "q (kN/m²)",
      "gumbel with a CoV of 0.488 in a basic period of 5 years",
      "0.395 times the characteristic value",
      "largest in 50 years",
      "JCSS_CodeCal_2_0"
    };
    assertThat(run("check", text).out()).contains(told).contains("<b>office</b>");
    JsonNode q = run("run", text, "--json").json().requiredAt("/variables/1");
    assertThat(q.requiredAt("/standard/basic_period").asDouble()).isEqualTo(5);
    assertThat(Files.readString(folder.resolve("study.limen/report.html")))
        .contains(told)
        .contains("&lt;b&gt;office")
        .doesNotContain("<b>office");
  }

  @Test
  void ownModelsAreAuditedAndOnlyTheirFiguresChangeTheQuestion() throws IOException {
    Path own = Files.writeString(folder.resolve("own.yaml"), OWN);
    String text =
        "standards: own.yaml\nconstants: {k: 2}\nvariables: {w: {standard: gust, characteristic: k, max_of: 1}}\nlimit_state: 2 - w\nanalyses: [form]";
    Cli run = run("run", text, "--json");
    assertThat(run.analysis(0).required("pf").asDouble()).isCloseTo(0.02, within(1e-5));
    assertThat(run.json().required("audit").toString()).contains(Sha256.of(own));
    assertThat(
            study(text)
                .at(Map.of("k", 4.0))
                .variables()
                .variables()
                .get(0)
                .distribution()
                .toStandardNormal(4))
        .isCloseTo(StandardNormal.quantile(0.98), within(1e-9));

    String question = study(text).source().question();
    Files.writeString(own, OWN.replace("Mast 3", "Mast 4"));
    assertThat(study(text.replace("max_of", "unit: kPa, note: roof, max_of")).source().question())
        .isEqualTo(question);
    Files.writeString(own, OWN.replace("0.2", "0.21"));
    assertThat(study(text).source().question()).isNotEqualTo(question);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          gust           | Wind                       | Choose another, such as my_Wind
          98%            | 98                         | probability below 1
          quantile: 98%  | mean: 1, quantile: 98%     | exactly one of
          period: 1      | model_factor: wind_modell  | Did you mean 'wind_model'?
          source: Mast 3 | note: Mast 3               | 'source' is missing
          """)
  void refusesAFaultyFileAtItsLine(String sound, String faulty, String cure) throws IOException {
    Files.writeString(folder.resolve("own.yaml"), OWN.replace(sound, faulty));
    assertThatThrownBy(
            () ->
                study(
                    "standards: own.yaml;variables: {w: {standard: gust, characteristic: 2}};limit_state: 2 - w"))
        .hasMessageContainingAll("own.yaml:1", cure)
        .hasMessageNotContaining("study.yaml");
  }
}
