package dev.limen.solver.series;

import dev.limen.model.OutputValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;

/** One frame in memory, for operators that look ahead or combine two. */
public final class HeldFrame {
  private final Frame frame;
  private final List<Place> places = new ArrayList<>();

  /** Each value and then its resolution, which takes a third of the room that objects would. */
  private double[] numbers = new double[16];

  private int width;

  HeldFrame(Frame frame) {
    this.frame = frame;
  }

  public Frame frame() {
    return frame;
  }

  void add(Place place, OutputValue... values) {
    width = values.length;
    int at = 2 * width * places.size();
    if (at + 2 * width > numbers.length) {
      numbers = Arrays.copyOf(numbers, (at + 2 * width) * 3 / 2);
    }
    for (OutputValue value : values) {
      numbers[at++] = value.value();
      numbers[at++] = value.resolution();
    }
    places.add(place);
  }

  void passTo(Series next) {
    if (next.begin(frame)) {
      for (int i = 0; i < places.size(); i++) {
        next.add(places.get(i), values(i));
      }
    }
  }

  /**
   * Passes on a frame that is made place by place from this one and another.
   *
   * @return false, with nothing passed on, if the two have different places
   */
  public boolean combine(
      HeldFrame other, BinaryOperator<OutputValue[]> rule, Frame result, Series next) {
    if (!places.equals(other.places)) {
      return false;
    }
    if (next.begin(result)) {
      for (int i = 0; i < places.size(); i++) {
        next.add(places.get(i), rule.apply(values(i), other.values(i)));
      }
    }
    return true;
  }

  public double sum(Function<OutputValue[], OutputValue> ofPlace) {
    return IntStream.range(0, places.size())
        .mapToDouble(i -> ofPlace.apply(values(i)).value())
        .sum();
  }

  public int size() {
    return places.size();
  }

  public OutputValue[] values(int place) {
    int start = 2 * width * place;
    OutputValue[] values = new OutputValue[width];
    Arrays.setAll(values, i -> new OutputValue(numbers[start + 2 * i], numbers[start + 2 * i + 1]));
    return values;
  }
}
