package dev.limen.io;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * Finds a row that was computed from the others, whatever its label says. A real test may equal
 * their mean too, so a row counts only if the chance of all that speaks for it is small: the
 * agreement to its printed digits, an odd label, a blank line before it, and more digits.
 */
final class SummaryRows {
  // SummaryRowsTest measures the misses and false alarms of these chances on random tables.
  private static final double TOO_UNLIKELY = 1e-4;
  private static final double ODD_LABEL = 5e-5;
  private static final double SET_OFF = 2e-4;
  private static final double MORE_DIGITS = 0.01;

  /** There are many statistics that few people write, so a test often agrees with one. */
  private static final double RARE_STATISTIC = 40;

  /** A row of a summary that is no known statistic weighs so much against it. */
  private static final double UNEXPLAINED = 100;

  private static final double UNEXPLAINED_WITH_ODD_LABEL = 10;

  /** Labels have a pattern, and groups a summary, if this share of them agree. */
  private static final double MOST = 0.7;

  private static final int LONGEST_SUMMARY = 10;
  private static final int LARGEST_UNMARKED_GROUP = 7;
  private static final int GROUPS_TRIED = 50;
  private static final int LABELS_COMPARED = 1000;

  private static final Pattern WORDS = Pattern.compile("\\p{L}[\\p{L}\\p{M} .'-]*\\p{L}");
  private static final Pattern LETTER = Pattern.compile("[\\p{L}&&[^\u00AA]]");
  private static final Pattern DIGITS = Pattern.compile("\\d[\\d.,]*");

  /**
   * A value with what stands beside it.
   *
   * @param digit the size of its last printed digit
   * @param pattern of the label: the same for S1 and T12, and for any words
   */
  record TestRow(
      DataLines.WrittenLine line, double value, double digit, String label, String pattern) {
    static TestRow of(DataLines.WrittenLine line, BigDecimal value, String label) {
      String pattern = WORDS.matcher(label).replaceAll("\u00AA");
      return new TestRow(
          line,
          value.doubleValue(),
          Math.pow(10, -value.scale()),
          label,
          DIGITS.matcher(LETTER.matcher(pattern).replaceAll("a")).replaceAll("0"));
    }
  }

  /** A row that agrees with a statistic of so many others, and the chance that a test would. */
  record Agreement(TestRow row, SampleStatistic statistic, int others, double chance) {}

  private final List<TestRow> rows;

  private SummaryRows(List<TestRow> rows) {
    this.rows = rows;
  }

  static Optional<Agreement> find(List<TestRow> rows) {
    // A summary above its tests is one below them in the reversed table.
    List<TestRow> reversed = new ArrayList<>(rows);
    Collections.reverse(reversed);
    return rows.size() < 4
        ? Optional.empty()
        : Stream.of(rows, reversed)
            .map(SummaryRows::new)
            .flatMap(table -> table.atEnd().or(table::afterGroups).stream())
            .findFirst();
  }

  private Optional<Agreement> atEnd() {
    for (int end = rows.size() - 1; end >= Math.max(3, rows.size() - LONGEST_SUMMARY); end--) {
      TestGroup tests = new TestGroup(rows.subList(0, end));
      Map<String, Long> patterns = patterns(rows.subList(Math.max(0, end - LABELS_COMPARED), end));
      String usual = usual(patterns);
      boolean patterned = patterns.getOrDefault(usual, 0L) >= MOST * Math.min(end, LABELS_COMPARED);
      // A blank line says little where others divide the tests.
      boolean setOff =
          startsBlock(end) && rows.get(0).line.block() == rows.get(end - 1).line.block();
      double chance = setOff ? SET_OFF : 1;
      List<Agreement> found = new ArrayList<>();
      for (TestRow row : rows.subList(end, rows.size())) {
        // Among names, a label with a number is one more name.
        boolean odd =
            patterned
                && !patterns.containsKey(row.pattern)
                && (usual.contains("0") || !row.pattern.contains("0"));
        ToDoubleFunction<Agreement> weight = match -> weight(match, odd, setOff);
        Optional<Agreement> best =
            Stream.of(SampleStatistic.values())
                .flatMap(statistic -> tests.agreement(row, statistic, odd || setOff).stream())
                .min(Comparator.comparingDouble(weight));
        best.ifPresent(found::add);
        chance *=
            best.map(
                    match ->
                        weight.applyAsDouble(match) * (row.digit < tests.digit ? MORE_DIGITS : 1))
                .orElse(odd ? UNEXPLAINED_WITH_ODD_LABEL : UNEXPLAINED);
      }
      if (chance < TOO_UNLIKELY) {
        return Optional.of(found.get(0));
      }
    }
    return Optional.empty();
  }

  private static double weight(Agreement match, boolean odd, boolean setOff) {
    boolean named = match.statistic.isNamedIn(match.row.label);
    double chance = match.chance * (named || odd ? ODD_LABEL : 1);
    if (named || match.statistic.isCommon()) {
      return chance;
    }
    return odd || setOff ? Math.min(1, RARE_STATISTIC * chance) : 1;
  }

