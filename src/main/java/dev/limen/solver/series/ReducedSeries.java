package dev.limen.solver.series;

import dev.limen.model.OutputValue;
import dev.limen.solver.Reducer;
import dev.limen.solver.Reduction;

/** Ends a pipeline: makes one number of the first component of all places and frames. */
public final class ReducedSeries implements Series {
  private final Reduction reduction;
  private Reducer reducer;
  private long frames;

  public ReducedSeries(Reduction reduction) {
    this.reduction = reduction;
    reducer = new Reducer(reduction);
  }

  @Override
  public boolean begin(Frame frame) {
    frames++;
    return true;
  }

  @Override
  public void add(Place place, OutputValue... values) {
    reducer.add(values[0]);
  }

  @Override
  public void restart() {
    reducer = new Reducer(reduction);
    frames = 0;
  }

  @Override
  public void end() {}

  public Reducer reducer() {
    return reducer;
  }

  /** How many frames have been reduced. */
  public long frames() {
    return frames;
  }
}
