package dev.limen.study.model;

import dev.limen.deck.Deck;
import dev.limen.deck.DeckStyle;
import dev.limen.deck.FileSearch;
import dev.limen.deck.PlaceholderSyntax;
import dev.limen.execution.ModelDefinition;
import dev.limen.execution.ModelDefinition.NamedOutput;
import dev.limen.execution.ModelDefinition.OnFailure;
import dev.limen.execution.process.SolverCommand;
import dev.limen.io.BadInputException;
import dev.limen.io.InputProblem;
import dev.limen.solver.Output;
import dev.limen.solver.adapter.SolverSupport;
import dev.limen.solver.calculix.CalculixOutput;
import dev.limen.solver.table.PatternOutput;
import dev.limen.solver.table.TableOutput;
import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlMap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads the {@code model} section of a study. */
public final class ModelKeys {
  private final YamlEntry model;
  private final YamlMap keys;
  private final Path folder;
  private final Optional<Adapter> adapter;
  private final Optional<Path> deckFile;
  private final Optional<CommandLine> command;
  private final Optional<PlaceholderSyntax> placeholders;
  private final Optional<Duration> timeout;
  private final OnFailure onFailure;
  private final List<NamedOutput> outputs = new ArrayList<>();

  private ModelKeys(YamlMap keys) {
    this.keys = keys;
    model = keys.owner();
    folder = model.file().toAbsolutePath().resolveSibling("").normalize();
    adapter = keys.require("adapter", "calculix").flatMap(AdapterKeys::read);
    deckFile = keys.require("deck", "beam.inp").flatMap(ModelKeys::existingFile);
    command = readCommand();
    placeholders = keys.get("placeholders").flatMap(entry -> entry.choice(PlaceholderSyntax.class));
    timeout = keys.get("timeout").flatMap(YamlEntry::duration);
    onFailure =
        keys.get("on_failure")
            .flatMap(entry -> entry.choice(OnFailure.class))
            .orElse(OnFailure.BOUND);
    keys.require("outputs", "{tip: {quantity: displacement, node: 21, component: y}}")
        .flatMap(YamlEntry::section)
        .ifPresent(this::readOutputs);
    keys.get("files");
    keys.rejectUnknownKeys();
  }

  /** The model, unless the section has errors, which are then reported through its entries. */
  public static Optional<ModelDefinition> read(YamlEntry model) {
    int errors = model.problems().errorCount();
    return model
        .section()
        .map(ModelKeys::new)
        .flatMap(ModelKeys::load)
        .filter(loaded -> model.problems().errorCount() == errors);
  }

  private static Optional<Path> existingFile(YamlEntry entry) {
    Optional<Path> file =
        entry
            .path()
            .map(
                path ->
                    Files.exists(path) || !Files.exists(Path.of(path + FileSearch.TEMPLATE))
                        ? path
                        : Path.of(path + FileSearch.TEMPLATE));
    if (file.isPresent() && !Files.isRegularFile(file.get())) {
      entry.error(
          "there is no file " + file.get() + ". Give the deck's path from the study's folder.");
      return Optional.empty();
    }
    return file;
  }

  private Optional<CommandLine> readCommand() {
    Optional<YamlEntry> own = keys.get("command");
    Optional<YamlEntry> described = adapter.map(Adapter::command);
    if (adapter.isPresent() && described.isEmpty()) {
      return keys.require("command", "[python3, solve.py, input.txt]").flatMap(CommandLine::read);
    }
    Optional<CommandLine> usual = described.flatMap(CommandLine::read);
    if (own.isEmpty()) {
      return usual;
    }
    Optional<CommandLine> given = CommandLine.read(own.get());
    if (given.filter(line -> line.words().contains("-suppressOutput")).isPresent()
        && reads(SolverSupport.ReaderKind.OPENSEES)) {
      own.get()
          .error("-suppressOutput hides the messages that tell when an analysis fails. Remove it.");
    }
    return given.map(line -> usual.map(line::orArgumentsOf).orElse(line));
  }

  private boolean reads(SolverSupport.ReaderKind reader) {
    return adapter.filter(known -> known.reader() == reader).isPresent();
  }

