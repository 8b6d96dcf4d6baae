package dev.limen.solver.calculix;

import java.util.EnumSet;
import java.util.List;

/** The values in a row of results. */
enum Layout {
  SCALAR(1),
  VECTOR(3),
  STRESS(6),
  STRAIN(6),
  CONTACT(3),
  /** Three translations and three rotations. */
  MOTIONS(6);

  private final int width;

  Layout(int width) {
    this.width = width;
  }

  int width() {
    return width;
  }

  List<Component> components() {
    return switch (this) {
      case SCALAR -> List.of();
      case VECTOR -> List.of(Component.X, Component.Y, Component.Z, Component.MAGNITUDE);
      case STRESS, STRAIN -> List.copyOf(EnumSet.range(Component.XX, Component.MIN_PRINCIPAL));
      case CONTACT -> List.copyOf(EnumSet.range(Component.NORMAL, Component.TANGENTIAL_2));
      case MOTIONS -> List.copyOf(EnumSet.range(Component.X, Component.RZ));
    };
  }
}
