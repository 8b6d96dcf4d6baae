package dev.limen.deck.script;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A function at the top level of a Python file, as far as its text shows.
 *
 * @param parameters each with whether it has a default
 * @param takesAny whether it takes further keyword arguments
 * @param keys of the dict that it returns; empty unless every return spells them out
 * @param computed the keys that it may return, but for those that only repeat an argument
 */
public record PythonFunction(
    String name,
    Map<String, Boolean> parameters,
    boolean takesAny,
    Set<String> keys,
    Set<String> computed) {
  private static final Pattern FACTOR =
      Pattern.compile(
          "\\G(^|[*/])(-?)(?:((?:\\d+\\.?|\\.\\d)\\d*(?:[eE][-+]?\\d+)?)|(\\w+))(?:\\*\\*(-?\\d+))?");

  /** A key of a dict as it is given a value, and that value if it is a plain name. */
  private static final Pattern KEY =
      Pattern.compile(
          "(?:['\"](?=\\w+['\"] (?::|] =) )|(?<=[(,] )(?=\\w+ = ))(\\w+)\\S* (?:] )?[:=] (?:(\\w+) (?=[,})\n]))?");

  public static List<PythonFunction> in(String script) {
    List<PythonStatement> all = PythonStatement.parse(script);
    List<PythonFunction> found = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      if (all.get(i).indent() == 0 && all.get(i).at(0).equals("def")) {
        found.add(
            of(
                all.get(i),
                all.stream().skip(i + 1L).takeWhile(line -> line.indent() > 0).toList()));
      }
    }
    return found;
  }

  /**
   * The arguments of a script's first call of this function, and else the defaults that are
   * numbers. NaN stands for an argument that is no number, or that is not known before the run.
   */
  public Map<String, Double> valuesIn(String script) {
    Map<String, Double> known = new HashMap<>();
    Map<String, Double> values = new HashMap<>();
    for (PythonStatement line : PythonStatement.parse(script)) {
      int at = Collections.indexOfSubList(line.tokens(), List.of(name, "("));
      if (at < 0) {
        known.put(line.at(1).equals("=") ? line.at(0) : "", product(line.tokens(), known));
        continue;
      }
      Iterator<String> order = parameters.keySet().iterator();
      for (List<String> item : items(line, at + 1)) {
        String next = order.hasNext() ? order.next() : "";
        boolean bare = line.at(0).equals("def") && !item.contains("=");
        values.put(
            item.contains("=") ? item.get(0) : next, bare ? Double.NaN : product(item, known));
      }
      if (!line.at(0).equals("def")) {
        break;
      }
      values.values().removeIf(value -> value.isNaN());
    }
    return values;
  }

  /** The value of tokens such as {@code E = 30*N/mm**2}. */
  private static double product(List<String> tokens, Map<String, Double> known) {
    String text = String.join("", tokens.subList(tokens.indexOf("=") + 1, tokens.size()));
    double product = 1;
    int end = 0;
    for (Matcher factor = FACTOR.matcher(text); factor.find(); end = factor.end()) {
      double base =
          factor.group(3) == null
              ? known.getOrDefault(factor.group(4), Double.NaN)
              : Double.parseDouble(factor.group(3));
      double value =
          factor.group(5) == null ? base : Math.pow(base, Double.parseDouble(factor.group(5)));
      product = factor.group(1).equals("/") ? product / value : product * value;
      product = factor.group(2).isEmpty() ? product : -product;
    }
    return end == text.length() ? product : Double.NaN;
  }

  private static PythonFunction of(PythonStatement header, List<PythonStatement> body) {
    Map<String, Boolean> parameters = new LinkedHashMap<>();
    List<List<String>> items = items(header, 2);
    items.stream()
        .filter(item -> !item.get(0).matches("[*/]"))
        .forEach(item -> parameters.put(item.get(0), item.contains("=")));
    return new PythonFunction(
        header.at(1),
        parameters,
        items.stream().anyMatch(item -> String.join("", item).startsWith("**")),
        keys(body),
        computed(body, parameters.keySet()));
  }

  private static Set<String> computed(List<PythonStatement> body, Set<String> parameters) {
    String text =
        body.stream()
            .map(line -> String.join(" ", line.tokens()))
            .collect(Collectors.joining(" \n ", " ", " \n"));
    Set<String> spelled = keys(body);
    Predicate<String> isKept =
        name ->
            parameters.contains(name)
                && body.stream()
                    .noneMatch(
                        line ->
                            String.join(" ", line.tokens())
                                .matches("(\\w+ , )*" + name + " (, \\w+ )*[-+*/]*= .*"));
    return KEY.matcher(text)
        .results()
        .filter(item -> !(item.group(1).equals(item.group(2)) && isKept.test(item.group(1))))
        .map(item -> item.group(1))
        .filter(key -> spelled.isEmpty() || spelled.contains(key))
        .collect(Collectors.toSet());
  }

  private static Set<String> keys(List<PythonStatement> body) {
    Set<String> keys = new LinkedHashSet<>();
    int inner = Integer.MAX_VALUE;
    for (PythonStatement line : body) {
      inner =
          line.indent() > inner
              ? inner
              : line.at(0).equals("def") ? line.indent() : Integer.MAX_VALUE;
      if (line.indent() <= inner && line.at(0).equals("return")) {
        boolean isCall = line.at(1).equals("dict");
        if (!isCall && !line.at(1).equals("{")) {
          return Set.of();
        }
        for (List<String> item : items(line, isCall ? 2 : 1)) {
          if (item.size() < 3
              || !item.get(1).equals(isCall ? "=" : ":")
              || !(isCall || item.get(0).matches("['\"].*"))) {
            return Set.of();
          }
          keys.add(isCall ? item.get(0) : item.get(0).substring(1, item.get(0).length() - 1));
        }
      }
    }
    return keys;
  }

  /** The tokens between the commas of the brackets that open at an index. */
  private static List<List<String>> items(PythonStatement line, int opening) {
    List<List<String>> items = new ArrayList<>(List.of(new ArrayList<>()));
    int depth = 1;
    for (String token :
        line.tokens().subList(Math.min(opening + 1, line.tokens().size()), line.tokens().size())) {
      depth += "([{".contains(token) ? 1 : ")]}".contains(token) ? -1 : 0;
      if (depth == 0) {
        break;
      }
      if (depth == 1 && token.equals(",")) {
        items.add(new ArrayList<>());
      } else {
        items.get(items.size() - 1).add(token);
      }
    }
    items.removeIf(List::isEmpty);
    return items;
  }
}
