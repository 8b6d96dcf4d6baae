package dev.limen.solver.calculix;

import dev.limen.deck.LineReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes totals for the whole model of those that CalculiX prints for a part of it. */
final class FullCircle {
  /** An axisymmetric model is solved as a sector of 2 degrees. */
  private static final double SECTORS = 180;

  private static final Pattern VERSION = Pattern.compile("CalculiX Version 2\\.(\\d{1,3})\\b");

  /** Before this version, *SECTION PRINT sums over half of the points of some plane elements. */
  private static final int WHOLE_SECTIONS = 23;

  private static final Pattern HALVED = Pattern.compile("D?C(P[SE]|AX)(4|8R)");
  private static final int LINES_TO_THE_VERSION = 50;

  private FullCircle() {}

  /**
   * The factor from an output's printed values to those of the whole.
   *
   * @param expanded whether a .frd file has solids in place of the deck's elements
   * @param log what the solver printed
   */
  static double factor(CalculixOutput output, ModelCards cards, boolean expanded, Path log)
      throws IOException {
    return (cards.isAxisymmetric() ? perSector(output, expanded) : 1)
        * (isHalved(output, cards, log) ? 2 : 1);
  }

  /** Whether an axisymmetric model may print it for a sector. */
  static boolean isOfSector(CalculixOutput output) {
    return perSector(output, /* expanded= */ true) != 1;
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

  private static boolean isHalved(CalculixOutput output, ModelCards cards, Path log)
      throws IOException {
    List<String> types =
        cards.elementTypes().filter(type -> ElementFamily.of(type) != ElementFamily.OTHER).toList();
    long halved = types.stream().filter(HALVED.asMatchPredicate()).count();
    if (!output.isOfSectionPrint() || halved == 0 || version(log) >= WHOLE_SECTIONS) {
      return false;
    }
    if (halved < types.size()) {
      throw output.unmatched(
          "before version 2.23, *SECTION PRINT gives half of the value on plane and axisymmetric elements of the kinds 4 and 8R, and this mesh has other elements too. Use ccx 2.23 or later, or one type of element.");
    }
    return true;
  }

  /** The number after "2."; for a build that prints none, the largest. */
  private static int version(Path log) throws IOException {
    try (LineReader lines = LineReader.open(log)) {
      String line;
      while ((line = lines.next()) != null && lines.number() < LINES_TO_THE_VERSION) {
        Matcher version = VERSION.matcher(line);
        if (version.find()) {
          return Integer.parseInt(version.group(1));
        }
      }
    }
    return Integer.MAX_VALUE;
  }
}
