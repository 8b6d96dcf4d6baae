package dev.limen.study.model;

import dev.limen.deck.Deck;
import dev.limen.deck.DeckFiles;
import dev.limen.deck.DeckText;
import dev.limen.deck.FileSearch;
import dev.limen.execution.ModelDefinition;
import dev.limen.execution.process.SolverCommand;
import dev.limen.io.BadInputException;
import dev.limen.io.Folders;
import dev.limen.solver.MessagePatterns;
import dev.limen.solver.RequiredFiles;
import dev.limen.solver.RunReader;
import dev.limen.solver.calculix.ComputedModes;
import dev.limen.solver.calculix.MeshField;
import dev.limen.solver.calculix.MeshVariations;
import dev.limen.solver.calculix.ModeImperfection;
import dev.limen.study.yaml.YamlEntry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;
import org.jspecify.annotations.Nullable;

/** Makes a job of each buckling deck, or step of {@code prepare}, that imperfections come from. */
final class ModeJobs {
  private static final Pattern LOCAL_AXES =
      Pattern.compile("(?im)^ *\\*NODE *(FILE|OUTPUT).*GLOBAL *= *NO");

  /** Loads a deck as the model's own is loaded, with or without the files that the steps name. */
  interface Loader {
    Deck load(Path deck, boolean forSteps, IOConsumer<DeckFiles> extension);
  }

  private final YamlEntry model;
  private final Adapter solver;
  private final MessagePatterns signs;
  private final @Nullable Duration timeout;
  private final List<PrepareKeys> steps;
  private final Loader loader;
  private final Path mainDeck;
  private final List<ModeImperfection> fixed = new ArrayList<>();
  private final List<ModeImperfection> computed = new ArrayList<>();
  private final Map<Path, ModelDefinition> jobs = new LinkedHashMap<>();
  private final Map<Path, String> results = new HashMap<>();
  private final ComputedModes modes = new ComputedModes(computed, results);

  ModeJobs(
      YamlEntry model,
      Adapter solver,
      MessagePatterns signs,
      @Nullable Duration timeout,
      List<PrepareKeys> steps,
      Loader loader,
      Path mainDeck) {
    this.model = model;
    this.solver = solver;
    this.signs = signs;
    this.timeout = timeout;
    this.steps = steps;
    this.loader = loader;
    this.mainDeck = mainDeck;
  }

  void add(ModeImperfection imperfection, CommandLine command) {
    Path file = imperfection.file();
    String name = FileSearch.rendered(Folders.relative(model.folder(), file));
    boolean isDeck = name.toLowerCase(Locale.ROOT).endsWith(".inp");
    int writer =
        steps.stream().map(step -> step.writes().contains(name)).toList().lastIndexOf(true);
    if (writer < 0 ? !Files.isRegularFile(file) : isDeck) {
      String cause =
          writer < 0
              ? "there is no file %s. Give the path of a *BUCKLE deck or a .frd file from the study's folder, or list the file under 'writes' of the step of prepare that makes it."
              : "prepare writes %s. Solve it in a further step, such as {command: [ccx, -i, buckle], writes: [buckle.frd]}, and name that .frd file here.";
      throw new BadInputException(List.of(imperfection.place().problem(cause.formatted(name))));
    }
    if (writer < 0 && !isDeck) {
      fixed.add(imperfection);
      return;
    }
    computed.add(imperfection);
    jobs.computeIfAbsent(
        file,
        unused ->
            isDeck ? ofDeck(file, command) : ofSteps(file, name, steps.subList(0, writer + 1)));
  }

  /** The steps run before it only if it includes a file that one of them writes. */
  private ModelDefinition ofDeck(Path file, CommandLine command) {
    List<DeckText> texts = new ArrayList<>();
    Deck alone = loader.load(file, false, found -> texts.addAll(found.texts()));
    if (texts.stream().anyMatch(text -> LOCAL_AXES.matcher(text.text()).find())) {
      throw new BadInputException(
          file,
          0,
          "with GLOBAL=NO the modes are in local axes, and would move the nodes the wrong way. Remove it from *NODE FILE.");
    }
    boolean prepared =
        written(steps)
            .anyMatch(name -> texts.stream().anyMatch(text -> text.text().contains(name)));
    Deck deck = prepared ? loader.load(file, true, found -> {}) : alone;
    SolverCommand last = solver.solverCommand(command.resolve(deck, mainDeck), timeout);
    return job(file, deck.jobName() + ".frd", deck, prepared ? steps : List.of(), last, signs);
  }

  /** The model's own deck is no input of the steps, unless one of them names it. */
  private ModelDefinition ofSteps(Path file, String name, List<PrepareKeys> needed) {
    boolean readsMain =
        needed.stream()
            .flatMap(
                step ->
                    Stream.concat(
                        step.command().files().stream(), step.command().jobFiles(".inp").stream()))
            .anyMatch(named -> CommandLine.isDeck(named, mainDeck));
    Deck deck = loader.load(mainDeck, true, readsMain ? found -> {} : DeckFiles::ignoreMain);
    PrepareKeys writer = needed.get(needed.size() - 1);
    SolverCommand last = solver.solverCommand(writer.command().resolve(deck, mainDeck), timeout);
    return job(file, name, deck, needed.subList(0, needed.size() - 1), last, signs.ofAnyProgram());
  }

  private ModelDefinition job(
      Path file,
      String result,
      Deck deck,
      List<PrepareKeys> before,
      SolverCommand last,
      MessagePatterns patterns) {
    results.put(file, result);
    var files =
        new RequiredFiles(Stream.concat(Stream.of(result), written(before)).distinct().toList());
    return new ModelDefinition(
        model.keyPath() + "." + Folders.relative(model.folder(), file),
        solver.name(),
        deck,
        last.after(before.stream().map(step -> step.resolve(solver, deck, mainDeck)).toList()),
        new RunReader(
            patterns,
            before.stream().map(PrepareKeys::step).toList(),
            List.of(files),
            Optional.empty(),
            false),
        List.of(new ModelDefinition.NamedOutput("files", files, 0)),
        ModelDefinition.OnFailure.BOUND,
        "",
        null,
        files.names());
  }

  private static Stream<String> written(List<PrepareKeys> some) {
    return some.stream().flatMap(step -> step.writes().stream());
  }

  /** Adds fields and imperfections to the model's deck, which thereby depends on the jobs. */
  void vary(DeckFiles files, List<? extends MeshField> fields) throws IOException {
    jobs.values().forEach(job -> files.dependOn(job.deck().names(), job.deck().sources()));
    MeshVariations.add(files, fields, fixed, modes);
  }

  /** The steps of each run: less any last ones that write nothing but the modes. */
  List<PrepareKeys> remainingSteps() {
    int end = steps.size();
    while (end > 0
        && !steps.get(end - 1).writes().isEmpty()
        && results.values().containsAll(steps.get(end - 1).writes())) {
      end--;
    }
    return steps.subList(0, end);
  }

  ModelDefinition.@Nullable Jobs jobs() {
    return jobs.isEmpty() ? null : new ModelDefinition.Jobs(jobs, modes);
  }
}
