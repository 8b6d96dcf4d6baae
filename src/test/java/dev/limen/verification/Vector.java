package dev.limen.verification;

import java.util.Locale;

/** A point or a direction in global axes. */
record Vector(double x, double y, double z) {
  Vector plus(Vector other) {
    return new Vector(x + other.x, y + other.y, z + other.z);
  }

  Vector times(double factor) {
    return new Vector(factor * x, factor * y, factor * z);
  }

  Vector cross(Vector other) {
    return new Vector(
        y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  /** The component for a degree of freedom from 1 to 3. */
  double get(int dof) {
    return dof == 1 ? x : dof == 2 ? y : z;
  }

  /** As a line of a deck, in few enough characters for ccx. */
  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%.11e, %.11e, %.11e", x, y, z);
  }
}
