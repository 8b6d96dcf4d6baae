package dev.limen.analysis.binding;

import dev.limen.execution.ModelDefinition;
import dev.limen.expression.CompiledFormulas;
import dev.limen.expression.Expression;
import dev.limen.expression.FewestNames;
import dev.limen.expression.Formulas;
import dev.limen.expression.Term;
import dev.limen.model.Inputs;
import dev.limen.model.StopSignal;
import dev.limen.probability.JointDistribution;
import dev.limen.reliability.DerivedInput;
import dev.limen.reliability.InputMap;
import dev.limen.study.Study;
import dev.limen.study.variables.FieldDefinition;
import dev.limen.surrogate.Axis;
import dev.limen.surrogate.Surrogate;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The inputs over which a model is learned, and its surrogate: the fewest numbers that fix its
 * deck. Each is a variable, a varied constant, a definition, or the formula in a placeholder.
 */
public final class DeckInputs {
  /** Of a field's term in the surrogate: a tilt may govern, however little variance it has. */
  private static final double LEAST_WEIGHT = 0.25;

  /**
   * A number hardly moves near its median if it moves this many times as far by four deviations as
   * by one.
   */
  private static final double FLAT_RATIO = 40;

  private final int[] read;
  private final int[] direct;
  private final List<DerivedNumber> derived;
  private final List<ConstantRange> varied;
  private final List<ConstantRange> directConstants;

  /** The constants that reach the deck only as parts of derived inputs. */
  private final Set<String> absorbed;

  private final List<String> deckNumbers;
  private final CompiledFormulas compiledNumbers;
  private final List<Axis> axes;
  private final Surrogate surrogate;

  private record DerivedNumber(String name, int[] behind, CompiledFormulas compiled) {
    double of(double[] physical, Map<String, Double> constants) {
      return compiled.valuesOf(List.of(name), physical, constants)[0];
    }

    DerivedInput at(JointDistribution variables, Map<String, Double> constants) {
      return new DerivedInput(variables, behind, physical -> of(physical, constants));
    }
  }

  /**
   * @param given the study's formulas, with the constants that the model gets
   * @param numbers what the model reads, as {@link Deck#numbers} gives it
   */
  public DeckInputs(
      Study study,
      Formulas given,
      Map<String, Set<String>> numbers,
      List<ConstantRange> varied,
      StopSignal stop) {
    this.varied = varied;
    List<String> names = study.variableNames();
    Map<String, Term> definitions = new LinkedHashMap<>(given.definitions());
    Set<String> targets = new LinkedHashSet<>();
    numbers.forEach(
        (text, used) -> {
          Optional<Term> formula = used.size() > 1 ? formula(text) : Optional.empty();
          formula.ifPresent(term -> definitions.put(text, term));
          targets.addAll(formula.isPresent() ? Set.of(text) : used);
        });
    Formulas formulas =
        new Formulas(given.constants(), definitions, given.limitStates(), given.system());
    Function<Collection<String>, int[]> variablesOf =
        some -> {
          Set<String> reached = formulas.reach(some);
          return IntStream.range(0, names.size())
              .filter(i -> reached.contains(names.get(i)))
              .toArray();
        };
    Set<String> sources = new HashSet<>(names);
    varied.forEach(range -> sources.add(range.name()));
    // A deck reads a field at many places, and cases are probed one by one.
    Set<String> fewest =
        FewestNames.between(
            formulas,
            sources,
            targets,
            name -> {
              int[] behind = variablesOf.apply(List.of(name));
              return behind.length > 0
                  && Arrays.stream(behind)
                      .noneMatch(i -> study.variables().variables().get(i).isDiscrete())
                  && study.random().fields().stream().noneMatch(field -> field.name().equals(name));
            });
    read = variablesOf.apply(targets);
    direct = Arrays.stream(read).filter(i -> fewest.contains(names.get(i))).toArray();
    derived =
        definitions.keySet().stream()
            .filter(fewest::contains)
            .map(
                name ->
                    new DerivedNumber(
                        name,
                        variablesOf.apply(List.of(name)),
                        new CompiledFormulas(formulas, names, List.of(), Set.of(name))))
            .toList();
    deckNumbers = List.copyOf(targets);
    compiledNumbers = new CompiledFormulas(formulas, names, List.of(), targets);
    Map<String, Term> afterInputs = new HashMap<>(definitions);
    afterInputs.keySet().removeAll(fewest);
    absorbed = formulas.reach(targets);
    absorbed.retainAll(given.constants().keySet());
    absorbed.removeAll(new Formulas(Map.of(), afterInputs, Map.of()).reach(targets));
    directConstants = varied.stream().filter(range -> fewest.contains(range.name())).toList();
    axes =
        InputMap.axes(
            study.variables(),
            direct,
            variable -> weight(study, variable),
            IntStream.range(0, derived.size())
                .mapToObj(j -> axis(direct.length + j, derived.get(j), study.variables()))
                .toList());
    directConstants.forEach(
        range ->
            axes.add(
                Axis.ofRange(size() + directConstants.indexOf(range), range.low(), range.high())));
    Set<String> capacities =
        study.models().stream()
            .flatMap(model -> model.outputs().stream())
            .filter(named -> named.output().isCapacity())
            .map(ModelDefinition.NamedOutput::name)
            .collect(Collectors.toSet());
    surrogate = new Surrogate(axes, capacities, stop::throwIfRequested);
  }

