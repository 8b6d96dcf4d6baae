package dev.limen.solver.calculix;

import dev.limen.deck.Span;
import dev.limen.model.OutputValue;
import dev.limen.solver.Excerpts;
import dev.limen.solver.PrintedNumber;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A deck's sections, materials and kinds of element: its cards, without its mesh or its loads. */
final class ModelCards implements CardWalker.CardListener {
  private static final Pattern OF_A_MATERIAL =
      Pattern.compile(
          "ELASTIC|PLASTIC|DENSITY|EXPANSION|CONDUCTIVITY|SPECIFICHEAT|CREEP|CYCLICHARDENING|DAMPING|DEFORMATIONPLASTICITY|DEPVAR|HYPERELASTIC|HYPERFOAM|USERMATERIAL|MOHRCOULOMB.*|RATEDEPENDENT|DAMAGEINITIATION|ELECTRICALCONDUCTIVITY|MAGNETICPERMEABILITY|FLUIDCONSTANTS|SPECIFICGASCONSTANT");

  static final String CREEPING = "VISCO|DYNAMIC|.*COUPLEDTEMP.*";

  /** Compiled once, as each run is asked the same questions. */
  private static final Map<String, Pattern> KEYWORDS = new ConcurrentHashMap<>();

  private final Map<String, List<Card>> byKeyword = new HashMap<>();
  private final List<WrittenCard> sections = new ArrayList<>();
  private final List<WrittenCard> springs = new ArrayList<>();
  private final Map<String, List<WrittenCard>> materials = new HashMap<>();
  private final Map<Path, Span> includes = new HashMap<>();
  private List<WrittenCard> material = new ArrayList<>();
  private List<DataLine> data = new ArrayList<>();
  private @Nullable WrittenCard firstStep;
  private boolean hasGeneratedFiles;
  private long layout;
  private double periods;

  /** A card with its data lines. */
  record WrittenCard(Card card, Span span, List<DataLine> data) {
    /** The name of a section's elements. */
    String set() {
      return card.value("ELSET");
    }

    /** As they are written. */
    List<String> lines() {
      return data.stream().map(DataLine::verbatim).toList();
    }

    /** The data lines, of which a file's last may lack its end. */
    String body() {
      return lines().stream().map(WrittenCard::ended).collect(Collectors.joining());
    }

    String text() {
      return ended(card.text()) + body();
    }

    private static String ended(String line) {
      return line.endsWith("\n") ? line : line + "\n";
    }

    /** For a message. */
    String describe() {
      return "the %s in line %s of %s"
          .formatted(card.text().split(",", 2)[0].strip(), span.line(), span.file().getFileName());
    }
  }

  @Override
  public boolean begin(Card card, Span span) {
    byKeyword.computeIfAbsent(card.keyword(), keyword -> new ArrayList<>()).add(card);
    data = new ArrayList<>();
    var written = new WrittenCard(card, span, data);
    if (card.keyword().equals("STEP") && firstStep == null) {
      firstStep = written;
    } else if (card.keyword().equals("MATERIAL")) {
      // Of two materials with one name, CalculiX takes the first.
      material = new ArrayList<>();
      materials.putIfAbsent(card.value("NAME"), material);
    } else if (card.keyword().endsWith("SECTION")) {
      return sections.add(written);
    } else if (card.keyword().equals("SPRING") || card.keyword().equals("DASHPOT")) {
      return springs.add(written);
    } else if (OF_A_MATERIAL.matcher(card.keyword()).matches() && firstStep == null) {
      return material.add(written);
    }
    return isLoad(card) || card.keyword().matches(CREEPING);
  }

  @Override
  public void data(DataLine line) {
    boolean load = isLoad(line.card());
    if (!load) {
      data.add(line);
      periods += line.card().keyword().matches(CREEPING) ? line.numberOrZero(1) : 0;
    }
    // A beam's second line gives its direction.
    boolean exact = line.index() > 0 && line.card().keyword().endsWith("SECTION");
    for (int field = 0; field < line.fields().size(); field++) {
      String text = line.text(field);
      boolean asText = exact || (load && field < 2) || text.length() > DataLine.NUMBER_WIDTH;
      OutputValue size = asText ? null : PrintedNumber.parse(text);
      pass(size == null ? text : size.value() > 0 ? "+" : size.value() < 0 ? "-" : "0");
    }
  }

