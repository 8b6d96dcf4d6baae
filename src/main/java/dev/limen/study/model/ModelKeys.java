package dev.limen.study.model;

import static dev.limen.study.yaml.ValueType.choice;

import dev.limen.deck.Deck;
import dev.limen.deck.DeckFiles;
import dev.limen.deck.DeckStyle;
import dev.limen.deck.FileNames;
import dev.limen.deck.FileSearch;
import dev.limen.deck.PlaceholderSyntax;
import dev.limen.deck.RecordChoice;
import dev.limen.deck.SourceFile;
import dev.limen.deck.Variations;
import dev.limen.execution.ModelDefinition;
import dev.limen.execution.ModelDefinition.NamedOutput;
import dev.limen.execution.ModelDefinition.OnFailure;
import dev.limen.execution.process.SolverCommand;
import dev.limen.io.BadInputException;
import dev.limen.io.Folders;
import dev.limen.io.InputProblem;
import dev.limen.solver.MessagePatterns;
import dev.limen.solver.Output;
import dev.limen.solver.ProgressReader;
import dev.limen.solver.adapter.SolverSupport;
import dev.limen.solver.adapter.SolverSupport.ReaderKind;
import dev.limen.solver.calculix.CalculixOutput;
import dev.limen.solver.calculix.MeshVariations;
import dev.limen.solver.calculix.ModeImperfection;
import dev.limen.solver.opensees.OpenSeesFiles;
import dev.limen.solver.table.PatternOutput;
import dev.limen.solver.table.TableOutput;
import dev.limen.study.variables.FieldDefinition;
import dev.limen.study.variables.VariableDefinition;
import dev.limen.study.yaml.Key;
import dev.limen.study.yaml.KeyTable;
import dev.limen.study.yaml.Spelling;
import dev.limen.study.yaml.ValueType;
import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlMap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;

/** The keys of a study's {@code model} section. */
public final class ModelKeys {
  private static final KeyTable KEYS = new KeyTable("model");
  private static final Key<Adapter> ADAPTER =
      KEYS.required(
          "adapter",
          AdapterKeys.TYPE,
          "calculix",
          "A built-in adapter, or the path of an adapter file.");
  private static final Key<Path> DECK =
      KEYS.optional(
          "deck",
          ValueType.PATH.map(ModelKeys::existingDeck),
          "required, but for python",
          "The solver's input, with placeholders.");
  static final Key<FunctionCall> FUNCTION =
      KEYS.optional(
          "function",
          FunctionCall.TYPE,
          "required for python",
          "A file and a function in it, such as pier.py:analyse.");
  private static final Key<CommandLine> COMMAND =
      KEYS.optional(
          "command",
          CommandLine.TYPE,
          "the adapter's",
          "The program and its arguments, run without a shell.");
  private static final Key<PlaceholderSyntax> PLACEHOLDERS =
      KEYS.optional(
          "placeholders", choice(PlaceholderSyntax.class), "the adapter's", "${E} or [=E].");
  private static final Key<Duration> TIMEOUT =
      KEYS.optional("timeout", ValueType.DURATION, "The longest that a run may take, such as 10m.");
  private static final Key<OnFailure> ON_FAILURE =
      KEYS.withDefault(
          "on_failure", choice(OnFailure.class), "bound", "What a run without an answer means.");
  private static final Key<ProgressReader> PROGRESS =
      KEYS.optional(
          "progress",
          OutputKeys.PROGRESS,
          "Where a run tells how far it got, such as the load factor in a table.");
  private static final Key<List<Pattern>> ACCEPT_MESSAGES =
      KEYS.optional(
          "accept_messages",
          ModelValueTypes.REGEX.oneOrMore(),
          "Regular expressions for solver messages that you have judged harmless.");
  public static final Key<List<YamlEntry>> OUTPUTS =
      KEYS.required(
          "outputs",
          ValueType.mapOf(OutputKeys.TYPE)
              .check(
                  outputs -> !outputs.isEmpty(),
                  "there are none. Name at least one result for the limit state to use."),
          "{tip: {quantity: displacement, node: 21, component: y}}",
          "Named numbers from the results.");
  private static final Key<List<String>> FILES =
      KEYS.optional(
          "files", ValueType.TEXT.oneOrMore(), "More files for each run; * and ** match.");