  /** Tries each way in which the summaries of groups may be marked. */
  private Optional<Agreement> afterGroups() {
    Map<String, Long> patterns = patterns(rows);
    String usual = usual(patterns);
    boolean numbered = usual.contains("0") && patterns.size() == 2;
    double digit = rows.stream().mapToDouble(TestRow::digit).sorted().toArray()[rows.size() / 2];
    Optional<Agreement> found =
        afterGroups(i -> !rows.get(i).pattern.equals(usual), numbered ? ODD_LABEL : MORE_DIGITS)
            .or(
                () ->
                    afterGroups(i -> SampleStatistic.MEAN.isNamedIn(rows.get(i).label), ODD_LABEL))
            .or(() -> afterGroups(i -> startsBlock(i) && startsBlock(i + 1), MORE_DIGITS))
            .or(() -> afterGroups(i -> rows.get(i).digit < digit, 1))
            .or(() -> afterGroups(i -> startsBlock(i + 1), 1));
    for (int size = 3; size <= LARGEST_UNMARKED_GROUP && found.isEmpty(); size++) {
      int period = size;
      found =
          rows.size() % size == 0 ? afterGroups(i -> (i + 1) % period == 0, UNEXPLAINED) : found;
    }
    return found;
  }

  private Optional<Agreement> afterGroups(IntPredicate marked, double chanceOfMarks) {
    List<Agreement> found = new ArrayList<>();
    int groups = 0;
    int start = 0;
    for (int i = 0; i < rows.size() && groups < GROUPS_TRIED; i++) {
      if (!marked.test(i)) {
        start = startsBlock(i) ? i : start;
        continue;
      }
      if (i - start >= 2) {
        groups++;
        TestGroup tests = new TestGroup(rows.subList(start, i));
        TestRow row = rows.get(i);
        Stream.of(SampleStatistic.values())
            .filter(SampleStatistic::isCommon)
            .flatMap(statistic -> tests.agreement(row, statistic, chanceOfMarks < 1).stream())
            .forEach(found::add);
      }
      start = i + 1;
    }
    for (SampleStatistic statistic : SampleStatistic.values()) {
      List<Agreement> same = found.stream().filter(each -> each.statistic == statistic).toList();
      double chance = same.stream().mapToDouble(Agreement::chance).reduce(1, (p, q) -> p * q);
      if (same.size() >= Math.max(chanceOfMarks == ODD_LABEL ? 1 : 2, MOST * groups)
          && chance * chanceOfMarks < TOO_UNLIKELY) {
        return Optional.of(same.get(0));
      }
    }
    return Optional.empty();
  }

  private boolean startsBlock(int i) {
    return i == 0 || i == rows.size() || rows.get(i).line.block() != rows.get(i - 1).line.block();
  }

  private static String usual(Map<String, Long> patterns) {
    return Collections.max(patterns.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  private static Map<String, Long> patterns(List<TestRow> rows) {
    return rows.stream().collect(Collectors.groupingBy(TestRow::pattern, Collectors.counting()));
  }

  /** The tests that a row may sum up. */
  private static final class TestGroup {
    private final double[] values;
    private final double digit;
    private final double mean;
    private final double std;

    TestGroup(List<TestRow> tests) {
      values = tests.stream().mapToDouble(TestRow::value).toArray();
      digit = tests.stream().mapToDouble(TestRow::digit).min().orElseThrow();
      mean = StatUtils.mean(values);
      std = Math.sqrt(StatUtils.variance(values, mean));
    }

    /**
     * Empty if the row is not that statistic.
     *
     * @param unrounded whether to allow that it was computed before the tests were rounded
     */
    Optional<Agreement> agreement(TestRow row, SampleStatistic statistic, boolean unrounded) {
      int n = values.length;
      double rounding =
          switch (statistic) {
            case MEAN, STANDARD_DEVIATION, CHARACTERISTIC -> digit / Math.sqrt(n);
            case SUM -> digit * Math.sqrt(n);
            default -> 0;
          };
      double window = 1.000001 * row.digit + (unrounded ? rounding : 0) + 4 * Math.ulp(row.value);
      double[] expected = statistic.of(values, mean, std);
      if (std == 0
          || DoubleStream.of(expected).noneMatch(x -> Math.abs(x - row.value) <= window / 2)) {
        return Optional.empty();
      }
      // Tests that were read in steps of 50 agree far more often than their digits say.
      double step =
          digit
              * DoubleStream.concat(DoubleStream.of(row.value), DoubleStream.of(values))
                  .mapToLong(x -> Math.round(Math.abs(x) / digit))
                  .reduce(0, ArithmeticUtils::gcd);
      double width = row.digit < digit ? window : Math.max(window, step);
      // Student's t with few degrees of freedom allows for outliers.
      double z = (row.value - mean) / std;
      double density = TDistribution.of(Math.min(3, n - 1)).density(z) / std;
      return Optional.of(
          new Agreement(row, statistic, n, Math.min(1, expected.length * width * density)));
    }
  }
}
