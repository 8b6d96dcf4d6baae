package dev.limen.expression;

import dev.limen.expression.Tokens.FormulaToken;
import dev.limen.expression.Tokens.TokenType;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Recursive descent over this grammar:
 *
 * <pre>
 * comparison = sum [("&lt;" | "&lt;=" | "&gt;" | "&gt;=" | "==" | "!=") sum]
 * sum        = product {("+" | "-") product}
 * product    = signed {("*" | "/") signed}
 * signed     = ("+" | "-") signed | atom [("^" | "**") signed]
 * atom       = number | name | column | name "(" comparison {"," comparison} ")" | "(" comparison ")"
 *            | "sum_over(" name "," comparison ")" | "interp(" comparison "," column "," column ")"
 * column     = name "." name
 * </pre>
 */
final class Parser {
  static final String PI = "pi";
  private static final int MOST_CHARACTERS = 200_000;
  private static final int DEEPEST = 100;
  private static final Map<String, Operator> SUMS =
      Map.of("+", Operator.ADD, "-", Operator.SUBTRACT);
  private static final Map<String, Operator> PRODUCTS =
      Map.of("*", Operator.MULTIPLY, "/", Operator.DIVIDE);
  static final Map<String, Operator> COMPARISONS =
      Map.of(
          "<", Operator.LESS,
          "<=", Operator.LESS_OR_EQUAL,
          ">", Operator.GREATER,
          ">=", Operator.GREATER_OR_EQUAL,
          "==", Operator.EQUAL,
          "!=", Operator.UNEQUAL);

  private static final String SUM_EXAMPLE =
      "sum_over(spectrum, spectrum.cycles * spectrum.range^3)";
  private static final String INTERP_EXAMPLE = "interp(T, steel.temperature, steel.ky)";
  private static final String HEADING_ADVICE =
      " A column needs a heading that is a name, such as stress_range: rename it in the table's file.";

  private final Tokens tokens;
  private final Map<String, ? extends FormulaTable> tables;

  /** The tables of the sums that are open. */
  private final List<String> summed = new ArrayList<>();

  private final Set<String> names = new LinkedHashSet<>();
  private final List<String> commaNumbers = new ArrayList<>();
  private int depth;

  Parser(String text, Map<String, ? extends FormulaTable> tables) {
    if (text.isBlank()) {
      throw new IllegalArgumentException("the formula is empty. Write one, such as R - S.");
    }
    if (text.length() > MOST_CHARACTERS) {
      throw new IllegalArgumentException(
          "the formula is over the limit of 200,000 characters. Split it with define.");
    }

    this.tokens = new Tokens(text);
    this.tables = tables;
  }

  record ParsedFormula(Node root, Set<String> names, List<String> commaNumbers) {}

  ParsedFormula parse() {
    Node root = comparison();
    if (tokens.peek().type() != TokenType.END) {
      throw unexpectedAfterValue();
    }
    return new ParsedFormula(root, names, commaNumbers);
  }

  private Node comparison() {
    Node left = sum();
    Operator operator = COMPARISONS.get(tokens.peek().text());
    if (operator == null) {
      return left;
    }
    tokens.next();
    Node right = sum();
    if (COMPARISONS.containsKey(tokens.peek().text())) {
      throw tokens.error(
          tokens.peek(), "comparisons cannot be chained. Write (a < b)*(b < c) for both.");
    }
    return binary(left, operator, right);
  }

  private Node sum() {
    return chain(SUMS, () -> chain(PRODUCTS, this::signed));
  }

  private Node chain(Map<String, Operator> operators, Supplier<Node> operand) {
    Node first = operand.get();
    List<Node.ChainLink> links = new ArrayList<>();
    while (operators.containsKey(tokens.peek().text())) {
      Operator operator = Objects.requireNonNull(operators.get(tokens.next().text()));
      links.add(new Node.ChainLink(operator, operand.get()));
    }
    return links.isEmpty() ? first : new Node.ChainNode(first, links);
  }

  private Node signed() {
    if (depth++ > DEEPEST) {
      throw tokens.error(
          tokens.peek(), "the formula is nested over " + DEEPEST + " deep. Split it with define.");
    }
    Node node;
    if (tokens.skip("-")) {
      node = binary(new Node.NumberNode(-1), Operator.MULTIPLY, signed());
    } else {
      node = tokens.skip("+") ? signed() : power();
    }
    depth--;
    return node;
  }

  private Node power() {
    Node base = atom();
    return tokens.skip("^") || tokens.skip("**") ? binary(base, Operator.POWER, signed()) : base;
  }

  private Node atom() {
    FormulaToken token = tokens.next();
    return switch (token.type()) {
      case NUMBER -> number(token);
      case NAME ->
          token.isColumn() ? cell(token) : tokens.peek().is("(") ? call(token) : name(token);
      case SYMBOL -> bracketed(token);
      case END -> throw tokens.error(token, "the formula ends too early. Add the missing value.");
    };
  }

  private Node number(FormulaToken token) {
    double value = Double.parseDouble(token.text().replace('d', 'e').replace('D', 'e'));
    if (Double.isInfinite(value)) {
      throw tokens.error(token, "the number is too large. Stay below 1e308.");
    }
    return new Node.NumberNode(value);
  }

  private Node name(FormulaToken token) {
    if (token.text().equals(PI)) {
      return new Node.NumberNode(Math.PI);
    }
    names.add(token.text());
    return new Node.NameNode(token.text());
  }

  private Node bracketed(FormulaToken opening) {
    if (!opening.is("(")) {
      throw tokens.error(
          opening,
          "expected a number, a name or (, not '"
              + opening.text()
              + switch (opening.text()) {
                case "$" -> "'. Write names bare, without ${ }.";
                case "[", "{" -> "'. A formula takes round brackets only.";
                default -> "'. Add the value.";
              });
    }
    Node inside = comparison();
    close(opening);
    return inside;
  }

