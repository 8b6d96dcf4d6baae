package dev.limen.solver.opensees;

import dev.limen.deck.script.ScriptCommand;
import dev.limen.solver.inspection.DeckInspection;
import dev.limen.solver.inspection.ResultSource;
import dev.limen.solver.inspection.SuggestedOutput;
import dev.limen.solver.inspection.SuggestedOutput.FailureSide;
import dev.limen.solver.inspection.SuggestedOutput.ResultKind;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Chooses the recorders for a script whose own results are missing or say little. */
record StandardRecorders(
    List<ScriptCommand> commands, DeckInspection found, AddedRecorders added, int dimensions) {
  /** At first only how the one loaded node moves, or all nodes do; on a second try, more. */
  void add(ResultSource source) {
    List<String> loaded =
        named("load").map(command -> command.value(1).orElse("")).distinct().toList();
    boolean more = source == ResultSource.ADDED_RECORDER;
    boolean one = !more && loaded.size() == 1 && loaded.get(0).matches("\\d+");
    Map<String, String> recorders = new LinkedHashMap<>();
    addTranslations(one ? loaded.get(0) : "ALL", recorders);
    if (more && !isDriven()) {
      addRotationsAndMoments(recorders);
    }
    ScriptCommand analysis =
        named("analysis")
            .filter(ScriptCommand::isSureToRun)
            .findFirst()
            .or(() -> named("analysis").findFirst())
            .orElseThrow(
                () ->
                    found.refusal(
                        "the script gives no result that init can find. Add a line such as 'recorder Node -file tip.out -node 2 -dof 1 disp' before its analysis."));
    added.addBefore(analysis, recorders);
    found
        .notes()
        .add("The script has no recorder that a study can use, so the template adds a recorder.");
  }

  private void addTranslations(String node, Map<String, String> recorders) {
    String dofs = "1 2 3".substring(0, 2 * dimensions - 1);
    String response = isDriven() ? "reaction" : "displacement";
    recorders.put(
        "moves.out", "-node " + node + " -dof " + dofs + (isDriven() ? " reaction" : " disp"));
    String stem = node.equals("ALL") ? "max_" + response : "node_" + node;
    ResultKind kind = isDriven() ? ResultKind.REACTION : ResultKind.DISPLACEMENT;
    offer("moves.out", stem, kind, "xyz".substring(0, dimensions), 0, dimensions);
  }

  /** Nodes on supports do not move, but they turn; and a fixed beam still has its end forces. */
  private void addRotationsAndMoments(Map<String, String> recorders) {
    int ofFrame = dimensions * (dimensions + 1) / 2;
    boolean isFrame =
        named("model")
            .flatMap(model -> model.numbersAfter("-ndf").stream())
            .allMatch(String.valueOf(ofFrame)::equals);
    if (isFrame && dimensions > 1) {
      String axes = dimensions == 2 ? "z" : "xyz";
      recorders.put("turns.out", "-node ALL -dof " + (dimensions == 2 ? "3" : "4 5 6") + " disp");
      offer("turns.out", "max_rotation", ResultKind.ROTATION, axes, 0, axes.length());
      recorders.put("forces.out", "-ele ALL force");
      offer("forces.out", "max_moment", ResultKind.MOMENT, axes, dimensions, ofFrame);
    }
  }

  /** Displacements that are imposed say nothing of the structure. */
  private boolean isDriven() {
    return named("sp").findAny().isPresent()
        && Stream.concat(named("load"), named("eleLoad")).findAny().isEmpty();
  }

  /** One output for each axis, from a file in which each node has the same number of columns. */
  private void offer(
      String file, String stem, ResultKind kind, String axes, int skipped, int perNode) {
    for (int i = 0; i < axes.length(); i++) {
      var output = new SuggestedOutput(stem + "_" + axes.charAt(i), "", FailureSide.HIGH, kind);
      int first = skipped + i + 1;
      found.addTable(
          file,
          width -> {
            List<Integer> columns =
                Stream.iterate(first, it -> it <= Math.max(width, perNode), it -> it + perNode)
                    .toList();
            return List.of(output.asLargestIn(file, columns, ""));
          });
    }
  }

  private Stream<ScriptCommand> named(String name) {
    return commands.stream().filter(command -> command.text(0).equals(name));
  }
}
