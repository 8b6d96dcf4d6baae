package dev.limen.init;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.limen.deck.Decks;
import dev.limen.deck.FileSearch;
import dev.limen.execution.ModelDefinition;
import dev.limen.io.BadInputException;
import dev.limen.io.InputProblem;
import dev.limen.study.StudyFile;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes a first study and the templates for an existing deck.
 *
 * <p>Only the solver can tell how large a result is, and a limit far from it gives no β. So a model
 * that is quick is run twice, which also shows which outputs can be read.
 */
public final class Starter {
  static final String RESOURCES = "/dev/limen/templates/";

  private static final String SCHEMA = "limen.schema.json";
  private static final Duration TRIAL_LIMIT = Duration.ofSeconds(20);
  private static final int MOST_OUTPUTS = 6;

  private final Path deck;
  private final Path study;
  private final Survey survey;
  private final Duration trialLimit;
  private final Variables.Chosen variables;
  private final Map<String, Result> outputs = new LinkedHashMap<>();
  private final StudyText text;
  private final List<String> notes;

  /**
   * What was written.
   *
   * @param files the study among them
   * @param notes what the user should know or do, in whole sentences
   */
  public record Written(
      Path study,
      List<Path> files,
      List<String> variables,
      List<String> outputs,
      List<String> notes) {}

  private Starter(Path deck, Path study, Duration trialLimit) throws IOException {
    this.deck = deck;
    this.study = study;
    this.trialLimit = trialLimit;
    survey = Surveys.of(deck);
    notes = new ArrayList<>(survey.notes());
    Names names = new Names();
    variables = survey.variables().choose(names);
    List<Result> results = survey.results().stream().limit(MOST_OUTPUTS).toList();
    for (Result result : results) {
      boolean alone =
          results.stream().filter(other -> other.name().equals(result.name())).count() == 1;
      outputs.put(names.claim(result.name(), alone ? "" : result.suffix()), result);
    }
    text = new StudyText(deck, survey.adapter(), variables, names.claim("limit", ""));
  }

  /**
   * Writes study.yaml and the templates beside a deck.
   *
   * @throws BadInputException with the reason if it cannot; nothing is written or changed then
   */
  public static Written write(Path deck) {
    return write(deck, TRIAL_LIMIT);
  }

  static Written write(Path deck, Duration trialLimit) {
    Path study = deck.resolveSibling("study.yaml");
    try {
      NewFiles.requireAbsent(
          Files.isRegularFile(deck) ? List.of(study, Templates.of(deck)) : List.of());
      return new Starter(deck, study, trialLimit).write();
    } catch (IOException failure) {
      throw Decks.unreadable(deck, failure);
    }
  }

  private Written write() throws IOException {
    if (variables.kept().isEmpty()) {
      throw new BadInputException(
          deck,
          0,
          "the deck has no material constant, section size or load that init knows. Write the study"
              + " by hand, with placeholders for the uncertain numbers.");
    }
    try (NewFiles files = new NewFiles()) {
      writeTemplates(files);
      Limit limit = findLimit();
      try (OutputStream output = files.create(study)) {
        output.write(text.with(outputs, limit).getBytes(UTF_8));
      }
      writeSchema(files);
      List<String> names = variables.kept().stream().map(Variable::name).toList();
      return new Written(study, files.keep(), names, List.copyOf(outputs.keySet()), notes);
    }
  }

  private void writeTemplates(NewFiles files) throws IOException {
    Templates templates = survey.templates();
    variables.kept().forEach(templates::place);
    Map<Path, Path> plan = templates.plan();
    // A template that lies beside any file of the deck would be read in place of that file.
    Stream<Path> shadows =
        templates.files().stream()
            .map(file -> file.toString().endsWith(FileSearch.TEMPLATE) ? file : Templates.of(file));
    NewFiles.requireAbsent(Stream.concat(plan.values().stream(), shadows).toList());
    for (Map.Entry<Path, Path> template : plan.entrySet()) {
      try (Writer writer =
          new BufferedWriter(
              new OutputStreamWriter(files.create(template.getValue()), ISO_8859_1))) {
        templates.write(template.getKey(), writer);
      }
    }
  }

  /** Also drops the outputs that a run does not give. */
  private Limit findLimit() throws IOException {
    Limit blind = Limit.blind(outputs);
    ModelDefinition model = load(text.with(outputs, blind));
    Trial atMeans = trial(model, Variable::mean);
    if (atMeans instanceof Trial.Failed failed) {
      throw new BadInputException(
          deck,
          0,
          "a trial run gave no result to study. Mend the deck first. " + failed.complaint());
    }
    if (atMeans instanceof Trial.Skipped skipped) {
      notes.add(
          "The limit is a mere guess, because %s. Set it from what 'limen check' prints."
              .formatted(skipped.reason()));
      return blind;
    }
    Map<String, Double> means = ((Trial.Answered) atMeans).outputs();
    outputs.keySet().stream()
        .filter(name -> !means.containsKey(name))
        .forEach(name -> notes.add("A trial run did not give " + name + ", so it is no output."));
    outputs.keySet().retainAll(means.keySet());
    Trial adverse = trial(model, variable -> variable.role().adverse(variable.mean()));
    Limit limit =
        Limit.near(
            outputs,
            means,
            adverse instanceof Trial.Answered answered ? answered.outputs() : Map.of());
    if (!limit.reachable()) {
      notes.add(
          "No output moved with the variables in a trial run. Choose others before 'limen run'.");
    }
    return limit;
  }

  /** A refusal removes the templates, so it has to name their originals. */
  private ModelDefinition load(String yaml) {
    try {
      return Objects.requireNonNull(StudyFile.parse(study, yaml, null).model());
    } catch (BadInputException refusal) {
      throw new BadInputException(refusal.problems().stream().map(Starter::inOriginal).toList());
    }
  }

  private static InputProblem inOriginal(InputProblem problem) {
    Path original = Path.of(FileSearch.rendered(problem.file().toString()));
    return new InputProblem(original, problem.line(), problem.message());
  }

  private Trial trial(ModelDefinition model, ToDoubleFunction<Variable> value) throws IOException {
    Map<String, Double> values =
        variables.kept().stream().collect(Collectors.toMap(Variable::name, value::applyAsDouble));
    return Trial.run(model, values, trialLimit);
  }

  private void writeSchema(NewFiles files) throws IOException {
    Path schema = study.resolveSibling(SCHEMA);
    if (!Files.exists(schema, LinkOption.NOFOLLOW_LINKS)) {
      try (InputStream packed =
              Objects.requireNonNull(Starter.class.getResourceAsStream(RESOURCES + SCHEMA));
          OutputStream output = files.create(schema)) {
        packed.transferTo(output);
      }
    }
  }
}
