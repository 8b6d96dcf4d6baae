package dev.limen.study.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScalarsTest {
  @ParameterizedTest
  @CsvSource({
    "2.1e5, 210000",
    "2.1D5, 210000",
    "7%, 0.07",
    "10 %, 0.1",
    "+.5, 0.5",
    "5., 5",
    "\u22123, -3",
    "010, 10"
  })
  void readsNumbersAsPeopleTypeThem(String text, double value) {
    assertThat(Scalars.number(text)).isEqualTo(value);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0,05", "210,000", "1.000,5"})
  void refusesACommaByName(String text) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scalars.number(text))
        .withMessageContaining("decimal comma");
  }

  @ParameterizedTest
  @ValueSource(strings = {"NaN", ".inf", "1e999", "210 GPa", "0x10", "5f", ""})
  void refusesWhatIsNoFiniteNumber(String text) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scalars.number(text))
        .withMessageContaining("'" + text + "'");
  }

  @Property(seed = "1", tries = 500)
  void readsBackEveryDouble(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L & ~(1L << 52));

    assertThat(Scalars.number(Double.toString(value))).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource({"1e6, 1000000", "1_000, 1000", "9007199254740993, 9007199254740993"})
  void readsCounts(String text, long count) {
    assertThat(Scalars.count(text)).isEqualTo(count);
  }

  @ParameterizedTest
  @CsvSource({
    "90, PT90S",
    "10m, PT10M",
    "1h30m, PT90M",
    "1.5 hours, PT90M",
    "2d, PT48H",
    "500ms, PT0.5S"
  })
  void readsTimes(String text, Duration time) {
    assertThat(Scalars.duration(text)).isEqualTo(time);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-5m", "10 months", "1h30", "1:30", ""})
  void refusesUnclearTimes(String text) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scalars.duration(text))
        .withMessageContaining("1h30m");
  }

  @ParameterizedTest
  @CsvSource({"500MB, 500000000", "2 GiB, 2147483648", "1.5k, 1500", "0, 0"})
  void readsSizes(String text, long bytes) {
    assertThat(Scalars.bytes(text)).isEqualTo(bytes);
  }
}