  private static boolean isLoad(Card card) {
    return card.keyword().equals("CLOAD") || card.keyword().equals("DLOAD");
  }

  @Override
  public void pass(String line) {
    layout = layout * 1_000_003 + line.hashCode();
  }

  /**
   * Equal for decks that differ only in the sizes, not the signs, of their loads, materials and
   * sections.
   */
  long layout() {
    return layout;
  }

  @Override
  public boolean file(Card card, Span span, Path file) {
    includes.putIfAbsent(file, span);
    return true;
  }

  /** The card that first includes a file. */
  Optional<Span> includeOf(Path file) {
    return Optional.ofNullable(includes.get(file));
  }

  @Override
  public void skipGenerated() {
    hasGeneratedFiles = true;
  }

  /** Whether a template includes a file that each run makes or chooses. */
  boolean hasGeneratedFiles() {
    return hasGeneratedFiles;
  }

  /** The cards whose keyword matches a regular expression. */
  Stream<Card> all(String keywords) {
    Pattern wanted = KEYWORDS.computeIfAbsent(keywords, Pattern::compile);
    return byKeyword.entrySet().stream()
        .filter(entry -> wanted.matcher(entry.getKey()).matches())
        .flatMap(entry -> entry.getValue().stream());
  }

  boolean has(String keywords) {
    return all(keywords).findAny().isPresent();
  }

  Stream<String> elementTypes() {
    return all("ELEMENT").map(card -> card.value("TYPE")).distinct();
  }

  boolean hasElements(Predicate<ElementFamily> wanted) {
    return elementTypes().map(ElementFamily::of).anyMatch(wanted);
  }

  boolean hasRoundBeams() {
    return all("BEAMSECTION").anyMatch(card -> card.value("SECTION").equals("CIRC"));
  }

  boolean isAxisymmetric() {
    return elementTypes().anyMatch(type -> type.startsWith("CAX") || type.startsWith("DCAX"));
  }

  boolean hasLargeDisplacements() {
    return all("STEP").anyMatch(step -> step.has("NLGEOM") && !step.value("NLGEOM").equals("NO"));
  }

  /** Whether the .frd file has the forces and moments of beams in place of their stresses. */
  boolean hasSectionForces() {
    return all("ELFILE|ELEMENTOUTPUT").anyMatch(card -> card.has("SECTIONFORCES"));
  }

  /** The nodes that a parameter of some cards names by number. */
  IntStream nodesNamed(String keywords, String parameter) {
    return all(keywords)
        .map(card -> card.value(parameter))
        .filter(node -> node.matches("\\d{1,9}"))
        .mapToInt(Integer::parseInt);
  }

  /** In the order of the deck, where a later one takes the place of an earlier. */
  List<WrittenCard> sections() {
    return sections;
  }

  /** Dashpots too. */
  List<WrittenCard> springs() {
    return springs;
  }

  /** The section card that names a set. */
  WrittenCard sectionOf(String set) {
    for (int i = sections.size() - 1; i >= 0; i--) {
      if (sections.get(i).set().equals(set) && !sections.get(i).card().has("COMPOSITE")) {
        return sections.get(i);
      }
    }
    throw new IllegalArgumentException(
        "no section card, other than a composite, has ELSET=%s. Name the set of one: %s."
            .formatted(set, Excerpts.list(sections.stream().map(WrittenCard::set).toList())));
  }

  List<WrittenCard> material(String name) {
    return materials.getOrDefault(name, List.of());
  }

  double creepTime() {
    return periods == 0 ? all(CREEPING).count() : periods;
  }

  WrittenCard firstStep() {
    return Optional.ofNullable(firstStep)
        .orElseThrow(() -> new IllegalArgumentException("the deck has no *STEP. Add one."));
  }
}
