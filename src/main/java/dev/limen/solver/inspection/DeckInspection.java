package dev.limen.solver.inspection;

import dev.limen.deck.Language;
import dev.limen.deck.PlaceholderSyntax;
import dev.limen.deck.Span;
import dev.limen.deck.TemplateEditor;
import dev.limen.deck.script.ScriptLanguage;
import dev.limen.io.BadInputException;
import dev.limen.solver.inspection.ParameterType.ParameterRole;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;

/** Collects a plain deck's uncertain numbers and results, and the edits that its templates need. */
public final class DeckInspection {
  /** More would make a template that takes seconds to fill in. */
  private static final int MOST_NUMBERS = 100_000;

  private final Path deck;
  private final String adapter;
  private final Language language;
  private final TemplateEditor templates;
  private final Map<ParameterGroup, List<DeckNumber>> numbers = new LinkedHashMap<>();
  private final Set<Span> taken = new HashSet<>();
  private final Set<ParameterGroup> oversized = new HashSet<>();
  private final Set<String> passedOver = new LinkedHashSet<>();
  private final List<Function<ToIntFunction<String>, List<SuggestedOutput>>> outputs =
      new ArrayList<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final Map<String, Double> constants = new LinkedHashMap<>();
  private final List<String> harmlessMessages = new ArrayList<>();
  private String function = "";
  private boolean canRecordMore;

  /**
   * Numbers that vary together.
   *
   * @param owner the material or set that they belong to, or empty
   * @param serial tells apart groups of one type and owner, such as loads by their card
   * @param direction of a load, or empty
   * @param step the step or load pattern of a load
   * @param marked whether the deck's author has marked it as a parameter
   */
  public record ParameterGroup(
      ParameterType type, String owner, int serial, String direction, int step, boolean marked) {
    public ParameterGroup(ParameterType type, String owner, int serial) {
      this(type, owner, serial, "", 0, false);
    }

    public ParameterRole role() {
      return type.role();
    }

    public String meaning() {
      return type.meaning()
          + (direction.isEmpty() ? "" : " in " + direction)
          + (owner.isEmpty() ? "" : " (" + owner + ")");
    }
  }

  /** A number in the deck. */
  public record DeckNumber(Span span, double value) {}

  public DeckInspection(Path deck, String adapter, PlaceholderSyntax syntax, Language language) {
    this.deck = deck;
    this.adapter = adapter;
    this.language = language;
    templates = new TemplateEditor(deck, syntax, language);
  }

  public static DeckInspection ofFunction(Path file, String name, Language python) {
    var found = new DeckInspection(file, "python", PlaceholderSyntax.DOLLAR, python);
    found.function = name;
    return found;
  }

  /** Says why no study can be drafted. */
  public BadInputException refusal(String message) {
    return new BadInputException(deck, 0, message);
  }

  public void addNumber(ParameterGroup group, Span span, double value) {
    if (group.role() == ParameterRole.POISSON && value > 0 && !group.role().canVary(value)) {
      passOver(group.meaning(), "its scatter would take it past 0.5");
    }
    if (!group.role().canVary(value) || oversized.contains(group) || !taken.add(span)) {
      return;
    }
    List<DeckNumber> members = numbers.computeIfAbsent(group, unused -> new ArrayList<>());
    members.add(new DeckNumber(span, value));
    if (members.size() > MOST_NUMBERS) {
      oversized.add(group);
      passOver(group.meaning(), "it has too many values");
      numbers.remove(group);
    }
  }

  public String adapter() {
    return adapter;
  }

  public TemplateEditor templates() {
    return templates;
  }

  /** In the order of the deck. */
  public Map<ParameterGroup, List<DeckNumber>> numbers() {
    return numbers;
  }

  /** Makes one group of several, in the place of the first. */
  public void join(List<ParameterGroup> parts, ParameterGroup whole) {
    var before = new LinkedHashMap<>(numbers);
    numbers.clear();
    before.forEach(
        (group, members) ->
            numbers
                .computeIfAbsent(parts.contains(group) ? whole : group, unused -> new ArrayList<>())
                .addAll(members));
  }

  /** The Python function that is the model; empty for a deck that becomes a template. */
  public String function() {
    return function;
  }

  /** The values that the function must be given, unless they become variables. */
  public Map<String, Double> constants() {
    return constants;
  }

  /** Takes back the groups for which a function gives a reason. */
  public void withdraw(Function<ParameterGroup, Optional<String>> reason) {
    for (ParameterGroup group : List.copyOf(numbers.keySet())) {
      reason
          .apply(group)
          .ifPresent(
              why -> {
                numbers.remove(group);
                passOver(group.meaning(), why);
              });
    }
  }

  public void passOver(String what, String why) {
    passedOver.add(what + ": " + why);
  }

  /** What a reader might expect in the study, each with the reason why it is not there. */
  public Set<String> passedOver() {
    return passedOver;
  }

  /** Adds an output that is less useful than those before it. */
  public void addOutput(SuggestedOutput output) {
    outputs.add(widths -> List.of(output));
  }

  /**
   * Adds the outputs of a table. They follow from its number of columns, which is 0 until a run
   * shows it.
   */
  public void addTable(String file, IntFunction<List<SuggestedOutput>> byWidth) {
    outputs.add(widths -> byWidth.apply(widths.applyAsInt(file)));
  }

  /** The most useful first, given the number of columns in each file. */
  public List<SuggestedOutput> outputs(ToIntFunction<String> widths) {
    return outputs.stream().flatMap(source -> source.apply(widths).stream()).distinct().toList();
  }

  /** Whether {@link ResultSource#ADDED_RECORDER} would give further outputs. */
  public boolean canRecordMore() {
    return canRecordMore;
  }

  public void offerRecorders() {
    canRecordMore = true;
  }

  /** Patterns for the solver's warnings of input that it skips, where that changes no result. */
  public List<String> harmlessMessages() {
    return harmlessMessages;
  }

  /** Whether the deck is a program, which may do what cannot be seen before it runs. */
  public boolean isScript() {
    return language instanceof ScriptLanguage;
  }

  /** What the user should know of the templates, in whole sentences. */
  public Set<String> notes() {
    return notes;
  }
}
