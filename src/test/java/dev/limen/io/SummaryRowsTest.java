package dev.limen.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.limen.io.DataLines.WrittenLine;
import dev.limen.io.SummaryRows.TestRow;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SummaryRowsTest {
  /** Their mean is 32.9875, and their standard deviation 3.4737. */
  private static final String CORES =
      "S1;32.5~S2;35.1~S3;29.8~S4;38.2~S5;33.4~S6;27.7~S7;36.2~S8;31.0";

  private static final int TABLES = Integer.getInteger("tables", 250);

  @TempDir Path folder;

  /** In the text ~ ends a line, * stands for the cores, and + for them without labels. */
  private DataSample sample(String text) throws IOException {
    String whole = text.replace("*", CORES).replace("+", CORES.replaceAll("S\\d;", ""));
    DataTable table =
        DataTable.read(Files.writeString(folder.resolve("t.csv"), whole.replace('~', '\n')));
    return table.sample(table.find(""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
      *~Wastani;33.0                                        @ 9  @ mean
      Wastani;33~*                                          @ 1  @ mean
      *~;32.99                                              @ 9  @ mean
      *~Mean of 8;33.0                                      @ 9  @ mean
      *~Jumla;263.9                                         @ 9  @ sum
      *~s;3.47                                              @ 9  @ standard deviation
      *~n;8                                                 @ 9  @ count
      *~V;0.105                                             @ 9  @ coefficient of variation
      *~Kubwa;38.2                                          @ 9  @ largest
      *~Kati;32.95                                          @ 9  @ median
      *~fk;27.3                                             @ 9  @ characteristic value
      *~Required;25~m;33.0~s;3.5                            @ 10 @ mean
      Wastani;33.0~*~Jumla;263.9                            @ 10 @ sum
      +~~33.0                                               @ 10 @ mean
      +~32.99                                               @ 9  @ mean
      +~263.9                                               @ 9  @ sum
      +~33.0~3.5                                            @ 9  @ mean
      A1;31~A2;35~A3;30~Kati;32~B1;41~B2;44~B3;47~Kati;44   @ 4  @ mean
      31.1~35.3~30.2~32.2~~41.5~44.1~47.9~44.5~~38.2~36.1~33.1~35.8 @ 4 @ mean
      """)
  void aSummaryIsFoundByItsArithmetic(String text, int line, String statistic) {
    assertThatThrownBy(() -> sample(text))
        .hasMessageContaining(":" + line + ": this row holds the " + statistic + " of");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "*~S9;33.0",
        "S0;33.0~*",
        "*~S9;38.2",
        "+~33.0",
        "*~Max bridge 2;34.1",
        "*~~S9;30.2",
        "*~S9;3.9"
      })
  void aRealTestIsKept(String text) throws IOException {
    assertThat(sample(text).values()).hasSize(9);
  }

  /** Of 4 to 40 lognormal tests, with a cov from 3% to 40% and 2 to 5 digits. */
  private static List<TestRow> randomTable(Random random, String kind) {
    int count = 4 + random.nextInt(37);
    double median = Math.pow(10, 1.2 + 0.8 * random.nextDouble());
    double cov = 0.03 * Math.pow(13, random.nextDouble());
    int decimals = random.nextInt(4);
    double[] tests =
        random.doubles(count).map(x -> median * Math.exp(cov * random.nextGaussian())).toArray();
    List<TestRow> rows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      String label =
          switch (kind) {
            case "no labels", "mean and std", "finer mean" -> "";
            case "names" ->
                List.of("North wall", "Max bridge", "Pier 3", "B").get(random.nextInt(4));
            case "odd last label" -> i == count - 1 ? "Max bridge" : "S" + i;
            default -> "S" + i;
          };
      BigDecimal value = rounded(tests[i], decimals);
      rows.add(
          TestRow.of(
              new WrittenLine(i, kind.equals("batches") ? i / 3 : 0, ""),
              kind.equals("no trailing zeros")
                  ? new BigDecimal(value.stripTrailingZeros().toPlainString())
                  : value,
              label));
    }
    double[] printed = rows.stream().mapToDouble(TestRow::value).toArray();
    double mean = StatUtils.mean(printed);
    WrittenLine last = new WrittenLine(count, kind.equals("mean set off") ? 1 : 0, "");
    switch (kind) {
      case "labelled mean" ->
          rows.add(TestRow.of(last, rounded(StatUtils.mean(tests), decimals), "Kati"));
      case "mean set off" -> rows.add(TestRow.of(last, rounded(mean, decimals), "S0"));
      case "finer mean" -> rows.add(TestRow.of(last, rounded(mean, decimals + 2), ""));
      case "mean and std" -> {
        rows.add(TestRow.of(last, rounded(mean, decimals), ""));
        rows.add(TestRow.of(last, rounded(Math.sqrt(StatUtils.variance(printed)), decimals), ""));
      }
      default -> {}
    }
    return rows;
  }

  private static BigDecimal rounded(double value, int decimals) {
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP);
  }

  @ParameterizedTest
  @CsvSource({
    "numbered, 0, 0.4",
    "no labels, 0, 0.4",
    "no trailing zeros, 0, 0.4",
    "batches, 0, 2.5",
    "names, 0, 6",
    "odd last label, 0, 13",
    "labelled mean, 97, 100",
    "mean set off, 90, 100",
    "finer mean, 90, 100",
    "mean and std, 85, 100"
  })
  void randomTablesAreRefusedInThisPercentage(String kind, double least, double most) {
    Random random = new Random(1);
    long refused =
        IntStream.range(0, TABLES)
            .filter(i -> SummaryRows.find(randomTable(random, kind)).isPresent())
            .count();

    assertThat(100.0 * refused / TABLES).isBetween(least, most);
  }
}
