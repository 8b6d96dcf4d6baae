package dev.limen.solver.opensees;

import dev.limen.deck.FileSearch;
import dev.limen.deck.script.ScriptCommand;
import dev.limen.deck.script.ScriptWord;
import dev.limen.solver.inspection.DeckInspection;
import dev.limen.solver.inspection.SuggestedOutput;
import dev.limen.solver.inspection.SuggestedOutput.FailureSide;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the results that an OpenSees script records or prints. */
final class ScriptOutputs {
  private static final int MOST_NODES = 20;
  private static final String PRINTED_NUMBER = "([-+]?(?:[\\d.]+(?:[eE][-+]?\\d+)?|(?i:nan|inf)))";

  private ScriptOutputs() {}

  /** Displacements first, and among them what is recorded, which is the peak of the analysis. */
  static void addOutputs(List<ScriptCommand> commands, TclDataFlow flow, DeckInspection found) {
    Set<SuggestedOutput> outputs = new LinkedHashSet<>();
    named(Recorder.COMMAND, commands)
        .map(Recorder::new)
        .sorted(Comparator.comparing(recorder -> !recorder.has("disp")))
        .forEach(recorder -> outputs.addAll(recorded(recorder)));
    named("puts", commands).forEach(command -> printed(command, flow).ifPresent(outputs::add));
    found.outputs().addAll(outputs);
    if (outputs.isEmpty()) {
      addRecorder(commands, found);
    }
  }

  /** Has the template record how the last loaded node moves, or else the last node. */
  private static void addRecorder(List<ScriptCommand> commands, DeckInspection found) {
    Optional<ScriptCommand> analysis =
        named("analysis", commands).filter(ScriptCommand::isSureToRun).findFirst();
    List<ScriptCommand> before = commands.subList(0, analysis.map(commands::indexOf).orElse(0));
    Optional<String> node =
        Stream.concat(named("node", before), named("load", before))
            .flatMap(command -> command.value(1).stream())
            .filter(tag -> tag.matches("\\d+"))
            .reduce((earlier, later) -> later);
    if (analysis.isEmpty() || node.isEmpty()) {
      throw found.refusal(
          "the script gives no result that init can find. Add a line such as 'recorder Node -file"
              + " tip.out -node 2 -dof 1 disp' before its analysis.");
    }
    boolean spatial = named("model", commands).anyMatch(c -> c.numbersAfter("-ndm").contains("3"));
    String recorder =
        "recorder Node -file moves.out -precision 12 -node %s -dof %s disp; "
            .formatted(node.get(), spatial ? "1 2 3" : "1 2");
    found.templates().replace(analysis.get().span(0).part(0, 0), recorder);
    for (int dof = 1; dof <= (spatial ? 3 : 2); dof++) {
      String name = "node_" + node.get() + "_" + "xyz".charAt(dof - 1);
      found.outputs().add(peak(name, "moves.out", List.of(dof)));
    }
    String cause = "The script gives no result that a study can use";
    found.notes().add(cause + ", so the template adds a recorder.");
  }

  private static Stream<ScriptCommand> named(String name, List<ScriptCommand> commands) {
    return commands.stream().filter(command -> command.text(0).equals(name));
  }

  /** One output for each degree of freedom, over all nodes. */
  private static List<SuggestedOutput> recorded(Recorder recorder) {
    Optional<String> file = recorder.file().exact().flatMap(FileSearch::inRun);
    if (file.isEmpty()) {
      return List.of();
    }
    String stem = file.get().replaceFirst(".*/", "").replaceFirst("\\.[^.]*$", "");
    List<String> dofs = recorder.dofs();
    int nodes = dofs.isEmpty() ? 1 : Math.min(MOST_NODES, Math.max(1, recorder.nodes().size()));
    List<SuggestedOutput> outputs = new ArrayList<>();
    for (int dof = 0; dof < Math.max(1, dofs.size()); dof++) {
      List<Integer> columns = new ArrayList<>();
      for (int node = 0; node < nodes; node++) {
        columns.add(recorder.column(node * dofs.size() + dof + 1));
      }
      outputs.add(
          peak(stem + (dofs.size() > 1 ? "_dof" + dofs.get(dof) : ""), file.get(), columns));
    }
    return outputs;
  }

  private static SuggestedOutput peak(String name, String file, List<Integer> columns) {
    return new SuggestedOutput(name, "", FailureSide.HIGH)
        .with("file", file)
        .with("column", columns.size() == 1 ? columns.get(0) : columns)
        .with("reduce", "max_abs");
  }

  /** For {@code puts "tip = [nodeDisp 2 1] mm"}: the first result that has a label before it. */
  private static Optional<SuggestedOutput> printed(ScriptCommand command, TclDataFlow flow) {
    int last = command.words().size() - 1;
    if (last == 0 || (last > 1 && !command.text(last - 1).matches("std(out|err)|-nonewline"))) {
      return Optional.empty();
    }
    StringBuilder pattern = new StringBuilder();
    String label = "";
    for (ScriptWord.WordPart part : parts(command.words().get(last))) {
      if (part instanceof ScriptWord.LiteralPart literal) {
        label = literal.text().matches("(?s).*\\p{Alpha}.*") ? literal.text() : label;
        pattern.append(quote(literal.text()));
      } else if (!label.isEmpty() && flow.isResult(text(part))) {
        String name = label.replaceFirst("\\s(is|was)\\W*$", "");
        String regex = "^\\s*" + pattern + "\\s*" + PRINTED_NUMBER;
        var output = new SuggestedOutput(name, "", FailureSide.LARGE);
        return Optional.of(output.with("pattern", regex).with("row", "last"));
      } else {
        pattern.append(".*?");
      }
    }
    return Optional.empty();
  }

  /** Reads {@code [format "tip = %.3f" $u]} as {@code "tip = $u"}. */
  private static List<ScriptWord.WordPart> parts(ScriptWord word) {
    if (word.parts().size() == 1
        && word.parts().get(0) instanceof ScriptWord.NestedScript nested
        && word.text().matches("(?s)\\[format\\s+\"[^%$\\[]*%[-+.\\d]*[efg].*")
        && nested.commands().get(0).size() > 2) {
      List<ScriptWord> format = nested.commands().get(0);
      String label = format.get(1).text().substring(0, format.get(1).text().indexOf('%'));
      return Stream.concat(
              Stream.of(new ScriptWord.LiteralPart(label)), format.get(2).parts().stream())
          .toList();
    }
    return word.parts();
  }

  private static String text(ScriptWord.WordPart part) {
    if (part instanceof ScriptWord.NestedScript nested) {
      return nested.commands().stream()
          .flatMap(List::stream)
          .map(ScriptWord::text)
          .collect(Collectors.joining(" ", "[", "]"));
    }
    return part instanceof ScriptWord.VariablePart variable ? "$" + variable.name() : "";
  }

  /** A pattern sees one line at a time, and a solver may print other letters in any encoding. */
  private static String quote(String text) {
    return text.substring(text.lastIndexOf('\n') + 1)
        .strip()
        .replaceAll("[\\\\^$.|?*+()\\[\\]{}]", "\\\\$0")
        .replaceAll("\\s+", "\\\\s+")
        .replaceAll("[^\\p{ASCII}]+", ".+?");
  }
}
