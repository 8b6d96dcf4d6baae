package dev.limen.study.seismic;

import dev.limen.study.yaml.Scalars;
import java.util.Map;
import java.util.Set;

/**
 * The intensity to which each record is scaled.
 *
 * @param target a number in g, or the name that gives it
 * @param period of the spectral acceleration; zero for the peak ground acceleration
 */
public record RecordScaling(String target, double period, double damping) {
  static final double USUAL_DAMPING = 0.05;

  public double measure(GroundMotion motion) {
    return period == 0 ? motion.pga() : motion.sa(period, damping);
  }

  Set<String> names() {
    return Scalars.isNumber(target) ? Set.of() : Set.of(target);
  }

  double factor(GroundMotion motion, Map<String, ?> values) {
    double wanted =
        names().isEmpty()
            ? Scalars.number(target)
            : values.get(target) instanceof Double value ? value : Double.NaN;
    return wanted / measure(motion);
  }
}
