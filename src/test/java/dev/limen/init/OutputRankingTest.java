package dev.limen.init;

import static org.assertj.core.api.Assertions.assertThat;

import dev.limen.solver.inspection.ParameterType.ParameterRole;
import dev.limen.solver.inspection.SuggestedOutput;
import dev.limen.solver.inspection.SuggestedOutput.FailureSide;
import dev.limen.solver.inspection.SuggestedOutput.ResultKind;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputRankingTest {
  private static DraftVariable variable(ParameterRole role) {
    return new DraftVariable(role.name(), "", role, false, 1, List.of());
  }

  /** An output is its kind, its side, its mean, and its changes with the load and the modulus. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          the deck's order  | OTHER HIGH 1 .1 .05           | DISPLACEMENT HIGH 9 .1 .05 | first
          of like size      | DISPLACEMENT HIGH 3 .1 .05    | DISPLACEMENT HIGH 4 .1 .05 | first
          minor direction   | DISPLACEMENT HIGH 1 .1 .05    | DISPLACEMENT HIGH 4 .1 .05 | second
          barely responds   | DISPLACEMENT HIGH 7 .002 .001 | ROTATION HIGH 1 .1 .05     | second
          rotation          | ROTATION HIGH 7 .1 .05        | DISPLACEMENT HIGH 1 .1 .05 | second
          own weight        | REACTION HIGH 600 .1 .02      | DISPLACEMENT HIGH 1 .1 .05 | second
          sum of loads      | OTHER HIGH 600 .1 0           | OTHER HIGH 1 .1 .05        | second
          ignores the load  | FREQUENCY LOW 9 0 .03         | DISPLACEMENT HIGH 1 .1 .05 | second
          buckling load     | OTHER LOW 9 0 .05             | DISPLACEMENT HIGH 1 .1 .05 | first
          rounding noise    | OTHER HIGH 1e-17 8 3          | OTHER HIGH 100 .1 0        | second
          zero              | OTHER HIGH 0 0 0              | OTHER HIGH 2 0 0           | second
          """)
  void choosesTheOutputThatSaysMost(String why, String first, String second, String best) {
    Map<String, SuggestedOutput> outputs = new LinkedHashMap<>();
    Map<String, Double> means = new HashMap<>();
    Map<String, Double> loaded = new HashMap<>();
    Map<String, Double> softer = new HashMap<>();
    for (String name : List.of("first", "second")) {
      String[] row = (name.equals("first") ? first : second).split(" ", -1);
      outputs.put(
          name,
          new SuggestedOutput(name, "", FailureSide.valueOf(row[1]), ResultKind.valueOf(row[0])));
      double mean = Double.parseDouble(row[2]);
      means.put(name, mean);
      loaded.put(name, mean * (1 + Double.parseDouble(row[3])));
      softer.put(name, mean * (1 + Double.parseDouble(row[4])));
    }
    var singly =
        Map.of(variable(ParameterRole.LOAD), loaded, variable(ParameterRole.MATERIAL), softer);

    assertThat(new OutputRanking(outputs, means, loaded, singly).best()).as(why).isEqualTo(best);
  }
}
