package dev.limen.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Collects a line with a band of intervals around it, and makes a chart of it. */
final class LinePlot {
  private final Map<String, Object> data = new HashMap<>();
  private final List<List<@Nullable Double>> points = new ArrayList<>();

  LinePlot(String xTitle, String yTitle) {
    data.put("x", xTitle);
    data.put("y", yTitle);
    data.put("points", points);
  }

  /** Adds the next point; one without a value leaves a gap. */
  void add(double x, @Nullable Double y, @Nullable List<Double> interval) {
    points.add(
        interval == null
            ? Arrays.asList(x, y)
            : Arrays.asList(x, y, interval.get(0), interval.get(1)));
  }

  /** Sets an option that the script's shapes know, unless there is no value for it. */
  LinePlot with(String option, @Nullable Object value) {
    if (value != null) {
      data.put(option, value);
    }
    return this;
  }

  Block chart(String shape, String caption) {
    return Block.Chart.of(shape, caption, data);
  }
}
