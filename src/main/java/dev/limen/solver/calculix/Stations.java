package dev.limen.solver.calculix;

import dev.limen.diagnostic.Code;
import dev.limen.solver.calculix.ElementSearch.Site;
import dev.limen.solver.calculix.Mesh.Element;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** The points at which a {@link Probe} is read in one run's mesh. Refuses those without a value. */
final class Stations {
  /** Exact for the moment of any element's shape functions along a straight line. */
  private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(3);

  /** The shortest piece of a line, as a share of it. */
  private static final double SHORTEST = 1e-6;

  /** So many equal parts give the mean along a line. */
  private static final int PARTS = 200;

  /** A .frd file's mean at a node is then off by over 5%. */
  private static final double CONTRAST = 0.1;

  private final CalculixOutput output;
  private final Probe probe;
  private final ElementSearch search;
  private final Materials materials;
  private final List<Station> all = new ArrayList<>();

  /**
   * One point, in all the elements that hold it.
   *
   * @param share of the way along the line
   * @param weight in an integral over the line
   */
  record Station(double share, double weight, List<Site> sites) {}

  Stations(CalculixOutput output, RunDeck deck) {
    this.output = output;
    probe = output.probe();
    if (probe.points().get(0).size() == 2
        && deck.mesh().extent(2).getMax() > deck.mesh().extent(2).getMin()
        && deck.mesh()
            .nodesOf(deck.mesh().elementIds())
            .filter(id -> deck.mesh().position(id).isPresent())
            .anyMatch(id -> deck.mesh().writtenPoint(id).getZ() != 0)) {
      throw output.unmatched("the model does not lie in the x-y plane. Give x, y and z.");
    }
    search = new ElementSearch(output, deck.mesh());
    materials = new Materials(deck);
    if (probe.isLine()) {
      divide();
    } else {
      all.add(new Station(0, 1, onOneSide(0)));
    }
    elements().forEach(this::requireValue);
  }

  List<Station> all() {
    return all;
  }

  Stream<Element> elements() {
    return all.stream().flatMap(it -> it.sites().stream()).map(Site::element).distinct();
  }

  /** The elements at a node of one, whose values may be averaged with its own. */
  Stream<Element> alike(Element element, int node) {
    return search.around(node).stream()
        .filter(it -> search.isChosen(it) && materials.contrast(element, it) == 0);
  }

  /** Among elements of one stress, the mean at a node is sound unless it lies on the surface. */
  boolean mayReadLow(Element element) {
    // Inside one layer of hexahedra, whose faces have no slope between them, a node has four.
    boolean inSlice = element.nodes().stream().allMatch(node -> search.around(node).size() == 4);
    return SteepPeak.LINEAR.test(element.type())
        && !(inSlice && element.type().equals("C3D8R"))
        && !(element.type().matches(SteepPeak.UNIFORM)
            && Facets.free(element, search::around).isEmpty());
  }

  private List<Site> sitesAt(double share) {
    return search.sitesAt(probe.at(share));
  }

  private void divide() {
    List<Double> cuts = cuts();
    for (int i = 1; i < cuts.size(); i++) {
      double from = cuts.get(i - 1);
      double length = cuts.get(i) - from;
      List<Site> own = sitesAt(from + length / 2);
      // A sliver that is cut off a corner may touch other materials.
      if (length * probe.chord().getNorm() > 0.01 * own.get(0).width()) {
        onOneSide(from + length / 2);
      }
      if (probe.isLinearised()) {
        for (int k = 0; k < GAUSS.getNumberOfPoints(); k++) {
          add(from + length * (1 + GAUSS.getPoint(k)) / 2, length * GAUSS.getWeight(k) / 2, own);
        }
      } else if (output.overPlaces().isExtreme()) {
        DoubleStream.of(0, 0.25, 0.5, 0.75, 1).forEach(at -> add(from + length * at, 0, own));
      } else {
        while (all.size() + 0.5 < PARTS * cuts.get(i)) {
          add((all.size() + 0.5) / PARTS, 0, own);
        }
      }
    }
  }

