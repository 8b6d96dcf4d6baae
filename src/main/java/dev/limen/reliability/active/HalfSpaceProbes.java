package dev.limen.reliability.active;

import dev.limen.numerics.RandomStream;
import dev.limen.numerics.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The search for flat failure modes, each of which shows in any run that lies in its half-space.
 * Some run must lie in every half-space across one input, and in nearly all oblique ones, that are
 * near enough to matter. A run that moves many inputs at once lies in many, which keeps the number
 * of runs near a dozen in any dimension.
 */
final class HalfSpaceProbes {
  /** A half-space, and a point in it that the model can be asked to run. */
  private record HalfSpace(double[] normal, double distance, double[] inside) {
    boolean contains(double[] point) {
      return Vectors.dot(point, normal) >= distance;
    }
  }

  private final InputSpace space;
  private final double overshoot;
  private final RandomStream random;
  private final List<double[]> axes = new ArrayList<>();
  private final List<double[]> obliques = new ArrayList<>();
  private int probesLeft = Tuning.MOST_HALF_SPACE_PROBES;

  HalfSpaceProbes(InputSpace space, double overshoot, Set<AutoPart> parts, RandomStream random) {
    this.space = space;
    this.overshoot = overshoot;
    this.random = random;
    int inputs = space.inputCount();
    if (parts.contains(AutoPart.AXIAL_PROBES)) {
      for (double[] axis : Vectors.axes(inputs)) {
        axes.addAll(List.of(space.pointAt(axis), space.pointAt(Vectors.times(-1, axis))));
      }
    }
    if (parts.contains(AutoPart.OBLIQUE_PROBES) && inputs > 1) {
      Stream.generate(this::randomDirection).limit(Tuning.OBLIQUE_NORMALS).forEach(obliques::add);
    }
  }

  /** Few points that cover the half-spaces which the known points do not, picked greedily. */
  List<double[]> next(SurrogateEstimate estimate, double reach, List<double[]> known) {
    Stream<double[]> normals =
        axes.isEmpty() ? Stream.empty() : Stream.concat(axes.stream(), opposite(estimate));
    List<HalfSpace> required = uncovered(normals, reach, estimate, known);
    List<HalfSpace> wanted =
        uncovered(obliques.stream(), reach - Tuning.OBLIQUE_NEARER, estimate, known);
    List<double[]> probes = new ArrayList<>();
    double allowed = Tuning.UNCOVERED_TO_START * obliques.size();
    while (probesLeft > 0 && (!required.isEmpty() || wanted.size() > allowed)) {
      probesLeft--;
      allowed = Tuning.UNCOVERED_TO_STOP * obliques.size();
      double[] best =
          Collections.max(
              candidates(required.isEmpty() ? wanted : required, reach + overshoot, estimate),
              Comparator.comparingLong(
                  point ->
                      Tuning.AXIAL_WEIGHT * covered(required, point) + covered(wanted, point)));
      probes.add(best);
      required.removeIf(half -> half.contains(best));
      wanted.removeIf(half -> half.contains(best));
    }
    return probes;
  }

  /** A response that fails one way often fails the other way too. */
  private Stream<double[]> opposite(SurrogateEstimate estimate) {
    return estimate.designPoints().stream()
        .limit(1)
        .map(mode -> space.onInputs(mode.point()))
        .filter(point -> Vectors.norm(point) > 0)
        .map(point -> Vectors.times(-1, Vectors.unit(point)));
  }

  private List<HalfSpace> uncovered(
      Stream<double[]> normals, double distance, SurrogateEstimate estimate, List<double[]> known) {
    List<HalfSpace> empty =
        normals
            .map(normal -> halfSpace(normal, distance))
            .filter(half -> known.stream().noneMatch(half::contains))
            .toList();
    return estimate.outsideEvent(empty, half -> Vectors.times(half.distance, half.normal));
  }

  /** It is moved nearer if no admissible point lies that far out. */
  private HalfSpace halfSpace(double[] normal, double distance) {
    double[] inside =
        space.admissible(Vectors.times(distance + overshoot + Tuning.SINGLE_PROBE_DEPTH, normal));
    double farthest = Tuning.ADMISSIBLE_SHARE * Vectors.dot(inside, normal);
    return new HalfSpace(normal, Math.min(distance, farthest), inside);
  }

  private static long covered(List<HalfSpace> halves, double[] point) {
    return halves.stream().filter(half -> half.contains(point)).count();
  }

  /**
   * Points in some of the half-spaces. A known mode must not mask what they might show, so they
   * range from random corners to points that lie well away from it.
   */
  private List<double[]> candidates(
      List<HalfSpace> halves, double radius, SurrogateEstimate estimate) {
    List<double[]> corners = new ArrayList<>();
    int inputs = space.inputCount();
    double length = radius * Tuning.cornerDistance(inputs);
    double[] away = opposite(estimate).findFirst().orElse(new double[space.dimension()]);
    for (int i = 0; inputs > 2 && i < Tuning.PROBE_CANDIDATES; i++) {
      double shift = Math.max(0, 2.0 * i / Tuning.PROBE_CANDIDATES - 1);
      double[] point =
          Vectors.combine(shift * length / 2, away, (1 - shift) * length, randomDirection());
      random.shuffle(halves);
      int targets = Math.min(halves.size(), Tuning.halfSpacesPerCandidate(inputs, i));
      for (HalfSpace half : halves.subList(0, targets)) {
        Vectors.add(point, Math.max(0, radius - Vectors.dot(point, half.normal)), half.normal);
      }
      corners.add(space.admissible(Vectors.clamped(point, radius)));
    }
    List<double[]> candidates = estimate.outsideEvent(corners, point -> point);
    halves.stream().limit(Tuning.PROBE_CANDIDATES).forEach(half -> candidates.add(half.inside));
    return candidates;
  }

  private double[] randomDirection() {
    return space.pointAt(Vectors.unit(random.normals(space.inputCount())));
  }
}