  private void readOutputs(YamlMap section) {
    if (section.entries().isEmpty()) {
      section.owner().error("there are none. Name at least one result for the limit state to use.");
    }
    for (YamlEntry entry : section.entries()) {
      Optional<Output> output = entry.section().flatMap(OutputKeys::read);
      if (output.orElse(null) instanceof CalculixOutput
          && adapter.isPresent()
          && !reads(SolverSupport.ReaderKind.CALCULIX)) {
        entry.error(
            "'quantity' reads CalculiX results. With this adapter, use {file: roof.out, column: 2, row: last} or a 'pattern'.");
      }
      output.ifPresent(read -> outputs.add(new NamedOutput(entry.key(), read, entry.line())));
    }
  }

  private Optional<ModelDefinition> load() {
    List<String> files = filePatterns();
    if (adapter.isEmpty() || deckFile.isEmpty()) {
      return Optional.empty();
    }
    try {
      Deck deck =
          SolverSupport.loadDeck(deckFile.get(), folder, files, style(adapter.get().style()));
      refuseStaleResults(deck);
      var reader =
          SolverSupport.reader(
              adapter.get().reader(), adapter.get().signs(), deck, model.problems()::warn);
      return command.map(
          line ->
              new ModelDefinition(
                  adapter.get().name(),
                  deck,
                  solverCommand(adapter.get(), line.resolve(deck, deckFile.get())),
                  reader,
                  List.copyOf(outputs),
                  onFailure,
                  adapter.get().versionPattern()));
    } catch (BadInputException refusal) {
      refusal.problems().forEach(this::report);
    } catch (IOException failure) {
      model.error("the deck cannot be read (" + failure + "). Check its permissions.");
    }
    return Optional.empty();
  }

  private List<String> filePatterns() {
    List<String> patterns = new ArrayList<>(ModelValueTypes.list(keys, "files", YamlEntry::text));
    for (Path file : command.map(CommandLine::files).orElse(List.of())) {
      String name = folder.relativize(file).toString().replace('\\', '/');
      boolean isDeck =
          deckFile
              .filter(
                  deck ->
                      CommandLine.same(deck, file)
                          || CommandLine.same(deck, Path.of(file + FileSearch.TEMPLATE)))
              .isPresent();
      // A result left beside the study by an earlier run by hand is no input.
      if (!isDeck && !resultFiles().contains(name)) {
        patterns.add(name);
      }
    }
    return patterns;
  }

  /** Moves a problem with an item of {@code files} to that item's line. */
  private void report(InputProblem problem) {
    keys.get("files").map(YamlEntry::list).orElse(List.of()).stream()
        .filter(
            item ->
                problem.file().equals(folder)
                    && item.text()
                        .filter(text -> problem.message().contains("'" + text + "'"))
                        .isPresent())
        .findFirst()
        .ifPresentOrElse(
            item -> item.error(problem.message()), () -> model.problems().error(problem));
  }

  private Set<String> resultFiles() {
    Set<String> files = new LinkedHashSet<>();
    for (NamedOutput named : outputs) {
      if (named.output() instanceof TableOutput table) {
        files.add(table.file());
      } else if (named.output() instanceof PatternOutput pattern && pattern.file() != null) {
        files.add(pattern.file());
      }
    }
    return files;
  }

  private void refuseStaleResults(Deck deck) {
    deck.sources().stream()
        .filter(
            source ->
                resultFiles().contains(source.name()) && source.path().endsWith(source.name()))
        .filter(source -> !source.name().equals(deck.mainFile()))
        .forEach(
            source ->
                keys.get("files")
                    .orElse(model)
                    .error(
                        source.path()
                            + " would be laid in each run's folder, and read as its result if the solver wrote none."
                            + " Delete it, or leave it out of 'files'."));
  }

  private DeckStyle style(DeckStyle usual) {
    return new DeckStyle(
        usual.jobFile(),
        placeholders.orElse(usual.placeholders()),
        usual.numberWidth(),
        usual.language());
  }

  private SolverCommand solverCommand(Adapter described, List<String> arguments) {
    boolean usualProgram =
        Optional.ofNullable(described.command())
            .flatMap(CommandLine::read)
            .filter(usual -> usual.program().equals(arguments.get(0)))
            .isPresent();
    return new SolverCommand(
        arguments,
        usualProgram ? described.otherNames() : List.of(),
        described.environment(),
        timeout.orElse(null),
        described.installHint());
  }
}
