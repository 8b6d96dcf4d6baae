package dev.limen.solver.series;

import dev.limen.model.OutputValue;
import dev.limen.solver.FieldSink;
import dev.limen.solver.Reducer;
import dev.limen.solver.Reduction;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** The operators that act on the places of each frame. */
public final class Places {
  private Places() {}

  public static SeriesOperator where(Predicate<Place> wanted) {
    return series ->
        new Stage(series) {
          @Override
          public void add(Place place, OutputValue... values) {
            if (wanted.test(place)) {
              next.add(place, values);
            }
          }
        };
  }

  /** Gives each place other components. */
  public static SeriesOperator map(UnaryOperator<OutputValue[]> rule) {
    return series ->
        new Stage(series) {
          @Override
          public void add(Place place, OutputValue... values) {
            next.add(place, rule.apply(values));
          }
        };
  }

  /** Makes one value of the first components of each frame; nothing for no reduction. */
  public static SeriesOperator across(Reduction reduction) {
    return series -> reduction == Reduction.NONE ? series : new Across(reduction, series);
  }

  /** Passes a series on unchanged, and also through some operators that only check it. */
  public static SeriesOperator branch(List<SeriesOperator> checks) {
    return series ->
        new Stage(series) {
          private final Series side =
              SeriesOperator.chain(checks, new ReducedSeries(Reduction.MAX));
          private boolean checked;

          @Override
          public boolean begin(Frame frame) {
            boolean wanted = next.begin(frame);
            checked = wanted && side.begin(frame);
            return wanted;
          }

          @Override
          public void add(Place place, OutputValue... values) {
            next.add(place, values);
            if (checked) {
              side.add(place, values);
            }
          }

          @Override
          public void end() {
            next.end();
            side.end();
          }
        };
  }

  /** Copies what passes into a field, from which methods learn hot spots. */
  public static SeriesOperator copyTo(FieldSink field) {
    return series ->
        new Stage(series) {
          @Override
          public boolean begin(Frame frame) {
            field.beginFrame(frame.time());
            return next.begin(frame);
          }

          @Override
          public void add(Place place, OutputValue... values) {
            field.add(place.id(), place.point(), values);
            next.add(place, values);
          }

          @Override
          public void restart() {
            field.restart();
            next.restart();
          }
        };
  }

  private static final class Across extends Stage {
    private final Reduction reduction;
    private Reducer ofFrame;

    Across(Reduction reduction, Series next) {
      super(next);
      this.reduction = reduction;
      ofFrame = new Reducer(reduction);
    }

    @Override
    public void add(Place place, OutputValue... values) {
      ofFrame.add(values[0]);
    }

    @Override
    public void restart() {
      ofFrame = new Reducer(reduction);
      next.restart();
    }

    @Override
    protected void closeFrame() {
      if (ofFrame.count() > 0) {
        next.add(Place.TOTAL, ofFrame.result());
        ofFrame = new Reducer(reduction);
      }
    }
  }
}
