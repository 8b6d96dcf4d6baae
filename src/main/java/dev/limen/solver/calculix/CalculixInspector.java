package dev.limen.solver.calculix;

import dev.limen.deck.FileSearch;
import dev.limen.deck.PlaceholderSyntax;
import dev.limen.deck.Span;
import dev.limen.solver.inspection.DeckInspection;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds what init needs in a plain CalculiX deck and in the files that it includes. */
public final class CalculixInspector implements CardWalker.CardListener {
  /** Nearly all of a large deck, and never of interest. */
  private static final Set<String> MESH = Set.of("NODE", "ELEMENT", "NSET", "ELSET", "SURFACE");

  /**
   * Parameters from Abaqus with the value that CalculiX always assumes. A study refuses a run in
   * which input was ignored, since that is most often a typing error, so templates leave these out.
   */
  private static final Map<String, Pattern> IGNORED_PARAMETERS =
      Map.of(
          "ORIENTATION", parameter("DEFINITION", "COORDINATES"),
          "SOLIDSECTION", parameter("OFFSET", "0(\\.0*)?"));

  /** PrePoMax writes this, and many builds lack it. By default, ccx takes one that it has. */
  private static final Pattern OPTIONAL_SOLVER = parameter("SOLVER", "(PARDISO|PASTIX)");

  private final DeckInspection found;
  private final CardParameters parameters;
  private final OutputRequests requests = new OutputRequests();
  private final DrivenStep driven = new DrivenStep();
  private final PropertyUse use = new PropertyUse();
  private @Nullable Span emptyStep;

  private CalculixInspector(Path deck) {
    found = new DeckInspection(deck, "calculix", PlaceholderSyntax.DOLLAR, new CalculixLanguage());
    parameters = new CardParameters(found);
  }

  /** Whether a line shows that its file is a CalculiX deck. */
  public static boolean recognises(String line) {
    return Card.of(line)
        .filter(card -> card.keyword().matches("HEADING|NODE|INCLUDE.*"))
        .isPresent();
  }

  public static DeckInspection inspect(Path deck) throws IOException {
    CalculixInspector inspector = new CalculixInspector(deck);
    new CardWalker(new FileSearch(FileSearch.folderOf(deck)), inspector).walk(deck);
    if (inspector.emptyStep != null) {
      inspector.leaveOut("the *STEP that ends the deck", inspector.emptyStep, "** ");
    }
    if (!inspector.driven.addCapacity(inspector.found)) {
      inspector.requests.addOutputs(inspector.found, inspector.parameters);
    }
    inspector.parameters.finish(inspector.use);
    return inspector.found;
  }

  @Override
  public boolean begin(Card card, Span span) {
    emptyStep = card.keyword().equals("STEP") ? span.part(0, 0) : null;
    Pattern ignored = IGNORED_PARAMETERS.getOrDefault(card.keyword(), OPTIONAL_SOLVER);
    Matcher match = ignored.matcher(card.text());
    if (match.find()) {
      leaveOut(Card.fold(match.group()).substring(1), span.part(match.start(), match.end()), "");
    }
    parameters.begin(card);
    use.begin(card);
    requests.begin(card, span);
    driven.begin(card, span);
    return !MESH.contains(card.keyword());
  }

  @Override
  public void data(DataLine line) {
    parameters.read(line);
    use.read(line);
    requests.read(line);
    driven.read(line);
  }

  @Override
  public boolean file(Card card, Span span, Path file) {
    found.templates().include(file, card.inputSpan(span));
    return true;
  }

  private void leaveOut(String what, Span span, String replacement) {
    found.templates().replace(span, replacement);
    found.notes().add("The template leaves out " + what + ", which CalculiX does not need.");
  }

  private static Pattern parameter(String name, String value) {
    return Pattern.compile("(?i),\\s*" + name + "\\s*=\\s*" + value + "(?=\\s*(,|$))");
  }
}
