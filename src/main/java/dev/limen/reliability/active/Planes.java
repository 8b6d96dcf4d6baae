package dev.limen.reliability.active;

import dev.limen.numerics.RandomStream;
import dev.limen.numerics.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * The search for flat failure modes, each of which shows in any run that lies beyond its plane.
 * Some run must lie beyond every plane across one input, and beyond nearly all oblique ones, that
 * are near enough to matter. A run that moves many inputs at once passes many planes, which keeps
 * the number of runs near a dozen in any dimension.
 */
final class Planes {
  private static final int OBLIQUE_PLANES = 300;
  private static final int CANDIDATES = 40;

  /** Oblique planes lie this much nearer than the reach, where a mode would about double Pf. */
  private static final double OBLIQUE_NEARER = 0.5;

  /**
   * The share of oblique planes that may stay unpassed: before a search starts, and once it has.
   */
  private static final double TOLERATED = 0.1;

  private static final double LEFT = 0.6 * TOLERATED;

  /** A plane, and a point beyond it that the model can be asked to run. */
  private record Plane(double[] normal, double distance, double[] beyond) {
    boolean isPassedBy(double[] point) {
      return Vectors.dot(point, normal) >= distance;
    }

    double[] foot() {
      return Vectors.times(distance, normal);
    }
  }

  private final Problem problem;
  private final double overshoot;
  private final RandomStream random;
  private final List<double[]> axes = new ArrayList<>();
  private final List<double[]> obliques = new ArrayList<>();

  /** Where the known modes hem in every bold point, passing all planes would take hundreds. */
  private int probesLeft = 50;

  Planes(Problem problem, double overshoot, RandomStream random) {
    this.problem = problem;
    this.overshoot = overshoot;
    this.random = random;
    int inputs = problem.inputCount();
    for (int i = 0; i < 2 * inputs; i++) {
      double[] axis = new double[inputs];
      axis[i / 2] = i % 2 == 0 ? 1 : -1;
      axes.add(problem.pointAt(axis));
    }
    while (inputs > 1 && obliques.size() < OBLIQUE_PLANES) {
      obliques.add(problem.pointAt(Vectors.unit(random.normals(inputs))));
    }
  }

  /** Few points that pass the planes which the known points do not, picked greedily. */
  List<double[]> pass(double reach, Survey survey, List<double[]> known) {
    List<Plane> required =
        open(Stream.concat(axes.stream(), opposite(survey)), reach, survey, known);
    List<Plane> wanted = open(obliques.stream(), reach - OBLIQUE_NEARER, survey, known);
    List<double[]> probes = new ArrayList<>();
    while (probesLeft > 0
        && (!required.isEmpty()
            || wanted.size() > OBLIQUE_PLANES * (probes.isEmpty() ? TOLERATED : LEFT))) {
      probesLeft--;
      double[] best =
          Collections.max(
              candidates(required.isEmpty() ? wanted : required, reach + overshoot, survey),
              Comparator.comparingLong(
                  point -> 10 * passed(required, point) + passed(wanted, point)));
      probes.add(best);
      required.removeIf(plane -> plane.isPassedBy(best));
      wanted.removeIf(plane -> plane.isPassedBy(best));
    }
    return probes;
  }

  /** A response that fails one way often fails the other way too. */
  private Stream<double[]> opposite(Survey survey) {
    return survey.designPoints().stream()
        .limit(1)
        .map(mode -> problem.onInputs(mode.point()))
        .filter(point -> Vectors.norm(point) > 0)
        .map(point -> Vectors.times(-1, Vectors.unit(point)));
  }

  private List<Plane> open(
      Stream<double[]> normals, double distance, Survey survey, List<double[]> known) {
    List<Plane> unpassed =
        normals
            .map(normal -> plane(normal, distance))
            .filter(plane -> known.stream().noneMatch(plane::isPassedBy))
            .toList();
    return survey.outsideEvent(unpassed, Plane::foot);
  }

  private Plane plane(double[] normal, double distance) {
    double[] beyond = problem.tamed(Vectors.times(distance + overshoot + 0.2, normal));
    return new Plane(normal, Math.min(distance, 0.99 * Vectors.dot(beyond, normal)), beyond);
  }

  private static long passed(List<Plane> planes, double[] point) {
    return planes.stream().filter(plane -> plane.isPassedBy(point)).count();
  }

  /**
   * Points beyond some of the planes. A known mode must not mask what they might show, so they
   * range from random corners to ones that lean well away from it.
   */
  private List<double[]> candidates(List<Plane> planes, double radius, Survey survey) {
    List<double[]> bold = new ArrayList<>();
    int inputs = problem.inputCount();
    double length = radius * Math.sqrt(Math.max(0, inputs - 1.5));
    double[] away = opposite(survey).findFirst().orElse(new double[problem.dimension()]);
    for (int i = 0; inputs > 2 && i < CANDIDATES; i++) {
      double caution = Math.max(0, 2.0 * i / CANDIDATES - 1);
      double[] point = Vectors.times(caution * length / 2, away);
      Vectors.add(
          point, (1 - caution) * length, problem.pointAt(Vectors.unit(random.normals(inputs))));
      random.shuffle(planes);
      for (Plane plane : planes.subList(0, Math.min(planes.size(), 1 + inputs / (8 + i / 2)))) {
        Vectors.add(point, Math.max(0, radius - Vectors.dot(point, plane.normal)), plane.normal);
      }
      bold.add(problem.tamed(Vectors.clamped(point, radius)));
    }
    List<double[]> candidates = survey.outsideEvent(bold, point -> point);
    planes.stream().limit(CANDIDATES).forEach(plane -> candidates.add(plane.beyond));
    return candidates;
  }
}
