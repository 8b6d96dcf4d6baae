package dev.limen.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrintedDigitsTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "fixed digits, 2.354104E+01 9.000000E-01, 1e-7",
    "trailing zeros dropped, 0.123456 0.5, 1e-6",
    "a larger value has coarser places, 0.123456 120, 1e-3",
    "fixed decimals, 12.3456 0.0012, 1e-4",
    "a round first value, 2, 1e-5",
    "three digits for real, 1.23 1.57, 1e-2",
    "zero, 0.00123456 0, 1e-8"
  })
  void givesTheResolutionOfTheLastValue(String what, String printed, double expected) {
    PrintedDigits digits = new PrintedDigits();
    double resolution = Double.NaN;
    for (String text : printed.split(" ", -1)) {
      BigDecimal number = new BigDecimal(text);
      OutputValue value = new OutputValue(number.doubleValue(), number.ulp().doubleValue());
      digits.learn(value);
      resolution = digits.resolution(value);
    }

    assertThat(resolution).as(what).isCloseTo(expected, withinPercentage(1e-6));
  }
}