  private static final Key<List<PrepareKeys>> PREPARE =
      KEYS.optional(
          "prepare",
          PrepareKeys.TYPE.oneOrMore(),
          "Commands that run in the run's folder before the solver, such as a mesher.");

  private static final Key<List<ModeImperfection>> IMPERFECTIONS =
      KEYS.optional(
          "imperfections",
          ImperfectionKeys.TYPE.oneOrMore(),
          "Buckling modes that are added to a CalculiX deck's nodes.");

  public static final Key<YamlMap> COARSE =
      KEYS.optional(
          "coarse", CoarseKeys.TYPE, "A quicker version of the model: the keys that differ.");

  /** For editors; {@link #read} needs the variables and fields. */
  public static final ValueType<YamlMap> TYPE =
      ValueType.section(KEYS)
          .with(
              "oneOf",
              Stream.of(DECK, FUNCTION)
                  .map(key -> Map.of("required", List.of(key.name())))
                  .toList());

  private final YamlMap keys;
  private final YamlEntry model;
  private final Optional<Adapter> adapter;
  private final List<NamedOutput> outputs = new ArrayList<>();

  private ModelKeys(YamlMap keys) {
    this.keys = keys;
    this.model = keys.owner();
    this.adapter = keys.find(ADAPTER);
  }

  /** The entries of a model's outputs, whatever errors the model has. */
  public static List<YamlEntry> outputs(YamlEntry model) {
    return model.map().map(keys -> keys.all(OUTPUTS)).orElse(List.of());
  }

  /** The names are those of the variables, constants and definitions. */
  public static Optional<ModelDefinition> read(
      YamlEntry model,
      List<VariableDefinition> variables,
      List<FieldDefinition> fields,
      Set<String> names) {
    return model.as(
        ValueType.section(keys -> new ModelKeys(keys).read(variables, fields, names), KEYS));
  }

