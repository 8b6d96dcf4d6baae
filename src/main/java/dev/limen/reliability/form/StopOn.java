package dev.limen.reliability.form;

import java.util.List;
import org.apache.commons.math3.linear.RealVector;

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
  double change(List<Linearization> planes, RealVector to) {
    Linearization here = planes.get(0);
    return switch (this) {
      case POINT -> here.point().getDistance(to);
      case BETA -> Math.abs(to.getNorm() - here.point().getNorm());
      case TANGENT -> {
        double step = sideways(here, to);
        double before = planes.size() > 1 ? sideways(here, planes.get(1).point()) : 0;
        yield step < before ? step * Math.max(0.5, Math.min(1, 4 * step / before)) : step;
      }
    };
  }

  private static double sideways(Linearization plane, RealVector point) {
    return Vectors.across(point.subtract(plane.point()), plane.normal()).getNorm();
  }
}
