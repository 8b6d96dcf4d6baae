package dev.limen.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.limen.diagnostic.Code;
import dev.limen.model.Evaluation;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PeakTest {
  @TempDir Path folder;

  private ResultFixture curve(String values) {
    return ResultFixture.command(folder).result("curve.out", values.replace(' ', '\n') + "\n");
  }

  @ParameterizedTest
  @CsvSource({
    "10 60 100 98, 1%, 100, false",
    "-10 -60 -100 -98, 1%, 100, false",
    "10 60 100 99.9 99.8, 1%, 100, false",
    "10 60 100 50 80, 1%, 100, false",
    "10 60 100 94, 5%, 100, false",
    "10 60 100 99.9, 1%, 100, true",
    "10 60 100 100, 1%, 100, true",
    "10 60 100 98 97, 5%, 100, true",
    "10 60 55 100, 1%, 100, true",
    "100 60 40, 1%, 100, true",
    "100, 1%, 100, true"
  })
  void aCurveThatHasNotPassedItsPeakGivesABound(
      String values, String drop, double peak, boolean isBound) {
    String output = "{file: curve.out, reduce: peak, drop: " + drop + "}";
    ResultFixture run = curve(values);

    assertThat(run.value(output)).isEqualTo(peak);
    assertThat(run.printed(output).isLowerBound()).isEqualTo(isBound);
    assertThat(run.codes(output).contains(Code.CAPACITY_NOT_REACHED)).isEqualTo(isBound);

    Evaluation stopped =
        run.result(ResultReader.STANDARD_OUTPUT, "limen: no answer\n").read(output);
    assertThat(stopped.outputs().values())
        .singleElement()
        .matches(read -> read.value() == peak && read.isLowerBound() == isBound);
  }

  @Test
  void levelRowsAreAPeakOnlyIfTheRunWentOnToItsEnd() {
    String output = "{file: curve.out, reduce: peak}";
    ResultFixture run = curve("10 60 99.9 99.95 100");

    assertThat(run.printed(output).isLowerBound()).isFalse();
    run.result(ResultReader.STANDARD_OUTPUT, "limen: no answer\n");
    assertThat(run.read(output).outputs().values())
        .singleElement()
        .matches(it -> it.isLowerBound());
  }

  @Test
  void severalValuesInARowAreNoCurve() {
    ResultFixture run = curve("1,2 3,4 1,1");

    assertThat(run.unmatched("{file: curve.out, column: [1, 2], reduce: peak}"))
        .contains("across: sum");
    assertThat(run.value("{file: curve.out, column: [1, 2], across: sum, reduce: peak}"))
        .isEqualTo(7);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{file: curve.out, row: last, reduce: peak} | Remove 'row'",
        "{file: curve.out, reduce: max, drop: 5%} | belongs to reduce: peak",
        "{file: curve.out, reduce: peak, drop: 5} | such as 5%",
        "{file: curve.out, across: peak} | 'peak' is unknown",
        "{quantity: limit_factor} | Add progress",
        "{quantity: limit_factor, reduce: max} | unknown key 'reduce'"
      })
  void keysThatDoNotFitAreRefused(String output, String cure) {
    assertThatThrownBy(() -> curve("1").model(output)).hasMessageContaining(cure);
  }
}
