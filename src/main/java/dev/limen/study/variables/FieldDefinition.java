package dev.limen.study.variables;

import dev.limen.deck.Deck;
import dev.limen.expression.Term;
import dev.limen.io.Numbers;
import dev.limen.probability.Distribution;
import dev.limen.probability.KarhunenLoeve;
import dev.limen.solver.calculix.MeshField;
import dev.limen.solver.calculix.MeshField.FieldUse;
import dev.limen.study.yaml.YamlEntry;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One entry of {@code fields}. A field on a set has its terms only once a deck has told it where
 * the set lies.
 */
public final class FieldDefinition implements MeshField {
  /** A point may lie outside the box by this share of it, through rounding. */
  private static final double ROUNDING = 1e-6;

  private final YamlEntry entry;
  private final FieldKeys keys;
  private final VariableDefinition marginal;
  private final List<String> constants;
  private final Map<List<Double>, Distribution> marginals = new ConcurrentHashMap<>();
  private @Nullable KarhunenLoeve expansion;

  /** Takes the constants and variables from which its parameters follow. */
  FieldDefinition(
      YamlEntry entry, FieldKeys keys, VariableDefinition marginal, Set<String> constants) {
    this.entry = entry;
    this.keys = keys;
    this.marginal = marginal;
    this.constants = List.copyOf(constants);
    if (!keys.box().isEmpty()) {
      expansion =
          KarhunenLoeve.overBox(
              keys.correlation(), keys.lengths(keys.box().size()), keys.box(), keys.variance());
    }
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
  public Deck.SourceLine place() {
    return new Deck.SourceLine(entry.file(), entry.line());
  }

  /** Of its value at any one point, at the study's own constants. */
  public VariableDefinition marginal() {
    return marginal;
  }

  /** The first deck that has the set decides the terms. */
  @Override
  public void cover(double[][] centres, double[] sizes) {
    if (expansion == null) {
      expansion =
          new KarhunenLoeve(keys.correlation(), keys.lengths(3), centres, sizes, keys.variance());
    }
  }

  public boolean isExpanded() {
    return expansion != null;
  }

  public KarhunenLoeve expansion() {
    return Objects.requireNonNull(expansion);
  }

  @Override
  public List<int[]> cells(double[][] points, int most) {
    return expansion().cells(points, most);
  }

  /** Its standard normal variables. No name in a study has their brackets. */
  public List<String> termNames() {
    return IntStream.rangeClosed(1, expansion == null ? 0 : expansion.terms())
        .mapToObj(k -> name() + "[" + k + "]")
        .toList();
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
                constants.stream().collect(Collectors.toMap(name -> name, value::applyAsDouble))));
  }

  @Override
  public ToDoubleFunction<double[]> realise(Map<String, ?> values) {
    ToDoubleFunction<String> value =
        name -> (Double) Objects.requireNonNull(values.get(name), name);
    Distribution distribution = marginalAt(value);
    ToDoubleFunction<double[]> standard =
        expansion().realise(termNames().stream().mapToDouble(value).toArray());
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

  /** Its value at a point, for a formula. */
  public Term at(double[] point) {
    return average(List.of(place(point)), new double[] {1});
  }

  /** Its mean over its region, which is what its name stands for in a formula. */
  public Term average() {
    return average(expansion().points(), expansion().weights());
  }

  private Term average(List<double[]> points, double[] weights) {
    List<String> terms = termNames();
    List<double[]> bases = points.stream().map(expansion()::basisAt).toList();
    return new Term(
        "",
        Stream.concat(terms.stream(), constants.stream())
            .collect(Collectors.toCollection(LinkedHashSet::new)),
        slots -> {
          int[] termSlots = terms.stream().mapToInt(slots).toArray();
          return row -> {
            Distribution distribution =
                constants.isEmpty()
                    ? marginal.distribution()
                    : marginalAt(name -> row[slots.applyAsInt(name)]);
            double sum = 0;
            for (int j = 0; j < weights.length; j++) {
              double standard = 0;
              for (int k = 0; k < termSlots.length; k++) {
                standard += bases.get(j)[k] * row[termSlots[k]];
              }
              sum += weights[j] * distribution.fromStandardNormal(standard);
            }
            return sum;
          };
        });
  }
}
