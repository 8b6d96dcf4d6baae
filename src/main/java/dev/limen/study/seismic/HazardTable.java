package dev.limen.study.seismic;

import dev.limen.io.DataTable;
import dev.limen.io.Numbers;
import dev.limen.io.TextFiles;
import dev.limen.study.seismic.Exceedance.Measure;
import dev.limen.study.yaml.Key;
import dev.limen.study.yaml.KeyTable;
import dev.limen.study.yaml.Scalars;
import dev.limen.study.yaml.ValueType;
import dev.limen.study.yaml.YamlEntry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a hazard curve as it was exported: down two columns, or across two rows. */
public final class HazardTable {
  private static final KeyTable KEYS = new KeyTable("hazard");
  private static final Key<Path> FILE =
      KEYS.required("file", ValueType.PATH, "site.csv", "The table.");
  private static final Key<Double> PROBABILITY_IN =
      KEYS.optional(
          "probability_in",
          ValueType.NUMBER.check(
              years -> years > 0, "give a number of years above zero, such as 50."),
          "what the heading says",
          "The table has probabilities of exceedance in so many years.");
  private static final Key<String> COLUMN =
      KEYS.optional(
          "column",
          ValueType.TEXT,
          "found by its heading",
          "The column of rates, probabilities or return periods.");
  private static final Key<String> LEVELS =
      KEYS.optional("levels", ValueType.TEXT, "found by its heading", "The column of intensities.");

  public static final ValueType<YamlEntry> TYPE =
      ValueType.anyOf(ValueType.PATH, ValueType.section(KEYS));

  private static final Pattern PER_CENT_CELL =
      Pattern.compile("(?m)(?<=\\d) ?%(?=\"? *([,;\\t|]|\\r?$)| +[-\\d])");

  /** A level in a heading, as in OpenQuake's poe-0.05. */
  private static final Pattern LEVEL =
      Pattern.compile("(?i)(?:(\\p{L}[\\p{L} ]*)[-_=> ] ?)?(-?\\d*[.,]?\\d+(?:e[-+]?\\d+)?) ?g?");

  private static final Pattern FACTOR =
      Pattern.compile(
          "(?iu)(?<![a-z])[x×*·] ?\\d|\\d ?e[-+]?\\d|10 ?(\\^|\\*\\*|[-−⁻]\\p{N})|‰|per ?mil|% ?(of )?g\\b|(?<![a-z])(log|ln)(10)?(?![a-z])"
              + "|\\b(k(yrs?|a)|decades?|centur\\w+|millenn\\w+|months?|days?)\\b");

  private static final Pattern OF_PROBABILITIES =
      Pattern.compile("(?i)probabilit(y|ies)|\\bpoe\\b|investigation[ _]time|% in \\d");
  private static final Pattern INVESTIGATION_TIME =
      Pattern.compile("investigation_time='?(\\d+(?:\\.\\d+)?)");
  private static final Pattern INTENSITY_MEASURE = Pattern.compile("imt=['\"]*([\\w().]+)");

  private static final Pattern NAMED_MEASURE =
      Pattern.compile("(?i)\\b(pga\\b|peak ground acc\\w*|p?sa ?\\([^)\\n]*\\))");

  private final Path file;

  private final Optional<Double> probabilityIn;
  private final String text;
  private final boolean hasPerCentSigns;

  private HazardTable(Path file, Optional<Double> probabilityIn) {
    this.file = file;
    this.probabilityIn = probabilityIn;
    String written = DataTable.text(file);
    hasPerCentSigns =
        PER_CENT_CELL
                .matcher(written)
                .results()
                .map(found -> written.lastIndexOf('\n', found.start()))
                .distinct()
                .count()
            > 1;
    text = hasPerCentSigns ? PER_CENT_CELL.matcher(written).replaceAll("") : written;
  }

  /** For an analysis that varies this constant. */
  public static Optional<HazardCurve> read(YamlEntry entry, String constant) {
    if (!entry.isMap()) {
      return entry.as(
          ValueType.PATH.map(
              file -> new HazardTable(file, Optional.empty()).curve(constant, "", "")));
    }
    return entry.as(
        ValueType.section(
            keys -> {
              Optional<Path> file = keys.find(FILE);
              Optional<Double> years = keys.find(PROBABILITY_IN);
              String column = keys.find(COLUMN).orElse("");
              String levels = keys.find(LEVELS).orElse("");
              return file.filter(unused -> keys.isValid())
                  .flatMap(
                      path ->
                          entry.attempt(
                              () -> new HazardTable(path, years).curve(constant, levels, column)));
            },
            KEYS));
  }

