package dev.limen.init;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.limen.deck.Deck;
import dev.limen.deck.FileSearch;
import dev.limen.deck.TemplateEditor;
import dev.limen.execution.ModelDefinition;
import dev.limen.io.BadInputException;
import dev.limen.io.InputProblem;
import dev.limen.solver.adapter.SolverSupport;
import dev.limen.solver.inspection.DeckInspection;
import dev.limen.solver.inspection.SuggestedOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * Writes a first study and the templates for an existing deck.
 *
 * <p>Only the solver can tell how large a result is, and a limit far from it gives no β. So a model
 * that is quick is run twice, which also shows which outputs can be read.
 */
public final class StudyDrafter {
  private static final String SCHEMA = "limen.schema.json";

  private static final int MOST_OUTPUTS = 6;

  private final Path study;
  private final BiFunction<Path, String, ModelDefinition> loader;
  private final DeckInspection found;
  private final VariableSelection variables;
  private final Map<String, SuggestedOutput> outputs = new LinkedHashMap<>();
  private final StudyText text;
  private final List<String> notes;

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

  private StudyDrafter(Path deck, Path study, BiFunction<Path, String, ModelDefinition> loader)
      throws IOException {
    this.study = study;
    this.loader = loader;
    found = SolverSupport.inspect(deck);
    notes = new ArrayList<>(found.notes());
    NameAllocator names = new NameAllocator();
    variables = VariableSelection.of(found, names);
    List<SuggestedOutput> chosen = found.outputs().stream().limit(MOST_OUTPUTS).toList();
    List<String> stems = chosen.stream().map(SuggestedOutput::name).toList();
    for (SuggestedOutput output : chosen) {
      boolean alone = Collections.frequency(stems, output.name()) == 1;
      outputs.put(names.claim(output.name(), alone ? "" : output.suffix()), output);
    }
    text = new StudyText(deck, found.adapter(), variables, names.claim("limit", ""));
  }

  /**
   * Writes study.yaml and the templates beside a deck.
   *
   * @param loader gives the model of a study, from the study's path and text
   * @throws BadInputException with the reason if it cannot; nothing is written or changed then
   */
  public static DraftedStudy write(Path deck, BiFunction<Path, String, ModelDefinition> loader) {
    if (!Files.isRegularFile(deck)) {
      throw new BadInputException(deck, 0, "there is no such file. Name the deck's main file.");
    }
    Path study = deck.resolveSibling("study.yaml");
    NewFiles.requireAbsent(List.of(study, FileSearch.templateOf(deck)));
    if (deck.toString().toLowerCase(Locale.ROOT).endsWith(FileSearch.TEMPLATE)) {
      throw new BadInputException(deck, 0, "this is a template already. Name the plain deck.");
    }
    try {
      return new StudyDrafter(deck, study, loader).write();
    } catch (IOException failure) {
      throw Deck.unreadable(deck, failure);
    }
  }

  private DraftedStudy write() throws IOException {
    if (variables.kept().isEmpty()) {
      throw found.refusal(
          "the deck has no material constant, section size or load that init knows. Write the study"
              + " by hand, with placeholders for the uncertain numbers.");
    }
    try (NewFiles files = new NewFiles()) {
      writeTemplates(files);
      DraftLimit limit = findLimit();
      files.write(study, output -> output.write(text.with(outputs, limit).getBytes(UTF_8)));
      Path schema = study.resolveSibling(SCHEMA);
      if (!Files.exists(schema, LinkOption.NOFOLLOW_LINKS)) {
        files.write(schema, output -> output.write(StudyText.resource(SCHEMA).getBytes(UTF_8)));
      }
      List<String> names = variables.kept().stream().map(DraftVariable::name).toList();
      return new DraftedStudy(study, files.keep(), names, List.copyOf(outputs.keySet()), notes);
    }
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

  /** Also drops the outputs that a run does not give. */
  private DraftLimit findLimit() throws IOException {
    DraftLimit guess = DraftLimit.guess(outputs);
    ModelDefinition model = load(text.with(outputs, guess));
    TrialRun atMeans = TrialRun.of(model, variables.kept(), DraftVariable::mean);
    Map<String, Double> means = atMeans.outputs();
    if (!atMeans.finished()) {
      notes.add(
          "The limit is only a guess, because %s. Set it from what 'limen check' prints."
              .formatted(atMeans.reason()));
      return guess;
    }
    if (means.isEmpty()) {
      throw found.refusal(
          "a trial run gave no result to study. Fix the deck first. " + atMeans.reason());
    }
    outputs.keySet().stream()
        .filter(name -> !means.containsKey(name))
        .forEach(name -> notes.add("A trial run did not give " + name + ", so it is no output."));
    outputs.keySet().retainAll(means.keySet());
    TrialRun adverse =
        TrialRun.of(model, variables.kept(), each -> each.role().adverse(each.mean()));
    DraftLimit limit = DraftLimit.near(outputs, means, adverse.outputs());
    if (!limit.reachable()) {
      notes.add(
          "No output moved with the variables in a trial run. Choose others before 'limen run'.");
    }
    return limit;
  }

  /** A refusal removes the templates, so it has to name their originals. */
  private ModelDefinition load(String yaml) {
    try {
      return loader.apply(study, yaml);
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
