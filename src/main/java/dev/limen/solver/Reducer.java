package dev.limen.solver;

import dev.limen.model.OutputValue;

/** Reduces values as they stream past. One value that is not finite makes the result so. */
public final class Reducer {
  private final Reduction reduction;

  /** For a mean, the sum. */
  private OutputValue result = new OutputValue(0, 0);

  private long count;

  public Reducer(Reduction reduction) {
    this.reduction = reduction;
  }

  public void add(OutputValue value) {
    OutputValue next =
        reduction == Reduction.MAX_ABS
            ? new OutputValue(Math.abs(value.value()), value.resolution())
            : value;
    result = count == 0 ? next : combine(next);
    count++;
  }

  public void addAll(Reducer other) {
    if (other.count > 0) {
      add(other.result);
      count += other.count - 1;
    }
  }

  public long count() {
    return count;
  }

  /** Whether several values came where one was wanted. */
  public boolean isAmbiguous() {
    return reduction == Reduction.NONE && count > 1;
  }

  /** The reduced value; zero before the first. */
  public OutputValue result() {
    return reduction == Reduction.MEAN && count > 0
        ? new OutputValue(result.value() / count, result.resolution() / count)
        : result;
  }

  private OutputValue combine(OutputValue next) {
    if (!Double.isFinite(result.value()) || !Double.isFinite(next.value())) {
      return Double.isFinite(result.value()) ? next : result;
    }
    return switch (reduction) {
      case NONE -> result;
      case MAX, MAX_ABS -> next.value() > result.value() ? next : result;
      case MIN -> next.value() < result.value() ? next : result;
      case SUM, MEAN -> result.plus(next);
    };
  }
}
