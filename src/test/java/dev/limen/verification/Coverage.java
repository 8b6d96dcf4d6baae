package dev.limen.verification;

import static java.util.stream.Collectors.joining;

import dev.limen.Manual;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Which documented quantities have a verified value, for each family of elements and each file. */
final class Coverage {
  /** Quantities, families, files and the reason. "all but" turns a list around. */
  private static final String GAPS =
      """
      static_pressure, static_temperature, viscous_stress, network_pressure, mass_flow | all but fluid | dat, frd | Only fluids have these
      all but velocity, static_pressure, static_temperature, viscous_stress, network_pressure, mass_flow | fluid | dat, frd | These are results of structures
      velocity | fluid | frd | Limen does not read a fluid's velocity from this file
      rotation | all but beam | dat, frd | ccx prints rotations only for U1 beams
      stress, strain, mechanical_strain, plastic_strain, energy_density, volume, total_volume, total_mass, kinetic_energy, total_kinetic_energy, section_force, section_moment, temperature, heat_flux, heat_generation, total_heat_generation, total_surface_flux | spring | dat, frd | A spring has no material and no section
      section_force, section_moment | solid, plane, axisymmetric, shell, composite | frd | ccx writes section forces only for beams
      section_force, section_moment, total_surface_flux | beam, truss | dat | `*SECTION PRINT` needs faces across the member
      section_moment | truss | frd | A truss has no moment
      section_moment | axisymmetric | dat | The moments of a ring cancel over the full circle
      force, heat_generation | composite | frd | ccx writes zeros
      section_force, section_moment, total_surface_flux | composite | dat | ccx prints zeros for force and moment, and Limen refuses all three
      heat_flux, heat_generation, total_heat_generation | truss | dat, frd | ccx crashes in a `*HEAT TRANSFER` step with trusses
      velocity, kinetic_energy, total_kinetic_energy | truss | dat, frd | ccx stops with an error in the falling bar's `*DYNAMIC` step
      velocity | shell, beam | dat | ccx prints zeros in a `*DYNAMIC` step
      velocity | plane, axisymmetric, composite | dat, frd | ccx 2.20 gives zeros in a `*DYNAMIC` step
      heat_flux | composite | dat, frd | ccx 2.20 gives zeros for every layer but the first
      participation_factor, effective_mass, total_effective_mass | truss | dat | ccx counts the internal nodes of T3D2 as mass
      buckling_factor | axisymmetric, truss, spring | dat, frd | Not verified: these elements cannot model Euler's column
      contact_stress, contact_displacement, contact_energy, total_contact_energy | composite, beam, truss, spring | dat, frd | Not verified: no problem has contact between these elements
      """;

  /** One quantity of one family, from one file. */
  record Cell(String quantity, String family, String file) {}

  /** Cells that no problem verifies, and why. */
  record Gap(String quantities, String families, String files, String reason) {
    boolean holds(Cell cell) {
      return lists(quantities, cell.quantity)
          && lists(families, cell.family)
          && lists(files, cell.file);
    }

    private static boolean lists(String list, String word) {
      return list.startsWith("all but ") != List.of(list.split("all but |, ")).contains(word);
    }
  }

  final List<Gap> gaps =
      GAPS.lines()
          .map(line -> line.split(" \\| "))
          .map(c -> new Gap(c[0], c[1], c[2], c[3]))
          .toList();
  final List<Cell> cells = new ArrayList<>();
  final Set<Cell> verified = new HashSet<>();

  Coverage(List<Problem> problems) {
    for (String[] row : documented()) {
      for (String quantity : code(row[1])) {
        // The column "In .frd" says yes, names the quantities, or gives another request.
        String frd = row[4].strip();
        List<String> named = frd.startsWith("`*") ? List.of() : code(frd);
        boolean all = named.isEmpty() && !frd.isEmpty() && !quantity.startsWith("total_");
        boolean inFrd = all || named.contains(quantity);
        for (Family family : Family.values()) {
          cells.add(new Cell(quantity, family.word(), "dat"));
          if (inFrd) {
            cells.add(new Cell(quantity, family.word(), "frd"));
          }
        }
      }
    }
    problems.stream()
        .filter(problem -> problem.solvers().equals(Solver.CALCULIX))
        .flatMap(problem -> problem.specimens().stream())
        .forEach(this::count);
  }

  private void count(Specimen specimen) {
    String family = Family.of(specimen.label).word();
    for (Check check : specimen.checks) {
      if (check.refusal.isEmpty() && check.fault.isEmpty()) {
        check.sources.forEach(
            from -> verified.add(new Cell(check.quantity(), family, from.file())));
      }
    }
  }

  /** The rows of the table of quantities in the manual's page on CalculiX. */
  private static List<String[]> documented() {
    return Manual.text(Path.of("docs/calculix.md"))
        .lines()
        .dropWhile(line -> !line.startsWith("| `quantity` | Components"))
        .takeWhile(line -> line.startsWith("|"))
        .skip(2)
        .map(line -> line.split("\\|", -1))
        .toList();
  }

  private static List<String> code(String cell) {
    return Pattern.compile("`(\\w+)`")
        .matcher(cell)
        .results()
        .map(found -> found.group(1))
        .toList();
  }

  List<String> quantities() {
    return cells.stream().map(Cell::quantity).distinct().toList();
  }

  String matrix() {
    List<String> families = Stream.of(Family.values()).map(Family::word).toList();
    StringBuilder text =
        new StringBuilder(
            Table.head(Stream.concat(Stream.of("Quantity"), families.stream()).toList()));
    for (String quantity : quantities()) {
      List<String> row = new ArrayList<>(List.of("`" + quantity + "`"));
      for (String family : families) {
        row.add(
            Stream.of("dat", "frd")
                .filter(file -> verified.contains(new Cell(quantity, family, file)))
                .collect(joining(", ")));
      }
      text.append(Table.line(row));
    }
    return text.toString();
  }

  String gapTable() {
    return Table.head(List.of("Quantities", "Families", "Files", "Reason"))
        + gaps.stream()
            .map(
                gap ->
                    List.of(
                        gap.quantities.replaceAll("\\b(?!all\\b|but\\b)\\w+", "`$0`"),
                        gap.families,
                        gap.files,
                        gap.reason))
            .map(Table::line)
            .collect(joining());
  }
}