  private Node call(FormulaToken name) {
    Builtin function = Builtin.named(name.text()).orElse(null);
    if (function == null) {
      String advice = Builtin.adviceFor(name.text());
      throw tokens.error(name, "'" + name.text() + "' is not a function. " + advice);
    }
    FormulaToken opening = tokens.next();
    if (function == Builtin.SUM_OVER || function == Builtin.INTERP) {
      Node node = function == Builtin.SUM_OVER ? sumOver(name) : interp(name);
      close(opening);
      return node;
    }
    List<Node> arguments = new ArrayList<>();
    do {
      arguments.add(comparison());
      // Any other function would have too few values if the comma were a decimal one.
      if (function.takes(arguments.size()) && function.takes(arguments.size() + 1)) {
        tokens.commaNumber().ifPresent(commaNumbers::add);
      }
    } while (tokens.skip(","));
    close(opening);
    if (!function.takes(arguments.size())) {
      int wanted = function.fewestArguments();
      throw tokens.error(
          name,
          ("%s takes %s, not %s. Separate values with commas, and write numbers with a decimal"
                  + " point.")
              .formatted(
                  name.text(), wanted == 1 ? "1 value" : wanted + " values", arguments.size()));
    }
    return new Node.CallNode(function, arguments);
  }

  private Node sumOver(FormulaToken name) {
    FormulaToken table = tokens.next();
    String usage =
        "sum_over takes a table and a formula of its columns, as in " + SUM_EXAMPLE + ".";
    if (!Tokens.isName(table.text()) || !tokens.skip(",")) {
      throw tokens.error(name, usage);
    }
    requireTable(table, table.text());
    summed.add(table.text());
    var sum = new Node.SumNode(table.text(), comparison());
    summed.remove(summed.size() - 1);
    if (tokens.peek().is(")") && sum.columns().isEmpty()) {
      throw tokens.error(name, "this sum uses no column of " + table.text() + ". " + usage);
    }
    return sum;
  }

  private Node interp(FormulaToken name) {
    Node argument = comparison();
    List<Node.ColumnNode> columns = new ArrayList<>();
    while (tokens.skip(",") && tokens.peek().isColumn()) {
      columns.add(column(tokens.next()));
    }
    if (columns.size() != 2 || !columns.get(0).table().equals(columns.get(1).table())) {
      throw tokens.error(
          name,
          "interp takes a value and two columns of one table, as in "
              + INTERP_EXAMPLE
              + "."
              + (tokens.peek().is(")") ? "" : HEADING_ADVICE));
    }
    Node.ColumnNode from = columns.get(0);
    return new Node.InterpNode(
        argument, new Interpolation(from.toString(), from.values(), columns.get(1).values()));
  }

  /** A column that stands for its value in one row. */
  private Node cell(FormulaToken token) {
    Node.ColumnNode column = column(token);
    if (!summed.contains(column.table())) {
      throw tokens.error(
          token,
          "%s is a whole column. Use it inside sum_over(%s, ...), or as a column of interp."
              .formatted(column, column.table()));
    }
    return column;
  }

  private Node.ColumnNode column(FormulaToken token) {
    String[] parts = token.text().split("\\.", 2);
    return new Node.ColumnNode(parts[0], parts[1], requireTable(token, parts[0]).column(parts[1]));
  }

  private FormulaTable requireTable(FormulaToken token, String name) {
    FormulaTable table = tables.get(name);
    if (table == null) {
      throw tokens.error(
          token,
          "'%s' is not a table. ".formatted(name)
              + (tables.isEmpty()
                  ? "Name its file, as in tables: {%s: data.csv}, and use it under define."
                      .formatted(name)
                  : "The tables are " + String.join(", ", tables.keySet()) + "."));
    }
    return table;
  }

  private void close(FormulaToken opening) {
    if (tokens.peek().type() == TokenType.END) {
      throw tokens.error(opening, "this bracket is never closed. Add the missing ).");
    }
    if (!tokens.skip(")")) {
      throw unexpectedAfterValue();
    }
  }

  private IllegalArgumentException unexpectedAfterValue() {
    FormulaToken token = tokens.peek();
    String logic = "there is no 'and' or 'or'. Use min and max, or multiply comparisons.";
    String message =
        switch (token.text()) {
          case ")" -> "this bracket closes nothing. Remove it, or add the missing (.";
          case "=" -> "a formula has no '='. Write its right side only, or == to compare.";
          case "&", "|", "and", "or" -> logic;
          case "." ->
              "'.' is not an operator. In a formula, a field takes plain numbers, as in k.at(2.5); only a deck can compute them.";
          case "," ->
              tokens.isBetweenDigits(token)
                  ? "this is a decimal comma. Write a decimal point, and no thousands separator."
                  : "a comma belongs between a function's values. Remove it, or use min or max.";
          default ->
              token.type() == TokenType.SYMBOL && !token.is("(")
                  ? "'" + token.text() + "' is not an operator. Use + - * / ^ or a comparison."
                  : "an operator is missing before '"
                      + token.text()
                      + "'. Write * to multiply, and leave out units.";
        };
    boolean ofHeading =
        token.text().startsWith(".")
            ? !tables.isEmpty()
            : tokens.followsColumn() && !token.is(",") && !token.is(")");
    return tokens.error(token, ofHeading ? message + HEADING_ADVICE : message);
  }

  private static Node binary(Node left, Operator operator, Node right) {
    return new Node.ChainNode(left, List.of(new Node.ChainLink(operator, right)));
  }
}
