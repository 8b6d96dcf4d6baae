package dev.limen.study.seismic;

import dev.limen.io.Numbers;
import java.nio.file.Path;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The annual rate at which an intensity is exceeded. Between the rows of its table, and beyond
 * them, it follows a power law; or an exponential law where the levels reach zero.
 *
 * @param heading of the levels; empty if there is none
 * @param rates by level
 */
public record HazardCurve(Path file, String heading, NavigableMap<Double, Double> rates) {
  /** A power law has no end at zero. It is held below this share of the lowest level. */
  private static final double LEAST_SHARE = 1e-3;

  /** Whether a level is a distance from some datum, as that of water is. */
  public boolean hasDatum() {
    return rates.firstKey() < 0;
  }

  public double rate(double level) {
    double x = hasDatum() ? level : Math.max(level, LEAST_SHARE * rates.firstKey());
    Map.Entry<Double, Double> right =
        Objects.requireNonNullElse(
            rates.higherEntry(Math.max(x, rates.firstKey())), rates.lastEntry());
    Map.Entry<Double, Double> left = Objects.requireNonNull(rates.lowerEntry(right.getKey()));
    double share =
        hasDatum() || left.getKey() == 0
            ? (x - left.getKey()) / (right.getKey() - left.getKey())
            : Math.log(x / left.getKey()) / Math.log(right.getKey() / left.getKey());
    return left.getValue() * Math.pow(right.getValue() / left.getValue(), share);
  }

  /** How its heading contradicts the intensity to which records are scaled, with the cure. */
  public Optional<String> contradiction(RecordScaling scaling) {
    Matcher period =
        Pattern.compile("(?i)\\bp?sa[ _]?[(\\[]? ?(?:T1? ?= ?)?(\\d*\\.\\d+|\\d+(?= ?s?[)\\]]))")
            .matcher(heading);
    double own =
        period.find()
            ? Double.parseDouble(period.group(1))
            : heading.matches("(?i).*\\b(pga|peak ground acc).*") ? 0 : Double.NaN;
    boolean otherMeasure =
        Math.abs(own - scaling.period()) > 0.02 * own
            || (scaling.period() == 0 && heading.matches("(?i)(p?sa|spectral)\\b.*") && own != 0);
    boolean otherUnit = heading.matches("(?i).*(m/s|in/s|ft/s|\\bgal\\b|% ?g).*");
    return Optional.of(
            "the hazard is for '%s', but the records are scaled to %s in g. Give the hazard of that intensity, in g."
                .formatted(
                    heading,
                    scaling.period() == 0
                        ? "their peak"
                        : "Sa(" + Numbers.quantity(scaling.period()) + " s)"))
        .filter(unused -> otherMeasure || otherUnit);
  }
}
