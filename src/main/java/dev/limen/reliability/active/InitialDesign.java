package dev.limen.reliability.active;

import dev.limen.numerics.RandomStream;
import dev.limen.numerics.Vectors;
import dev.limen.reliability.DiscreteCases;
import dev.limen.reliability.Response;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The runs from which learning starts. Stored runs are chosen by the maximin distance of Johnson,
 * Moore and Ylvisaker (1990): half along the present limit surface, and half everywhere.
 *
 * <p>The new points are ours: the medians, one point on each axis of a random orthonormal basis,
 * and a few mirrored ones. That is about the fewest that fix a plane and show its curvature, and
 * they lie as far out as failure usually does. The stand-in is as many points drawn from the
 * variables.
 */
record InitialDesign(InputSpace space, Set<AutoPart> parts) {
  /** From any number of stored runs, as many as a surrogate can use. */
  List<Response> select(List<Response> stored) {
    int most = Tuning.mostStoredRuns(space.inputCount() + 2 * space.valueCount());
    List<Response> nearSurface =
        stored.stream()
            .filter(Response::answered)
            .sorted(Comparator.comparingDouble(run -> Math.abs(run.value())))
            .limit(Math.max(most / 2, (long) (Tuning.NEAR_SURFACE_SHARE * stored.size())))
            .toList();
    List<Response> chosen = new ArrayList<>();
    addFarthest(nearSurface, most / 2, chosen);
    addFarthest(stored, most, chosen);
    return chosen;
  }

  private void addFarthest(List<Response> pool, int total, List<Response> chosen) {
    List<double[]> taken = chosen.stream().map(space::placeOf).toList();
    List<double[]> places = pool.stream().map(space::placeOf).toList();
    double[] gaps = Vectors.of(pool.size(), i -> distance(places.get(i), taken));
    while (chosen.size() < total && Vectors.largestEntry(gaps) >= Tuning.REPEAT_DISTANCE) {
      int next = Vectors.indexOfLargest(gaps);
      chosen.add(pool.get(next));
      Arrays.setAll(
          gaps, i -> Math.min(gaps[i], Vectors.distance(places.get(next), places.get(i))));
    }
  }

  /** The points still to run: each group of known points stands in for the nearest one. */
  List<double[]> missingPoints(List<double[]> known, RandomStream random) {
    List<double[]> groups = new ArrayList<>();
    for (double[] point : known) {
      if (distance(point, groups) > Tuning.GROUP_DISTANCE) {
        groups.add(point);
      }
    }
    List<double[]> points = inputPoints(random);
    List<double[]> missing =
        points.stream()
            .map(space::pointAt)
            .sorted(Comparator.comparingDouble(point -> -distance(point, known)))
            .limit(Math.max(0, points.size() - groups.size()))
            .collect(Collectors.toCollection(ArrayList::new));
    Arrays.stream(space.discreteInputs())
        .forEach(variable -> addForEachValue(variable, known, missing, random));
    return missing;
  }

  /**
   * More of the same kind, but no more than one whole design: they teach less than runs that are
   * chosen.
   */
  List<double[]> furtherPoints(int count, RandomStream random) {
    return count == 0
        ? List.of()
        : inputPoints(random).stream().skip(1).limit(count).map(space::pointAt).toList();
  }

  /** Each value gets runs of its own: enough for its plane, if the values are few. */
  private void addForEachValue(
      int variable, List<double[]> known, List<double[]> missing, RandomStream random) {
    DiscreteCases cases = space.cases();
    int wanted =
        Math.min(
            space.inputCount() + 1,
            Math.max(1, Tuning.INITIAL_RUNS_FOR_VALUES / space.valueCount()));
    for (double[] origin : cases.eachValue(variable, new double[space.dimension()])) {
      long made =
          Stream.concat(known.stream(), missing.stream())
              .filter(point -> cases.value(variable, point) == cases.value(variable, origin))
              .count();
      inputPoints(random).stream()
          .limit(wanted)
          .skip(made)
          .forEach(point -> missing.add(cases.inCaseOf(origin, space.pointAt(point))));
    }
  }

  private List<double[]> inputPoints(RandomStream random) {
    int inputs = space.inputCount();
    double radius = Tuning.initialRadius(inputs);
    List<double[]> basis =
        Vectors.orthonormal(
            Stream.generate(() -> random.normals(inputs)).limit(inputs).toList(), 0);
    List<double[]> points = new ArrayList<>();
    basis.forEach(direction -> points.add(Vectors.times(radius, direction)));
    basis.stream()
        .limit(parts.contains(AutoPart.MIRRORED_POINTS) ? Tuning.MIRRORED_POINTS : 0)
        .forEach(direction -> points.add(Vectors.times(-Tuning.MIRROR_SHARE * radius, direction)));
    if (!parts.contains(AutoPart.INITIAL_DESIGN)) {
      points.replaceAll(point -> random.normals(inputs));
    }
    points.add(0, new double[inputs]);
    return points;
  }

  /** The distance to the nearest of some points; infinite if there is none. */
  static double distance(double[] point, List<double[]> others) {
    return others.stream()
        .mapToDouble(other -> Vectors.distance(point, other))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
