package dev.limen.solver.calculix;

import dev.limen.deck.Span;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a deck's loads go on in time, and so which share of them a run has carried. */
final class LoadHistory implements CardWalker.CardListener {
  /** The field that has a load's size. Those before it say where the load acts. */
  private static final Map<String, Integer> SIZE_FIELD =
      Map.of("CLOAD", 2, "DLOAD", 2, "DSLOAD", 2, "BOUNDARY", 3, "TEMPERATURE", 1);

  // Loads whose shares differ by less rise together.
  private static final double SAME_SHARE = 2e-3;

  /** As a share of a load's size. */
  private static final double STRAYS = 0.02;

  /**
   * What a step says of one load. Without an amplitude, the load goes to its size by the step's
   * end.
   */
  private record LoadInStep(double size, @Nullable Amplitude amplitude, double delay) {}

  private final RunDeck deck;
  private final StepReader steps = new StepReader();
  private final Map<String, Amplitude> amplitudes = new HashMap<>();
  private final Map<String, NavigableMap<Integer, LoadInStep>> loads = new HashMap<>();
  private final Set<Integer> suddenSteps = new HashSet<>();

  private LoadHistory(RunDeck deck) {
    this.deck = deck;
  }

  static LoadHistory of(RunDeck deck) {
    return deck.walk(new LoadHistory(deck));
  }

  @Override
  public boolean begin(Card card, Span span) {
    String keyword = card.keyword();
    if (keyword.equals("AMPLITUDE")) {
      amplitudes.put(card.value("NAME"), new Amplitude(card));
    } else if (keyword.equals("STEP") && card.value("AMPLITUDE").equals("STEP")) {
      suddenSteps.add(openStep());
    } else if (card.value("OP").equals("NEW")) {
      loads.forEach(
          (place, load) -> {
            if (place.startsWith(keyword)) {
              load.putIfAbsent(openStep(), new LoadInStep(0, null, 0));
            }
          });
    }
    return steps.begin(card, span)
        || keyword.equals("AMPLITUDE")
        || SIZE_FIELD.containsKey(keyword);
  }

  @Override
  public void data(DataLine line) {
    Card card = line.card();
    Integer field = SIZE_FIELD.get(card.keyword());
    if (card.keyword().equals("AMPLITUDE")) {
      Objects.requireNonNull(amplitudes.get(card.value("NAME"))).add(line);
    } else if (field == null) {
      steps.data(line);
    } else if (line.fields().size() > field) {
      var load =
          new LoadInStep(
              line.numberOrZero(field),
              amplitudes.get(card.value("AMPLITUDE")),
              card.number("TIMEDELAY"));
      placesOf(line, field)
          .forEach(
              place ->
                  loads
                      .computeIfAbsent(card.keyword() + " " + place, unused -> new TreeMap<>())
                      .merge(
                          openStep(),
                          load,
                          (first, next) ->
                              new LoadInStep(first.size + next.size, next.amplitude, next.delay)));
    }
  }

  /** Two steps may name one place in different ways, such as by a set and by its numbers. */
  private Stream<String> placesOf(DataLine line, int sizeField) {
    String keyword = line.card().keyword();
    String direction = sizeField > 1 ? line.text(1).replaceFirst("^0+", "") : "";
    if (keyword.equals("DSLOAD") || deck.stepCards().steps() < 2) {
      return Stream.of(line.text(0) + " " + direction);
    }
    return (keyword.equals("DLOAD")
            ? deck.mesh().elementIdsOf(line.text(0))
            : deck.mesh().nodesOf(line.text(0)))
        .mapToObj(id -> id + " " + direction);
  }

  private int openStep() {
    return steps.steps().size() + 1;
  }

  int stepCount() {
    return steps.steps().size();
  }

  /** NaN unless the step is static. */
  double staticPeriod(int step) {
    return 0 < step
            && step <= stepCount()
            && steps.steps().get(step - 1).procedure() == DeckStep.Procedure.STATIC
        ? period(step)
        : Double.NaN;
  }

  /** The share of what one step adds to the loads, at a time in it; NaN if they differ in that. */
  double shareOfStep(int step, double time) {
    List<NavigableMap<Integer, LoadInStep>> all = distinctLoads();
    if (!suddenSteps.contains(step)
        && all.stream().allMatch(load -> following(load, step).isEmpty())) {
      return Math.min(1, time / staticPeriod(step));
    }
    return common(
        all.stream()
            .filter(load -> rises(load, step))
            .mapToDouble(
                load ->
                    (largest(load, step, time) - largest(load, step, 0))
                        / (largest(load, step + 1, 0) - largest(load, step, 0))));
  }

  /**
   * The share of the loads that are raised last, at a time in a step; NaN if they differ in that.
   */
  double shareOfLastLoads(int step, double time) {
    List<NavigableMap<Integer, LoadInStep>> all = distinctLoads();
    int last =
        IntStream.rangeClosed(1, stepCount())
            .filter(each -> all.stream().anyMatch(load -> rises(load, each)))
            .max()
            .orElse(1);
    return common(
        all.stream()
            .filter(load -> rises(load, last))
            .mapToDouble(load -> largest(load, step, time) / largest(load, last + 1, 0)));
  }

