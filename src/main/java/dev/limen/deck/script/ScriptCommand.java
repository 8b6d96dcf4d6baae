package dev.limen.deck.script;

import dev.limen.deck.DeckText;
import dev.limen.deck.Span;
import dev.limen.io.InputProblem;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A command of Tcl or a call of Python, with what can be known of it without running the script.
 *
 * @param name without a namespace or a module
 * @param words the command's name first
 * @param values of the words, after substitution
 * @param folder the working folder at this command
 * @param isSureToRun whether it stands outside all branches, loops and procedures
 */
public record ScriptCommand(
    String name,
    DeckText script,
    List<ScriptWord> words,
    List<ValueSet> values,
    ValueSet folder,
    boolean isSureToRun) {

  public List<ValueSet> arguments() {
    return values.subList(1, values.size());
  }

  /** A word as written; an empty text beyond the last. */
  public String text(int index) {
    return index < words.size() ? words.get(index).text() : "";
  }

  /** The index of the first word that is written so, or -1. */
  public int indexOf(String text) {
    return words.stream().map(ScriptWord::text).toList().indexOf(text);
  }

  /** A word after substitution, if it can have only one value. */
  public Optional<String> value(int index) {
    return index < values.size() ? values.get(index).exact() : Optional.empty();
  }

  /** The whole numbers after a flag, as far as they are known. */
  public List<String> numbersAfter(String flag) {
    int start = indexOf(flag);
    return IntStream.range(start + 1, start < 0 ? 0 : words.size())
        .mapToObj(index -> value(index).orElse(text(index)))
        .takeWhile(word -> word.matches("\\d+"))
        .toList();
  }

  /** The items of a word that spells out a list; else the word itself. */
  public static List<ScriptWord> items(ScriptWord word) {
    if (word.parts().size() == 1 && word.parts().get(0) instanceof ScriptWord.NestedScript nested) {
      List<ScriptWord> inner = nested.commands().stream().flatMap(List::stream).toList();
      return inner.size() > 1 && inner.get(0).text().equals("list")
          ? inner.subList(1, inner.size())
          : List.of(word);
    }
    return word.braced() && !word.text().isBlank()
        ? TclParser.commands(word).stream().flatMap(List::stream).toList()
        : List.of(word);
  }

  InputProblem problem(String message) {
    return script.placeAt(words.get(0).start()).problem(message);
  }

  /** Where a word of Tcl lies. */
  public Span span(int index) {
    int start = words.get(index).start();
    return script.span(start, start + text(index).length());
  }
}
