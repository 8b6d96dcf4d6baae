package dev.limen.study.seismic;

import dev.limen.io.BadInputException;
import dev.limen.io.Numbers;
import dev.limen.io.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a ground motion: PEER AT2, ESM, or plain columns. Whatever is in doubt is refused. */
final class MotionFile {
  private static final long MOST_BYTES = 1 << 26;
  private static final String NUMBER = "[-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[ed][-+]?\\d++)?";

  /** In fixed columns, a minus sign may touch the number before it. */
  private static final Pattern VALUE = pattern(NUMBER + "(?=[-\\s,;]|$)");

  private static final Pattern DATA_LINE = pattern("[\\s,;]*+(?:" + VALUE + "[\\s,;]*+)++");
  private static final Pattern COUNT_FIRST =
      pattern("(\\d+)[\\s,]+(" + NUMBER + ")\\s+NPTS\\s*,\\s*DT");
  private static final Pattern COUNT = pattern("\\b(?:NPTS|NDATA)\\s*[=:]\\s*(\\d{1,9})");
  private static final Pattern STEP =
      pattern(
          "(?:\\b(?:DT|time ?step)(?: ?[(\\[]m?s(?:ec)?[)\\]])?|SAMPLING_INTERVAL_S)\\s*[=:]\\s*("
              + NUMBER
              + ")(?: ?/ ?("
              + NUMBER
              + "))?(?: ?[(\\[]?(?:ms|msec|millis\\w*)\\b)?");
  private static final Pattern TIME_HEADING =
      pattern("\\b(?:time|t)[ _]?(?:in |[(\\[])?ms(?:ec)?\\b");
  private static final Pattern MILLISECONDS = pattern("(?<![a-z])(?:ms|msec|millis\\w*)\\b");
  private static final Pattern STATED_UNIT =
      pattern(
          "(?:\\bUNITS?(?: OF| ARE| *[:=])|\\bacc\\w* in(?! units))[ \\t]*[(\\[]?([^\\s,;)\\]]+)");
  private static final Pattern UNIT_OF_HEADING =
      pattern("\\b(?:acc\\w*|ag?)[ _]?[(\\[]([^)\\]\\n]+)[)\\]]");
  private static final Pattern DATA_TYPE = pattern("(?m)^DATA_TYPE:[ \\t]*(.*?)\\s*$");
  private static final Pattern OTHER_QUANTITY =
      pattern(
          "(?m)(?:^[#\\s]*|[,;\\t] *|\\btime\\S* +(?:\\S+ +)?)(velocity|displacement)\\b(?! *[=:])");
  private static final Pattern COUNTS = pattern("(?m)^Scale Factor +\\d+\\(gal\\)/");
  private static final Pattern PEAK = pattern("PGA_CM/S\\^2:[ \\t]*(" + NUMBER + ")");

  /** Of a step: by so much may the times of a column be rounded. */
  private static final double TIME_ROUNDING = 0.1;

  /** In seconds. A longer step cannot hold a ground motion, and has probably another unit. */
  private static final double LONGEST_STEP = 0.2;

  /** With fewer values, a record shows no shape that could be judged. */
  private static final int FEWEST_JUDGED = 20;

  private final Path file;
  private final String header;
  private final List<double[]> rows = new ArrayList<>();