  private HazardCurve curve(String constant, String levels, String column) {
    return across().orElseGet(() -> down(constant, levels, column));
  }

  private HazardCurve down(String constant, String levelsName, String columnName) {
    DataTable table = DataTable.parse(file, text);
    List<Integer> numeric = new ArrayList<>(table.numericColumns());
    if (numeric.size() < 2) {
      throw new IllegalArgumentException(
          "the table must have two full columns of numbers: the intensity, and the annual rate at which it is exceeded.");
    }
    Pattern own = Pattern.compile("(?isu)" + Pattern.quote(constant) + "(?![\\p{L}\\d]).*");
    IntPredicate isNamed = i -> Exceedance.of(table.heading(i)).isNamed();
    List<Integer> likely =
        numeric.stream()
            .filter(i -> own.matcher(table.heading(i)).matches() && !isNamed.test(i))
            .toList();
    if (likely.isEmpty()) {
      likely = numeric.stream().filter(i -> !isNamed.test(i)).toList();
    }
    int levels =
        !levelsName.isEmpty()
            ? table.find(levelsName)
            : numeric.size() == 2 && likely.size() != 1
                ? numeric.get(0)
                : only(table, likely, numeric, LEVELS);
    numeric.remove(Integer.valueOf(levels));
    int column =
        columnName.isEmpty()
            ? only(table, likeliestRates(table, numeric), numeric, COLUMN)
            : table.find(columnName);
    return of(
        table.heading(levels), table.column(levels), table.heading(column), table.column(column));
  }

  /**
   * Rates before return periods and probabilities, which are often rounded; the mean of several.
   */
  private static List<Integer> likeliestRates(DataTable table, List<Integer> columns) {
    Function<Integer, Measure> measure = i -> Exceedance.of(table.heading(i)).measure();
    Measure best = Collections.min(columns.stream().map(measure).toList());
    List<Integer> same = columns.stream().filter(i -> measure.apply(i) == best).toList();
    return same.size() == 1
        ? same
        : same.stream()
            .filter(
                i ->
                    table.heading(i).matches("(?is).*\\bmean\\b(?! annual| ?[-+±]| plus| minus).*"))
            .toList();
  }

  private static int only(
      DataTable table, List<Integer> found, List<Integer> all, Key<String> key) {
    if (found.size() != 1) {
      throw new IllegalArgumentException(
          "the headings do not tell which column to read. Write hazard: {file: ..., %s: ...} with one of %s."
              .formatted(
                  key.name(),
                  all.stream()
                      .map(i -> "'" + table.heading(i) + "'")
                      .collect(Collectors.joining(", "))));
    }
    return found.get(0);
  }

  /** Empty unless the levels stand side by side. */
  private Optional<HazardCurve> across() {
    String separator = Stream.of(";", "\t", ",").filter(text::contains).findFirst().orElse(" +");
    List<List<String>> all =
        text.lines()
            .filter(line -> !line.startsWith("#"))
            .map(
                line ->
                    Stream.of(line.strip().split(separator, -1))
                        .map(cell -> cell.replace("\"", "").strip())
                        .toList())
            .toList();
    List<List<String>> rows =
        all.stream()
            .filter(row -> row.stream().filter(LEVEL.asMatchPredicate()).count() >= 3)
            .toList();
    boolean headed =
        !rows.isEmpty()
            && rows.get(0).stream().filter(cell -> cell.matches("(?i)poe-.*")).count() >= 3;
    if (headed && rows.size() != 2) {
      throw new IllegalArgumentException(
          "the table has %s rows of probabilities. Keep only that of your site."
              .formatted(rows.size() - 1));
    }
    // Two rows under a header of as many words are an ordinary table.
    if (rows.size() != 2
        || all.stream()
            .anyMatch(
                row ->
                    !rows.contains(row)
                        && row.stream().filter(cell -> !cell.isEmpty()).count()
                            >= rows.get(0).size())) {
      return Optional.empty();
    }
    boolean swapped =
        !headed
            && Exceedance.of(rows.get(0).get(0)).isNamed()
            && !LEVEL.matcher(rows.get(0).get(0)).matches();
    List<String> top = rows.get(swapped ? 1 : 0);
    List<String> bottom = rows.get(swapped ? 0 : 1);
    DoubleStream.Builder levels = DoubleStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    String heading = LEVEL.matcher(bottom.get(0)).matches() ? "" : bottom.get(0);
    for (int i = 0; i < top.size(); i++) {
      Matcher level = LEVEL.matcher(top.get(i));
      if (level.matches() && (i > 0 || heading.isEmpty())) {
        levels.add(number(level.group(2)));
        values.add(number(i < bottom.size() ? bottom.get(i) : ""));
      }
    }
    if (headed) {
      heading =
          "poe"
              + INVESTIGATION_TIME
                  .matcher(text)
                  .results()
                  .map(time -> " in " + time.group(1) + " years")
                  .findFirst()
                  .orElse("");
    }
    String measure =
        INTENSITY_MEASURE
            .matcher(text)
            .results()
            .map(found -> found.group(1))
            .findFirst()
            .orElse(LEVEL.matcher(top.get(0)).matches() ? "" : top.get(0));
    return Optional.of(of(measure, levels.build().toArray(), heading, values.build().toArray()));
  }

