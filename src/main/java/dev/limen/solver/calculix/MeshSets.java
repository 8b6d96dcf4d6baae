package dev.limen.solver.calculix;

import dev.limen.deck.FileSearch;
import dev.limen.deck.Span;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A deck's node and element sets, and the nodes of its elements as they stream past. */
final class MeshSets implements CardWalker.CardListener {
  private static final Pattern NODE_COUNT =
      Pattern.compile("(?:[CDFM]+3D|S|D?C(?:P[SE]|AX))(\\d{1,2}).*");

  private final Map<String, IdSet> nodeSets = new HashMap<>();
  private final Map<String, IdSet> elementSets = new HashMap<>();
  private final Set<IdSet> unreadable = new HashSet<>();

  /** What the *NODE and *ELEMENT cards give a set. CalculiX reads those before any set. */
  private final Map<IdSet, IdSet> fromMesh = new HashMap<>();

  /** For each set of an *NSET or *ELSET card, the sets that it has taken in, at any depth. */
  private final Map<IdSet, Set<IdSet>> nested = new HashMap<>();

  private final Connectivity connectivity;
  private Map<String, IdSet> family = nodeSets;
  private IdSet members = new IdSet();
  private IdSet ofMesh = new IdSet();
  private boolean ranges;
  private int element;
  private int nodesPerElement;
  private int missingNodes;

  /** Hears of each node of each element, in order. */
  interface Connectivity {
    void add(Card card, int element, int node);
  }

  private MeshSets(Connectivity connectivity) {
    this.connectivity = connectivity;
  }

  /** Empty unless the deck lists the elements of such a set as plain numbers. */
  Optional<IdSet> elementsOf(String name) {
    return Optional.ofNullable(elementSets.get(name)).filter(set -> !unreadable.contains(set));
  }

  /** The same for a node set. */
  Optional<IdSet> nodesOf(String name) {
    return Optional.ofNullable(nodeSets.get(name)).filter(set -> !unreadable.contains(set));
  }

  /** Whether the elements of a set are known, or at least are none of those that are. */
  boolean isKnownOrNew(String name) {
    IdSet set = elementSets.get(name);
    return elementsOf(name).isPresent() || (fromMesh.containsKey(set) && !nested.containsKey(set));
  }

  Set<String> names() {
    Set<String> names = new TreeSet<>(nodeSets.keySet());
    names.addAll(elementSets.keySet());
    return names;
  }

  static MeshSets read(Path deck, FileSearch search, Connectivity connectivity) throws IOException {
    MeshSets sets = new MeshSets(connectivity);
    new CardWalker(search, sets).walk(deck);
    sets.resolveNested();
    return sets;
  }

  private void resolveNested() {
    Set<IdSet> unknown = new HashSet<>(unreadable);
    for (Map<String, IdSet> named : List.of(nodeSets, elementSets)) {
      // A set may have taken in a name that no card defines.
      named
          .values()
          .removeIf(
              set -> !fromMesh.containsKey(set) && !nested.containsKey(set) && unknown.add(set));
    }
    nested.forEach(
        (set, parts) -> {
          parts.forEach(part -> set.addAll(fromMesh.getOrDefault(part, new IdSet())));
          if (parts.stream().anyMatch(unknown::contains)) {
            unreadable.add(set);
          }
        });
  }

  /** An include after a directive may not be read, so its sets are not known. */
  @Override
  public boolean needsFile(Card card, Span span) {
    return card.isInclude() && span.start() == 0;
  }

  @Override
  public boolean begin(Card card, Span span) {
    if (!card.keyword().matches("NODE|NSET|ELEMENT|ELSET")) {
      return false;
    }
    boolean ofNodes = card.keyword().startsWith("N");
    String name = card.value(ofNodes ? "NSET" : "ELSET");
    family = ofNodes ? nodeSets : elementSets;
    members = name.isEmpty() ? new IdSet() : family.computeIfAbsent(name, key -> new IdSet());
    if (card.keyword().endsWith("SET")) {
      nested.putIfAbsent(members, new HashSet<>());
    } else {
      ofMesh = fromMesh.computeIfAbsent(members, set -> new IdSet());
    }
    ranges = card.has("GENERATE");
    Matcher count = NODE_COUNT.matcher(card.value("TYPE"));
    nodesPerElement = count.matches() ? Integer.parseInt(count.group(1)) : 0;
    missingNodes = 0;
    return !name.isEmpty() || !ofNodes;
  }

  @Override
  public void data(DataLine line) {
    if (line.card().keyword().equals("NODE")) {
      addOfMesh(line.text(0));
    } else if (line.card().keyword().equals("ELEMENT")) {
      addElement(line.card(), line.fields());
    } else if (ranges) {
      addRange(id(line.text(0)), id(line.text(1)), line.text(2).isEmpty() ? 1 : id(line.text(2)));
    } else {
      line.fields().stream().filter(field -> !field.isEmpty()).forEach(this::add);
    }
  }

  /** The nodes of an element may run over several lines. */
  private void addElement(Card card, List<String> fields) {
    int first = missingNodes > 0 ? 0 : 1;
    if (first == 1) {
      addOfMesh(fields.get(0));
      element = id(fields.get(0));
      missingNodes = nodesPerElement;
    }
    missingNodes -= fields.size() - first - (fields.get(fields.size() - 1).isEmpty() ? 1 : 0);
    fields.subList(first, fields.size()).forEach(node -> connectivity.add(card, element, id(node)));
  }

  private void addOfMesh(String number) {
    if (id(number) > 0) {
      members.add(id(number));
      ofMesh.add(id(number));
    } else {
      unreadable.add(members);
    }
  }

  private void add(String member) {
    if (id(member) > 0) {
      members.add(id(member));
      return;
    }
    IdSet part = family.computeIfAbsent(member, name -> new IdSet());
    members.addAll(part);
    Set<IdSet> parts = nested.computeIfAbsent(members, set -> new HashSet<>());
    parts.addAll(nested.getOrDefault(part, Set.of()));
    parts.add(part);
  }

  private void addRange(int first, int last, int step) {
    if (first <= 0 || last <= 0 || step <= 0) {
      unreadable.add(members);
      return;
    }
    for (long id = first; id <= last; id += step) {
      members.add((int) id);
    }
  }

  /** The number in a field, or 0. */
  private static int id(String field) {
    boolean digits = !field.isEmpty() && field.chars().allMatch(c -> c >= '0' && c <= '9');
    return digits && field.length() < 10 ? Integer.parseInt(field) : 0;
  }
}