  /** The ends of the line, and where it passes from one element into the next. */
  private List<Double> cuts() {
    NavigableMap<Double, List<Site>> visited = new TreeMap<>();
    visited.put(0.0, sitesAt(0));
    visited.put(1.0, sitesAt(1));
    List<Double> cuts = new ArrayList<>(List.of(0.0));
    double here = 0;
    List<Site> ofPiece = sitesAt(0);
    while (here < 1) {
      var from = visited.floorEntry(here);
      var to = visited.higherEntry(here);
      List<Site> shared = common(from.getValue(), to.getValue());
      if (shared.isEmpty() && to.getKey() - here > SHORTEST) {
        visited.computeIfAbsent((here + to.getKey()) / 2, this::sitesAt);
        continue;
      }
      ofPiece = common(ofPiece, shared);
      if (ofPiece.isEmpty()) {
        cuts.add(here);
        ofPiece = shared.isEmpty() ? to.getValue() : shared;
      }
      here = to.getKey();
    }
    cuts.add(1.0);
    return cuts;
  }

  private static List<Site> common(List<Site> sites, List<Site> others) {
    return sites.stream()
        .filter(it -> others.stream().anyMatch(other -> other.element().id() == it.element().id()))
        .toList();
  }

  private void add(double share, double weight, List<Site> ofPiece) {
    List<Site> sites = sitesAt(share);
    List<Site> own = common(sites, ofPiece);
    all.add(new Station(share, weight, own.isEmpty() ? sites : own));
  }

  private List<Site> onOneSide(double share) {
    List<Site> sites = sitesAt(share);
    Element first = sites.get(0).element();
    for (Site site : sites) {
      Element other = site.element();
      if (Collections.disjoint(first.nodes(), other.nodes())
          || (!output.quantity().isNodal() && materials.contrast(first, other) > 0)) {
        throw output.unmatched(
            "the point %s lies between elements %s and %s, where the %s can jump: they differ in material, section or direction, or share no node. Choose the side with 'set'."
                .formatted(
                    ElementSearch.describe(probe.at(share)),
                    first.id(),
                    other.id(),
                    output.quantity().keyword()));
      }
    }
    return sites;
  }

  private void requireValue(Element element) {
    boolean shell = element.family() == ElementFamily.SHELL;
    if (shell && probe.isLinearised()) {
      throw output.unmatched(
          "element %s is a shell, whose stress is linear already. Use 'at', with surface: middle for the membrane part, and without it for membrane and bending."
              .formatted(element.id()));
    }
    if (!output.quantity().isNodal()
        && (element.family().isLine() || (shell && !output.isOnSurface()))) {
      throw output.unmatched(
          "the %s is not interpolated in element %s of TYPE=%s. Choose that 'element', or its 'set', in place of coordinates."
              .formatted(output.quantity().keyword(), element.id(), element.type()));
    }
  }

  /** A wall that varies between runs can outgrow its line. */
  void checkSpan(BiConsumer<Code, String> warn) {
    for (int end = 0; end < 2; end++) {
      double outwards = 2 * end - 1;
      if (search.isInside(probe.at(end + 0.02 * outwards))
          && !search.isInside(probe.at(end + 0.45 * outwards))) {
        warn.accept(
            Code.LINE_WITHIN_WALL,
            "is linearised over only a part of the wall: the material goes on beyond the %s of the line. Let the line reach both surfaces in every run. If that part is meant, give its set."
                .formatted(end == 0 ? "start" : "end"));
      }
    }
  }

  /** A .frd file has at a node the mean of all its elements, whatever the output's set. */
  void checkMeans(BiConsumer<Code, String> warn) {
    for (Site site : all.stream().flatMap(it -> it.sites().stream()).toList()) {
      double[] weights = site.weights();
      for (int i = 0; i < weights.length && !site.element().family().bends(); i++) {
        if (Math.abs(weights[i]) > 0.02
            && search.around(site.cell().ids().get(i)).stream()
                .anyMatch(
                    it ->
                        !it.family().isLine()
                            && materials.contrast(site.element(), it) > CONTRAST)) {
          warn.accept(
              Code.MEAN_ACROSS_BORDER,
              "has in element %s the mean %s of both sides of a change of material or section. That of one side can be far from it. Print %s with *EL PRINT, and remove 'from'."
                  .formatted(
                      site.element().id(), output.quantity().keyword(), output.quantity().label));
          return;
        }
      }
    }
  }
}
