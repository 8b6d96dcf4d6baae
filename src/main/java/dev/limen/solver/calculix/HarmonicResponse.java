package dev.limen.solver.calculix;

import dev.limen.model.OutputValue;
import dev.limen.solver.calculix.ResultBlock.ResultFrame;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Joins the real and imaginary parts of a steady-state step into the part that an output asks for.
 */
final class HarmonicResponse extends FrameFilter {
  /**
   * A derived value is searched for its peak at this many instants of a cycle, and again near the
   * best.
   */
  private static final int INSTANTS = 24;

  private static final int REFINEMENTS = 6;

  private @Nullable HeldFrame real;

  private HarmonicResponse(CalculixOutput output, BlockListener next) {
    super(output, next);
  }

  /** A .frd file does not announce such a step, so there the output must. */
  static BlockListener ifNeeded(CalculixOutput output, BlockListener next) {
    boolean byDefault = output.file() == ResultFile.DAT && output.when().occurrence() == 0;
    return byDefault || output.when().part() != HarmonicPart.NONE
        ? new HarmonicResponse(output, next)
        : next;
  }

  @Override
  boolean holds(ResultFrame frame) {
    return frame.part() != HarmonicPart.NONE || output.when().part() != HarmonicPart.NONE;
  }

  @Override
  void take(HeldFrame held) {
    if (held.frame().part() != HarmonicPart.IMAGINARY) {
      real = held;
    } else if (real != null) {
      emit(real.combine(held, real.frame().as(HarmonicPart.NONE), output, this::part));
      real = null;
    }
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
              : atPeak(re, im);
    };
  }

  private static OutputValue phase(OutputValue re, OutputValue im) {
    double size = Math.hypot(re.value(), im.value());
    return new OutputValue(
        Math.toDegrees(Math.atan2(im.value(), re.value())),
        size == 0 ? 0 : Math.toDegrees(re.resolutionWith(im) / size));
  }

  /** The components at the instant when the derived value is farthest out. They differ in phase. */
  private OutputValue[] atPeak(OutputValue[] re, OutputValue[] im) {
    double sign = output.component() == ResultComponent.MIN_PRINCIPAL ? -1 : 1;
    double best = 0;
    double width = 2 * Math.PI / INSTANTS;
    for (int round = 0, reach = INSTANTS / 2; round < REFINEMENTS; round++, width /= 4, reach = 3) {
      double centre = best;
      double step = width;
      best =
          IntStream.rangeClosed(-reach, reach)
              .mapToObj(
                  i ->
                      Map.entry(
                          centre + i * step,
                          sign
                              * output
                                  .component()
                                  .of(at(re, im, centre + i * step), output.quantity().layout)
                                  .value()))
              .max(Map.Entry.comparingByValue())
              .orElseThrow()
              .getKey();
    }
    return at(re, im, best);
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
