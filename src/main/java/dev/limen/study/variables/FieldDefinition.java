package dev.limen.study.variables;

import dev.limen.deck.SourceLine;
import dev.limen.expression.Term;
import dev.limen.io.Numbers;
import dev.limen.probability.Autocorrelation;
import dev.limen.probability.Distribution;
import dev.limen.probability.FieldTerms;
import dev.limen.probability.Region;
import dev.limen.solver.calculix.MeshField;
import dev.limen.solver.calculix.MeshField.FieldUse;
import dev.limen.study.yaml.YamlEntry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One entry of {@code fields}. It has its terms only once the decks and formulas have told it where
 * they read it, and until then it is at its median.
 */
public final class FieldDefinition implements MeshField {
  /** A point may lie outside the box by this share of it, through rounding. */
  private static final double ROUNDING = 1e-6;

  private final YamlEntry entry;
  private final ParameterFormulas formulas;
  private final FieldKeys keys;
  private final VariableDefinition marginal;
  private final List<String> constants;
  private final Map<List<Double>, Distribution> marginals = new ConcurrentHashMap<>();
  private final Autocorrelation correlation;

  /** By their names in formulas, such as {@code k.at(2.5)}. */
  private final Map<String, double[]> namedPoints = new LinkedHashMap<>();

  private @Nullable Region region;
  private @Nullable FieldTerms terms;
  private List<String> termNames = List.of();

  /** Takes the constants and variables from which its parameters follow. */
  FieldDefinition(
      YamlEntry entry,
      FieldKeys keys,
      VariableDefinition marginal,
      Set<String> constants,
      ParameterFormulas formulas) {
    this.entry = entry;
    this.formulas = formulas;
    this.keys = keys;
    this.marginal = marginal;
    this.constants = List.copyOf(constants);
    boolean inBox = !keys.box().isEmpty();
    correlation =
        new Autocorrelation(keys.correlation(), keys.lengths(inBox ? keys.box().size() : 3));
    region = inBox ? Region.ofBox(correlation, keys.box()) : null;
  }

  @Override
  public String name() {
    return entry.key();
  }

  @Override
  public String set() {
    return keys.set();
  }

  @Override
  public FieldUse use() {
    return keys.use();
  }

  @Override
  public SourceLine place() {
    return new SourceLine(entry.file(), entry.line());
  }

  /** Of its value at any one point, at the study's own constants. */
  public VariableDefinition marginal() {
    return marginal;
  }

  /** The first deck that has the set decides the region. */
  @Override
  public void cover(double[][] centres, double[] sizes) {
    if (region == null) {
      region = Region.of(correlation, centres, sizes);
    }
  }

  public boolean hasRegion() {
    return region != null;
  }

  public Region region() {
    return Objects.requireNonNull(region);
  }

  @Override
  public List<int[]> cells(double[][] points, int most) {
    return correlation.cells(points, most);
  }

  /** Tells it of a point that a formula reads under this name. */
  public void readAt(String name, double[] point) {
    namedPoints.put(name, place(point));
  }

  /**
   * Chooses its terms.
   *
   * @param inDecks the points that decks read in every run
   * @param anywhere whether its mean, or points that move, are read too
   */
  public void expand(List<double[]> inDecks, boolean anywhere) {
    boolean whole =
        anywhere || keys.box().isEmpty() || (inDecks.isEmpty() && namedPoints.isEmpty());
    var read =
        new FieldTerms.Readings(
            List.copyOf(namedPoints.values()),
            whole && keys.box().isEmpty() ? List.of() : inDecks,
            whole);
    terms = new FieldTerms(correlation, region(), read, keys.variance(), name().hashCode());
    termNames =
        IntStream.rangeClosed(1, terms.count()).mapToObj(k -> name() + "[" + k + "]").toList();
  }

  public FieldTerms terms() {
    return Objects.requireNonNull(terms);
  }

  /**
   * Of all its terms. Those that a study keeps are standard normal variables, and the others are
   * constants of zero. No name in a study has their brackets.
   */
  public List<String> termNames() {
    return termNames;
  }

