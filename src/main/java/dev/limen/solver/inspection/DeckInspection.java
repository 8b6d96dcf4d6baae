package dev.limen.solver.inspection;

import dev.limen.deck.Language;
import dev.limen.deck.PlaceholderSyntax;
import dev.limen.deck.Span;
import dev.limen.deck.TemplateEditor;
import dev.limen.io.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Collects a plain deck's uncertain numbers and results, and the edits that its templates need. */
public final class DeckInspection {
  /** More would make a template that takes seconds to fill in. */
  private static final int MOST_NUMBERS = 100_000;

  private final Path deck;
  private final String adapter;
  private final TemplateEditor templates;
  private final Map<ParameterGroup, List<DeckNumber>> numbers = new LinkedHashMap<>();
  private final Set<Span> taken = new HashSet<>();
  private final Set<ParameterGroup> oversized = new LinkedHashSet<>();
  private final List<SuggestedOutput> outputs = new ArrayList<>();
  private final Set<String> notes = new LinkedHashSet<>();

  /**
   * Numbers that vary together.
   *
   * @param owner the material or set that they belong to, or empty
   * @param serial tells apart groups of one type and owner, such as loads by their step
   */
  public record ParameterGroup(ParameterType type, String owner, int serial) {
    public ParameterRole role() {
      return type.role();
    }

    public String meaning() {
      return type.meaning() + (owner.isEmpty() ? "" : " (" + owner + ")");
    }
  }

  /** A number in the deck. */
  public record DeckNumber(Span span, double value) {}

  public DeckInspection(Path deck, String adapter, PlaceholderSyntax syntax, Language language) {
    this.deck = deck;
    this.adapter = adapter;
    templates = new TemplateEditor(deck, syntax, language);
  }

  /** Says why no study can be drafted. */
  public BadInputException refusal(String message) {
    return new BadInputException(deck, 0, message);
  }

  public void addNumber(ParameterGroup group, Span span, double value) {
    if (!group.role().canVary(value) || oversized.contains(group) || !taken.add(span)) {
      return;
    }
    List<DeckNumber> members = numbers.computeIfAbsent(group, unused -> new ArrayList<>());
    members.add(new DeckNumber(span, value));
    if (members.size() > MOST_NUMBERS) {
      oversized.add(group);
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

  /** The groups that have too many numbers to be filled in. */
  public Set<ParameterGroup> oversized() {
    return oversized;
  }

  /** The most useful first. */
  public List<SuggestedOutput> outputs() {
    return outputs;
  }

  /** What the user should know of the templates, in whole sentences. */
  public Set<String> notes() {
    return notes;
  }
}
