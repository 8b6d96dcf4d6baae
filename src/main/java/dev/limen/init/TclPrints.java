package dev.limen.init;

import dev.limen.deck.FileSearch;
import dev.limen.deck.TclCommand;
import dev.limen.deck.TclWord;
import dev.limen.init.Result.Harm;
import dev.limen.io.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the results that an OpenSees script records or prints. */
final class TclPrints {
  private static final int MOST_NODES = 20;
  private static final String PRINTED_NUMBER = "([-+]?(?:[\\d.]+(?:[eE][-+]?\\d+)?|(?i:nan|inf)))";

  private TclPrints() {}

  /** Displacements first, and among them what is recorded, which is the peak of the analysis. */
  static List<Result> in(List<TclCommand> commands, TclUsage usage) {
    Stream<Result> recorded =
        named("recorder", commands)
            .sorted(Comparator.comparing(command -> command.indexOf("disp") < 0))
            .flatMap(command -> recorded(command).stream());
    Stream<Result> printed =
        named("puts", commands).flatMap(command -> printed(command, usage).stream());
    return Stream.concat(recorded, printed).distinct().toList();
  }

  /** Has the template record how the last loaded node moves, or else the last node. */
  static List<Result> addRecorder(Path deck, List<TclCommand> commands, Templates templates) {
    Optional<TclCommand> analysis =
        named("analysis", commands).filter(TclCommand::isSureToRun).findFirst();
    List<TclCommand> before = commands.subList(0, analysis.map(commands::indexOf).orElse(0));
    Optional<String> node =
        Stream.concat(named("node", before), named("load", before))
            .flatMap(command -> command.value(1).stream())
            .filter(tag -> tag.matches("\\d+"))
            .reduce((earlier, later) -> later);
    if (analysis.isEmpty() || node.isEmpty()) {
      throw new BadInputException(
          deck,
          0,
          "the script gives no result that init can find. Add a line such as 'recorder Node -file"
              + " tip.out -node 2 -dof 1 disp' before its analysis.");
    }
    boolean spatial = named("model", commands).anyMatch(c -> listAfter(c, "-ndm").contains("3"));
    List<String> axes = spatial ? List.of("x", "y", "z") : List.of("x", "y");
    templates.replace(
        analysis.get().span(0, 0, 0),
        "recorder Node -file moves.out -precision 12 -node %s -dof %s disp; "
            .formatted(node.get(), spatial ? "1 2 3" : "1 2"));
    return axes.stream()
        .map(
            axis ->
                new Result(
                    "node_" + node.get() + "_" + axis,
                    "",
                    "file: moves.out, column: " + (axes.indexOf(axis) + 1) + ", reduce: max_abs",
                    Harm.HIGH))
        .toList();
  }

  private static Stream<TclCommand> named(String name, List<TclCommand> commands) {
    return commands.stream().filter(command -> command.text(0).equals(name));
  }

  private static List<Result> recorded(TclCommand command) {
    Optional<String> file =
        Stream.of("-file", "-fileCSV", "-csv", "-xml", "-binary")
            .map(command::indexOf)
            .filter(flag -> flag > 0)
            .findFirst()
            .flatMap(flag -> command.value(flag + 1))
            .flatMap(FileSearch::inRun);
    if (file.isEmpty()) {
      return List.of();
    }
    String stem = file.get().replaceFirst(".*/", "").replaceFirst("\\.[^.]*$", "");
    List<String> dofs = command.text(1).endsWith("Node") ? listAfter(command, "-dof") : List.of();
    int nodes = Math.min(MOST_NODES, Math.max(1, listAfter(command, "-node").size()));
    List<Result> results = new ArrayList<>();
    for (int dof = 0; dof < Math.max(1, dofs.size()); dof++) {
      String keys =
          "file: %s, column: %s, reduce: max_abs"
              .formatted(
                  Yaml.text(file.get()),
                  columns(command, dofs.isEmpty() ? 1 : nodes, dofs.size(), dof));
      results.add(
          new Result(stem + (dofs.size() > 1 ? "_dof" + dofs.get(dof) : ""), "", keys, Harm.HIGH));
    }
    return results;
  }

  /** An envelope with -time puts a time before every value; other recorders before the first. */
  private static String columns(TclCommand command, int nodes, int dofs, int dof) {
    boolean time = command.indexOf("-time") > 0;
    boolean envelope = command.text(1).startsWith("Envelope");
    String list =
        IntStream.range(0, nodes)
            .map(node -> node * dofs + dof + 1)
            .map(value -> !time ? value : envelope ? 2 * value : value + 1)
            .mapToObj(Integer::toString)
            .collect(Collectors.joining(", "));
    return nodes == 1 ? list : "[" + list + "]";
  }

  /** The whole numbers after a flag, as far as they are known. */
  private static List<String> listAfter(TclCommand command, String flag) {
    int start = command.indexOf(flag);
    return start < 0
        ? List.of()
        : IntStream.range(start + 1, command.words().size())
            .mapToObj(index -> command.value(index).orElse(""))
            .takeWhile(text -> text.matches("\\d+"))
            .toList();
  }

  /** For {@code puts "tip = [nodeDisp 2 1] mm"}: the first result that has a label before it. */
  private static Optional<Result> printed(TclCommand command, TclUsage usage) {
    int last = command.words().size() - 1;
    if (last == 0 || (last > 1 && !command.text(last - 1).matches("std(out|err)|-nonewline"))) {
      return Optional.empty();
    }
    StringBuilder pattern = new StringBuilder();
    String label = "";
    for (TclWord.Part part : parts(command.words().get(last))) {
      if (part instanceof TclWord.Literal literal) {
        label = literal.text().matches("(?s).*\\p{Alpha}.*") ? literal.text() : label;
        pattern.append(quote(literal.text()));
      } else if (!label.isEmpty() && usage.isResult(text(part))) {
        String keys =
            "pattern: " + Yaml.text("^\\s*" + pattern + "\\s*" + PRINTED_NUMBER) + ", row: last";
        return Optional.of(
            new Result(label.replaceFirst("\\s(is|was)\\W*$", ""), "", keys, Harm.LARGE));
      } else {
        pattern.append(".*?");
      }
    }
    return Optional.empty();
  }

  /** Reads {@code [format "tip = %.3f" $u]} as {@code "tip = $u"}. */
  private static List<TclWord.Part> parts(TclWord word) {
    if (word.parts().size() == 1
        && word.parts().get(0) instanceof TclWord.Nested nested
        && word.text().matches("(?s)\\[format\\s+\"[^%$\\[]*%[-+.\\d]*[efg].*")
        && nested.commands().get(0).size() > 2) {
      List<TclWord> format = nested.commands().get(0);
      String label = format.get(1).text().substring(0, format.get(1).text().indexOf('%'));
      return Stream.concat(Stream.of(new TclWord.Literal(label)), format.get(2).parts().stream())
          .toList();
    }
    return word.parts();
  }

  private static String text(TclWord.Part part) {
    if (part instanceof TclWord.Nested nested) {
      return nested.commands().stream()
          .flatMap(List::stream)
          .map(TclWord::text)
          .collect(Collectors.joining(" ", "[", "]"));
    }
    return part instanceof TclWord.Variable variable ? "$" + variable.name() : "";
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
