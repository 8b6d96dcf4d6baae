package dev.limen.init;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.limen.deck.Card;
import dev.limen.deck.Span;
import dev.limen.init.Result.Harm;
import dev.limen.io.BadInputException;
import dev.limen.io.TextFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds what a CalculiX deck prints, and has it print something if it does not. */
final class CalculixPrints {
  /** What a print card's labels give, the most telling first. */
  private enum Label {
    U("displacement", "magnitude", true),
    S("stress", "mises", true),
    NT("temperature", "", true),
    PEEQ("plastic_strain", "", true),
    RF("force", "magnitude", true),
    E("strain", "max_principal", true),
    CSTR("contact_stress", "normal", false),
    HFL("heat_flux", "magnitude", true),
    MF("mass_flow", "", false),
    PN("network_pressure", "", false),
    V("velocity", "magnitude", false),
    VF("velocity", "magnitude", false),
    PSF("static_pressure", "", false),
    TSF("static_temperature", "", false),
    ENER("energy_density", "", false);

    private final String quantity;
    private final String component;
    private final boolean inFrd;

    Label(String quantity, String component, boolean inFrd) {
      this.quantity = quantity;
      this.component = component;
      this.inFrd = inFrd;
    }
  }

  private static final Set<String> TRANSIENT = Set.of("DYNAMIC", "MODALDYNAMIC");
  private static final Set<String> STEADY =
      Set.of(
          "STATIC",
          "VISCO",
          "CFD",
          "HEATTRANSFER",
          "COUPLEDTEMPERATURE-DISPLACEMENT",
          "UNCOUPLEDTEMPERATURE-DISPLACEMENT");

  private final Map<Request, Boolean> requests = new LinkedHashMap<>();
  private final List<Request> inStep = new ArrayList<>();
  private String procedure = "";
  private boolean frequency;
  private boolean buckling;
  private @Nullable Addition addition;

  private record Request(Label label, String set, Where where) {}

  private enum Where {
    TOTAL,
    DAT,
    FRD
  }

  /** The card that would make the last step with a response print it. */
  private record Addition(Span place, Label label, String lineEnd) {}

  void begin(Card card, Span start, String lineEnd) {
    boolean acoustic =
        card.keyword().equals("HEATTRANSFER") && card.parameter("FREQUENCY").isPresent();
    String keyword = acoustic ? "FREQUENCY" : card.keyword();
    frequency |= keyword.equals("FREQUENCY");
    buckling |= keyword.equals("BUCKLE");
    if (STEADY.contains(keyword) || TRANSIENT.contains(keyword)) {
      procedure = keyword;
    } else if (keyword.startsWith("ENDSTEP")) {
      // Other steps print mode shapes, whose size means nothing.
      if (!procedure.isEmpty()) {
        inStep.forEach(r -> requests.merge(r, TRANSIENT.contains(procedure), Boolean::logicalOr));
        addition =
            new Addition(start, procedure.equals("HEATTRANSFER") ? Label.NT : Label.U, lineEnd);
      }
      inStep.clear();
      procedure = "";
    }
  }

  void read(Card card, DataLine line) {
    boolean dat = card.keyword().matches("(NODE|EL|CONTACT)PRINT");
    if (!dat && !card.keyword().matches("(NODE|EL)FILE|(NODE|ELEMENT)OUTPUT")) {
      return;
    }
    String set = card.parameter("NSET").or(() -> card.parameter("ELSET")).orElse("");
    String totals = card.parameter("TOTALS").orElse("NO");
    for (int field = 0; field < line.size(); field++) {
      for (Label label : Label.values()) {
        if (label.name().equals(line.text(field)) && (dat || label.inFrd)) {
          boolean total = label == Label.RF && !totals.equals("NO");
          inStep.add(
              new Request(
                  label, dat ? set : "", total ? Where.TOTAL : dat ? Where.DAT : Where.FRD));
        }
      }
    }
  }

  /** Returns a note if the template gets a card of its own. */
  List<String> ensureResult(Path deck, Templates templates) {
    if (!results().isEmpty()) {
      return List.of();
    }
    if (addition == null) {
      throw new BadInputException(
          deck,
          0,
          "the deck has no static, dynamic, thermal, flow, frequency or buckling step, so it gives no"
              + " result to study. Name the main deck, with its *STEP and *END STEP.");
    }
    Label label = addition.label();
    templates.replace(
        addition.place(), "*NODE FILE" + addition.lineEnd() + label + addition.lineEnd());
    requests.put(new Request(label, "", Where.FRD), false);
    return List.of(
        "The deck prints nothing that a study can use, so the template adds *NODE FILE, "
            + label
            + ".");
  }

  List<Result> results() {
    List<Result> results = new ArrayList<>();
    requests.keySet().stream()
        .filter(request -> request.where() != Where.FRD || !isInDat(request.label()))
        .sorted(Comparator.comparing(Request::label))
        .forEach(request -> results.add(result(request)));
    if (frequency) {
      results.add(
          requests.containsValue(true) ? results.size() : 0,
          new Result("lowest_frequency", "", "quantity: frequency, reduce: min", Harm.LOW));
    }
    if (buckling) {
      results.add(
          0, new Result("buckling_factor", "", "quantity: buckling_factor, mode: 1", Harm.LOW));
    }
    return results;
  }

  private boolean isInDat(Label label) {
    return requests.keySet().stream().anyMatch(r -> r.label() == label && r.where() != Where.FRD);
  }

  private Result result(Request request) {
    Label label = request.label();
    boolean total = request.where() == Where.TOTAL;
    String set = TextFiles.decode(request.set().getBytes(ISO_8859_1));
    String keys =
        "quantity: "
            + (total ? "total_" : "")
            + label.quantity
            + (set.isEmpty() ? "" : ", set: " + Yaml.text(set))
            + (label.component.isEmpty() ? "" : ", component: " + label.component)
            + (requests.getOrDefault(request, false) ? ", time: all" : "")
            + (label.component.isEmpty() && label != Label.NT
                ? ", reduce: max_abs"
                : ", reduce: max")
            + (request.where() == Where.FRD ? ", from: frd" : "");
    return new Result((total ? "total_" : "max_") + label.quantity, set, keys, Harm.HIGH);
  }
}
