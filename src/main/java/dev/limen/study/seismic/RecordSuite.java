package dev.limen.study.seismic;

import dev.limen.deck.RecordChoice;
import dev.limen.io.BadInputException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The ground motions among which a variable chooses.
 *
 * @param motions by the variable's values, like the files
 */
public record RecordSuite(
    Map<String, Path> files, Map<String, GroundMotion> motions, Optional<RecordScaling> scaling)
    implements RecordChoice {
  private static final List<String> MEMBERS = List.of(FILE, "dt", "steps", "factor", "amplitude");

  /** The bands of the spectrum reach from higher modes to a period that yielding has lengthened. */
  private static final double SHORTEST_BAND = 0.25;

  private static final double BAND_RATIO = 1.33;
  private static final int BANDS = 11;

  /** Without a period, they reach from 0.08 s to 5.8 s. */
  private static final double SHORTEST_PERIOD = 0.08;

  private static final int BANDS_WITHOUT_PERIOD = 16;

  /** The oscillator's elastic force over its strength, and how far the true period may be off. */
  private static final double FIRST_SCALE = 0.67;

  private static final double LAST_SCALE = 23;
  private static final double PERIOD_SPREAD = 1.07;

  public GroundMotion motion(String chosen) {
    GroundMotion motion = motions.get(chosen);
    if (motion == null) {
      // A stored run may name a record that the study no longer has.
      throw new BadInputException(
          Path.of(chosen), 0, "this is none of the study's records. Add it to 'records'.");
    }
    return motion;
  }

  @Override
  public Set<String> names() {
    return scaling.map(RecordScaling::names).orElse(Set.of());
  }

  @Override
  public String series(String chosen) {
    return motion(chosen)
        .closed()
        .mapToObj(value -> written(value) + "\n")
        .collect(Collectors.joining());
  }

  @Override
  public Object member(String chosen, String member, Map<String, ?> values) {
    GroundMotion motion = motion(chosen);
    return switch (member) {
      case "dt" -> motion.dt();
      case "steps" -> motion.steps();
      case "factor" -> scaling.map(to -> to.factor(motion, values)).orElse(1.0);
      default -> {
        double[] closed = motion.closed().toArray();
        yield IntStream.range(0, closed.length)
            .mapToObj(i -> written(i * motion.dt()) + ", " + written(closed[i]))
            .collect(Collectors.joining("\n"));
      }
    };
  }

  /** With nine digits, the same on every Java release, and short enough for CalculiX. */
  private static String written(double value) {
    return new BigDecimal(value, new MathContext(9)).stripTrailingZeros().toString();
  }

  @Override
  public Optional<String> fault(String variable, Set<String> members) {
    String fault = "";
    if (!MEMBERS.containsAll(members)) {
      fault = "a record gives #.file, #.dt, #.steps, #.factor and #.amplitude. Use only those.";
    } else if (!members.contains(FILE) && !members.contains("amplitude")) {
      fault = "the deck reads no accelerations. Use #.file, or for CalculiX #.amplitude.";
    } else if (scaling.isPresent() && !members.contains("factor")) {
      fault =
          "the deck does not scale the record. Multiply its factor by #.factor, or remove scale_to.";
    } else if (members.contains(FILE)
        && !members.contains("dt")
        && motions.values().stream().map(GroundMotion::dt).distinct().count() > 1) {
      fault = "the records have different time steps. Give the time series #.dt.";
    }
    return Optional.of(fault.replace("#", variable)).filter(text -> !text.isEmpty());
  }

  /**
   * What tells a scaled record from the others, as logarithms: its spectrum in bands, and the root
   * of its duration.
   */
  public double[] features(String chosen) {
    GroundMotion motion = motion(chosen);
    double period = scaling.map(RecordScaling::period).orElse(0.0);
    double measure = scaling.map(to -> to.measure(motion)).orElse(1.0);
    double shortest = period == 0 ? SHORTEST_PERIOD : SHORTEST_BAND * period;
    DoubleStream bands =
        IntStream.range(0, period == 0 ? BANDS_WITHOUT_PERIOD : BANDS)
            .mapToDouble(
                band ->
                    DoubleStream.of(band - 1 / 3.0, band, band + 1 / 3.0)
                        .map(
                            place ->
                                motion.sa(
                                    shortest * Math.pow(BAND_RATIO, place),
                                    RecordScaling.USUAL_DAMPING))
                        .map(sa -> Math.log(sa / measure))
                        .average()
                        .orElseThrow());
    return DoubleStream.concat(bands, DoubleStream.of(Math.log(motion.significantDuration()) / 2))
        .toArray();
  }

  /**
   * The logarithm of a yielding oscillator's ductility, as the record is scaled up from just below
   * its strength. Empty without a period.
   *
   * @param step in the logarithm of the scale
   */
  public double[] yielding(String chosen, double step) {
    GroundMotion motion = motion(chosen);
    RecordScaling to = scaling.filter(own -> own.period() > 0).orElse(null);
    if (to == null) {
      return new double[0];
    }
    return DoubleStream.iterate(
            FIRST_SCALE, scale -> scale < LAST_SCALE, scale -> scale * Math.exp(step))
        .map(
            scale ->
                DoubleStream.of(1 / PERIOD_SPREAD, 1, PERIOD_SPREAD)
                    .map(
                        longer ->
                            Math.log(
                                motion.ductility(
                                    to.period() * longer,
                                    RecordScaling.USUAL_DAMPING,
                                    to.measure(motion) / scale)))
                    .average()
                    .orElseThrow())
        .toArray();
  }
}
