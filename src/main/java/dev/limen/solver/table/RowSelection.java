package dev.limen.solver.table;

import dev.limen.solver.FieldSink;
import dev.limen.solver.Reduction;
import dev.limen.solver.series.Frames;
import dev.limen.solver.series.Places;
import dev.limen.solver.series.Series;
import dev.limen.solver.series.SeriesOperator;
import java.util.List;

/**
 * Chooses among a table's rows, or among a pattern's matches.
 *
 * @param number counted from 1, unless this is {@link #ALL} or {@link #LAST}
 * @param across combines the values of each row, before the reduction combines the rows
 */
public record RowSelection(long number, Reduction reduction, Reduction across) {
  public static final long ALL = 0;
  public static final long LAST = -1;

  public RowSelection(long number, Reduction reduction) {
    this(number, reduction, Reduction.NONE);
  }

  /** A series that makes this choice, and copies what it chooses to a field. */
  Series into(FieldSink field, Series result) {
    Series chosen =
        SeriesOperator.chain(List.of(Places.across(across), Places.copyTo(field)), result);
    return number == ALL
        ? chosen
        : (number == LAST ? Frames.last() : Frames.number(number)).into(chosen);
  }

  String key() {
    String row = number == LAST ? "last" : Long.toString(number);
    return (number == ALL ? "" : " row=" + row) + across.acrossKey() + reduction.key();
  }
}
