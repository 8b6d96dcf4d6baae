package dev.limen.solver.calculix;

import dev.limen.deck.Card;
import dev.limen.deck.Deck;
import dev.limen.solver.Quotes;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Finds the nodes of a deck's sets, which a .frd file does not name. */
final class NodeSets implements Cards.Visitor {
  private final Map<String, IdSet> nodeSets = new HashMap<>();
  private final Map<String, IdSet> elementSets = new HashMap<>();
  private final Set<IdSet> unreadable = new HashSet<>();
  private Map<String, IdSet> family = nodeSets;
  private IdSet members = new IdSet();
  private Listing listing = Listing.MEMBERS;
  private final ElementLines elementLines = new ElementLines();

  private enum Listing {
    MEMBERS,
    RANGES,
    NODES,
    ELEMENTS
  }

  /**
   * The nodes of a node set, or else of the elements of an element set.
   *
   * @throws IllegalArgumentException if the deck does not spell the set out
   */
  static IdSet find(Deck deck, String name) throws IOException {
    NodeSets sets = new NodeSets();
    Cards.read(deck, sets);
    IdSet found = sets.nodeSets.getOrDefault(name, sets.elementSets.get(name));
    if (found == null || sets.unreadable.contains(found)) {
      Set<String> known = new TreeSet<>(sets.nodeSets.keySet());
      known.addAll(sets.elementSets.keySet());
      throw new IllegalArgumentException(
          "the .frd file names no sets, and the deck does not list the members of "
              + name
              + " as plain numbers. "
              + (known.isEmpty() ? "It has no sets" : "Its sets are " + Quotes.list(known))
              + ".");
    }
    return sets.nodeSets.containsKey(name) ? found : nodesOf(deck, found);
  }

  private static IdSet nodesOf(Deck deck, IdSet elements) throws IOException {
    IdSet nodes = new IdSet();
    ElementLines lines = new ElementLines();
    Cards.read(
        deck,
        new Cards.Visitor() {
          @Override
          public boolean begin(Card card, Deck.Place place) {
            return lines.begin(card);
          }

          @Override
          public void data(String[] fields) {
            int first = lines.take(fields);
            for (int i = first; i < fields.length && elements.contains(lines.element); i++) {
              nodes.add(id(fields[i]));
            }
          }
        });
    return nodes;
  }

  @Override
  public boolean begin(Card card, Deck.Place place) {
    boolean ofNodes = card.keyword().equals("NODE") || card.keyword().equals("NSET");
    String name = card.parameter(ofNodes ? "NSET" : "ELSET").orElse("");
    if (name.isEmpty()
        || !(ofNodes || card.keyword().equals("ELSET") || elementLines.begin(card))) {
      return false;
    }
    family = ofNodes ? nodeSets : elementSets;
    members = family.computeIfAbsent(name, key -> new IdSet());
    if (card.keyword().equals("NODE") || card.keyword().equals("ELEMENT")) {
      listing = ofNodes ? Listing.NODES : Listing.ELEMENTS;
    } else {
      listing = card.parameter("GENERATE").isPresent() ? Listing.RANGES : Listing.MEMBERS;
    }
    return true;
  }

  @Override
  public void data(String[] fields) {
    switch (listing) {
      case NODES -> add(fields[0]);
      case ELEMENTS -> {
        if (elementLines.take(fields) == 1) {
          add(fields[0]);
        }
      }
      case RANGES -> addRange(fields);
      case MEMBERS -> Arrays.stream(fields).filter(field -> !field.isEmpty()).forEach(this::add);
    }
  }

  private void add(String member) {
    IdSet nested = family.get(member);
    if (id(member) > 0) {
      members.add(id(member));
    } else if (nested != null && !unreadable.contains(nested)) {
      members.addAll(nested);
    } else {
      unreadable.add(members);
    }
  }

  private void addRange(String[] fields) {
    int last = fields.length > 1 ? id(fields[1]) : 0;
    int step = fields.length > 2 && !fields[2].isEmpty() ? id(fields[2]) : 1;
    if (id(fields[0]) <= 0 || last <= 0 || step <= 0) {
      unreadable.add(members);
      return;
    }
    for (long id = id(fields[0]); id <= last; id += step) {
      members.add((int) id);
    }
  }

  /** The number in a field, or 0. */
  private static int id(String field) {
    boolean whole =
        !field.isEmpty()
            && field.length() < 10
            && field.chars().allMatch(c -> c >= '0' && c <= '9');
    return whole ? Integer.parseInt(field) : 0;
  }

  /** Follows elements whose nodes run over several lines. */
  private static final class ElementLines {
    private static final Pattern SOLID = Pattern.compile("[CDF]+3D(\\d{1,2}).*");

    int element;
    private int nodesPerElement;
    private int missing;

    boolean begin(Card card) {
      var solid = SOLID.matcher(card.parameter("TYPE").orElse(""));
      nodesPerElement = solid.matches() ? Integer.parseInt(solid.group(1)) : 0;
      missing = 0;
      return card.keyword().equals("ELEMENT");
    }

    /** The index of a line's first node: 1 where the line begins an element. */
    int take(String[] fields) {
      int first = missing > 0 ? 0 : 1;
      if (first == 1) {
        element = id(fields[0]);
        missing = nodesPerElement;
      }
      missing -= fields.length - first - (fields[fields.length - 1].isEmpty() ? 1 : 0);
      return first;
    }
  }
}
