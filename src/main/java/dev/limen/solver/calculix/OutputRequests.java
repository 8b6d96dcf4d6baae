package dev.limen.solver.calculix;

import dev.limen.deck.Span;
import dev.limen.solver.inspection.DeckInspection;
import dev.limen.solver.inspection.SuggestedOutput;
import dev.limen.solver.inspection.SuggestedOutput.FailureSide;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds what a CalculiX deck prints, and has it print a response if it does not. */
final class OutputRequests {
  /** The quantities that init offers, the most useful first. */
  private static final List<String> LABELS =
      List.of(
          "U", "S", "SOM", "SOF", "NT", "PEEQ", "RF", "E", "CSTR", "HFL", "MF", "PN", "V", "PSF",
          "TSF", "ENER");

  private static final Set<String> FRD_LABELS =
      Set.of("U", "S", "NT", "PEEQ", "RF", "E", "HFL", "CSTR");

  /** A fluid's velocity is printed like a solid's. */
  private static final Map<String, String> SAME_LABEL = Map.of("VF", "V", "PE", "PEEQ");

  private static final Pattern TRANSIENT = Pattern.compile("(MODAL)?DYNAMIC");
  private static final String HARMONIC = "STEADYSTATEDYNAMICS";
  private static final Pattern STEADY =
      Pattern.compile("STATIC|VISCO|CFD|HEATTRANSFER|(UN)?COUPLEDTEMPERATURE-DISPLACEMENT");

  /** A free body has six rigid-body modes. */
  private static final int FIRST_MODE_OF_A_FREE_BODY = 7;

  private static final int MOST_LOAD_CASES = 4;

  /** The steps in which each request holds: it does from its own to the last. */
  private final Map<OutputRequest, Set<Integer>> requests = new LinkedHashMap<>();

  /** The procedure of each step that has a response, by the step's number. */
  private final Map<Integer, String> procedures = new LinkedHashMap<>();

  private final Set<Integer> transientSteps = new HashSet<>();
  private final Set<String> otherLabels = new LinkedHashSet<>();
  private final SurfaceRequests surfaces = new SurfaceRequests();
  private int step;
  private boolean frequency;
  private boolean buckling;
  private boolean loadCases;
  private @Nullable Span firstStepEnd;
  private String lineEnd = "\n";

  private record OutputRequest(Quantity quantity, String set, ResultFile file) {}

  void begin(Card card, Span span) {
    boolean acoustic = card.keyword().equals("HEATTRANSFER") && card.has("FREQUENCY");
    String keyword = acoustic ? "FREQUENCY" : card.keyword();
    surfaces.begin(card, span);
    frequency |= keyword.equals("FREQUENCY");
    buckling |= keyword.equals("BUCKLE");
    loadCases |= step > 1 && keyword.endsWith("LOAD") && card.value("OP").equals("NEW");
    if (keyword.equals("STEP")) {
      step++;
    } else if (STEADY.matcher(keyword).matches()
        || TRANSIENT.matcher(keyword).matches()
        || keyword.equals(HARMONIC)) {
      procedures.put(step, keyword);
      if (!STEADY.matcher(keyword).matches()
          || (keyword.matches("HEAT.*|.*TEMPERATURE.*") && !card.has("STEADYSTATE"))) {
        transientSteps.add(step);
      }
    } else if (keyword.startsWith("ENDSTEP") && procedures.containsKey(step)) {
      // Other steps print mode shapes, whose size means nothing.
      requests.values().forEach(steps -> steps.add(step));
      firstStepEnd = firstStepEnd == null ? span.part(0, 0) : firstStepEnd;
      lineEnd = card.text().endsWith("\r\n") ? "\r\n" : "\n";
    }
  }

  void read(DataLine line) {
    Card card = line.card();
    boolean dat = card.keyword().matches("(NODE|EL|CONTACT|SECTION)PRINT");
    if (!dat && !card.keyword().matches("(NODE|EL|CONTACT)FILE|(NODE|ELEMENT|CONTACT)OUTPUT")) {
      return;
    }
    String set =
        dat
            ? card.value(card.has("NSET") ? "NSET" : card.has("SURFACE") ? "SURFACE" : "ELSET")
            : "";
    boolean totals = dat && card.has("TOTALS") && !card.value("TOTALS").equals("NO");
    for (String field : line.fields()) {
      String label = SAME_LABEL.getOrDefault(field, field);
      if (label.equals("S") && card.has("SECTIONFORCES")) {
        request(Quantity.SECTION_MOMENT, "", ResultFile.FRD);
        request(Quantity.SECTION_FORCE, "", ResultFile.FRD);
      } else if (dat ? LABELS.contains(label) : FRD_LABELS.contains(label)) {
        request(
            totals && label.equals("RF") ? Quantity.TOTAL_FORCE : Quantity.labelled(label),
            set,
            dat ? ResultFile.DAT : ResultFile.FRD);
      } else if (!label.isEmpty() && !label.equals("NOE")) {
        otherLabels.add(label);
      }
    }
  }