  /** Empty if only a template can read it, as with the number 1d3. */
  private static Optional<Term> formula(String text) {
    try {
      return Optional.of(Term.of(Expression.parse(text)));
    } catch (IllegalArgumentException unreadable) {
      return Optional.empty();
    }
  }

  /** A small term of a field is expected to matter less than a large one. */
  private static double weight(Study study, String variable) {
    for (FieldDefinition field : study.random().fields()) {
      int term = field.termNames().indexOf(variable);
      if (term >= 0) {
        return Math.max(LEAST_WEIGHT, Math.min(1, field.terms().relativeSize(term)));
      }
    }
    return 1;
  }

  /** It spans the ranges of the constants too, whose ends count as two deviations. */
  private Axis axis(int column, DerivedNumber number, JointDistribution variables) {
    Map<String, Double> middle = new HashMap<>();
    varied.forEach(range -> middle.put(range.name(), range.at(0.5)));
    DerivedInput central = number.at(variables, middle);
    DoubleUnaryOperator quantile =
        u -> {
          double extreme = central.valueAt(u);
          for (ConstantRange range : u == 0 ? List.<ConstantRange>of() : varied) {
            for (int side : List.of(-1, 1)) {
              Map<String, Double> moved = new HashMap<>(middle);
              moved.put(range.name(), range.at(0.5 + side * Math.min(0.5, Math.abs(u) / 4)));
              double value = number.at(variables, moved).valueAt(u);
              extreme = u * value > u * extreme ? value : extreme;
            }
          }
          return extreme;
        };
    DoubleUnaryOperator width = u -> quantile.applyAsDouble(u) - quantile.applyAsDouble(-u);
    double slope =
        (width.applyAsDouble(4) > 0
                ? width.applyAsDouble(4)
                : width.applyAsDouble(JointDistribution.FARTHEST))
            / 8;
    return new Axis(
        column,
        FLAT_RATIO * width.applyAsDouble(1) > 8 * slope
            ? quantile
            : u -> central.valueAt(0) + slope * u);
  }

  /** The indices of the variables that the model depends on. */
  public int[] read() {
    return read;
  }

  List<ConstantRange> varied() {
    return varied;
  }

  /** How many inputs are random. */
  public int size() {
    return direct.length + derived.size();
  }

  Set<String> absorbed() {
    return absorbed;
  }

  /**
   * Whether the deck's formulas tell two points apart. Takes the constants that differ from the
   * study's.
   */
  public boolean differ(double[] physical, double[] other, Map<String, Double> constants) {
    return !Arrays.equals(
        compiledNumbers.valuesOf(deckNumbers, physical, constants),
        compiledNumbers.valuesOf(deckNumbers, other, constants));
  }

  Surrogate surrogate() {
    return surrogate;
  }

  /** At some values of the model's constants. */
  public InputMap at(JointDistribution variables, Inputs constants) {
    Map<String, Double> values = new HashMap<>();
    absorbed.forEach(name -> values.put(name, constants.number(name)));
    varied.forEach(range -> values.put(range.name(), constants.number(range.name())));
    return new InputMap(
        variables,
        read,
        direct,
        derived.stream().map(number -> number.at(variables, values)).toList(),
        directConstants.stream().mapToDouble(range -> constants.number(range.name())).toArray(),
        axes);
  }
}
