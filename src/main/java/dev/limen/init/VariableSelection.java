package dev.limen.init;

import dev.limen.solver.inspection.DeckInspection;
import dev.limen.solver.inspection.DeckInspection.DeckNumber;
import dev.limen.solver.inspection.DeckInspection.ParameterGroup;
import dev.limen.solver.inspection.ParameterType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The variables that a deck's uncertain numbers become.
 *
 * @param kept in the order of the deck
 * @param leftOut the meanings of those beyond the limits
 */
record VariableSelection(List<DraftVariable> kept, List<String> leftOut) {
  /** Each one costs a run in every gradient. */
  static final int MOST = 20;

  private static final int MOST_LOADS_OF_A_TYPE = 4;

  static VariableSelection of(DeckInspection found, NameAllocator names) {
    Map<ParameterGroup, List<DeckNumber>> joined = joinLoads(found.numbers());
    List<ParameterGroup> chosen =
        joined.keySet().stream()
            .sorted(Comparator.comparing(ParameterGroup::role))
            .limit(MOST)
            .toList();
    List<String> chosenNames = chosen.stream().map(group -> group.type().name()).toList();
    List<DraftVariable> kept = new ArrayList<>();
    List<String> leftOut = new ArrayList<>();
    found.oversized().forEach(group -> leftOut.add(group.meaning()));
    for (var entry : joined.entrySet()) {
      ParameterGroup group = entry.getKey();
      if (chosen.contains(group)) {
        boolean alone = Collections.frequency(chosenNames, group.type().name()) == 1;
        kept.add(variable(group, entry.getValue(), alone ? "" : group.owner(), names));
      } else {
        leftOut.add(group.meaning());
      }
    }
    return new VariableSelection(kept, leftOut);
  }

  /** A step that repeats an earlier load means the same load. Many loads of a type become one. */
  private static Map<ParameterGroup, List<DeckNumber>> joinLoads(
      Map<ParameterGroup, List<DeckNumber>> apart) {
    Map<List<Object>, ParameterGroup> firsts = new HashMap<>();
    apart.forEach((group, numbers) -> firsts.putIfAbsent(loadKey(group, numbers), group));
    Map<ParameterType, Integer> counts = new HashMap<>();
    firsts.values().forEach(group -> counts.merge(group.type(), 1, Integer::sum));
    Map<ParameterGroup, List<DeckNumber>> joined = new LinkedHashMap<>();
    for (var entry : apart.entrySet()) {
      ParameterGroup group = entry.getKey();
      if (group.role().isAction()) {
        boolean many = counts.getOrDefault(group.type(), 0) > MOST_LOADS_OF_A_TYPE;
        group =
            many
                ? new ParameterGroup(group.type(), "", 0)
                : firsts.getOrDefault(loadKey(group, entry.getValue()), group);
      }
      joined.computeIfAbsent(group, unused -> new ArrayList<>()).addAll(entry.getValue());
    }
    return joined;
  }

  private static List<Object> loadKey(ParameterGroup group, List<DeckNumber> numbers) {
    return List.of(group.type(), group.owner(), numbers.stream().map(DeckNumber::value).toList());
  }

  private static DraftVariable variable(
      ParameterGroup group, List<DeckNumber> numbers, String suffix, NameAllocator names) {
    double first = numbers.get(0).value();
    boolean equal = numbers.stream().allMatch(number -> number.value() == first);
    // Unequal loads have no one value that stands for all, so their variable is a factor.
    boolean factor = group.role().isAction() && !equal;
    String name = names.claim(group.type().name() + (factor ? "_factor" : ""), suffix);
    if (factor) {
      String meaning = group.meaning() + ", as one factor on " + numbers.size() + " values";
      return new DraftVariable(name, meaning, group.role(), 1, numbers);
    }
    String meaning = group.meaning() + (equal ? "" : "; its other values scale with it");
    return new DraftVariable(name, meaning, group.role(), first, numbers);
  }
}
