package dev.limen.study.seismic;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;

/** One component of an earthquake record: accelerations in g, at equal steps from time zero. */
public final class GroundMotion {
  /** The peak of an oscillator is then missed by under 0.1%. */
  private static final int STEPS_PER_PERIOD = 80;

  /** A stiffer oscillator only follows the ground. */
  private static final int MOST_SUBSTEPS = 40;

  /** After yield, as a share of the stiffness: a usual loss by P-Delta. */
  private static final double SOFTENING = 0.03;

  private final double dt;
  private final double[] values;
  private final Map<List<Double>, Double> spectrum = new ConcurrentHashMap<>();

  GroundMotion(double dt, double[] values) {
    this.dt = dt;
    this.values = values;
  }

  public double dt() {
    return dt;
  }

  public int steps() {
    return values.length;
  }

  /** With a closing zero: OpenSees drops the last value, and CalculiX holds it for ever. */
  DoubleStream closed() {
    return DoubleStream.concat(Arrays.stream(values), DoubleStream.of(0));
  }

  public double pga() {
    return Arrays.stream(values).map(Math::abs).max().orElseThrow();
  }

  /** The time in which the middle 90% of the Arias intensity arrives. */
  double significantDuration() {
    double[] sums = Arrays.stream(values).map(a -> a * a).toArray();
    Arrays.parallelPrefix(sums, Double::sum);
    double total = sums[sums.length - 1];
    return dt
        * (1
            + Arrays.stream(sums)
                .filter(sum -> 0.05 * total <= sum && sum <= 0.95 * total)
                .count());
  }

  /** The pseudo-spectral acceleration. */
  double sa(double period, double damping) {
    return spectrum.computeIfAbsent(List.of(period, damping), unused -> oscillate(period, damping));
  }

  /**
   * The peak sway of a bilinear oscillator over that at which it yields, up to its collapse. By
   * central differences.
   *
   * @param strength the acceleration at which it yields
   */
  double ductility(double period, double damping, double strength) {
    int substeps = (int) Math.ceil(STEPS_PER_PERIOD / 2.0 * dt / period);
    double turn = 2 * Math.PI * dt / substeps / period;
    double before = 0;
    double now = 0;
    double slip = 0;
    double peak = 0;
    for (int i = 0; i + 1 < values.length; i++) {
      for (int k = 0; k < substeps; k++) {
        double ground = values[i] + (values[i + 1] - values[i]) * k / substeps;
        slip = Math.max(now - strength, Math.min(now + strength, slip));
        double next =
            (2 * now
                    - (1 - damping * turn) * before
                    + turn * turn * (ground - now + (1 + SOFTENING) * slip))
                / (1 + damping * turn);
        before = now;
        now = next;
        peak = Math.max(peak, Math.abs(now));
      }
      if (peak > strength / SOFTENING) {
        return 1 / SOFTENING;
      }
    }
    return peak / strength;
  }

  /** Exact for a ground acceleration that is straight between its values. */
  private double oscillate(double period, double damping) {
    int substeps = (int) Math.min(MOST_SUBSTEPS, Math.ceil(STEPS_PER_PERIOD * dt / period));
    double h = dt / substeps;
    double omega = 2 * Math.PI / period;
    double damped = omega * Math.sqrt(1 - damping * damping);
    double decay = Math.exp(-damping * omega * h);
    double cos = decay * Math.cos(damped * h);
    double sin = decay * Math.sin(damped * h);
    double u = 0;
    double v = 0;
    double peak = 0;
    // The peak may come in the free swing after the record.
    for (int i = 0; i < values.length + period / dt; i++) {
      double from = i < values.length ? values[i] : 0;
      double slope = ((i + 1 < values.length ? values[i + 1] : 0) - from) / dt;
      double drift = slope / (omega * omega);
      for (int k = 0; k < substeps; k++) {
        double forced = (from + slope * k * h) / (omega * omega) - 2 * damping * drift / omega;
        double a = u - forced;
        double b = (v - drift + damping * omega * a) / damped;
        u = a * cos + b * sin + forced + drift * h;
        v = damped * (b * cos - a * sin) - damping * omega * (a * cos + b * sin) + drift;
        peak = Math.max(peak, Math.abs(u));
      }
    }
    return omega * omega * peak;
  }
}