  private void request(Quantity quantity, String set, ResultFile file) {
    requests.computeIfAbsent(
        new OutputRequest(quantity, set, file), unused -> new LinkedHashSet<>());
  }

  void addOutputs(DeckInspection found, CardParameters parameters) {
    requests.values().removeIf(Set::isEmpty);
    found.harmlessMessages().add("WARNING reading \\*(NODE|EL) (PRINT|FILE).* does not exist");
    // The labels under such a card are then a stray line.
    found.harmlessMessages().add("Card image: [A-Z]{1,4}(,[A-Z]{1,4})*,?$");
    boolean driven = !parameters.imposedDisplacements().isEmpty();
    if (!frequency && !buckling && requests.isEmpty()) {
      boolean thermal = procedures.values().stream().allMatch("HEATTRANSFER"::equals);
      addRequest(found, driven ? "EL" : "NODE", thermal && !driven ? "NT" : driven ? "S" : "U");
    } else if (driven
        && !requests.isEmpty()
        && requests.keySet().stream()
            .allMatch(request -> request.quantity() == Quantity.DISPLACEMENT)) {
      addRequest(found, "EL", "S");
    }
    if (surfaces.needsFrd() && isInDat(Quantity.STRESS.label)) {
      takeStressFromFrd(found);
    } else if (surfaces.prefersFrd()) {
      moveStressToFrd();
    }
    boolean dynamic =
        procedures.values().stream().anyMatch(procedure -> !STEADY.matcher(procedure).matches());
    if (buckling) {
      found.addOutput(
          new SuggestedOutput("buckling_factor", "", FailureSide.LOW)
              .with("quantity", "buckling_factor")
              .with("mode", 1));
    }
    if (frequency && !dynamic) {
      found.addOutput(lowestFrequency());
    }
    List<OutputRequest> offered =
        requests.keySet().stream()
            .filter(
                request -> request.file() == ResultFile.DAT || !isInDat(request.quantity().label))
            .sorted(
                Comparator.comparing(
                    request ->
                        driven && request.quantity() == Quantity.DISPLACEMENT
                            ? LABELS.size()
                            : LABELS.indexOf(request.quantity().label)))
            .toList();
    if (offered.stream()
        .anyMatch(
            request ->
                request.file() == ResultFile.FRD
                    && request.quantity().position == ResultPosition.POINT)) {
      surfaces.expand(found);
    }
    offered.forEach(request -> overAllSteps(request, parameters).forEach(found::addOutput));
    if (frequency && dynamic) {
      found.addOutput(lowestFrequency());
    }
    for (OutputRequest request :
        loadCases && procedures.size() <= MOST_LOAD_CASES ? offered : List.<OutputRequest>of()) {
      stepsOf(request)
          .forEach(each -> outputs(request, each, parameters).forEach(found::addOutput));
    }
    if (!otherLabels.isEmpty()) {
      found.passOver("the results " + String.join(", ", otherLabels), "init does not offer them");
    }
  }

  private static SuggestedOutput lowestFrequency() {
    var lowest =
        new SuggestedOutput("lowest_frequency", "", FailureSide.LOW).with("quantity", "frequency");
    return lowest
        .with("reduce", "min")
        .orElse(
            IntStream.rangeClosed(2, FIRST_MODE_OF_A_FREE_BODY)
                .mapToObj(mode -> lowest.with("mode", mode))
                .toList());
  }

  private void takeStressFromFrd(DeckInspection found) {
    requests
        .keySet()
        .removeIf(
            request -> request.quantity() == Quantity.STRESS && request.file() == ResultFile.DAT);
    if (!requests.containsKey(new OutputRequest(Quantity.STRESS, "", ResultFile.FRD))) {
      addRequest(
          found,
          "EL",
          "S",
          "The .dat file does not give the surface stress of a shell or beam that yields");
    }
  }

