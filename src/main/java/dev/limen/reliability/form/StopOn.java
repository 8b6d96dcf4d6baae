package dev.limen.reliability.form;

import dev.limen.numerics.Vectors;
import java.util.List;

/** What must change by less than the tolerance for a gradient search to stop. */
public enum StopOn {
  POINT,
  BETA,
  /**
   * The part of the step that runs along the surface. It counts for as little as half when it is
   * far shorter than the one before, since the next would then be shorter still.
   */
  TANGENT;

  /** The change from the point of the first plane, which is the newest. */
  double change(List<Linearization> planes, double[] to) {
    Linearization here = planes.get(0);
    return switch (this) {
      case POINT -> here.distanceTo(to);
      case BETA -> Math.abs(Vectors.norm(to) - here.radius());
      case TANGENT -> {
        double step = sideways(here, to);
        double before = planes.size() > 1 ? sideways(here, planes.get(1).point()) : 0;
        yield step < before ? step * Math.max(0.5, Math.min(1, 4 * step / before)) : step;
      }
    };
  }

  private static double sideways(Linearization plane, double[] point) {
    return Vectors.norm(Vectors.across(Vectors.minus(point, plane.point()), plane.normal()));
  }
}