  /**
   * Whether a load leaves the straight line between the ends of a static step.
   *
   * @param beyondEnds whether it counts only if it also leaves the range between them
   */
  boolean strays(int step, boolean beyondEnds) {
    double period = staticPeriod(step);
    for (NavigableMap<Integer, LoadInStep> load : distinctLoads()) {
      LoadInStep own = period > 0 ? following(load, step).orElse(null) : null;
      if (own != null) {
        double start = step == 1 ? 0 : value(load, step - 1, period(step - 1));
        double end = value(load, step, period);
        for (double corner : curve(own).times().map(at -> at - clock(own, step, 0)).toArray()) {
          double time = Math.max(0, Math.min(period, corner));
          double value = value(load, step, time);
          double usual =
              beyondEnds
                  ? Math.max(Math.min(start, end), Math.min(Math.max(start, end), value))
                  : start + (end - start) * time / period;
          if (Math.abs(value - usual) > STRAYS) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private static double common(DoubleStream shares) {
    DoubleSummaryStatistics all = shares.summaryStatistics();
    return all.getCount() > 0 && all.getMax() - all.getMin() < SAME_SHARE
        ? all.getMin()
        : Double.NaN;
  }

  /**
   * One of each set of loads that are multiples of each other. Those of eigenvalue steps do not
   * last.
   */
  private List<NavigableMap<Integer, LoadInStep>> distinctLoads() {
    Set<NavigableMap<Integer, LoadInStep>> distinct = new HashSet<>();
    for (NavigableMap<Integer, LoadInStep> load : loads.values()) {
      var scaled = new TreeMap<>(load);
      scaled.keySet().removeIf(step -> step > stepCount() || period(step) == 0);
      // It counts in the direction in which it is applied last.
      double unit =
          scaled.values().stream()
              .mapToDouble(LoadHistory::extreme)
              .reduce(0, (before, last) -> last == 0 ? before : last);
      if (unit != 0) {
        scaled.replaceAll(
            (step, each) -> new LoadInStep((float) (each.size / unit), each.amplitude, each.delay));
        distinct.add(scaled);
      }
    }
    return List.copyOf(distinct);
  }

  private static double extreme(LoadInStep load) {
    Amplitude curve = load.amplitude;
    return load.size
        * (curve == null
            ? 1
            : curve.times().map(curve::at).reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a));
  }

  private boolean rises(NavigableMap<Integer, LoadInStep> load, int step) {
    return largest(load, step + 1, 0) > largest(load, step, 0);
  }

  /** The largest value that a load has had by a time in a step. */
  private double largest(NavigableMap<Integer, LoadInStep> load, int step, double time) {
    double largest = 0;
    for (int each = 1; each <= Math.min(step, stepCount()); each++) {
      int at = each;
      double end = each < step ? period(each) : Math.min(time, period(each));
      DoubleStream corners =
          following(load, at).stream()
              .flatMapToDouble(own -> curve(own).times().map(corner -> corner - clock(own, at, 0)));
      largest =
          DoubleStream.concat(corners, DoubleStream.of(Double.MIN_VALUE, end))
              .filter(corner -> 0 < corner && corner <= end)
              .map(corner -> value(load, at, corner))
              .reduce(largest, Math::max);
    }
    return largest;
  }

  private double value(NavigableMap<Integer, LoadInStep> load, int step, double time) {
    LoadInStep timed = following(load, step).orElse(null);
    if (timed != null) {
      return timed.size * curve(timed).at(clock(timed, step, time));
    }
    double start = step == 1 ? 0 : value(load, step - 1, period(step - 1));
    LoadInStep own = load.get(step);
    boolean ramps = !suddenSteps.contains(step) && staticPeriod(step) > 0;
    return own == null
        ? start
        : ramps ? start + (own.size - start) * time / period(step) : own.size;
  }

  /**
   * A load's entry, if it follows an amplitude in a step. One in total time goes on in later steps.
   */
  private static Optional<LoadInStep> following(NavigableMap<Integer, LoadInStep> load, int step) {
    return Optional.ofNullable(load.floorEntry(step))
        .filter(last -> last.getValue().amplitude != null)
        .filter(last -> last.getKey() == step || curve(last.getValue()).isInTotalTime())
        .map(Map.Entry::getValue);
  }

  private static Amplitude curve(LoadInStep load) {
    return Objects.requireNonNull(load.amplitude);
  }

  /** The time on a load's amplitude, at a time in a step. */
  private double clock(LoadInStep load, int step, double time) {
    double start =
        IntStream.range(1, curve(load).isInTotalTime() ? step : 1)
            .filter(earlier -> !steps.steps().get(earlier - 1).resetsTime())
            .mapToDouble(this::period)
            .sum();
    return start + time - load.delay;
  }

  private double period(int step) {
    DeckStep own = steps.steps().get(step - 1);
    return own.procedure() == DeckStep.Procedure.STATIC
            || own.procedure() == DeckStep.Procedure.TRANSIENT
        ? own.period()
        : 0;
  }
}
