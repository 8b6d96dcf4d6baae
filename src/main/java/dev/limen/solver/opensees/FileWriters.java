package dev.limen.solver.opensees;

import dev.limen.deck.script.ValueSet;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The recorders that may write one file.
 *
 * @param named whether they are seen to have its name; else their names are computed
 * @param unread the text of recorders that the script could not be followed to
 */
record FileWriters(List<Recorder> recorders, boolean named, List<String> unread) {
  private static final Pattern TIME = Pattern.compile("-time\\b");

  static FileWriters of(String file, List<Recorder> all, List<String> unread) {
    String name = file.substring(file.lastIndexOf('/') + 1);
    List<Recorder> named = those(all, each -> each.file().fileName().choices().contains(name));
    if (!named.isEmpty()) {
      List<Recorder> inFolder = those(named, each -> mayBe(each.file(), file));
      return new FileWriters(inFolder.isEmpty() ? named : inFolder, true, List.of());
    }
    List<String> naming = those(unread, text -> text.contains(name));
    return naming.isEmpty()
        ? new FileWriters(those(all, each -> mayWrite(each, name)), false, unread)
        : new FileWriters(List.of(), false, naming);
  }

  /** The one recorder of the file, unless several could be meant. */
  Optional<Recorder> only() {
    // A recorder in a procedure comes once for each call.
    long places = recorders.stream().map(recorder -> recorder.command().words()).distinct().count();
    return named && places == 1 ? Optional.of(recorders.get(0)) : Optional.empty();
  }

  boolean isEnvelope() {
    return named && recorders.stream().allMatch(Recorder::isEnvelope);
  }

  boolean mayBeEnvelope() {
    return recorders.stream().anyMatch(Recorder::mayBeEnvelope)
        || unread.stream().anyMatch(text -> text.contains(Recorder.ENVELOPE));
  }

  /** Whether the file may be written anew at each change, below what it held. */
  boolean mayRewrite() {
    return !unread.isEmpty() || recorders.stream().anyMatch(each -> each.mayHave("-closeOnWrite"));
  }

  /** True also of a file that no recorder writes, whose author knows its columns. */
  boolean hasTime() {
    return recorders.stream().allMatch(each -> each.has("-time"))
        && unread.stream().allMatch(TIME.asPredicate());
  }

  boolean lacksTime() {
    return named && recorders.stream().noneMatch(each -> each.mayHave("-time"));
  }

  private static boolean mayWrite(Recorder recorder, String name) {
    ValueSet names = recorder.file().fileName();
    return names.choices().isEmpty()
        ? Recorder.FILE_FLAGS.stream().anyMatch(recorder::mayHave)
        : mayBe(names, name);
  }

  private static boolean mayBe(ValueSet names, String name) {
    return names.choices().stream()
        .map(
            choice ->
                Arrays.stream(choice.split("\\*", -1))
                    .map(Pattern::quote)
                    .collect(Collectors.joining(".*")))
        .anyMatch(name::matches);
  }

  private static <T> List<T> those(List<T> all, Predicate<T> wanted) {
    return all.stream().filter(wanted).toList();
  }
}
