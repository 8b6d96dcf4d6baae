package dev.limen.solver.calculix;

/** Makes totals for the full circle of those that CalculiX prints for an axisymmetric model. */
final class FullCircle {
  /** An axisymmetric model is solved as a sector of 2 degrees. */
  private static final double SECTORS = 180;

  private FullCircle() {}

  /**
   * The factor from an output's printed values to those of the whole.
   *
   * @param expanded whether a .frd file has solids in place of the deck's elements
   */
  static double factor(CalculixOutput output, ModelCards cards, boolean expanded) {
    return cards.isAxisymmetric() ? perSector(output, expanded) * perMode(output, cards) : 1;
  }

  /** Whether an axisymmetric model may print it for a sector. */
  static boolean isOfSector(CalculixOutput output) {
    return perSector(output, /* expanded= */ true) != 1 || isOfModeShape(output);
  }

  private static boolean isOfModeShape(CalculixOutput output) {
    return output.when().mode() > 0 && !output.quantity().isModal();
  }

  /**
   * CalculiX scales a vibration mode to a unit mass of the sector, and Limen to one of the whole.
   */
  private static double perMode(CalculixOutput output, ModelCards cards) {
    if (!isOfModeShape(output) || !cards.has("FREQUENCY")) {
      return 1;
    }
    return switch (output.quantity().label) {
      case "EVOL", "EMAS" -> 1;
      case "ENER", "ELSE", "ELKE" -> 1 / SECTORS;
      default -> 1 / Math.sqrt(SECTORS);
    };
  }

  private static double perSector(CalculixOutput output, boolean expanded) {
    return switch (output.quantity()) {
      case FORCE, MASS_FLOW -> output.file() == ResultFile.FRD && !expanded ? 1 : SECTORS;
      case TOTAL_FORCE,
          SECTION_FORCE,
          SECTION_MOMENT,
          HEAT_GENERATION,
          TOTAL_HEAT_GENERATION,
          TOTAL_SURFACE_FLUX,
          INTERNAL_ENERGY,
          TOTAL_INTERNAL_ENERGY,
          KINETIC_ENERGY,
          TOTAL_KINETIC_ENERGY,
          CONTACT_ENERGY,
          TOTAL_CONTACT_ENERGY,
          VOLUME,
          TOTAL_VOLUME,
          TOTAL_MASS,
          EFFECTIVE_MASS,
          TOTAL_EFFECTIVE_MASS ->
          SECTORS;
      case PARTICIPATION_FACTOR -> Math.sqrt(SECTORS);
      default -> 1;
    };
  }
}
