package dev.limen.solver.calculix;

import dev.limen.model.OutputValue;
import dev.limen.solver.Reduction;
import dev.limen.solver.series.Frame;
import dev.limen.solver.series.FrameStage;
import dev.limen.solver.series.HeldFrame;
import dev.limen.solver.series.Series;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Joins the real and imaginary parts of a steady-state step into the part that an output asks for.
 */
final class HarmonicResponse extends FrameStage {
  /**
   * A derived value is searched for its peak at this many instants of a cycle, and again near the
   * best.
   */
  private static final int INSTANTS = 24;

  private static final int REFINEMENTS = 6;

  private final CalculixOutput output;
  private final boolean atOneInstant;
  private @Nullable HeldFrame real;

  HarmonicResponse(CalculixOutput output, boolean atOneInstant, Series next) {
    super(next);
    this.atOneInstant = atOneInstant;

    this.output = output;
  }

  @Override
  protected boolean holds(Frame frame) {
    return frame.part() != Frame.Part.WHOLE;
  }

  @Override
  protected void take(HeldFrame held) {
    if (real != null && held.frame().part() == Frame.Part.IMAGINARY) {
      Frame frame = real.frame();
      var whole = new Frame(frame.time(), frame.tolerance(), frame.step(), Frame.Part.WHOLE);
      if (!real.combine(held, rule(real, held), whole, next)) {
        throw output.unmatched(
            "the real and the imaginary part are printed for different nodes or elements.");
      }
    }
    real = held.frame().part() == Frame.Part.REAL ? held : null;
  }

  /** Places differ in phase, so their amplitudes must not be added or compared. */
  private BinaryOperator<OutputValue[]> rule(HeldFrame re, HeldFrame im) {
    boolean adds =
        Set.of(Reduction.SUM, Reduction.MEAN).contains(output.overPlaces())
            && output.component().isPrinted();
    if (!(adds || atOneInstant)
        || !Set.of(HarmonicPart.NONE, HarmonicPart.AMPLITUDE).contains(output.when().part())) {
      return this::part;
    }
    double angle =
        atOneInstant
            ? angleOfWorst(re, im)
            : -Math.atan2(im.sum(output::valueOf), re.sum(output::valueOf));
    return (a, b) -> at(a, b, angle);
  }

  private double angleOfWorst(HeldFrame re, HeldFrame im) {
    double worst = 0;
    double angle = 0;
    for (int i = 0; i < Math.min(re.size(), im.size()); i++) {
      double own = angleOfPeak(re.values(i), im.values(i));
      double size = Math.abs(output.valueOf(at(re.values(i), im.values(i), own)).value());
      if (size > worst) {
        worst = size;
        angle = own;
      }
    }
    return angle;
  }

  private OutputValue[] part(OutputValue[] re, OutputValue[] im) {
    return switch (output.when().part()) {
      case REAL -> re;
      case IMAGINARY -> im;
      case PHASE -> each(re, im, HarmonicResponse::phase);
      case NONE, AMPLITUDE ->
          output.component().isPrinted()
                  || re.length == 1
                  || output.quantity().position == ResultPosition.SET
              ? each(
                  re,
                  im,
                  (a, b) -> new OutputValue(Math.hypot(a.value(), b.value()), a.resolutionWith(b)))
              : at(re, im, angleOfPeak(re, im));
    };
  }

  private static OutputValue phase(OutputValue re, OutputValue im) {
    double size = Math.hypot(re.value(), im.value());
    return new OutputValue(
        Math.toDegrees(Math.atan2(im.value(), re.value())),
        size == 0 ? 0 : Math.toDegrees(re.resolutionWith(im) / size));
  }

  /** The instant when the value is farthest out. Its components differ in phase. */
  private double angleOfPeak(OutputValue[] re, OutputValue[] im) {
    double sign = output.component() == ResultComponent.MIN_PRINCIPAL ? -1 : 1;
    double best = 0;
    double width = 2 * Math.PI / INSTANTS;
    for (int round = 0, reach = INSTANTS / 2; round < REFINEMENTS; round++, width /= 4, reach = 3) {
      double centre = best;
      double highest = Double.NEGATIVE_INFINITY;
      for (int i = -reach; i <= reach; i++) {
        double angle = centre + i * width;
        double value =
            sign * output.component().of(at(re, im, angle), output.quantity().layout).value();
        if (Double.compare(value, highest) > 0) {
          highest = value;
          best = angle;
        }
      }
    }
    return best;
  }

  private static OutputValue[] at(OutputValue[] re, OutputValue[] im, double angle) {
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    return each(
        re, im, (a, b) -> new OutputValue(a.value() * cos - b.value() * sin, a.resolutionWith(b)));
  }

  private static OutputValue[] each(
      OutputValue[] re, OutputValue[] im, BinaryOperator<OutputValue> rule) {
    return IntStream.range(0, re.length)
        .mapToObj(i -> rule.apply(re[i], im[i]))
        .toArray(OutputValue[]::new);
  }
}
