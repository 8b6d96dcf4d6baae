package dev.limen.reliability.active;

import dev.limen.reliability.LimitState;
import dev.limen.reliability.Method;
import dev.limen.reliability.MethodContext;
import dev.limen.reliability.MethodOutcome;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The default method with some of its parts switched off. */
public final class AutoVariant implements Method {
  private final String name;
  private final Set<AutoPart> parts = EnumSet.allOf(AutoPart.class);

  private AutoVariant(String name, AutoPart... off) {
    this.name = name;
    List.of(off).forEach(parts::remove);
  }

  /** The whole method, then each of its five parts switched off, each before its sub-parts. */
  public static List<AutoVariant> all() {
    return List.of(
        new AutoVariant("nothing"),
        new AutoVariant("initial design", AutoPart.INITIAL_DESIGN),
        new AutoVariant("initial design: mirrored points", AutoPart.MIRRORED_POINTS),
        new AutoVariant("acquisition", AutoPart.ACQUISITION),
        new AutoVariant(
            "calibration", AutoPart.FORECAST_CALIBRATION, AutoPart.SMALL_SAMPLE_CALIBRATION),
        new AutoVariant("calibration: by forecasts", AutoPart.FORECAST_CALIBRATION),
        new AutoVariant("calibration: for few runs", AutoPart.SMALL_SAMPLE_CALIBRATION),
        new AutoVariant(
            "probes",
            AutoPart.HALF_SPACE_PROBES,
            AutoPart.DEPTH_PROBES,
            AutoPart.SPACE_FILLING_PROBES,
            AutoPart.OUTLIER_PROBES),
        new AutoVariant("probes: half-spaces", AutoPart.HALF_SPACE_PROBES),
        new AutoVariant("probes: depth", AutoPart.DEPTH_PROBES),
        new AutoVariant("probes: space-filling", AutoPart.SPACE_FILLING_PROBES),
        new AutoVariant("probes: outliers", AutoPart.OUTLIER_PROBES),
        new AutoVariant("stopping", AutoPart.CONDITIONAL_SIMULATION, AutoPart.CONFIRMATIONS),
        new AutoVariant("stopping: simulation", AutoPart.CONDITIONAL_SIMULATION),
        new AutoVariant("stopping: confirmations", AutoPart.CONFIRMATIONS));
  }

  Set<AutoPart> parts() {
    return parts;
  }

  @Override
  public MethodOutcome run(LimitState limitState, MethodContext context) {
    return new ActiveLearning(limitState, context, Auto.defaults(), parts).run();
  }

  /** What is switched off. */
  @Override
  public String toString() {
    return name;
  }
}
