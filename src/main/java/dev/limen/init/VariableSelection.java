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
import java.util.function.BiFunction;
import java.util.stream.Collectors;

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
    Map<ParameterGroup, List<DeckNumber>> joined =
        joinManyLoads(joinRestatedLoads(found.numbers()));
    List<ParameterGroup> chosen =
        joined.keySet().stream()
            .sorted(Comparator.comparing(ParameterGroup::role))
            .limit(MOST)
            .toList();
    List<String> chosenNames = chosen.stream().map(group -> group.type().name()).toList();
    List<DraftVariable> kept = new ArrayList<>();
    List<String> leftOut = new ArrayList<>();
    found.oversized().forEach(group -> leftOut.add(group.meaning()));
    joined.forEach(
        (group, numbers) -> {
          if (chosen.contains(group)) {
            boolean alone = Collections.frequency(chosenNames, group.type().name()) == 1;
            kept.add(variable(group, numbers, alone ? "" : group.owner(), names));
          } else {
            leftOut.add(group.meaning());
          }
        });
    return new VariableSelection(kept, leftOut);
  }

  /** A step that repeats the load of an earlier one means the same load. */
  private static Map<ParameterGroup, List<DeckNumber>> joinRestatedLoads(
      Map<ParameterGroup, List<DeckNumber>> apart) {
    Map<List<Object>, ParameterGroup> firsts = new HashMap<>();
    return joinLoads(
        apart,
        (group, numbers) -> {
          List<Double> values = numbers.stream().map(DeckNumber::value).toList();
          return firsts.computeIfAbsent(List.of(group.type(), group.owner(), values), key -> group);
        });
  }

  private static Map<ParameterGroup, List<DeckNumber>> joinManyLoads(
      Map<ParameterGroup, List<DeckNumber>> apart) {
    Map<ParameterType, Long> counts =
        apart.keySet().stream()
            .collect(Collectors.groupingBy(ParameterGroup::type, Collectors.counting()));
    return joinLoads(
        apart,
        (group, numbers) ->
            counts.getOrDefault(group.type(), 0L) > MOST_LOADS_OF_A_TYPE
                ? new ParameterGroup(group.type(), "", 0)
                : group);
  }

  private static Map<ParameterGroup, List<DeckNumber>> joinLoads(
      Map<ParameterGroup, List<DeckNumber>> apart,
      BiFunction<ParameterGroup, List<DeckNumber>, ParameterGroup> target) {
    Map<ParameterGroup, List<DeckNumber>> joined = new LinkedHashMap<>();
    apart.forEach(
        (group, numbers) -> {
          ParameterGroup into = group.role().isAction() ? target.apply(group, numbers) : group;
          joined.computeIfAbsent(into, unused -> new ArrayList<>()).addAll(numbers);
        });
    return joined;
  }

  private static DraftVariable variable(
      ParameterGroup group, List<DeckNumber> numbers, String suffix, NameAllocator names) {
    double first = numbers.get(0).value();
    boolean equal = numbers.stream().allMatch(number -> number.value() == first);
    // Unequal loads have no one value that stands for all, so their variable is a factor.
    boolean factor = group.role().isAction() && !equal;
    String name = names.claim(group.type().name() + (factor ? "_factor" : ""), suffix);
    String spread =
        factor
            ? ", as one factor on " + numbers.size() + " values"
            : equal ? "" : "; its other values scale with it";
    return new DraftVariable(
        name, group.meaning() + spread, group.role(), factor ? 1 : first, numbers);
  }
}
