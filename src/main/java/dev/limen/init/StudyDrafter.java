package dev.limen.init;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.limen.deck.Deck;
import dev.limen.deck.FileSearch;
import dev.limen.deck.TemplateEditor;
import dev.limen.execution.ModelDefinition;
import dev.limen.io.BadInputException;
import dev.limen.io.Folders;
import dev.limen.io.InputProblem;
import dev.limen.model.EvaluationStatus;
import dev.limen.solver.adapter.SolverSupport;
import dev.limen.solver.inspection.DeckInspection;
import dev.limen.solver.inspection.ParameterType.ParameterRole;
import dev.limen.solver.inspection.ResultSource;
import dev.limen.solver.inspection.SuggestedOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes a first study and the templates for an existing deck.
 *
 * <p>Only the solver can tell how large a result is, and a limit far from it gives no β. So a model
 * that is quick is run a few times, which also shows which outputs respond and which variables
 * matter.
 */
public final class StudyDrafter {
  private static final String STUDY = "study.yaml";
  private static final String SCHEMA = "limen.schema.json";

  /** Variables are moved singly only if that takes less, and at all only if one run takes less. */
  private static final Duration QUICK = Duration.ofSeconds(20);

  private final TrialSettings trial;
  private final Path study;
  private final BiFunction<Path, String, ModelDefinition> loader;
  private final DeckInspection found;
  private final VariableSelection variables;
  private final Path deck;
  private final NameAllocator names = new NameAllocator();
  private final String constant;
  private OutputSelection outputs;

  /** The variables that moved no output, and stand in the study as constants. */
  private final List<DraftVariable> idle = new ArrayList<>();

  private final List<String> notes;

  private final List<String> accepted = new ArrayList<>();

  /** The sources of results that were tried, the present one last. */
  private final List<ResultSource> tried;

  /** Whether the script ran well, but gave no result of its own that makes a good limit state. */
  private boolean wantsRecorders;

  /**
   * What was written.
   *
   * @param files the study among them
   * @param notes what the user should know or do, in whole sentences
   */
  public record DraftedStudy(
      Path study,
      List<Path> files,
      List<String> variables,
      List<String> outputs,
      List<String> notes) {}

  /**
   * How the trial runs are made.
   *
   * @param command the solver and any arguments, for the study too; empty for the adapter's own
   */
  public record TrialSettings(List<String> command, Duration timeout) {}

  private StudyDrafter(
      Path deck,
      List<ResultSource> tried,
      TrialSettings trial,
      BiFunction<Path, String, ModelDefinition> loader)
      throws IOException {
    this.study = deck.resolveSibling(STUDY);
    this.trial = trial;
    this.loader = loader;
    this.tried = tried;
    found = SolverSupport.inspect(deck, tried.get(tried.size() - 1));
    notes = new ArrayList<>(found.notes());
    this.deck = deck;
    variables = VariableSelection.of(found, names);
    found.constants().keySet().forEach(name -> names.claim(name, ""));
    boolean ofCapacity = found.outputs(file -> 0).stream().anyMatch(SuggestedOutput::isCapacity);
    constant = names.claim(ofCapacity ? "applied_load" : "limit", "");
    outputs = new OutputSelection(found.outputs(file -> 0), names.copy());
  }