  private Optional<ModelDefinition> read(
      List<VariableDefinition> variables, List<FieldDefinition> fields, Set<String> names) {
    Optional<FunctionCall> call = call(names);
    Optional<Path> deckFile = call.map(FunctionCall::file).or(() -> keys.find(DECK));
    Optional<CommandLine> command = command();
    Optional<PlaceholderSyntax> placeholders = keys.find(PLACEHOLDERS);
    Duration timeout = keys.find(TIMEOUT).orElse(null);
    OnFailure onFailure = keys.get(ON_FAILURE);
    Optional<ProgressReader> progress = keys.find(PROGRESS);
    List<Pattern> accepted = keys.all(ACCEPT_MESSAGES);
    keys.all(OUTPUTS).forEach(this::readOutput);
    List<String> files = new ArrayList<>(keys.all(FILES));
    List<PrepareKeys> steps = keys.all(PREPARE);
    List<String> generated = steps.stream().flatMap(step -> step.writes().stream()).toList();
    List<ModeImperfection> imperfections = keys.all(IMPERFECTIONS);
    keys.entry(COARSE);
    if (adapter.isEmpty() || deckFile.isEmpty()) {
      return Optional.empty();
    }
    Adapter solver = adapter.get();
    command.ifPresent(line -> files.addAll(inputFiles(line.files(), deckFile.get())));
    List<String> withoutSteps = List.copyOf(files);
    DeckStyle usual = solver.style();
    for (PrepareKeys step : steps) {
      files.addAll(inputFiles(step.command().files(), deckFile.get()));
      if (reads(ReaderKind.CALCULIX)) {
        files.addAll(inputFiles(step.command().jobFiles(".inp"), deckFile.get()));
      }
    }
    List<FieldDefinition> onSets = fields.stream().filter(field -> !field.set().isEmpty()).toList();
    boolean variesMesh =
        reads(ReaderKind.CALCULIX) && !(onSets.isEmpty() && imperfections.isEmpty());
    if (!variesMesh && !imperfections.isEmpty()) {
      keys.entry(IMPERFECTIONS)
          .orElseThrow()
          .error(
              "only a CalculiX deck can take them. Put the amplitude in the coordinates of the nodes yourself.");
    }
    Map<String, Map<String, Path>> choices = new LinkedHashMap<>();
    variables.stream()
        .filter(variable -> !variable.files().isEmpty() && variable.records().isEmpty())
        .forEach(variable -> choices.putIfAbsent(variable.name(), variable.files()));
    Map<String, RecordChoice> records = new LinkedHashMap<>();
    variables.forEach(
        variable ->
            variable.records().ifPresent(suite -> records.putIfAbsent(variable.name(), suite)));
    Map<String, FieldDefinition> byName = new HashMap<>();
    fields.forEach(field -> byName.putIfAbsent(field.name(), field));
    DeckStyle style =
        new DeckStyle(
            usual.jobFile(),
            placeholders.orElse(usual.placeholders()),
            usual.numberWidth(),
            variesMesh ? MeshVariations.LANGUAGE : usual.language());
    try {
      MessagePatterns signs = solver.signs().accepting(accepted);
      ModeJobs.Loader loader =
          (file, forSteps, extension) ->
              Deck.load(
                  file,
                  model.folder(),
                  forSteps ? files : withoutSteps,
                  new Variations(generated, choices, records, byName, extension),
                  style);
      var modes = new ModeJobs(model, solver, signs, timeout, steps, loader, deckFile.get());
      if (variesMesh && command.isPresent()) {
        imperfections.forEach(imperfection -> modes.add(imperfection, command.get()));
      }
      Deck deck =
          loader.load(
              deckFile.get(),
              true,
              found -> {
                if (variesMesh) {
                  modes.vary(found, onSets);
                }
                if (call.isPresent()) {
                  call.get().addTo(found, names, variables);
                }
              });
      List<PrepareKeys> remaining = modes.remainingSteps();
      refuseStaleResults(deck);
      var reader =
          SolverSupport.reader(
              solver.reader(),
              signs,
              remaining.stream().map(PrepareKeys::step).toList(),
              deck,
              progress,
              model.diagnostics()::warn);
      outputs.replaceAll(named -> LimitFactorKeys.bind(named, reader, model));
      List<SolverCommand.Preparation> before =
          remaining.stream().map(step -> step.resolve(solver, deck, deckFile.get())).toList();
      return command.map(
          line ->
              new ModelDefinition(
                  model.keyPath(),
                  solver.name(),
                  deck,
                  solver.solverCommand(line.resolve(deck, deckFile.get()), timeout).after(before),
                  reader,
                  List.copyOf(outputs),
                  onFailure,
                  solver.versionPattern(),
                  modes.jobs(),
                  List.of()));
    } catch (BadInputException refusal) {
      refusal.problems().forEach(this::report);
      return Optional.empty();
    } catch (IOException failure) {
      return model.refuse("the deck cannot be read (" + failure + "). Check its permissions.");
    }
  }

  /** Empty for any adapter but python, which must have a deck instead. */
  private Optional<FunctionCall> call(Set<String> names) {
    // By what is written, as a user's own python.yaml has the same name.
    boolean calls =
        adapter
            .flatMap(known -> keys.entry(ADAPTER))
            .map(entry -> Spelling.fold(entry.content()).equals(FunctionCall.ADAPTER))
            .orElse(keys.has(FUNCTION));

    keys.entry(calls ? DECK : FUNCTION)
        .ifPresent(
            entry ->
                entry.error(
                    calls
                        ? "adapter: python calls a function, and has no deck. For a script, write adapter: openseespy."
                        : "it belongs to adapter: python."));
    if (!keys.has(DECK) && !keys.has(FUNCTION)) {
      keys.reportMissing(calls ? FUNCTION : DECK, calls ? "pier.py:analyse" : "beam.inp");
    }
    Optional<FunctionCall> call = keys.find(FUNCTION).filter(unused -> calls);
    call.flatMap(found -> found.unfilled(names))
        .ifPresent(cause -> keys.entry(FUNCTION).orElseThrow().error(cause));
    return call;
  }

