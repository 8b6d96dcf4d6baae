package dev.limen.init;

import dev.limen.deck.Span;
import dev.limen.init.Variable.Site;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Gathers a deck's uncertain numbers into variables. */
final class Variables {
  /** Each one costs a run in every gradient. */
  static final int MOST = 20;

  private static final int MOST_LOADS_OF_A_KIND = 4;

  /** More would make a template that takes seconds to fill in. */
  private static final int MOST_SITES = 100_000;

  private final Map<Group, List<Site>> groups = new LinkedHashMap<>();
  private final Set<Span> taken = new HashSet<>();
  private final Set<Group> overgrown = new HashSet<>();

  /**
   * Numbers that vary together.
   *
   * @param owner the material or set that they belong to, or empty
   * @param occasion tells apart groups of one kind and owner, such as loads by their step
   */
  record Group(Kind kind, String owner, int occasion) {}

  /**
   * The variables, in the order of the deck.
   *
   * @param leftOut the meanings of those beyond the limits
   */
  record Chosen(List<Variable> kept, List<String> leftOut) {}

  void add(Group group, Span span, double value) {
    if (!group.kind().role().canVary(value) || overgrown.contains(group) || !taken.add(span)) {
      return;
    }
    List<Site> sites = groups.computeIfAbsent(group, unused -> new ArrayList<>());
    sites.add(new Site(span, value));
    if (sites.size() > MOST_SITES) {
      overgrown.add(group);
      groups.remove(group);
    }
  }

  Chosen choose(Names names) {
    Map<Group, List<Site>> joined = joinManyLoads(joinRestatedLoads());
    Set<Group> kept =
        joined.keySet().stream()
            .sorted(Comparator.comparing(group -> group.kind().role()))
            .limit(MOST)
            .collect(Collectors.toSet());
    Map<String, Long> counts =
        kept.stream().collect(Collectors.groupingBy(g -> g.kind().name(), Collectors.counting()));
    List<Variable> variables = new ArrayList<>();
    List<String> leftOut = new ArrayList<>(overgrown.stream().map(Variables::meaning).toList());
    joined.forEach(
        (group, sites) -> {
          if (kept.contains(group)) {
            boolean alone = counts.getOrDefault(group.kind().name(), 0L) == 1;
            variables.add(variable(group, sites, alone ? "" : group.owner(), names));
          } else {
            leftOut.add(meaning(group));
          }
        });
    return new Chosen(variables, leftOut);
  }

  /** A step that repeats the load of an earlier one means the same load. */
  private Map<Group, List<Site>> joinRestatedLoads() {
    Map<Object, Group> firsts = new LinkedHashMap<>();
    Map<Group, List<Site>> joined = new LinkedHashMap<>();
    groups.forEach(
        (group, sites) -> {
          Object content =
              group.kind().role().isAction()
                  ? List.of(group.kind(), group.owner(), sites.stream().map(Site::value).toList())
                  : group;
          Group first = firsts.computeIfAbsent(content, unused -> group);
          joined.computeIfAbsent(first, unused -> new ArrayList<>()).addAll(sites);
        });
    return joined;
  }

  private static Map<Group, List<Site>> joinManyLoads(Map<Group, List<Site>> apart) {
    Map<Kind, Long> counts =
        apart.keySet().stream().collect(Collectors.groupingBy(Group::kind, Collectors.counting()));
    Map<Group, List<Site>> joined = new LinkedHashMap<>();
    apart.forEach(
        (group, sites) -> {
          boolean many =
              group.kind().role().isAction()
                  && counts.getOrDefault(group.kind(), 0L) > MOST_LOADS_OF_A_KIND;
          Group target = many ? new Group(group.kind(), "", 0) : group;
          joined.computeIfAbsent(target, unused -> new ArrayList<>()).addAll(sites);
        });
    return joined;
  }

  private static Variable variable(Group group, List<Site> sites, String suffix, Names names) {
    Role role = group.kind().role();
    boolean factor = Variable.isFactor(role, sites);
    String name = names.claim(group.kind().name() + (factor ? "_factor" : ""), suffix);
    String spread =
        factor
            ? ", as one factor on " + sites.size() + " values"
            : Variable.areEqual(sites) ? "" : "; its other values scale with it";
    return new Variable(name, meaning(group) + spread, role, List.copyOf(sites));
  }

  private static String meaning(Group group) {
    return group.kind().meaning() + (group.owner().isEmpty() ? "" : " (" + group.owner() + ")");
  }
}