  /**
   * Writes study.yaml and the templates beside a deck.
   *
   * @param loader gives the model of a study, from the study's path and text
   * @throws BadInputException with the reason if it cannot; nothing is written or changed then
   */
  public static DraftedStudy write(
      Path deck, TrialSettings trial, BiFunction<Path, String, ModelDefinition> loader) {
    if (!Files.isRegularFile(deck)) {
      throw new BadInputException(deck, 0, "there is no such file. Name the deck's main file.");
    }
    Path plain = Path.of(deck.toString().replaceFirst("\\.ipynb$", ".py"));
    NewFiles.requireAbsent(List.of(deck.resolveSibling(STUDY), FileSearch.templateOf(plain)));
    if (deck.toString().toLowerCase(Locale.ROOT).endsWith(FileSearch.TEMPLATE)) {
      throw new BadInputException(deck, 0, "this is a template already. Name the plain deck.");
    }
    List<ResultSource> tried = new ArrayList<>(List.of(ResultSource.FUNCTION));
    while (true) {
      try (NewFiles files = new NewFiles()) {
        if (!plain.equals(deck)) {
          NewFiles.requireAbsent(List.of(plain));
          files.write(plain, output -> output.write(Notebook.script(deck).getBytes(UTF_8)));
        }
        var drafter = new StudyDrafter(plain, List.copyOf(tried), trial, loader);
        try {
          return drafter.write(files);
        } catch (BadInputException refusal) {
          tried.add(drafter.next().orElseThrow(() -> refusal));
        }
      } catch (IOException failure) {
        throw Deck.unreadable(deck, failure);
      }
    }
  }

  /** What to try after this draft was refused. */
  private Optional<ResultSource> next() throws IOException {
    if (!found.function().isEmpty()) {
      // A function may need what the rest of the script does.
      boolean isOpenSees = Files.readString(deck, ISO_8859_1).contains("opensees");
      return Optional.of(ResultSource.SCRIPT).filter(next -> isOpenSees);
    }
    // If the added recorders fail, a poor result of the script's own is better than none.
    return addsRecorders()
        ? Optional.of(ResultSource.SCRIPT)
        : Optional.of(ResultSource.ADDED_RECORDER)
            .filter(next -> wantsRecorders && !tried.contains(next));
  }

  private boolean addsRecorders() {
    return tried.get(tried.size() - 1) == ResultSource.ADDED_RECORDER;
  }

  private DraftedStudy write(NewFiles files) throws IOException {
    if (variables.kept().isEmpty()) {
      throw found.refusal(
          "the deck has no material constant, section size or load that init knows. Write the study"
              + " by hand, with placeholders for the uncertain numbers."
              + found.passedOver().stream()
                  .limit(10)
                  .map(line -> "\n  Passed over " + line)
                  .collect(Collectors.joining()));
    }
    if (found.function().isEmpty()) {
      writeTemplates(files);
    }
    DraftLimit limit = findLimit();
    files.write(study, output -> output.write(text(outputs.outputs(), limit).getBytes(UTF_8)));
    Path schema = study.resolveSibling(SCHEMA);
    if (!Files.exists(schema, LinkOption.NOFOLLOW_LINKS)) {
      files.write(schema, output -> output.write(StudyText.resource(SCHEMA).getBytes(UTF_8)));
    }
    List<String> random =
        Stream.concat(
                variables.kept().stream()
                    .filter(each -> !idle.contains(each))
                    .map(DraftVariable::name),
                Stream.of(constant).filter(load -> outputs.isOfCapacity()))
            .toList();
    return new DraftedStudy(
        study, files.keep(), random, List.copyOf(outputs.outputs().keySet()), notes);
  }

  private void writeTemplates(NewFiles files) throws IOException {
    TemplateEditor templates = found.templates();
    variables.kept().forEach(variable -> variable.insertInto(templates));
    Map<Path, Path> plan = templates.plan();
    // A template that lies beside any file of the deck would be read in place of that file.
    Stream<Path> possible =
        templates.files().stream().map(file -> FileSearch.templateOf(original(file)));
    NewFiles.requireAbsent(Stream.concat(plan.values().stream(), possible).toList());
    for (Map.Entry<Path, Path> template : plan.entrySet()) {
      files.write(template.getValue(), output -> templates.write(template.getKey(), output));
    }
  }

  private String text(Map<String, SuggestedOutput> chosen, DraftLimit limit) throws IOException {
    List<String> passedOver = new ArrayList<>(found.passedOver());
    variables.leftOut().forEach(meaning -> passedOver.add(meaning + ": to keep the study small"));
    return new StudyText(
            deck,
            found,
            trial.command(),
            variables.kept(),
            idle,
            passedOver,
            outputs.passedOver(),
            notes,
            accepted,
            constant)
        .with(chosen, limit);
  }

