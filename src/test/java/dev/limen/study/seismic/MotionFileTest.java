package dev.limen.study.seismic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.limen.io.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MotionFileTest {
  private static final String TOP =
      "DATABASE|Valley 10/15/79 2316, 230|ACCELERATION TIME SERIES IN UNITS OF G|";
  private static final String ESM =
      "EVENT_NAME: |DATE: 09:30:00|SAMPLING_INTERVAL_S: 0.02|NDATA: 4|";

  @TempDir Path folder;

  /** A bar ends a line. */
  private GroundMotion read(String name, String text, Optional<Double> dt) throws IOException {
    return MotionFile.read(
        Files.writeString(folder.resolve(name), text.replace('|', '\n')),
        dt,
        Optional.empty(),
        text.startsWith("|"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        TOP + "NPTS=  4, DT= .02000 SEC|  .1E+00 -.2000E+00  .0|  .05",
        TOP + "NPTS=   4, dt=  .02000\r\r|0.1\r\r|-0.2\r\r|0\r\r|0.05  \r\r|",
        TOP + "NPTS=  4, DT=  .0200 SEC,  0 POLE @ 30.00000 HZ|0.1 -0.2 0|0.05 0 0",
        TOP + "4 0.0200 NPTS, DT| 1.0E-01-2.0E-01| 0.0E+00 5.0D-02",
        "Record|1979 10 15|0.1 40.0|The units are (g)|NPTS= 4, DT= .02|0.1 -0.2|0 0.05",
        ESM
            + "UNITS: cm/s^2|PGA_CM/S^2: -196.133|DATA_TYPE: ACCELERATION|USER1: |98.0665|-196.133|0|49.03325",
        "time (s),acc (m/s2)|0,0.980665|0.02,-1.96133|0.04,0|0.06,0.4903325",
        "\uFEFFt;a [g]|0;0,1|0,02;-0,2|0,04;0|0,06;0,05",
        "|dt = 20 ms|0.1|-0.2|0|0.05",
        "|time step (ms): 20|0.1|-0.2|0|0.05",
        "|dt = 1/50 s|0.1|-0.2|0|0.05",
        "time (ms)  acc (g)|0 0.1|20 -0.2|40 0|60 0.05",
        "# dt = 0.02|# units: gal|98.0665|-196.133|0|49.03325",
        "|0.02\t0.1|0.04\t-0.2|0.06\t0|0.08\t0.05|",
      })
  void eachFormGivesTheSameMotion(String text) throws IOException {
    GroundMotion motion = read("a.txt", text, Optional.of(0.5));
    assertThat(motion.dt()).isEqualTo(0.02);
    assertThat(motion.closed().toArray())
        .containsExactly(new double[] {0.1, -0.2, 0, 0.05, 0}, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {
        "a.AT2 > " + TOP + "NPTS= 5, DT= .02|0.1 0.2|0.3 > is cut: it has 3 of the 5",
        "a.AT2 > " + TOP + "NPTS= 2, DT= .02|0.1|0.2|0.3 > its header gives 2",
        "a.AT2 > " + TOP + "NPTS= 3, DT= .02|0.1|0.2|NaN > not made of numbers",
        "a.AT2 > " + TOP + "NPTS= 2, DT= .02|0|0 > all zero",
        "a.AT2 > PEER|Valley|VELOCITY TIME SERIES IN UNITS OF CM/S|NPTS= 2, DT= .02|1|2 > holds velocity",
        "a.DT2 > NPTS= 2, DT= .02|1|2 > holds displacement",
        "a.txt > time,velocity|0,1|0.1,2 > holds velocity",
        "a.ASC > "
            + ESM
            + "UNITS: cm/s^2|DATA_TYPE: ACCELERATION RESPONSE SPECTRUM|1|2|3|4 > response spectrum",
        "a.ASC > " + ESM + "UNITS: counts|1|2|3|4 > unit 'counts'",
        "a.ASC > " + ESM + "UNITS: cm/s^2|PGA_CM/S^2: 40|1|2|3|4 > a peak of 40",
        "a.txt > 0 1|0.1 2 > names no unit",
        "a.txt > |1|2|3 > no time step",
        "a.EW > Scale Factor      3920(gal)/6182761|-1205|-1207 > raw counts",
        "a.txt > |dt = 0.01|1 0.1|2 0.3|3 0.2 > has steps of 1",
        "a.txt > |0 0.1|10 0.3|20 0.2 > too long for a ground motion",
        "a.txt > |0 1|0.1 2|0.3 1 > not at equal steps",
        "a.txt > |0 1 2 3|0.1 2 3 4 > several components",
        "a.txt > Notes on the records > no rows",
      })
  void whatIsInDoubtIsRefusedByName(String name, String text, String cause) {
    assertThatThrownBy(() -> read(name, text, Optional.empty()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(name, cause);
  }

  @Test
  void otherNumbersAreNotTakenForAccelerations() throws IOException {
    String values = "0.1|-0.2|".repeat(15);
    String pairs =
        IntStream.range(0, 15)
            .mapToObj(i -> "0.%02d0 0.1 0.%02d5 -0.2|".formatted(i, i))
            .collect(Collectors.joining());
    Optional<Double> dt = Optional.of(0.01);

    assertThat(read("a.txt", "|30|" + values, dt).pga()).isEqualTo(0.2);
    assertThat(read("a.txt", "|30 0.005|" + values, dt).dt()).isEqualTo(0.005);
    assertThatThrownBy(() -> read("a.txt", "|1979|" + values, dt))
        .hasMessageContaining("first value");

    assertThatThrownBy(() -> read("a.txt", "|" + pairs + "0.2 0", dt))
        .hasMessageContaining("pairs of time");
  }

  /**
   * Dynamics of structures: a sudden load overshoots by exp(−πζ/√(1 − ζ²)), and resonance gives
   * 1/2ζ.
   */
  @ParameterizedTest
  @CsvSource({"0.1, 0.05", "1, 0.05", "2, 0.2"})
  void theSpectrumHasItsClosedForms(double period, double damping) {
    var step = new GroundMotion(0.02, DoubleStream.generate(() -> 0.3).limit(500).toArray());
    assertThat(step.sa(period, damping))
        .isCloseTo(
            0.3 * (1 + Math.exp(-Math.PI * damping / Math.sqrt(1 - damping * damping))),
            withinPercentage(0.1));
    var sine =
        new GroundMotion(
            period / 200,
            IntStream.range(0, 10_000).mapToDouble(i -> Math.sin(Math.PI * i / 100)).toArray());
    assertThat(sine.sa(period, damping)).isCloseTo(1 / (2 * damping), withinPercentage(0.1));
    assertThat(sine.ductility(period, damping, 100))
        .isCloseTo(1 / (200 * damping), withinPercentage(0.5));
  }
}
