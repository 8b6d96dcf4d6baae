package dev.limen.solver.calculix;

import dev.limen.diagnostic.Code;
import dev.limen.model.OutputValue;
import dev.limen.solver.series.Frame;
import dev.limen.solver.series.Place;
import dev.limen.solver.series.Series;
import dev.limen.solver.series.Stage;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Warns where a response is interpolated between frequencies that lie too far apart. */
final class SweepSpacing extends Stage {
  /** Beside a resonance, a straight line between amplitudes of this ratio is about 2% off. */
  private static final double MOST_RATIO = 1.25;

  private final CalculixOutput output;

  private final BiConsumer<Code, String> warn;

  /** By frequency, the sum of the squares of all values. */
  private final NavigableMap<Double, Double> squares = new TreeMap<>();

  private @Nullable Frame open;
  private boolean printed;

  SweepSpacing(CalculixOutput output, BiConsumer<Code, String> warn, Series next) {

    super(next);

    this.output = output;
    this.warn = warn;
  }

  @Override
  public boolean begin(Frame frame) {
    printed |= frame.isAt(output.when().time());
    open = frame;
    return next.begin(frame);
  }

  @Override
  public void add(Place place, OutputValue... values) {
    if (open != null && open.part() != Frame.Part.WHOLE) {
      for (OutputValue value : output.component().arguments(values)) {
        squares.merge(open.time(), value.value() * value.value(), Double::sum);
      }
    }
    next.add(place, values);
  }

  @Override
  public void end() {
    Map.Entry<Double, Double> below = squares.floorEntry(output.when().time());
    Map.Entry<Double, Double> above = squares.ceilingEntry(output.when().time());
    if (!printed
        && below != null
        && above != null
        && Math.abs(Math.log(below.getValue() / above.getValue())) > 2 * Math.log(MOST_RATIO)) {
      warn.accept(
          Code.COARSE_SWEEP,
          "is interpolated between two frequencies whose amplitudes differ by over 25%. Let the sweep of *STEADY STATE DYNAMICS begin or end at this frequency, or give it more points.");
    }
    next.end();
  }
}