  private static Path existingDeck(Path path) {
    Path template = Path.of(path + FileSearch.TEMPLATE);
    Path file = Files.exists(path) || !Files.exists(template) ? path : template;
    if (!Files.isRegularFile(file)) {
      throw new IllegalArgumentException(
          "there is no file " + file + ". Give the deck's path from the study's folder.");
    }
    return file;
  }

  private Optional<CommandLine> command() {
    Optional<CommandLine> usual = adapter.flatMap(Adapter::command);
    Optional<CommandLine> given = keys.find(COMMAND);
    if (!keys.has(COMMAND) && adapter.filter(Adapter::needsCommand).isPresent()) {
      keys.reportMissing(COMMAND, "[python3, solve.py, input.txt]");
    }
    if (given.filter(line -> line.words().contains("-suppressOutput")).isPresent()
        && reads(ReaderKind.OPENSEES)) {
      keys.entry(COMMAND)
          .orElseThrow()
          .error("-suppressOutput hides the messages that tell when an analysis fails. Remove it.");
    }
    return keys.has(COMMAND)
        ? given.map(line -> usual.map(line::orArgumentsOf).orElse(line))
        : usual;
  }

  private boolean reads(ReaderKind reader) {
    return adapter.filter(known -> known.reader() == reader).isPresent();
  }

  private void readOutput(YamlEntry entry) {
    Optional<Output> output = entry.as(OutputKeys.TYPE);
    if (output.orElse(null) instanceof CalculixOutput
        && adapter.isPresent()
        && !reads(ReaderKind.CALCULIX)) {
      entry.error(
          "'quantity' reads CalculiX results. With this adapter, use {file: roof.out, column: 2, row: last} or a 'pattern'.");
    }
    output.ifPresent(read -> outputs.add(new NamedOutput(entry.key(), read, entry.line())));
  }

  /** The files that a command names. A result left by an earlier run by hand is no input. */
  private List<String> inputFiles(List<Path> named, Path deckFile) {
    boolean followed = adapter.orElseThrow().style().language().equals(OpenSeesFiles.PYTHON);
    return named.stream()
        .flatMap(
            file ->
                followed && CommandLine.isDeck(file, deckFile) ? Stream.empty() : withModules(file))
        .filter(file -> !CommandLine.isDeck(file, deckFile))
        .map(file -> Folders.relative(model.folder(), file))
        .distinct()
        .filter(name -> !isResultFile(name))
        .toList();
  }

  /** A Python script needs its own modules beside its copy. */
  private static Stream<Path> withModules(Path file) {
    if (!file.toString().endsWith(".py")) {
      return Stream.of(file);
    }
    Map<String, Path> read =
        Uncheck.get(() -> OpenSeesFiles.PYTHON.filesRead(file, String.valueOf(file.getFileName())));
    read.keySet()
        .removeIf(
            name ->
                !name.endsWith(".py") || DeckFiles.isMoved(name) || name.startsWith(FileNames.UP));
    return Stream.concat(Stream.of(file), read.values().stream());
  }

  /** Moves a problem with an item of {@code files} to that item's line. */
  private void report(InputProblem problem) {
    keys.entry(FILES).map(YamlEntry::list).orElse(List.of()).stream()
        .filter(item -> problem.file().equals(model.folder()))
        .filter(item -> problem.subject().equals(item.content()))
        .findFirst()
        .ifPresentOrElse(
            item -> item.error(problem.message()), () -> model.diagnostics().error(problem));
  }

  private boolean isResultFile(String name) {
    return outputs.stream()
        .map(NamedOutput::output)
        .anyMatch(
            output ->
                (output instanceof TableOutput table && name.equals(table.file()))
                    || (output instanceof PatternOutput pattern && name.equals(pattern.file())));
  }

  private void refuseStaleResults(Deck deck) {
    YamlEntry files = keys.entry(FILES).orElse(model);
    for (SourceFile source : deck.sources()) {
      String name = source.name();
      if (isResultFile(name) && source.path().endsWith(name) && !name.equals(deck.mainFile())) {
        String why =
            " would be put in each run's folder, and read as its result if the solver wrote none.";
        files.error(source.path() + why + " Delete it, or leave it out of 'files'.");
      }
    }
  }
}
