package dev.limen.expression;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;

/**
 * An arithmetic formula over named values. It can call a fixed list of functions and nothing else.
 *
 * <p>NaN in an operand gives NaN, also in {@code min}, {@code max}, a comparison and the condition
 * of {@code if}, so that a missing answer is never taken for a safe or a failed one.
 */
public final class Expression {

  private final String text;
  private final Node root;
  private final Set<String> names;

  private final List<String> commaNumbers;

  Expression(String text, Node root, Set<String> names, List<String> commaNumbers) {
    this.commaNumbers = commaNumbers;
    this.text = text;
    this.root = root;
    this.names = Collections.unmodifiableSet(names);
  }

  /**
   * Reads a formula of up to 200,000 characters, nested up to 100 deep.
   *
   * @throws IllegalArgumentException with the column, the cause and what to do
   */
  public static Expression parse(String text) {
    return parse(text, Map.of());
  }

  /** The same, for a formula that may use these tables. */
  public static Expression parse(String text, Map<String, ? extends FormulaTable> tables) {
    Parser.ParsedFormula parsed = new Parser(text, tables).parse();
    return new Expression(text, parsed.root(), parsed.names(), parsed.commaNumbers());
  }

  /** Refuses a text that a formula could not use as the name of a value. */
  public static void requireName(String name) {
    if (name.equals(Parser.PI)) {
      throw new IllegalArgumentException("'pi' is the constant 3.14159. Choose another name.");
    }
    if (!Tokens.isName(name)) {
      throw new IllegalArgumentException(
          ("'%s' cannot be used in a formula. Start a name with a letter, and go on with letters,"
                  + " digits and _ only.")
              .formatted(name));
    }
  }

  /** The names of the values that the formula uses, in order of first use. */
  public Set<String> names() {
    return names;
  }

  Node root() {
    return root;
  }

  /** Where two values of a function could be one number with a comma in it, as written. */
  List<String> commaNumbers() {
    return commaNumbers;
  }

  /** Whether a node gives nothing but 1 or 0. */
  static boolean isComparison(Node node) {
    return node instanceof Node.ChainNode chain
        && Parser.COMPARISONS.containsValue(chain.links().get(0).operator());
  }

  static boolean isFloor(Node node) {
    return node instanceof Node.CallNode call && call.function() == Builtin.FLOOR;
  }

  /** A function of an array that holds each name's value at its slot; safe across threads. */
  public ToDoubleFunction<double[]> compile(ToIntFunction<String> slotOfName) {
    return compile(slotOfName, miss -> {});
  }

  /** The same, and it tells whenever {@code interp} is asked outside its table. */
  ToDoubleFunction<double[]> compile(ToIntFunction<String> slotOfName, Consumer<TableMiss> misses) {
    return new Compiler(slotOfName, List.of(), misses).compile(root);
  }

  /** The cause and the cure, if {@code interp} is outside its table at these values. */
  public Optional<String> tableMiss(ToDoubleFunction<String> valueOf) {
    List<String> order = List.copyOf(names);
    List<TableMiss> misses = new ArrayList<>();
    var unused =
        compile(order::indexOf, misses::add)
            .applyAsDouble(order.stream().mapToDouble(valueOf).toArray());
    return misses.stream().findFirst().map(TableMiss::explanation);
  }

  /** For a formula that is needed once. */
  public double evaluate(ToDoubleFunction<String> valueOf) {
    List<String> order = List.copyOf(names);
    return compile(order::indexOf).applyAsDouble(order.stream().mapToDouble(valueOf).toArray());
  }

  @Override
  public String toString() {
    return text;
  }
}
