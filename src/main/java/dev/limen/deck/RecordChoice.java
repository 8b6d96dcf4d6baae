package dev.limen.deck;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A variable that chooses among ground motions. A template reads its members, as in gm.dt. */
public interface RecordChoice {
  /** The member that names the file of {@link #series} in a run. */
  String FILE = "file";

  /** The other names on which its members depend. */
  Set<String> names();

  /** The user's files, by the variable's values. */
  Map<String, Path> files();

  /** The chosen record, as the text of its file in a run. */
  String series(String chosen);

  /** A number or a text, from the values of {@link #names}. Takes a member that is not faulted. */
  Object member(String chosen, String member, Map<String, ?> values);

  /** What is wrong with a deck that reads just these members, with the cure. */
  Optional<String> fault(String variable, Set<String> members);
}
