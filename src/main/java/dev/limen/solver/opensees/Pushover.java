package dev.limen.solver.opensees;

import dev.limen.deck.script.ScriptCommand;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * An analysis under displacement control. Its result is the peak load factor, and the size of its
 * reference load means nothing.
 *
 * @param start the index of the command that sets its integrator
 */
record Pushover(List<ScriptCommand> commands, int start) {
  static Optional<Pushover> in(List<ScriptCommand> commands) {
    // In a script that goes on to a time history, the recorded time is no load factor.
    boolean dynamic =
        commands.stream()
            .anyMatch(
                command ->
                    command.text(0).equals("analysis") && command.text(1).contains("Transient"));
    return IntStream.range(0, dynamic ? 0 : commands.size())
        .filter(
            i ->
                commands.get(i).text(0).equals("integrator")
                    && commands.get(i).text(1).equals("DisplacementControl"))
        .mapToObj(i -> new Pushover(commands, i))
        .findFirst();
  }

  ScriptCommand integrator() {
    return commands.get(start);
  }

  /** The last pattern that is defined before the analysis runs, with its loads. */
  List<ScriptCommand> referenceLoad() {
    int end =
        IntStream.range(start, commands.size())
            .filter(i -> commands.get(i).text(0).equals("analyze"))
            .findFirst()
            .orElse(commands.size());
    return commands.subList(Math.max(0, lastBefore(end, "pattern")), end).stream()
        .filter(command -> command.text(0).matches("pattern|load|eleLoad"))
        .toList();
  }

  /** Whether a recorder misses every earlier analysis, whose load factor may be larger. */
  boolean isAloneIn(Recorder recorder) {
    return commands.indexOf(recorder.command()) > lastBefore(start, "analyze");
  }

  private int lastBefore(int end, String name) {
    return IntStream.range(0, end)
        .filter(i -> commands.get(i).text(0).equals(name))
        .max()
        .orElse(-1);
  }
}