  /** Also settles the outputs and the idle variables, if the solver is there and quick. */
  private DraftLimit findLimit() throws IOException {
    ModelDefinition model = load(outputs.outputs());
    try (TrialRunner runner = new TrialRunner(model, trial.timeout(), found.constants())) {
      TrialRun atMeans = runner.run(variables.kept(), DraftVariable::mean).orElse(null);
      if (atMeans == null) {
        return guess(
            "The limit is only a guess, because "
                + runner.obstacle()
                + ". Set it from what 'limen check' prints.");
      }
      boolean retries = confirmIfRecovered(atMeans, model);
      acceptHarmlessMessages(atMeans, model);
      outputs = new OutputSelection(found.outputs(atMeans::width), names.copy());
      outputs
          .replaceZeros(atMeans.outputs(load(outputs.toTry()), (name, why) -> {}))
          .ifPresent(notes::add);
      Map<String, String> unread = new LinkedHashMap<>();
      model = load(outputs.outputs());
      Map<String, Double> means = atMeans.outputs(model, unread::put);
      if (means.isEmpty()) {
        return withoutResult(
            runner, atMeans.failure(model).isPresent(), unread.values().iterator().next());
      }
      if (retries) {
        notes.add(
            "A step failed in the trial run, and the script went on. Runs like that have no answer until the script confirms them: at the end of %s, print '%s' if every analysis reached its target, as in: %s"
                .formatted(
                    found.function().isEmpty()
                        ? FileSearch.templateOf(deck).getFileName()
                        : found.function(),
                    model.reader().recoveredMark(),
                    (deck.toString().endsWith(".py")
                            ? "if ok == 0: print('%s')"
                            : "if {$ok == 0} {puts \"%s\"}")
                        .formatted(model.reader().recoveredMark())));
      }
      if (outputs.isOfCapacity() && !atMeans.hasPassedPeak(model)) {
        notes.add(outputs.settleRisingCurve(!retries && atMeans.failure(model).isEmpty()));
      }
      unread.keySet().forEach(name -> outputs.drop(name, "a trial run did not give it"));
      return probe(runner, load(outputs.outputs()), means, atMeans.exit().wallTime());
    }
  }

  /** The study accepts them only if they alone spoil the run. */
  private void acceptHarmlessMessages(TrialRun run, ModelDefinition model) throws IOException {
    if (!found.harmlessMessages().isEmpty() && run.failure(model).isPresent()) {
      accepted.addAll(found.harmlessMessages());
      if (run.failure(load(outputs.outputs())).equals(run.failure(model))) {
        accepted.clear();
      } else {
        notes.add(
            "A print or file card names a set that does not exist, so the solver skips that card. The study accepts this warning.");
      }
    }
  }

  private DraftLimit guess(String note) {
    notes.add(note);
    outputs.limitTo(OutputSelection.MOST);
    return DraftLimit.usual(outputs.outputs(), variables.kept())
        .orElse(DraftLimit.guess(outputs.outputs()));
  }

  /**
   * A script may need what cannot be seen without running it, so it is at fault only if it fails as
   * it stands.
   */
  private DraftLimit withoutResult(TrialRunner runner, boolean failed, String complaint)
      throws IOException {
    if (found.isScript() && (!failed || addsRecorders())) {
      wantsRecorders = true;
      throw found.refusal(
          "the trial run ended, but gave none of the results that init looked for. Record one, or print it after a label such as 'drift ='. "
              + complaint);
    }
    if (!found.isScript() || !found.function().isEmpty() || runner.failsAsItStands(deck)) {
      throw found.refusal(
          "a trial run gave no result to study. Fix the deck first. "
              // There is no study yet in which to accept a message.
              + complaint.replaceFirst(" Fix the model or, .*", " Correct or remove that input."));
    }
    return guess(
        "A trial run of the template gave no result, so the limit is only a guess. If the script reads a file that init did not find, list it under model.files. The run said: "
            + complaint);
  }

