package dev.limen.solver.series;

import java.util.List;

/** Makes one series of another. */
@FunctionalInterface
public interface SeriesOperator {
  /** A series that passes what this operator makes of it on to the next. */
  Series into(Series next);

  /** The start of a pipeline in which the operators act in their order. */
  static Series chain(List<SeriesOperator> operators, Series last) {
    Series first = last;
    for (int i = operators.size() - 1; i >= 0; i--) {
      first = operators.get(i).into(first);
    }
    return first;
  }
}