  /** The terms that a study starts with. */
  public List<String> initialTerms() {
    return termNames.subList(0, terms == null ? 0 : terms.initial());
  }

  private Distribution marginalAt(ToDoubleFunction<String> value) {
    if (marginal.conditional().isPresent()) {
      return marginal.conditional().get().at(value);
    }
    List<Double> given = constants.stream().map(value::applyAsDouble).toList();
    return marginals.computeIfAbsent(
        given,
        unused ->
            FieldKeys.marginalAt(
                entry,
                formulas.at(
                    constants.stream()
                        .collect(Collectors.toMap(name -> name, value::applyAsDouble)))));
  }

  @Override
  public ToDoubleFunction<double[]> realise(Map<String, ?> values) {
    ToDoubleFunction<String> value =
        name -> (Double) Objects.requireNonNull(values.get(name), name);
    Distribution distribution = marginalAt(value);
    ToDoubleFunction<double[]> standard =
        terms == null ? point -> 0 : terms.realise(termNames.stream().mapToDouble(value).toArray());
    return point -> distribution.fromStandardNormal(standard.applyAsDouble(place(point)));
  }

  private double[] place(double[] point) {
    List<List<Double>> box = keys.box();
    if (box.isEmpty() ? point.length > 3 : point.length != box.size()) {
      throw new IllegalArgumentException(
          "a point of "
              + name()
              + " has "
              + Numbers.count(box.isEmpty() ? 3 : box.size(), "coordinate")
              + ", not "
              + point.length);
    }
    for (int axis = 0; axis < box.size(); axis++) {
      double share =
          (point[axis] - box.get(axis).get(0)) / (box.get(axis).get(1) - box.get(axis).get(0));
      if (!(-ROUNDING <= share && share <= 1 + ROUNDING)) {
        throw new IllegalArgumentException(
            Numbers.quantity(point[axis])
                + " lies outside the box of "
                + name()
                + ", so widen 'over'");
      }
    }
    return box.isEmpty() ? Arrays.copyOf(point, 3) : point;
  }

  /**
   * For formulas: its own name, which stands for its mean over its region, and its named points.
   */
  public Map<String, Term> definitions() {
    Map<String, Term> definitions = new LinkedHashMap<>();
    definitions.put(name(), average(region()));
    namedPoints.forEach(
        (name, point) ->
            definitions.put(name, average(new Region(List.of(point), new double[] {1}, 1))));
    return definitions;
  }

  private Term average(Region over) {
    List<String> names = termNames;
    double[] weights = over.weights();
    double[][] shapes = terms == null ? new double[0][] : terms.shapesOver(over);
    return new Term(
        "",
        Stream.concat(names.stream(), constants.stream())
            .collect(Collectors.toCollection(LinkedHashSet::new)),
        slots -> {
          int[] termSlots = names.stream().mapToInt(slots).toArray();
          return row -> {
            Distribution distribution =
                constants.isEmpty()
                    ? marginal.distribution()
                    : marginalAt(name -> row[slots.applyAsInt(name)]);
            double[] standard = new double[weights.length];
            for (int k = 0; k < termSlots.length; k++) {
              double coefficient = row[termSlots[k]];
              for (int j = 0; j < standard.length && coefficient != 0; j++) {
                standard[j] += coefficient * shapes[k][j];
              }
            }
            double sum = 0;
            for (int j = 0; j < weights.length; j++) {
              sum += weights[j] * distribution.fromStandardNormal(standard[j]);
            }
            return sum;
          };
        });
  }

  public static Optional<FieldDefinition> read(YamlEntry field, ParameterFormulas formulas) {
    List<FieldKeys> read = new ArrayList<>();
    Optional<VariableDefinition> marginal =
        formulas.read(
            field,
            own ->
                VariableKeys.read(own, formulas.standards(), keys -> read.add(FieldKeys.of(keys))),
            true);
    if (marginal.filter(each -> each.variable().isDiscrete()).isPresent()) {
      return field.refuse("a field needs a continuous distribution, such as lognormal.");
    }
    return marginal.flatMap(
        each ->
            field.attempt(
                () ->
                    new FieldDefinition(
                        field, read.get(0), each, formulas.reach(field), formulas)));
  }
}
