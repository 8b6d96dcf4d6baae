package dev.limen.solver.calculix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import dev.limen.model.OutputValue;
import dev.limen.solver.ResultException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

class ParserPropertiesTest {
  /** A file of random displacements, as one of the builds of ccx would print them. */
  private record Sample(String text, List<Double> values) {
    static Sample of(ResultFile file, Random random) {
      boolean dat = file == ResultFile.DAT;
      boolean wide = random.nextBoolean();
      char point = random.nextBoolean() ? '.' : ',';
      StringBuilder text =
          new StringBuilder(dat ? CalculixFormatsTest.DAT_START : CalculixFormatsTest.FRD_START);
      List<Double> values = new ArrayList<>();
      for (int node = 1 + random.nextInt(20); node > 0; node--) {
        text.append(String.format(Locale.ROOT, dat ? "%10d" : " -1%10d", node));
        for (int axis = 0; axis < 3; axis++) {
          String number =
              String.format(
                  Locale.ROOT,
                  dat ? "%.6E" : "%.5E",
                  random.nextGaussian() * Math.pow(10, random.nextInt(60) - 30));
          values.add(Double.parseDouble(number));
          String printed =
              (wide ? number.replaceAll("E([+-])", "E$10") : number).replace('.', point);
          text.append(String.format(Locale.ROOT, dat ? " %13s" : "%12s", printed));
        }
        text.append('\n');
      }
      return new Sample(text + (dat ? "" : CalculixFormatsTest.FRD_END), values);
    }
  }

  private static List<Double> parse(ResultFile kind, String text) throws IOException {
    List<Double> values = new ArrayList<>();
    BlockListener listener =
        new BlockListener() {
          @Override
          public boolean begin(ResultBlock block) {
            return true;
          }

          @Override
          public void row(ResultRow row) {
            Stream.of(row.values()).forEach(value -> values.add(value.value()));
          }
        };
    Path file = Files.writeString(Files.createTempFile("result", null), text);
    try {
      if (kind == ResultFile.DAT) {
        DatParser.read(file, List.of(), listener);
      } else {
        FrdParser.read(file, List.of(), listener, /* hasStopped= */ false);
      }
    } finally {
      Files.delete(file);
    }
    return values;
  }

  @Property(seed = "1", tries = 200)
  void everyPrintedValueIsReadBack(@ForAll ResultFile file, @ForAll long seed) throws IOException {
    Sample sample = Sample.of(file, new Random(seed));

    assertThat(parse(file, sample.text())).isEqualTo(sample.values());
  }

  @Property(seed = "2", tries = 200)
  void aFileCutInsideALineIsRefused(@ForAll ResultFile file, @ForAll long seed) {
    Random random = new Random(seed);
    String text = Sample.of(file, random).text();
    String cut = text.substring(0, 3 + random.nextInt(text.length() - 4)).stripTrailing();

    assertThat(catchThrowable(() -> parse(file, cut))).isInstanceOf(ResultException.class);
  }

  @Property(seed = "3", tries = 500)
  void damageIsNamedOrHarmlessButNeverACrash(@ForAll ResultFile file, @ForAll long seed) {
    Random random = new Random(seed);
    char[] text = Sample.of(file, random).text().toCharArray();
    for (int i = 0; i < 3; i++) {
      text[random.nextInt(text.length)] = " \n-*E.9".charAt(random.nextInt(7));
    }

    assertThat(catchThrowable(() -> parse(file, new String(text))))
        .matches(thrown -> thrown == null || thrown instanceof ResultException);
  }

  @Property(seed = "4", tries = 200)
  void derivedStressesMatchAnEigenvalueSolver(@ForAll long seed) {
    double[] t = new Random(seed).ints(6, -3, 4).asDoubleStream().toArray();
    OutputValue[] row =
        Arrays.stream(t)
            .mapToObj(value -> new OutputValue(value, 1e-6))
            .toArray(OutputValue[]::new);
    double[] p =
        new EigenDecomposition(
                new Array2DRowRealMatrix(
                    new double[][] {{t[0], t[3], t[4]}, {t[3], t[1], t[5]}, {t[4], t[5], t[2]}}))
            .getRealEigenvalues();
    double mises =
        Math.sqrt(
            p[0] * p[0] + p[1] * p[1] + p[2] * p[2] - p[0] * p[1] - p[1] * p[2] - p[0] * p[2]);

    assertThat(
            Stream.of(
                    ResultComponent.MAX_PRINCIPAL,
                    ResultComponent.MID_PRINCIPAL,
                    ResultComponent.MIN_PRINCIPAL,
                    ResultComponent.TRESCA,
                    ResultComponent.MISES)
                .mapToDouble(component -> component.of(row, ValueLayout.STRESS).value())
                .toArray())
        .containsExactly(new double[] {p[0], p[1], p[2], p[0] - p[2], mises}, within(1e-6));
  }
}
