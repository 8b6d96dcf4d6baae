package dev.limen.study.seismic;

import dev.limen.io.BadInputException;
import dev.limen.io.InputProblem;
import dev.limen.io.Sha256;
import dev.limen.study.yaml.Key;
import dev.limen.study.yaml.KeyTable;
import dev.limen.study.yaml.Scalars;
import dev.limen.study.yaml.ValueType;
import dev.limen.study.yaml.YamlMap;
import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.io.function.Uncheck;

/** The keys of a discrete variable that chooses among ground motions. */
public final class RecordKeys {
  private static final KeyTable SCALE_KEYS = new KeyTable("scale_to");
  private static final ValueType<String> TARGET =
      ValueType.TEXT.check(
          text ->
              text.matches("[\\p{L}_][\\p{L}\\w]*")
                  || (Scalars.isNumber(text) && Scalars.number(text) > 0),
          "expected a number above zero, or one name. A formula goes under define.");
  private static final Key<String> SA =
      SCALE_KEYS.optional("sa", TARGET, "The spectral acceleration in g: a number or a name.");
  private static final Key<Double> PERIOD =
      SCALE_KEYS.optional(
          "period",
          ValueType.NUMBER.check(
              period -> 0.005 <= period && period <= 100,
              "give a period in seconds, from 0.005 to 100. For a period of zero, write pga in place of sa."),
          "required with sa",
          "In seconds.");
  private static final Key<Double> DAMPING =
      SCALE_KEYS.withDefault(
          "damping",
          ValueType.NUMBER.check(
              ratio -> 0 <= ratio && ratio < 1,
              "give a share of the critical damping, such as 0.05 or 5%."),
          RecordScaling.USUAL_DAMPING,
          "Of the spectrum.");
  private static final Key<String> PGA =
      SCALE_KEYS.optional("pga", TARGET, "In place of sa: the peak ground acceleration.");

  public static final KeyTable KEYS = new KeyTable("a variable of records");
  public static final Key<List<String>> RECORDS =
      KEYS.optional(
          "records",
          ValueType.STRING.oneOrMore(),
          "In place of values: files or globs of ground motions.");
  private static final Key<RecordScaling> SCALE_TO =
      KEYS.optional(
          "scale_to",
          ValueType.section(RecordKeys::scaling, SCALE_KEYS),
          "The intensity to which each is scaled.");
  private static final Key<Double> DT =
      KEYS.optional(
          "dt",
          ValueType.NUMBER.check(dt -> dt > 0, "give a time step above zero, in seconds."),
          "The time step of the files that have none.");

  /** A sweep reads its study again for each value. */
  private static final Map<List<Object>, SoftReference<GroundMotion>> READ =
      new ConcurrentHashMap<>();

  private final Optional<RecordScaling> scaling;
  private final Optional<Double> dt;
  private final Optional<AccelerationUnit> unit;

  /** Takes the variable's {@code unit} for that of the files that name none. */
  public RecordKeys(YamlMap keys, Key<String> unitKey) {
    scaling = keys.find(SCALE_TO);
    dt = keys.find(DT);
    unit = keys.entry(unitKey).flatMap(entry -> entry.parse(RecordKeys::unit));
  }

  private static AccelerationUnit unit(String text) {
    return AccelerationUnit.named(text)
        .orElseThrow(
            () ->
                Scalars.refusal(
                    text,
                    "is no known unit of acceleration. Write " + AccelerationUnit.CHOICES + "."));
  }

  private static Optional<RecordScaling> scaling(YamlMap keys) {
    Optional<String> sa = keys.find(SA);
    Optional<String> pga = keys.find(PGA);
    Optional<Double> period = keys.find(PERIOD);
    double damping = keys.get(DAMPING);
    if (keys.has(SA) == keys.has(PGA) || keys.has(SA) != keys.has(PERIOD)) {
      return keys.owner()
          .refuse("give sa with its period, or pga alone: {sa: Sa, period: 0.8} or {pga: PGA}.");
    }
    return sa.or(() -> pga).map(target -> new RecordScaling(target, period.orElse(0.0), damping));
  }

  /** Throws a {@link BadInputException} with every file that cannot be read. */
  public RecordSuite read(Map<String, Path> files) {
    Map<String, GroundMotion> motions = new LinkedHashMap<>();
    List<InputProblem> problems = new ArrayList<>();
    files.forEach(
        (name, file) -> {
          try {
            motions.put(name, motion(file));
          } catch (BadInputException refusal) {
            problems.addAll(refusal.problems());
          }
        });
    if (!problems.isEmpty()) {
      throw new BadInputException(problems);
    }
    return new RecordSuite(files, motions, scaling);
  }

  private GroundMotion motion(Path file) {
    List<Object> key =
        List.of(Uncheck.get(() -> Sha256.of(file)), file, dt, unit, scaling.isPresent());
    GroundMotion motion =
        Optional.ofNullable(READ.get(key))
            .map(SoftReference::get)
            .orElseGet(() -> MotionFile.read(file, dt, unit, scaling.isPresent()));
    READ.put(key, new SoftReference<>(motion));
    return motion;
  }
}