  private static boolean confirmIfRecovered(TrialRun run, ModelDefinition model)
      throws IOException {
    String mark = model.reader().recoveredMark();
    boolean retries =
        !mark.isEmpty()
            && !run.hasPassedPeak(model)
            && run.failure(model)
                .filter(read -> read.status() == EvaluationStatus.NO_ANSWER)
                .isPresent();
    if (retries) {
      run.confirm(mark);
    }
    return retries;
  }

  /** Moves all variables, and each by itself if the runs are quick enough. */
  private DraftLimit probe(
      TrialRunner runner, ModelDefinition model, Map<String, Double> means, Duration runTime)
      throws IOException {
    Map<String, Double> adverse =
        runTime.compareTo(QUICK) < 0 ? moved(runner, model, variables.kept()) : Map.of();
    Map<DraftVariable, Map<String, Double>> singly = new LinkedHashMap<>();
    if (runTime.multipliedBy(variables.kept().size()).compareTo(QUICK) < 0) {
      for (DraftVariable variable : variables.kept()) {
        singly.put(variable, moved(runner, model, List.of(variable)));
      }
    }
    boolean responds =
        outputs.keepResponses(
            means, Stream.concat(Stream.of(adverse), singly.values().stream()).toList());
    var ranking = new OutputRanking(new LinkedHashMap<>(outputs.outputs()), means, adverse, singly);
    String best = ranking.best();
    wantsRecorders =
        ranking.drawback(best) != OutputRanking.Drawback.NONE
            && found.canRecordMore()
            && !outputs.isOfCapacity()
            && !adverse.isEmpty()
            && !tried.contains(ResultSource.ADDED_RECORDER);
    if (wantsRecorders) {
      throw found.refusal("none of the script's results makes a good limit state.");
    }
    outputs.putFirst(best);
    outputs.limitTo(OutputSelection.MOST);
    singly.forEach(
        (variable, run) -> {
          // A strength has no effect until it is reached.
          boolean mayMatterLater = variable.marked() || variable.role() == ParameterRole.STRENGTH;
          if (responds && !mayMatterLater && outputs.areUnmoved(means, run)) {
            idle.add(variable);
          }
        });
    if (idle.size() == variables.kept().size()) {
      idle.clear();
    }
    if (!responds) {
      notes.add(
          "No output responded to the variables in a trial run. Choose others before 'limen run'.");
    }
    return ranking.limit(best);
  }

  /** The outputs with some variables one standard deviation to their unfavourable side. */
  private Map<String, Double> moved(
      TrialRunner runner, ModelDefinition model, List<DraftVariable> which) throws IOException {
    TrialRun run =
        runner
            .run(
                variables.kept(),
                each -> which.contains(each) ? each.role().adverse(each.mean()) : each.mean())
            .orElse(null);
    if (run == null) {
      return Map.of();
    }
    confirmIfRecovered(run, model);
    Map<String, Double> values = run.outputs(model, (name, why) -> {});
    Folders.delete(run.folder());
    return values;
  }

  /** A refusal removes the templates, so it has to name their originals. */
  private ModelDefinition load(Map<String, SuggestedOutput> chosen) throws IOException {
    try {
      return loader.apply(study, text(chosen, DraftLimit.guess(chosen)));
    } catch (BadInputException refusal) {
      throw new BadInputException(
          refusal.problems().stream().map(StudyDrafter::inOriginal).toList());
    }
  }

  private static InputProblem inOriginal(InputProblem problem) {
    return new InputProblem(original(problem.file()), problem.line(), problem.message());
  }

  private static Path original(Path file) {
    return Path.of(FileSearch.rendered(file.toString()));
  }
}
