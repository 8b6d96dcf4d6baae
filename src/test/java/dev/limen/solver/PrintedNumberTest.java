package dev.limen.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.limen.model.OutputValue;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PrintedNumberTest {
  @ParameterizedTest
  @CsvSource({
    "2.354104E+01, 23.54104, 1e-5",
    "0.5, 0.5, 0.1",
    "-25000, -25000, 1",
    "2.1D5, 210000, 1e4",
    "+.5, 0.5, 0.1",
    "-1.000000-120, -1e-120, 1e-126",
    "3.000000+119, 3e119, 1e113",
    "3.06745E-003, 3.06745e-3, 1e-8",
    "-inf, -Infinity, 0",
    "Infinity, Infinity, 0",
    "-nan, NaN, 0",
    "-nan(ind), NaN, 0",
    "1.#QNAN, NaN, 0",
    "1.#INF, Infinity, 0"
  })
  void readsValueAndResolution(String text, double value, double resolution) {
    assertThat(PrintedNumber.parse(text)).isEqualTo(new OutputValue(value, resolution));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "-",
        ".",
        "1e",
        "2.1E+",
        "1,5",
        "1.2.3",
        "1.5-3",
        "2024-001",
        "0x10",
        "1f",
        "1d",
        "****",
        "info"
      })
  void refusesWhatIsNoNumber(String text) {
    assertThat(PrintedNumber.parse(text)).isNull();
  }

  @Property(seed = "1")
  void agreesWithJavaOnAnyPrintedDouble(
      @ForAll long bits,
      @ForAll @IntRange(min = -30, max = 30) int power,
      @ForAll @IntRange(max = 17) int decimals) {
    String text = String.format(Locale.ROOT, "%." + decimals + "E", bits * Math.pow(10, power));

    assertThat(PrintedNumber.parse(text).value()).isEqualTo(Double.parseDouble(text));
  }

  @Property(seed = "2", tries = 3000)
  void whatItAcceptsJavaReadsAlike(
      @ForAll @StringLength(max = 7) @Chars({'1', '0', '.', 'e', '-', '+'}) String text) {
    OutputValue read = PrintedNumber.parse(text);

    if (read != null) {
      assertThat(read.value())
          .isEqualTo(Double.parseDouble(text.replaceAll("([\\d.])([+-])", "$1e$2")));
    } else {
      assertThat(text).doesNotMatch("[+-]?(\\d+\\.?\\d*|\\.\\d+)(e[+-]?\\d{1,4})?");
    }
  }
}
