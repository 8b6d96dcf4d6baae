package dev.limen.surrogate;

import java.util.List;

/** What has been learned of one model, as a function of its physical inputs. */
public final class Surrogate {
  private final List<Axis> axes;

  /** For a model with one input on each of these axes. */
  public Surrogate(List<Axis> axes) {
    this.axes = List.copyOf(axes);
  }

  public List<Axis> axes() {
    return axes;
  }
}
