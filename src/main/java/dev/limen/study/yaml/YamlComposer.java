package dev.limen.study.yaml;

import dev.limen.io.BadInputException;
import dev.limen.io.InputProblem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;

/**
 * Builds values from the events of the parser beneath Jackson's YAML module, which alone gives
 * anchors and exact positions. Refuses what YAML allows but a person did not mean.
 */
final class YamlComposer {
  private static final int MOST_DEPTH = 20;
  private static final int MOST_ALIASES = 1000;
  private static final int MOST_VALUES = 200_000;
  private static final Set<String> NOTHING = Set.of("", "~", "null");

  private final Path file;
  private final String text;
  private final Diagnostics problems;
  private final StreamReader reader;
  private final Parser parser;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private int aliases;
  private int values;

  private record Anchored(YamlValue value, int size) {}

  YamlComposer(Path file, String text, Diagnostics problems) {
    this.file = file;
    this.text = text;
    this.problems = problems;
    this.reader = new StreamReader(text);
    this.parser = new ParserImpl(reader, new LoaderOptions());
  }

  YamlValue compose() {
    try {
      parser.getEvent();
      if (parser.getEvent().is(Event.ID.StreamEnd)) {
        return new YamlValue.Empty(1);
      }
      YamlValue root = value(0, Event.ID.DocumentStart);
      parser.getEvent();
      if (!parser.checkEvent(Event.ID.StreamEnd)) {
        throw refusal(parser.getEvent(), "a second document starts here. Keep one to a file.");
      }
      return root;
    } catch (MarkedYAMLException syntax) {
      throw new BadInputException(List.of(YamlSyntax.explain(file, text, syntax)));
    } catch (NumberFormatException escape) {
      throw new BadInputException(file, reader.getLine() + 1, YamlSyntax.BACKSLASH);
    } catch (ReaderException control) {
      throw new BadInputException(List.of(YamlSyntax.explain(file, text, control)));
    }
  }

  private YamlValue value(int depth, Event.ID parent) {
    Event event = parser.getEvent();
    if (depth > MOST_DEPTH) {
      throw refusal(event, "nesting is over the limit of " + MOST_DEPTH + " levels. Flatten it.");
    }
    if (event instanceof AliasEvent alias) {
      return aliased(alias);
    }
    int before = values;
    count(event, 1);
    YamlValue value =
        event instanceof ScalarEvent scalar
            ? scalar(scalar, parent)
            : event.is(Event.ID.SequenceStart) ? sequence(event, depth) : mapping(event, depth);
    String anchor = ((NodeEvent) event).getAnchor();
    if (anchor != null) {
      anchors.put(anchor, new Anchored(value, values - before));
    }
    return value;
  }

  private YamlValue aliased(AliasEvent alias) {
    Anchored anchored = anchors.get(alias.getAnchor());
    if (anchored == null) {
      throw refusal(
          alias,
          "'*" + alias.getAnchor() + "' names no earlier anchor. Quote text that starts with *.");
    }
    if (++aliases > MOST_ALIASES) {
      throw refusal(alias, "aliases are over the limit of " + MOST_ALIASES + ". Write some out.");
    }
    count(alias, anchored.size());
    return anchored.value();
  }

  private void count(Event event, int more) {
    values += more;
    if (values > MOST_VALUES) {
      throw refusal(
          event,
          "with its aliases written out, the file is over the limit of "
              + MOST_VALUES
              + " values. Shorten it.");
    }
  }

  private YamlValue scalar(ScalarEvent first, Event.ID parent) {
    String value = first.getValue();
    if (first.isPlain() && NOTHING.contains(value)) {
      return new YamlValue.Empty(line(first));
    }
    // Inside braces, "0,05" parses as a value and a key, and "min(a, b)" likewise: rejoin them.
    ScalarEvent last = first;
    while (first.isPlain()
        && parent == Event.ID.MappingStart
        && parser.peekEvent() instanceof ScalarEvent next
        && continues(value, last, next)) {
      parser.getEvent();
      if (!(parser.getEvent() instanceof ScalarEvent none && none.getValue().isEmpty())) {
        throw refusal(next, "'" + value + "' runs into the next key. Put it in quotes.");
      }
      value += "," + next.getValue();
      last = next;
    }
    if (first.isPlain()
        && parent == Event.ID.SequenceStart
        && parser.peekEvent() instanceof ScalarEvent next
        && splitsNumber(first, next)
        && next.getValue().matches("0\\d+")) {
      throw refusal(first, Scalars.commaComplaint(value + "," + next.getValue()));
    }
    return new YamlValue.Scalar(line(first), value);
  }

  private boolean continues(String value, ScalarEvent last, ScalarEvent next) {
    boolean openBracket = value.replace("(", "").length() < value.replace(")", "").length();
    return splitsNumber(last, next) || (openBracket && next.isPlain() && commaFollows(last));
  }

  private boolean splitsNumber(ScalarEvent left, ScalarEvent right) {
    return right.isPlain()
        && commaFollows(left)
        && right.getStartMark().getIndex() == left.getEndMark().getIndex() + 1
        && left.getValue().matches("(?s).*\\d")
        && right.getValue().matches("(?s)\\d.*");
  }

  private boolean commaFollows(ScalarEvent scalar) {
    return text.startsWith(",", text.offsetByCodePoints(0, scalar.getEndMark().getIndex()));
  }

  private YamlValue sequence(Event start, int depth) {
    List<YamlValue> items = new ArrayList<>();
    while (!parser.checkEvent(Event.ID.SequenceEnd)) {
      items.add(value(depth + 1, Event.ID.SequenceStart));
    }
    parser.getEvent();
    return new YamlValue.Sequence(line(start), items);
  }

  private YamlValue mapping(Event start, int depth) {
    Map<String, YamlValue.Pair> pairs = new LinkedHashMap<>();
    List<YamlValue.Pair> merged = new ArrayList<>();
    while (!parser.checkEvent(Event.ID.MappingEnd)) {
      Event event = parser.getEvent();
      if (!(event instanceof ScalarEvent key)) {
        throw refusal(event, "a key must be plain text. Quote text that holds {, [ or *.");
      }
      YamlValue value = value(depth + 1, Event.ID.MappingStart);
      if (key.getValue().equals("<<") && value instanceof YamlValue.Mapping shared) {
        merged.addAll(shared.pairs());
        continue;
      }
      YamlValue.Pair first =
          pairs.putIfAbsent(key.getValue(), new YamlValue.Pair(line(key), key.getValue(), value));
      if (first != null) {
        problems.error(
            new InputProblem(
                file,
                line(key),
                "the key '"
                    + first.key()
                    + "' is repeated from line "
                    + first.line()
                    + ". Keep one."));
      }
    }
    parser.getEvent();
    merged.forEach(pair -> pairs.putIfAbsent(pair.key(), pair));
    return new YamlValue.Mapping(line(start), List.copyOf(pairs.values()));
  }

  private BadInputException refusal(Event event, String message) {
    return new BadInputException(file, line(event), message);
  }

  private static int line(Event event) {
    return event.getStartMark().getLine() + 1;
  }
}
