package dev.limen.solver.calculix;

import dev.limen.model.OutputValue;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * One number of a row, or one derived from all of them. Tensors are in the order xx yy zz xy xz yz.
 */
public enum ResultComponent {
  /** The value of a quantity that has no components. */
  VALUE(0),
  X(0, "1", "ux", "fx"),
  Y(1, "2", "uy", "fy"),
  Z(2, "3", "uz", "fz"),
  RX(3),
  RY(4),
  RZ(5),
  MAGNITUDE(-1),
  XX(0, "11", "sxx", "exx"),
  YY(1, "22", "syy", "eyy"),
  ZZ(2, "33", "szz", "ezz"),
  XY(3, "12", "yx", "sxy", "exy"),
  XZ(4, "13", "zx", "sxz", "exz"),
  YZ(5, "23", "zy", "syz", "eyz"),
  MISES(-1, "von_mises"),
  TRESCA(-1),
  MAX_PRINCIPAL(-1, "principal_max", "principal_1", "p1", "s1"),
  MID_PRINCIPAL(-1, "principal_mid", "principal_2", "p2", "s2"),
  MIN_PRINCIPAL(-1, "principal_min", "principal_3", "p3", "s3"),
  NORMAL(0, "pressure"),
  TANGENTIAL_1(1),
  TANGENTIAL_2(2),
  AXIAL(3, "normal"),
  SHEAR(4),
  SHEAR_1(5),
  SHEAR_2(6),
  TORQUE(3, "torsion"),
  BENDING(4),
  BENDING_1(5),
  BENDING_2(6);

  private final int column;
  private final String otherNames;

  ResultComponent(int column, String... otherNames) {
    this.column = column;
    this.otherNames = String.join(" ", otherNames);
  }

  public String keyword() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The keyword, and what else analysts call this component. */
  public List<String> names() {
    return List.of((keyword() + " " + otherNames).strip().split(" ", -1));
  }

  static Set<ResultComponent> in(ValueLayout layout) {
    return switch (layout) {
      case SCALAR -> Set.of();
      case VECTOR -> EnumSet.of(X, Y, Z, MAGNITUDE);
      case STRESS, STRAIN -> EnumSet.range(XX, MIN_PRINCIPAL);
      case CONTACT -> EnumSet.range(NORMAL, TANGENTIAL_2);
      case MOTIONS -> EnumSet.range(X, RZ);
      case SECTION_FORCE -> EnumSet.of(X, Y, Z, MAGNITUDE, AXIAL, SHEAR, SHEAR_1, SHEAR_2);
      case SECTION_MOMENT -> EnumSet.of(X, Y, Z, MAGNITUDE, TORQUE, BENDING, BENDING_1, BENDING_2);
    };
  }

  /** Whether it is one signed number of a row, and not derived from several. */
  boolean isPrinted() {
    return column >= 0 && this != SHEAR && this != BENDING;
  }

  /** Whether it takes all the values of a row. */
  boolean isDerived() {
    return column < 0;
  }

  boolean isInBeamAxes() {
    return EnumSet.of(SHEAR_1, SHEAR_2, BENDING_1, BENDING_2).contains(this);
  }

  /** Whether it lies along x, y or z. */
  boolean dependsOnAxes() {
    return keyword().matches("[xyz]+");
  }

  OutputValue of(OutputValue[] row, ValueLayout layout) {
    if (column >= 0) {
      return row[column];
    }
    double[] values = new double[row.length];
    double coarsest = 0;
    for (int i = 0; i < row.length; i++) {
      if (!Double.isFinite(row[i].value())) {
        return new OutputValue(Double.NaN, 0);
      }
      values[i] = row[i].value();
      // A printed zero was not rounded, whatever its exponent.
      coarsest = values[i] == 0 ? coarsest : Math.max(coarsest, row[i].resolution());
    }
    return new OutputValue(derive(values, layout), coarsest);
  }

  /** Those values of a row from which this component comes. */
  OutputValue[] arguments(OutputValue[] row) {
    return column >= 0 ? new OutputValue[] {row[column]} : row;
  }

  double of(double[] row, ValueLayout layout) {
    return column >= 0 ? row[column] : derive(row, layout);
  }

  /** From the {@link #arguments}. */
  double derive(double[] values, ValueLayout layout) {
    return switch (this) {
      case MAGNITUDE -> Math.hypot(values[0], Math.hypot(values[1], values[2]));
      case MISES -> layout == ValueLayout.STRAIN ? 2 * mises(values) / 3 : mises(values);
      case TRESCA -> principal(values)[2] - principal(values)[0];
      case MAX_PRINCIPAL -> principal(values)[2];
      case MID_PRINCIPAL -> principal(values)[1];
      case MIN_PRINCIPAL -> principal(values)[0];
      default -> values[0];
    };
  }

  private static double mises(double[] t) {
    double normal = square(t[0] - t[1]) + square(t[1] - t[2]) + square(t[2] - t[0]);
    return Math.sqrt(normal / 2 + 3 * (square(t[3]) + square(t[4]) + square(t[5])));
  }

  /** Ascending, from the mean stress, the deviator's size and its Lode angle. */
  private static double[] principal(double[] t) {
    double radius = mises(t) / 3;
    double[] roots = {t[0], t[1], t[2]};
    if (radius > 0 && (t[3] != 0 || t[4] != 0 || t[5] != 0)) {
      double mean = (t[0] + t[1] + t[2]) / 3;
      double[] d = new double[t.length];
      Arrays.setAll(d, i -> (i < 3 ? t[i] - mean : t[i]) / radius);
      double determinant =
          d[0] * d[1] * d[2]
              + 2 * d[3] * d[4] * d[5]
              - d[0] * square(d[5])
              - d[1] * square(d[4])
              - d[2] * square(d[3]);
      double angle = Math.acos(Math.max(-1, Math.min(1, determinant / 2))) / 3;
      Arrays.setAll(roots, k -> mean + 2 * radius * Math.cos(angle + 2 * Math.PI * k / 3));
    }
    Arrays.sort(roots);
    return roots;
  }

  private static double square(double value) {
    return value * value;
  }
}
