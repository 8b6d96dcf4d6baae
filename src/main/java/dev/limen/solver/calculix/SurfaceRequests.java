package dev.limen.solver.calculix;

import dev.limen.deck.Span;
import dev.limen.solver.inspection.DeckInspection;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Has init's template write the stresses from which those at the surface follow. */
final class SurfaceRequests {
  private static final Pattern FLAT = Pattern.compile("(?i)OUTPUT\\s*=\\s*2\\s*D");

  private final Set<ElementFamily> families = EnumSet.noneOf(ElementFamily.class);
  private final Map<Span, Card> fileCards = new LinkedHashMap<>();
  private boolean canYield;

  void begin(Card card, Span span) {
    canYield |= card.keyword().matches("PLASTIC|DEFORMATIONPLASTICITY");
    if (card.keyword().equals("ELEMENT")) {
      families.add(ElementFamily.of(card.value("TYPE")));
    } else if (card.keyword().matches("(NODE|EL|CONTACT)FILE|(NODE|ELEMENT|CONTACT)OUTPUT")) {
      fileCards.put(span, card);
    }
  }

  /** Whether a section may yield, whose stress only the .frd file then gives. */
  boolean needsFrd() {
    return canYield && families.stream().anyMatch(ElementFamily::bends) && !hasSectionForces();
  }

  /** Whether the .frd file has the peak stress of solids, of which the .dat file falls short. */
  boolean prefersFrd() {
    return !canYield
        && families.stream().noneMatch(family -> family.bends() || family.isLine())
        && !families.contains(ElementFamily.USER_BEAM)
        && fileCards.values().stream().noneMatch(card -> card.has("NSET"));
  }

  /** Those come only with OUTPUT=2D. */
  private boolean hasSectionForces() {
    return fileCards.values().stream().anyMatch(card -> card.has("SECTIONFORCES"));
  }

  /** What a new *EL FILE card needs: a model without shells or beams has OUTPUT=2D by default. */
  String parameters() {
    return families.contains(ElementFamily.TRUSS) && !hasSectionForces() ? ", OUTPUT=3D" : "";
  }

  /** Keeps CalculiX from averaging the stresses of the .frd file through sections and at joints. */
  void expand(DeckInspection found) {
    if (hasSectionForces()
        || families.stream().noneMatch(family -> family.bends() || family.isLine())) {
      return;
    }
    boolean changed = false;
    for (Map.Entry<Span, Card> entry : fileCards.entrySet()) {
      Card card = entry.getValue();
      Matcher flat = FLAT.matcher(card.text());
      int end = card.text().replaceFirst("[,\\s]*$", "").length();
      if (flat.find()) {
        found.templates().replace(entry.getKey().part(flat.start(), flat.end()), "OUTPUT=3D");
        changed = true;
      } else if (!changed && !card.has("OUTPUT") && !parameters().isEmpty()) {
        found.templates().replace(entry.getKey().part(end, end), parameters());
        changed = true;
      }
    }
    if (changed) {
      found
          .notes()
          .add(
              "The template has OUTPUT=3D, since CalculiX would else average stresses through each section and between members.");
    }
  }
}
