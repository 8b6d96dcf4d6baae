package dev.limen.solver.calculix;

import dev.limen.deck.Span;
import dev.limen.solver.inspection.DeckInspection;
import dev.limen.solver.inspection.SuggestedOutput;
import dev.limen.solver.inspection.SuggestedOutput.FailureSide;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds what a CalculiX deck prints, and has it print something if it does not. */
final class OutputRequests {
  /** The quantities that init offers, the most useful first. */
  private static final List<String> LABELS =
      List.of(
          "U", "S", "NT", "PEEQ", "RF", "E", "CSTR", "HFL", "MF", "PN", "V", "PSF", "TSF", "ENER");

  private static final Set<String> FRD_LABELS = Set.of("U", "S", "NT", "PEEQ", "RF", "E", "HFL");
  private static final Pattern TRANSIENT = Pattern.compile("(MODAL)?DYNAMIC");
  private static final Pattern STEADY =
      Pattern.compile("STATIC|VISCO|CFD|HEATTRANSFER|(UN)?COUPLEDTEMPERATURE-DISPLACEMENT");

  /** Each request, and whether a transient step has it. */
  private final Map<OutputRequest, Boolean> requests = new LinkedHashMap<>();

  private final List<OutputRequest> inStep = new ArrayList<>();
  private String procedure = "";
  private boolean frequency;
  private boolean buckling;
  private @Nullable DefaultRequest defaultRequest;

  private record OutputRequest(Quantity quantity, String set, ResultFile file) {}

  /** What would make the last step with a response print it. */
  private record DefaultRequest(Span place, String label, String lineEnd) {}

  void begin(Card card, Span span) {
    boolean acoustic = card.keyword().equals("HEATTRANSFER") && card.has("FREQUENCY");
    String keyword = acoustic ? "FREQUENCY" : card.keyword();
    frequency |= keyword.equals("FREQUENCY");
    buckling |= keyword.equals("BUCKLE");
    if (STEADY.matcher(keyword).matches() || TRANSIENT.matcher(keyword).matches()) {
      procedure = keyword;
    } else if (keyword.startsWith("ENDSTEP")) {
      // Other steps print mode shapes, whose size means nothing.
      if (!procedure.isEmpty()) {
        boolean isTransient = TRANSIENT.matcher(procedure).matches();
        inStep.forEach(request -> requests.merge(request, isTransient, Boolean::logicalOr));
        String label = procedure.equals("HEATTRANSFER") ? "NT" : "U";
        String lineEnd = card.text().endsWith("\r\n") ? "\r\n" : "\n";
        defaultRequest = new DefaultRequest(span.part(0, 0), label, lineEnd);
      }
      inStep.clear();
      procedure = "";
    }
  }

  void read(DataLine line) {
    Card card = line.card();
    boolean dat = card.keyword().matches("(NODE|EL|CONTACT)PRINT");
    if (!dat && !card.keyword().matches("(NODE|EL)FILE|(NODE|ELEMENT)OUTPUT")) {
      return;
    }
    String set = dat ? card.value(card.has("NSET") ? "NSET" : "ELSET") : "";
    boolean totals = dat && card.has("TOTALS") && !card.value("TOTALS").equals("NO");
    for (String field : line.fields()) {
      // A fluid's velocity is printed like a solid's.
      String label = field.equals("VF") ? "V" : field;
      if (dat ? LABELS.contains(label) : FRD_LABELS.contains(label)) {
        Quantity quantity =
            totals && label.equals("RF") ? Quantity.TOTAL_FORCE : Quantity.labelled(label);
        inStep.add(new OutputRequest(quantity, set, dat ? ResultFile.DAT : ResultFile.FRD));
      }
    }
  }

  void addOutputs(DeckInspection found) {
    if (requests.isEmpty() && !frequency && !buckling) {
      addDefaultRequest(found);
    }
    List<SuggestedOutput> outputs = found.outputs();
    requests.keySet().stream()
        .filter(request -> request.file() == ResultFile.DAT || !isInDat(request.quantity().label))
        .sorted(Comparator.comparing(request -> LABELS.indexOf(request.quantity().label)))
        .forEach(request -> outputs.add(output(request)));
    if (frequency) {
      var lowest = new SuggestedOutput("lowest_frequency", "", FailureSide.LOW);
      int rank = requests.containsValue(true) ? outputs.size() : 0;
      outputs.add(rank, lowest.with("quantity", "frequency").with("reduce", "min"));
    }
    if (buckling) {
      var factor = new SuggestedOutput("buckling_factor", "", FailureSide.LOW);
      outputs.add(0, factor.with("quantity", "buckling_factor").with("mode", 1));
    }
  }

  private void addDefaultRequest(DeckInspection found) {
    if (defaultRequest == null) {
      throw found.refusal(
          "the deck has no static, dynamic, thermal, flow, frequency or buckling step, so it gives no"
              + " result to study. Name the main deck, with its *STEP and *END STEP.");
    }
    String label = defaultRequest.label();
    String lineEnd = defaultRequest.lineEnd();
    found.templates().replace(defaultRequest.place(), "*NODE FILE" + lineEnd + label + lineEnd);
    requests.put(new OutputRequest(Quantity.labelled(label), "", ResultFile.FRD), false);
    String cause = "The deck prints nothing that a study can use";
    found.notes().add(cause + ", so the template adds *NODE FILE, " + label + ".");
  }

  private boolean isInDat(String label) {
    return requests.keySet().stream()
        .anyMatch(other -> other.file() == ResultFile.DAT && other.quantity().label.equals(label));
  }

  private SuggestedOutput output(OutputRequest request) {
    Quantity quantity = request.quantity();
    String component =
        switch (quantity.layout) {
          case VECTOR -> "magnitude";
          case STRESS -> "mises";
          case STRAIN -> "max_principal";
          case CONTACT -> "normal";
          case SCALAR, MOTIONS -> "";
        };
    String name = (quantity == Quantity.TOTAL_FORCE ? "" : "max_") + quantity.keyword();
    return new SuggestedOutput(name, request.set(), FailureSide.HIGH)
        .with("quantity", quantity.keyword())
        .with("set", request.set())
        .with("component", component)
        .with("time", requests.getOrDefault(request, false) ? "all" : "")
        .with("reduce", component.isEmpty() && quantity != Quantity.TEMPERATURE ? "max_abs" : "max")
        .with("from", request.file() == ResultFile.FRD ? "frd" : "");
  }
}
