package dev.limen.study;

import dev.limen.expression.Expression;
import dev.limen.study.yaml.Diagnostics;
import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The names in a study's text, as they are needed before its models can be read. */
final class StudyNames {
  /** Under these keys of an observation or an analysis stand formulas. */
  private static final Set<String> OF_FORMULAS =
      Set.of("measured", "survived", "likelihood", "minimize", "subject_to");

  private final YamlMap root;
  private final Map<String, StudyTable> tables;

  /** Errors are left to be told when each section is read. */
  StudyNames(YamlMap root, Map<String, StudyTable> tables) {
    this.root = root.owner().reportingTo(new Diagnostics()).map().orElseThrow();
    this.tables = tables;
  }

  /** The variables, constants and definitions. */
  Set<String> declared() {
    return Stream.of(StudyKeys.VARIABLES, StudyKeys.CONSTANTS, StudyKeys.DEFINE)
        .flatMap(key -> root.all(key).stream())
        .map(YamlEntry::key)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** Those of them that have a value before a run, because they need no output. */
  Set<String> beforeRun() {
    Set<String> known = declared();
    List<YamlEntry> definitions = root.all(StudyKeys.DEFINE);
    boolean shrinks = true;
    while (shrinks) {
      shrinks =
          known.removeAll(
              definitions.stream()
                  .filter(each -> !known.containsAll(withoutFields(namesIn(each))))
                  .map(YamlEntry::key)
                  .collect(Collectors.toSet()));
    }
    return known;
  }

  /** The names in formulas, but for those of fields. */
  Set<String> used() {
    Set<String> names = new LinkedHashSet<>();
    Stream.of(StudyKeys.LIMIT_STATE, StudyKeys.DEFINE, StudyKeys.SHOW)
        .flatMap(key -> root.entry(key).stream())
        .flatMap(StudyNames::texts)
        .forEach(formula -> names.addAll(namesIn(formula)));
    Set<String> limitStates =
        root.entry(StudyKeys.LIMIT_STATE).stream()
            .flatMap(StudyNames::texts)
            .map(YamlEntry::key)
            .collect(Collectors.toSet());
    Stream.of(StudyKeys.GIVEN, StudyKeys.ANALYSES)
        .flatMap(key -> root.entry(key).stream())
        .flatMap(StudyNames::texts)
        .filter(text -> OF_FORMULAS.contains(text.key()) && !limitStates.contains(text.content()))
        .forEach(formula -> names.addAll(namesIn(formula)));

    return withoutFields(names);
  }

  private Set<String> withoutFields(Set<String> all) {
    Set<String> names = new LinkedHashSet<>(all);
    root.all(StudyKeys.FIELDS)
        .forEach(
            field ->
                names.removeIf(
                    name -> name.equals(field.key()) || name.startsWith(field.key() + ".")));
    return names;
  }

  private static Stream<YamlEntry> texts(YamlEntry entry) {
    return entry.isMap() || entry.isList()
        ? (entry.isMap() ? entry.map().orElseThrow().entries() : entry.list())
            .stream().flatMap(StudyNames::texts)
        : Stream.of(entry);
  }

  private Set<String> namesIn(YamlEntry formula) {
    return formula.parse(text -> Expression.parse(text, tables).names()).orElse(Set.of());
  }
}