  private static double number(String cell) {
    return Scalars.number(cell.replace(',', '.'));
  }

  /** A title or a comment may say what the heading does not. Limen does not guess from it. */
  private Exceedance measureOf(String heading) {
    Exceedance own = Exceedance.of(heading);
    text.lines()
        .filter(line -> own.measure() == Measure.UNKNOWN && OF_PROBABILITIES.matcher(line).find())
        .map(Exceedance::of)
        // A small annual probability is an annual rate.
        .filter(
            line ->
                probabilityIn.isEmpty()
                    ? line.years() != 1
                    : Math.abs(line.years() - probabilityIn.get()) > 0)
        .findFirst()
        .ifPresent(
            line -> {
              throw new IllegalArgumentException(
                  "the line '%s' speaks of probabilities, but the column has no such heading. Head it 'annual rate', or write hazard: {file: ..., probability_in: ...} with the years of that line."
                      .formatted(TextFiles.printable(line.heading().strip())));
            });
    return own;
  }

  private HazardCurve of(String levelHeading, double[] levels, String heading, double[] values) {
    for (String each : List.of(levelHeading, heading)) {
      if (FACTOR.matcher(each).find()) {
        throw new IllegalArgumentException(
            "the heading '%s' has a factor, which Limen does not apply. Multiply the column by it, and take it out of the heading."
                .formatted(each));
      }
    }
    DoubleUnaryOperator toRate = measureOf(heading).toRate(probabilityIn, hasPerCentSigns);
    NavigableMap<Double, Double> rates = new TreeMap<>();
    for (int i = 0; i < levels.length; i++) {
      if (values[i] < 0 || rates.put(levels[i] + 0.0, toRate.applyAsDouble(values[i])) != null) {
        throw new IllegalArgumentException(
            "the intensity %s appears twice, or its rate is negative. Correct the table."
                .formatted(Numbers.quantity(levels[i])));
      }
    }
    // A probability that is rounded to 0 or 1 tells no rate.
    rates.values().removeIf(rate -> rate == 0 || !Double.isFinite(rate));
    List<Double> falling = List.copyOf(rates.values());
    if (falling.size() < 2
        || IntStream.range(1, falling.size()).anyMatch(i -> falling.get(i) > falling.get(i - 1))
        || falling.get(0).equals(falling.get(falling.size() - 1))) {
      throw new IllegalArgumentException(
          "the rates must fall as the intensity rises, over at least two rows. If the column '%s' holds return periods, say so in its heading."
              .formatted(heading));
    }
    return new HazardCurve(file, withMeasure(levelHeading, heading), rates);
  }

  /** A title may name the intensity where the heading does not. Other columns do not count. */
  private String withMeasure(String heading, String ofRates) {
    List<String> named =
        text.lines()
            .filter(line -> heading.isEmpty() || !line.contains(heading) || !line.contains(ofRates))
            .flatMap(line -> NAMED_MEASURE.matcher(line).results())
            .map(MatchResult::group)
            .distinct()
            .toList();
    return named.size() == 1 && !heading.matches("(?is).*\\b(pga|p?sa|spectral|peak).*")
        ? (heading + " " + named.get(0)).strip()
        : heading;
  }
}