  /** Each printed set keeps its output, if the .frd file has the stress in all of its steps. */
  private void moveStressToFrd() {
    var whole = new OutputRequest(Quantity.STRESS, "", ResultFile.FRD);
    List<OutputRequest> printed =
        requests.keySet().stream()
            .filter(each -> each.quantity() == Quantity.STRESS && each.file() == ResultFile.DAT)
            .toList();
    Set<Integer> steps = stepsOf(whole);
    if (!printed.isEmpty() && printed.stream().allMatch(each -> steps.containsAll(stepsOf(each)))) {
      requests.remove(whole);
      for (OutputRequest each : printed) {
        requests.remove(each);
        requests.put(new OutputRequest(Quantity.STRESS, each.set(), ResultFile.FRD), steps);
      }
    }
  }

  private void addRequest(DeckInspection found, String card, String label) {
    addRequest(found, card, label, "The deck prints no response that a study can use");
  }

  /** A request holds for the later steps too. */
  private void addRequest(DeckInspection found, String card, String label, String reason) {
    if (firstStepEnd == null) {
      throw found.refusal(
          "the deck has no static, dynamic, thermal, flow, frequency or buckling step, so it gives no result to study. Name the main deck, with its *STEP and *END STEP.");
    }
    String parameters = card.equals("EL") ? surfaces.parameters() : "";
    found
        .templates()
        .replace(firstStepEnd, "*" + card + " FILE" + parameters + lineEnd + label + lineEnd);
    requests.put(
        new OutputRequest(Quantity.labelled(label), "", ResultFile.FRD), procedures.keySet());
    found.notes().add(reason + ", so the template adds *" + card + " FILE, " + label + ".");
  }

  private boolean isInDat(String label) {
    return requests.keySet().stream()
        .anyMatch(other -> other.file() == ResultFile.DAT && other.quantity().label.equals(label));
  }

  private Set<Integer> stepsOf(OutputRequest request) {
    return requests.getOrDefault(request, Set.of());
  }

  /** Amplitudes cannot be compared with other values, so each step then has its own output. */
  private List<SuggestedOutput> overAllSteps(OutputRequest request, CardParameters parameters) {
    return procedures.containsValue(HARMONIC)
        ? stepsOf(request).stream()
            .sorted(Comparator.reverseOrder())
            .flatMap(each -> outputs(request, each, parameters).stream())
            .toList()
        : outputs(request, 0, parameters);
  }

  /** For one step, or for 0 for all. */
  private List<SuggestedOutput> outputs(
      OutputRequest request, int only, CardParameters parameters) {
    Quantity quantity = request.quantity();
    Set<Integer> steps = only == 0 ? stepsOf(request) : Set.of(only);
    boolean overTime = steps.stream().anyMatch(transientSteps::contains);
    boolean harmonic = HARMONIC.equals(procedures.get(only));
    List<String> components =
        switch (quantity.layout) {
          case VECTOR -> List.of("magnitude");
          case STRESS -> List.of("mises");
          case STRAIN -> List.of("max_principal");
          case CONTACT -> List.of("normal");
          case SCALAR, MOTIONS -> List.of("");
          case SECTION_FORCE -> List.of("shear", "axial");
          case SECTION_MOMENT -> List.of("bending", "torque");
        };
    Set<Double> imposed =
        quantity == Quantity.DISPLACEMENT
            ? parameters.imposedDisplacements()
            : quantity == Quantity.TEMPERATURE ? parameters.imposedTemperatures() : Set.of();
    // Where the hottest node is held at its temperature, the mean still responds.
    List<String> reductions =
        quantity != Quantity.TEMPERATURE || imposed.isEmpty()
            ? List.of("max")
            : List.of("max", "mean");
    List<SuggestedOutput> outputs = new ArrayList<>();
    for (String component : components) {
      for (String reduction : reductions) {
        boolean signed = component.matches("axial|torque|") && quantity != Quantity.TEMPERATURE;
        String name =
            (quantity == Quantity.TOTAL_FORCE ? "" : reduction + "_")
                + (components.size() > 1 ? component : quantity.keyword());
        outputs.add(
            new SuggestedOutput(
                    only == 0 || procedures.size() == 1 ? name : name + "_step" + only,
                    request.set(),
                    FailureSide.HIGH)
                .unless(imposed)
                .with("quantity", quantity.keyword())
                .with("set", request.set())
                .with("component", component)
                .with("step", only > 0 ? (Object) only : steps.size() > 1 && !overTime ? "all" : "")
                .with("time", overTime ? "all" : "")
                .with("part", harmonic ? "amplitude" : "")
                .with("reduce", signed ? "max_abs" : reduction)
                .with("from", request.file() == ResultFile.FRD ? "frd" : ""));
      }
    }
    return outputs;
  }
}
