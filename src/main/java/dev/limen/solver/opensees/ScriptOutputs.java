package dev.limen.solver.opensees;

import dev.limen.deck.FileNames;
import dev.limen.deck.Span;
import dev.limen.deck.script.ScriptCommand;
import dev.limen.deck.script.ScriptWord;
import dev.limen.solver.inspection.DeckInspection;
import dev.limen.solver.inspection.ResultSource;
import dev.limen.solver.inspection.SuggestedOutput;
import dev.limen.solver.inspection.SuggestedOutput.FailureSide;
import dev.limen.solver.inspection.SuggestedOutput.ResultKind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the results that an OpenSees script records or prints. */
record ScriptOutputs(
    List<ScriptCommand> commands, DataFlow flow, DeckInspection found, AddedRecorders added) {

  private static final String PRINTED_NUMBER = "([-+]?(?:[\\d.]+(?:[eE][-+]?\\d+)?|(?i:nan|inf)))";

  private static final String CAPACITY_FILE = "capacity.out";

  private int dimensions() {
    return dimensions(commands);
  }

  static int dimensions(List<ScriptCommand> commands) {
    return commands.stream()
        .filter(command -> command.text(0).equals("model"))
        .flatMap(command -> command.numbersAfter("-ndm").stream())
        .filter(count -> count.matches("[123]"))
        .mapToInt(Integer::parseInt)
        .max()
        .orElse(2);
  }

  /**
   * A capacity first, then displacements, and among them what is recorded, which is the peak of the
   * analysis.
   */
  void add(Optional<Pushover> pushover, Path main, ResultSource source) {
    boolean own = source != ResultSource.ADDED_RECORDER;
    List<Recorder> recorders =
        commands.stream()
            .flatMap(command -> Recorder.of(command).stream())
            .sorted(Comparator.comparing(recorder -> !recorder.has("disp")))
            .toList();
    pushover.ifPresent(push -> addCapacity(push, own ? recorders : List.of()));
    var standard = new StandardRecorders(commands, found, added, dimensions());

    recorders.forEach(this::addRecorded);
    List<SuggestedOutput> printed =
        named("puts").flatMap(command -> printed(command).stream()).toList();
    boolean recorded = own && !found.outputs(file -> 0).isEmpty();
    boolean repeated = buildsAgain();
    // What a time history prints or holds at its end is seldom its peak.
    boolean dynamic = named("analysis").anyMatch(command -> command.text(1).contains("Transient"));
    if (!recorded && dynamic) {
      standard.add(source);
    }
    printed.forEach(found::addOutput);
    if (!recorded || repeated) {
      addHeld(main);
    }
    // A line in a branch may never be printed.
    boolean prints =
        named("puts").anyMatch(line -> line.isSureToRun() && printed(line).isPresent());
    boolean moves = isLoaded() && named("analysis").findAny().isPresent();
    if (found.outputs(file -> 0).isEmpty()
        || (!recorded && !dynamic && !(prints && own) && moves)) {
      standard.add(source);
    }
    if (own && moves) {
      found.offerRecorders();
    }
    if (repeated) {
      found
          .notes()
          .add(
              "The script builds its model more than once. A recorder's file holds only one of those analyses, and a line that is printed again counts only the last time. Check that each output is from the analysis that you mean.");
    }
  }

  private boolean isLoaded() {
    return named("pattern").findAny().isPresent();
  }

  /** Whether there are several models, or a procedure that builds one is called again. */
  private boolean buildsAgain() {
    String procedure = "";
    for (ScriptCommand command : commands) {
      procedure =
          command.text(0).equals("proc") ? command.text(1) : command.isSureToRun() ? "" : procedure;
      if (command.text(0).equals("model") && named(procedure).count() > 1) {
        return true;
      }
    }
    // A second model command without a wipe only changes the degrees of freedom.
    return commands.stream()
        .map(command -> command.text(0))
        .filter(name -> name.matches("model|wipe"))
        .collect(Collectors.joining())
        .matches(".*modelwipe.*model.*");
  }

  /** A parameter of the same name does not count. */
  private boolean getsResult(String name) {
    return Stream.concat(named("set"), named("lappend"))
        .anyMatch(command -> command.text(1).equals(name) && flow.isComputed(command.text(2)));
  }

  /** Has the template print the results that are in variables when the script ends. */
  private void addHeld(Path main) {
    List<String> names =
        named("set")
            .filter(command -> command.isSureToRun() && command.script().file().equals(main))
            .map(command -> command.text(1))
            .filter(name -> name.matches("\\w+") && getsResult(name))
            // The size of a margin would hide that it has failed.
            .filter(name -> !name.matches("(?i).*(margin|reserve).*"))
            // Beside a load, the eigenvalues only serve the damping.
            .filter(name -> !isLoaded() || !flow.isModal(name))
            .distinct()
            .toList();
    for (String name : names) {
      boolean frequency = flow.isModal(name) && name.matches("(?i)(lam|eig|om|w|f).*");
      var side = frequency ? FailureSide.LOW : SuggestedOutput.sideOf(name);
      found.addOutput(
          new SuggestedOutput(name, "", side, kind(name, "$" + name))
              .with("pattern", "^size of " + name + " = (\\S+)"));
    }
    if (!names.isEmpty()) {
      Stream<ScriptCommand> exits = Stream.concat(named("exit"), named("quit"));
      added.addPrints(names, flow::isModal, exits.filter(it -> it.script().file().equals(main)));
      found.notes().add("The template ends with lines that print the results held in variables.");
    }
  }

  private void addCapacity(Pushover push, List<Recorder> recorders) {
    ScriptCommand integrator = push.integrator();
    Optional<String> file =
        recorders.stream()
            .filter(
                recorder ->
                    recorder.has("-time") && !recorder.isEnvelope() && push.isAloneIn(recorder))
            .flatMap(recorder -> fileOf(recorder).stream())
            .findFirst();
    if (file.isEmpty()
        && (integrator.text(2) + " " + integrator.text(3)).matches("\\$?\\w+ \\$?\\w+")
        && named("integrator").filter(other -> other.words().equals(integrator.words())).count()
            == 1) {
      added.addBefore(
          integrator,
          Map.of(
              CAPACITY_FILE,
              "-time -node " + integrator.text(2) + " -dof " + integrator.text(3) + " disp"));
      found.notes().add("To give the capacity, the template adds a recorder of the load factor.");
      file = Optional.of(CAPACITY_FILE);
    }
    if (file.isPresent()) {
      var capacity = new SuggestedOutput("capacity", "", FailureSide.LOW).with("file", file.get());
      found.addOutput(capacity.with("column", 1).asCapacity());
      found.notes().add("The capacity and the load are factors on the reference load.");
    }
  }

  private static Optional<String> fileOf(Recorder recorder) {
    return recorder.file().exact().flatMap(FileNames::inRun);
  }

  private void addRecorded(Recorder recorder) {
    String file = fileOf(recorder).orElse(null);
    Span place = recorder.command().span(0);
    String what = "the recorder on line " + place.line() + " of " + place.file().getFileName();
    if (recorder.command().words().stream().anyMatch(word -> word.text().startsWith("eigen"))) {
      found.passOver(what, "the size of a mode shape means nothing");
    } else if (file != null) {
      if (added.addPrecision(recorder)) {
        found
            .notes()
            .add(
                "The template adds -precision 12 to the recorders, since 6 digits blur gradients.");
      }
      found.addTable(file, width -> recorded(recorder, file, width));
    } else if (!recorder.file().choices().isEmpty()) {
      found.passOver(what, "its file's name is known only when the script runs");
    }
  }

  /** Of a value that the script prints or holds, by the calls that it comes from and its label. */
  private ResultKind kind(String label, String value) {
    Set<String> queries = flow.queries(value);
    if (label.matches("(?is).*(freq|omega).*")) {
      return ResultKind.FREQUENCY;
    }
    if (queries.isEmpty() || SuggestedOutput.sideOf(label) == FailureSide.LOW) {
      return ResultKind.OTHER;
    }
    if (queries.stream().allMatch(query -> query.startsWith("nodeDisp"))) {
      String turning = "nodeDisp +\\S+ +[" + (dimensions() + 1) + "-6]";
      return label.matches("(?is).*(rot|theta|slope).*")
              || queries.stream().allMatch(query -> query.matches(turning))
          ? ResultKind.ROTATION
          : ResultKind.DISPLACEMENT;
    }
    return queries.stream().allMatch(query -> query.startsWith("nodeReaction"))
        ? ResultKind.REACTION
        : ResultKind.OTHER;
  }

  private Stream<ScriptCommand> named(String name) {
    return commands.stream().filter(command -> command.text(0).equals(name));
  }

  /** One output for each degree of freedom or component, over all nodes, storeys or elements. */
  private List<SuggestedOutput> recorded(Recorder recorder, String file, int width) {
    String stem = file.replaceFirst(".*/", "").replaceFirst("\\.[^.]*$", "");
    List<String> dofs = recorder.dofs();
    int places = recorder.places();
    int values =
        width > 0 ? recorder.valuesIn(width) : Math.max(1, places) * Math.max(1, dofs.size());
    int components =
        !dofs.isEmpty()
            ? dofs.size()
            : recorder.isDrift()
                ? 1
                : places > 0 && values % places == 0 ? values / places : values;
    List<SuggestedOutput> outputs = new ArrayList<>();
    for (int component = 1; component <= Math.min(components, values); component++) {
      List<Integer> columns =
          IntStream.iterate(component, value -> value <= values, value -> value + components)
              .mapToObj(recorder::column)
              .toList();
      String dof = dofs.isEmpty() ? "" : dofs.get(component - 1);
      // The reactions in one direction add up to the base shear, or to the weight.
      boolean isTranslation = dof.matches("[1-" + dimensions() + "]");
      boolean summed =
          recorder.has("reaction") && !recorder.isEnvelope() && columns.size() > 1 && isTranslation;
      ResultKind kind = recorder.has("reaction") ? ResultKind.REACTION : ResultKind.OTHER;
      if (recorder.has("disp") && dof.matches("\\d")) {
        kind = isTranslation ? ResultKind.DISPLACEMENT : ResultKind.ROTATION;
      }
      String name = stem + (components == 1 ? "" : dofs.isEmpty() ? "_" + component : "_dof" + dof);
      outputs.add(
          new SuggestedOutput(name, "", FailureSide.HIGH, kind)
              .asLargestIn(file, columns, summed ? "sum" : ""));
    }
    return outputs;
  }

  /** For {@code puts "tip = [nodeDisp 2 1] mm"}: the first result that has a label before it. */
  private Optional<SuggestedOutput> printed(ScriptCommand command) {
    int last = command.words().size() - 1;
    if (last == 0 || (last > 1 && !command.text(last - 1).matches("std(out|err)|-nonewline"))) {
      return Optional.empty();
    }
    StringBuilder pattern = new StringBuilder();
    String label = "";
    for (ScriptWord.WordPart part : parts(command.words().get(last))) {
      if (part instanceof ScriptWord.LiteralPart literal) {
        label = literal.text().matches("(?s).*\\p{Alpha}.*") ? literal.text() : label;
        // Python's print puts a blank between its arguments.
        pattern.append(
            pattern.isEmpty() || pattern.toString().endsWith("?") || literal.text().isBlank()
                ? ""
                : "\\s*");
        pattern.append(quote(literal.text()));
      } else if (!label.isEmpty() && flow.isResult(text(part))) {
        String name = label.replaceFirst("\\s(is|was)\\W*$", "");
        String regex = "^\\s*" + pattern + "\\s*" + PRINTED_NUMBER;
        var output =
            new SuggestedOutput(name, "", SuggestedOutput.sideOf(name), kind(name, text(part)));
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
