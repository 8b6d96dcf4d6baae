package dev.limen.deck;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Collects, tag by tag, the names that a template reads without having given them a value. */
final class FreeVariables {
  private static final Pattern ARITHMETIC = Pattern.compile("[-+*/()]|\\.?\\d.*");
  private static final Set<String> ASSIGNING = Set.of("assign", "global", "local");
  private static final Set<String> DEFINING = Set.of("macro", "function");
  private static final Set<String> LOOPING = Set.of("list", "items");

  private final Map<String, SourceLine> places = new LinkedHashMap<>();
  private final Map<String, Set<String>> numbers = new LinkedHashMap<>();
  private final Map<String, Set<String>> members = new HashMap<>();
  private final Set<String> assigned = new HashSet<>();
  private final Set<String> defined = new HashSet<>();
  private final Deque<Set<String>> scopes = new ArrayDeque<>();

  /** Each name with the line on which it is first read. */
  Map<String, SourceLine> places() {
    Map<String, SourceLine> free = new LinkedHashMap<>(places);
    free.keySet().removeAll(defined);
    return free;
  }

  /**
   * As {@link Deck#numbers}. A name that the template assigns anywhere may change under a formula.
   */
  Map<String, Set<String>> numbers() {
    Map<String, Set<String>> plain = new LinkedHashMap<>();
    numbers.forEach(
        (text, used) -> {
          if (Collections.disjoint(used, assigned) && Collections.disjoint(used, defined)) {
            plain.put(text, used);
          } else {
            used.stream()
                .filter(name -> !defined.contains(name))
                .forEach(name -> plain.put(name, Set.of(name)));
          }
        });
    return plain;
  }

  /** What is read of each name after a dot; the empty text where it is read whole. */
  Map<String, Set<String>> members() {
    return members;
  }

  void placeholder(List<String> words, SourceLine place) {
    Set<String> free = read(words, place);
    String text = String.join(" ", words);
    if (words.stream().allMatch(word -> free.contains(word) || ARITHMETIC.matcher(word).matches())
        && free.stream().noneMatch(name -> text.contains(name + " ("))) {
      numbers.put(text, free);
    } else {
      free.forEach(name -> numbers.put(name, Set.of(name)));
    }
  }

  /** Gives the free names among the words. */
  private Set<String> read(List<String> words, SourceLine place) {
    Set<String> free = new LinkedHashSet<>();
    Set<String> parameters = new HashSet<>();
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      String after = at(words, i + 1);
      if (after.equals("->")) {
        parameters.add(word);
      }
      boolean member = at(words, i - 1).equals("?") || at(words, i - 1).equals(".");
      if (TemplateTag.isName(word) && !member && !parameters.contains(word) && !isBound(word)) {
        places.putIfAbsent(word, place);
        free.add(word);
        members
            .computeIfAbsent(word, unused -> new HashSet<>())
            .add(after.equals(".") ? at(words, i + 2) : "");
      }
    }
    return free;
  }

  /**
   * @param directive its name; empty for the call of a macro
   */
  void open(String directive, List<String> words, SourceLine place) {
    if (DEFINING.contains(directive)) {
      defined.add(at(words, 0));
      scopes.push(new HashSet<>(words));
    } else if (LOOPING.contains(directive)) {
      int as = words.contains("as") ? words.indexOf("as") : words.size();
      placeholder(words.subList(0, as), place);
      scopes.push(new HashSet<>(words.subList(as, words.size())));
    } else if (ASSIGNING.contains(directive) || directive.isEmpty()) {
      assignments(words, place, directive.isEmpty() ? new HashSet<>() : assigned);
    } else {
      placeholder(words, place);
    }
  }

  void close(String directive) {
    if (DEFINING.contains(directive) || LOOPING.contains(directive)) {
      scopes.poll();
    }
  }

  /** In {@code a = a + 1} the name is read before it is assigned. */
  private void assignments(List<String> words, SourceLine place, Set<String> targets) {
    if (words.size() == 1) {
      targets.add(words.get(0));
      return;
    }
    String target = "";
    int start = 0;
    for (int i = 0; i <= words.size(); i++) {
      if (i == words.size() || (TemplateTag.isName(words.get(i)) && at(words, i + 1).equals("="))) {
        placeholder(words.subList(start, i), place);
        targets.add(target);
        target = at(words, i);
        start = i + 1;
      }
    }
  }

  private boolean isBound(String name) {
    return assigned.contains(name) || scopes.stream().anyMatch(scope -> scope.contains(name));
  }

  private static String at(List<String> words, int index) {
    return index >= 0 && index < words.size() ? words.get(index) : "";
  }
}
