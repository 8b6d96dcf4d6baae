package dev.limen.solver.calculix;

import java.util.EnumSet;
import java.util.List;

/** The values in a row of results. */
enum ValueLayout {
  SCALAR(1),
  VECTOR(3),
  STRESS(6),
  STRAIN(6),
  CONTACT(3),
  /** Three translations and three rotations. */
  MOTIONS(6);

  final int width;

  ValueLayout(int width) {
    this.width = width;
  }

  List<ResultComponent> components() {
    return switch (this) {
      case SCALAR -> List.of();
      case VECTOR ->
          List.of(
              ResultComponent.X, ResultComponent.Y, ResultComponent.Z, ResultComponent.MAGNITUDE);
      case STRESS, STRAIN ->
          List.copyOf(EnumSet.range(ResultComponent.XX, ResultComponent.MIN_PRINCIPAL));
      case CONTACT ->
          List.copyOf(EnumSet.range(ResultComponent.NORMAL, ResultComponent.TANGENTIAL_2));
      case MOTIONS -> List.copyOf(EnumSet.range(ResultComponent.X, ResultComponent.RZ));
    };
  }
}
