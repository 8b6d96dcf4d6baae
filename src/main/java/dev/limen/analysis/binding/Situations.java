package dev.limen.analysis.binding;

import dev.limen.execution.CachedModel;
import dev.limen.expression.CompiledFormulas;
import dev.limen.expression.Formulas;
import dev.limen.expression.Term;
import dev.limen.numerics.Vectors;
import dev.limen.reliability.Composition;
import dev.limen.reliability.ModelSource;
import dev.limen.reliability.updating.Condition;
import dev.limen.reliability.updating.ServiceLife;
import dev.limen.reliability.updating.Situation;
import dev.limen.study.Analysis;
import dev.limen.study.Observation;
import dev.limen.study.Study;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Binds some limit states of a study in each step of its life, and each observation as it was made.
 */
public final class Situations {
  private final StudyModel model;
  private final Study study;
  private final List<String> names;
  private final List<ConstantRange> varied;
  private final EvaluationLog log;

  /** These limit states, and all that were observed. */
  private final List<String> read;

  private final List<CachedModel> solvers;

  /**
   * @param varied the constants that the analysis's question varies
   */
  public Situations(
      StudyModel model,
      Study study,
      List<String> names,
      List<ConstantRange> varied,
      EvaluationLog log) {
    this.model = model;
    this.names = names;
    this.log = log;
    Formulas formulas = study.formulas();
    Map<String, Term> limitStates = new LinkedHashMap<>(formulas.limitStates());
    study.given().stream()
        .filter(each -> each.limitStates().isEmpty())
        .forEach(
            each ->
                limitStates.put(
                    each.definition(),
                    Objects.requireNonNull(formulas.definitions().get(each.definition()))));
    this.study =
        study.with(
            study.variables(),
            new Formulas(
                formulas.constants(), formulas.definitions(), limitStates, formulas.system()));
    this.varied = withObserved(varied);
    read =
        Stream.concat(
                names.stream(), study.given().stream().flatMap(each -> namesOf(each).stream()))
            .distinct()
            .toList();
    solvers = model.neededFor(this.study.formulas(), read);
  }

  private static List<String> namesOf(Observation observation) {
    return observation.limitStates().isEmpty()
        ? List.of(observation.definition())
        : observation.limitStates();
  }

  /** The ranges are the same at each value of the question, so that all share one surrogate. */
  private List<ConstantRange> withObserved(List<ConstantRange> asked) {
    Map<String, DoubleSummaryStatistics> ranges = new LinkedHashMap<>();
    for (int end = 0; end <= 1; end++) {
      Map<String, Double> ends = new LinkedHashMap<>();
      for (ConstantRange range : asked) {
        ends.put(range.name(), range.at(end));
      }
      Formulas there = model.study().formulas().withConstants(ends);
      BiConsumer<String, Double> include =
          (name, value) ->
              ranges.computeIfAbsent(name, unused -> new DoubleSummaryStatistics()).accept(value);
      ends.forEach(include);
      study.given().forEach(each -> each.settings(there).forEach(include));
      ranges.keySet().retainAll(there.constants().keySet());
      ranges.forEach((name, range) -> range.accept(there.constant(name)));
    }
    // An observation keeps the study's own value of a constant that it does not set.
    ranges.forEach(
        (name, range) ->
            range.accept(
                study.given().isEmpty()
                    ? range.getMin()
                    : model.study().formulas().constant(name)));
    return ranges.entrySet().stream()
        .filter(each -> each.getValue().getMin() < each.getValue().getMax())
        .map(
            each ->
                new ConstantRange(
                    each.getKey(), each.getValue().getMin(), each.getValue().getMax()))
        .toList();
  }

  public ServiceLife inService() {
    return ServiceLife.of(situation(Map.of(), names));
  }

  public ServiceLife over(Analysis.Lifetime lifetime) {
    List<Situation> steps =
        lifetime.times().stream()
            .map(time -> situation(Map.of(lifetime.constant(), time), names))
            .toList();
    return new ServiceLife(
        steps,
        study.random().variables().stream()
            .filter(variable -> lifetime.renewed().contains(variable.name()))
            .mapToInt(variable -> study.variableNames().indexOf(variable.jointName()))
            .toArray(),
        (int)
            lifetime.times().stream()
                .filter(time -> time < lifetime.survived() + lifetime.step() / 2)
                .count(),
        turningSteps(lifetime).mapToObj(steps::get).toList());
  }

  /**
   * Where a number in a deck goes beyond its values at both ends of the life, as before a repair.
   */
  private IntStream turningSteps(Analysis.Lifetime lifetime) {
    List<String> defined =
        study.deckNames().stream().filter(study.formulas().definitions()::containsKey).toList();
    var compiled =
        new CompiledFormulas(
            study.formulas(), study.variableNames(), List.of(), Set.copyOf(defined));
    double[] medians = study.variables().toPhysical(new double[study.variables().dimension()]);
    List<double[]> values =
        lifetime.times().stream()
            .map(time -> compiled.valuesOf(defined, medians, Map.of(lifetime.constant(), time)))
            .toList();
    IntStream.Builder turning = IntStream.builder();
    for (int k = 0; k < defined.size(); k++) {
      for (int sign : new int[] {1, -1}) {
        int column = k;
        double[] course = Vectors.of(values.size(), step -> sign * values.get(step)[column]);
        int peak = Vectors.indexOfLargest(course);
        if (course[peak] > Math.max(course[0], course[course.length - 1])) {
          turning.add(peak);
        }
      }
    }
    return turning.build().distinct();
  }

  public List<Condition> observations() {
    return study.given().stream()
        .map(
            each ->
                new Condition(
                    situation(each.settings(study.formulas()), namesOf(each)),
                    each.finding(study.formulas())))
        .toList();
  }

  private Situation situation(Map<String, Double> settings, List<String> own) {
    Map<String, Double> constants = new LinkedHashMap<>(settings);
    constants.keySet().retainAll(study.formulas().constants().keySet());
    Study moved = study.at(constants);
    Study at = moved.with(moved.variables().fixing(settings), moved.formulas());
    // Each run keeps the value of the limit state, whatever it is made for.
    List<ModelSource> sources =
        solvers.stream()
            .<ModelSource>map(
                solver -> model.overOutputs(solver, at, Map.of(), varied, names, read, log))
            .toList();
    List<String> outputs =
        sources.stream().flatMap(source -> source.description().outputs().stream()).toList();
    return new Situation(
        model.limitStates(at, varied, log).apply(own),
        new Composition(
            sources, StudyModel.compile(at, at.formulas(), outputs, own)::system, List::of),
        model.neededFor(at.formulas(), own).stream().map(solvers::indexOf).toList());
  }
}
