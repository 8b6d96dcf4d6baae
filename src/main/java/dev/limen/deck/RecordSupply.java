package dev.limen.deck;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Gives a deck the record that one variable chooses. */
final class RecordSupply {
  /** The member that holds the variable's own value. No template can name it. */
  private static final String CHOSEN = " ";

  private final String variable;
  private final RecordChoice choice;
  private final Set<String> members;
  private final List<SourceFile> sources = new ArrayList<>();
  private final String file;

  /** Adds the record's file to a deck that reads these members, the first at this place. */
  RecordSupply(
      String variable, RecordChoice choice, Set<String> members, SourceLine place, DeckFiles files)
      throws IOException {
    this.variable = variable;
    this.choice = choice;
    this.members = members;
    choice.fault(variable, members).map(place::problem).ifPresent(files::refuse);
    for (Map.Entry<String, Path> each : choice.files().entrySet()) {
      sources.add(new SourceFile(each.getKey(), each.getValue(), true));
    }
    Map<String, SourceLine> names = new LinkedHashMap<>(Map.of(variable, place));
    choice.names().forEach(name -> names.put(name, place));
    file =
        files.addComputed(
            variable + ".txt",
            names,
            values ->
                choice.series(
                    String.valueOf(
                        ((Map<?, ?>) Objects.requireNonNull(values.get(variable))).get(CHOSEN))));
  }

  List<SourceFile> sources() {
    return sources;
  }

  /** Puts them in place of the variable's value. */
  void addMembers(Map<String, Object> values) {
    String chosen = String.valueOf(values.get(variable));
    Map<String, Object> all = new HashMap<>(Map.of(CHOSEN, chosen));
    members.forEach(
        name ->
            all.put(
                name, name.equals(RecordChoice.FILE) ? file : choice.member(chosen, name, values)));
    values.put(variable, all);
  }
}