  private MotionFile(Path file) {
    this.file = file;
    StringBuilder top = new StringBuilder();
    List<String> lines = text().lines().toList();
    // A header may hold lines of numbers too, above its count.
    int counted =
        IntStream.range(0, Math.min(lines.size(), 100))
            .filter(
                i -> COUNT.matcher(lines.get(i)).find() || COUNT_FIRST.matcher(lines.get(i)).find())
            .findFirst()
            .orElse(-1);
    boolean decimalComma =
        lines.stream().skip(lines.size() / 2).noneMatch(line -> line.contains("."));
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).replace("\u001a", "").strip();
      String plain = decimalComma ? line.replaceAll("(?<=\\d),(?=\\d)", ".") : line;
      if (i > counted && DATA_LINE.matcher(plain).matches()) {
        rows.add(
            VALUE.matcher(plain).results().mapToDouble(found -> number(found.group())).toArray());
      } else if (rows.isEmpty()) {
        top.append(line).append('\n');
      } else if (!line.isEmpty() && !line.startsWith("#") && !line.matches("(?i)\\W*end\\b.*")) {
        throw new BadInputException(
            file,
            i + 1,
            "this line among the accelerations is not made of numbers. Correct it, or get the file again.");
      }
    }
    // Some programs write the number of values on a line of its own, with or without the step.
    if (rows.size() > 1 && rows.get(0).length <= 2 && isCount(rows.get(0)[0])) {
      double[] first = rows.remove(0);
      top.append(first.length == 2 ? "dt = " + first[1] : "");
    }
    header = top.toString();
  }

  private boolean isCount(double first) {
    return first >= FEWEST_JUDGED
        && (first == rows.size() - 1
            || first == rows.stream().skip(1).mapToInt(row -> row.length).sum());
  }

  /**
   * @param dt for a file that has no step of its own
   * @param unit likewise
   * @param isScaled then a file that names no unit needs none
   */
  static GroundMotion read(
      Path file, Optional<Double> dt, Optional<AccelerationUnit> unit, boolean isScaled) {
    var read = new MotionFile(file);
    read.requireAccelerations();
    double inG = read.unit(unit, isScaled).inG;
    boolean timed = read.hasTimes();
    double step = read.step(timed, dt);
    double[] values = Arrays.stream(read.values(timed)).map(value -> value * inG).toArray();
    read.checkShape(values);
    var motion = new GroundMotion(step, values);
    read.checkPeak(motion.pga());
    return motion;
  }

  private String text() {
    if (file.toFile().length() > MOST_BYTES) {
      throw refusal(
          "the file is over 64 MB, and so is no ground motion. Leave it out of 'records'.");
    }
    try (InputStream input = TextFiles.open(file)) {
      return TextFiles.decode(input.readAllBytes());
    } catch (IOException failure) {
      throw refusal("the record cannot be read. Check its permissions.");
    }
  }

  private void requireAccelerations() {
    String name = file.toString().toLowerCase(Locale.ROOT);
    Optional<String> other =
        find(DATA_TYPE)
            .or(() -> find(OTHER_QUANTITY))
            .or(
                () ->
                    Optional.of("velocity")
                        .filter(unused -> name.matches("(?s).*\\.(vt2|vel(\\.asc)?)")))
            .or(
                () ->
                    Optional.of("displacement")
                        .filter(unused -> name.matches("(?s).*\\.(dt2|disp?(\\.asc)?)")))
            .filter(type -> !type.equalsIgnoreCase("acceleration"));
    if (other.isPresent()) {
      throw refusal(
          "this file holds %s, and no accelerations in time. Leave it out of 'records', as with records/*.AT2."
              .formatted(TextFiles.printable(other.get().toLowerCase(Locale.ROOT))));
    }
    if (COUNTS.matcher(header).find()) {
      throw refusal(
          "this K-NET file holds raw counts, which have an offset. Convert it to corrected accelerations first.");
    }
    if (rows.size() < 2) {
      throw refusal(
          "the file has no rows of accelerations. Give a PEER or ESM file, or plain columns of numbers.");
    }
  }

  private AccelerationUnit unit(Optional<AccelerationUnit> given, boolean isScaled) {
    Optional<String> written = find(STATED_UNIT).or(() -> find(UNIT_OF_HEADING));
    Optional<AccelerationUnit> own = written.flatMap(AccelerationUnit::named);
    if (written.isPresent() && own.isEmpty()) {
      throw refusal(
          "its unit '%s' is no known unit of acceleration. Give a record in %s."
              .formatted(TextFiles.printable(written.get()), AccelerationUnit.CHOICES));
    }
    return own.or(() -> given)
        .or(() -> Optional.of(AccelerationUnit.G).filter(unused -> isScaled))
        .orElseThrow(
            () ->
                refusal(
                    "the file names no unit. Add one to the variable, such as unit: g, or scale the records with scale_to."));
  }

  private boolean hasTimes() {
    int width = rows.get(0).length;
    return width > 1
        && rows.stream().allMatch(row -> row.length == width)
        && IntStream.range(1, rows.size()).allMatch(i -> rows.get(i)[0] >= rows.get(i - 1)[0])
        && rows.get(rows.size() - 1)[0] > Math.max(0, rows.get(0)[0])
        && (width == 2 || count().isEmpty());
  }

  private double step(boolean timed, Optional<Double> given) {
    Optional<Double> stated = statedStep();
    Optional<Double> own = timed ? Optional.of(stepOfTimes()) : stated;
    if (timed && stated.isPresent() && Math.abs(stated.get() / own.get() - 1) > TIME_ROUNDING) {
      throw refusal(
          "its header gives a time step of %s s, but its first column has steps of %s. Keep times in seconds there, or remove that column."
              .formatted(Numbers.quantity(stated.get()), Numbers.quantity(own.get())));
    }
    if (own.isPresent() && own.get() > LONGEST_STEP) {
      throw refusal(
          "its time step is read as %s s, which is too long for a ground motion. Give its times in seconds."
              .formatted(Numbers.quantity(own.get())));
    }
    return own.or(() -> given)
        .filter(dt -> dt > 0 && Double.isFinite(dt))
        .orElseThrow(
            () ->
                refusal(
                    "the file has no time step and no column of times. Add the step to the variable, such as dt: 0.01"));
  }

  private Optional<Double> statedStep() {
    return COUNT_FIRST
        .matcher(header)
        .results()
        .map(found -> number(found.group(2)))
        .findFirst()
        .or(() -> STEP.matcher(header).results().map(MotionFile::seconds).findFirst());
  }

  private static double seconds(MatchResult step) {
    double divisor = step.group(2) == null ? 1 : number(step.group(2));
    return number(step.group(1)) / divisor / (MILLISECONDS.matcher(step.group()).find() ? 1000 : 1);
  }

  private double stepOfTimes() {
    double start = rows.get(0)[0];
    double dt = (rows.get(rows.size() - 1)[0] - start) / (rows.size() - 1);
    for (int i = 0; i < rows.size(); i++) {
      if (Math.abs(rows.get(i)[0] - start - i * dt) > TIME_ROUNDING * dt) {
        throw refusal(
            "its times are not at equal steps, as at %s. Give it equal steps, and times with enough digits."
                .formatted(Numbers.quantity(rows.get(i)[0])));
      }
    }
    return new BigDecimal(TIME_HEADING.matcher(header).find() ? dt / 1000 : dt)
        .round(new MathContext(10))
        .doubleValue();
  }

  private Optional<Integer> count() {
    return find(COUNT)
        .or(() -> find(COUNT_FIRST))
        .filter(text -> text.length() < 10)
        .map(Integer::valueOf);
  }

  private double[] values(boolean timed) {
    int width = rows.get(0).length;
    if (timed ? width > 2 : count().isEmpty() && (width == 2 || width == 3)) {
      throw refusal(
          "it has %s columns, which may be several components. Keep one column of accelerations, with or without rising times before it."
              .formatted(width));
    }
    double[] values =
        rows.stream()
            .flatMapToDouble(row -> Arrays.stream(row, timed ? 1 : 0, row.length))
            .toArray();
    int count = count().orElse(values.length);
    if (values.length < count) {
      throw refusal(
          "the file is cut: it has %s of the %s values that its header gives. Get it again."
              .formatted(values.length, count));
    }
    // The last row may be filled up.
    if (values.length - count >= width
        && Arrays.stream(values, count, values.length).anyMatch(value -> value != 0)) {
      throw refusal(
          "it has %s values, but its header gives %s. Keep one record in each file, and correct the count."
              .formatted(values.length, count));
    }
    if (Arrays.stream(values, 0, count).allMatch(value -> value == 0)
        || !Arrays.stream(values).allMatch(Double::isFinite)) {
      throw refusal(
          "its values are all zero, or too large for a number. Leave it out of 'records'.");
    }
    return Arrays.copyOf(values, count);
  }

  /** Finds other numbers that were taken for accelerations. */
  private void checkShape(double[] values) {
    if (values.length < FEWEST_JUDGED) {
      return;
    }
    if (IntStream.range(1, values.length / 2).allMatch(i -> values[2 * i] > values[2 * i - 2])) {
      throw refusal(
          "every second value rises, so the rows seem to hold pairs of time and acceleration. Write one pair on each line.");
    }
    double rest = Arrays.stream(values).skip(1).map(Math::abs).max().orElseThrow();
    if (rest > 0 && Math.abs(values[0]) > 2 * rest) {
      throw refusal(
          "its first value is far larger than all others, and seems to be no acceleration. Remove that line, or start it with #.");
    }
  }

  private void checkPeak(double pga) {
    double found = pga / AccelerationUnit.CENTIMETRES.inG;
    double stated = find(PEAK).map(MotionFile::number).map(Math::abs).orElse(found);
    if (Math.abs(found - stated) > 0.02 * stated + 0.01) {
      throw refusal(
          "its header gives a peak of %s cm/s2, but its values reach %s. Get the file again, or correct PGA_CM/S^2."
              .formatted(Numbers.quantity(stated), Numbers.quantity(found)));
    }
  }

  private Optional<String> find(Pattern pattern) {
    return pattern.matcher(header).results().map(found -> found.group(1)).findFirst();
  }

  private static double number(String text) {
    return Double.parseDouble(text.replace('d', 'e').replace('D', 'e'));
  }

  private static Pattern pattern(String regex) {
    return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
  }

  private BadInputException refusal(String message) {
    return new BadInputException(file, 0, message);
  }
}
