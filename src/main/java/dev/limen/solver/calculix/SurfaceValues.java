package dev.limen.solver.calculix;

import static dev.limen.solver.calculix.SectionStress.mises;

import dev.limen.diagnostic.Code;
import dev.limen.model.OutputValue;
import dev.limen.solver.calculix.SurfacePoints.SurfacePoint;
import dev.limen.solver.series.Place;
import dev.limen.solver.series.Series;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.util.MathArrays;

/**
 * Gives one output the values on its surface of shells and beams, and refuses where the results
 * cannot tell them.
 */
final class SurfaceValues {
  /** A yielded section whose surface is within this factor of its inside does not bend. */
  private static final double UNIFORM = 1.02;

  /** Means at the nodes may lower the stress of a point that yields to this share. */
  private static final double AVERAGED = 0.95;

  /** At this multiple of the yield strain, an elastic section has 7% too little of it. */
  private static final double BEYOND_YIELD = 1.2;

  /** A point force adds under 5% to the stress of a beam element so many times its depth long. */
  private static final double SHORT = 12;

  private record Layout(String type, ElementSection section, int samples) {}

  private final CalculixOutput output;
  private final RunDeck deck;
  private final IntPredicate hasYielded;
  private final BiConsumer<Code, String> warn;
  private final SectionStress theory;
  private final ShearStress shear;
  private final boolean mayShear;
  private final boolean mayWarp;
  private final Map<Layout, SurfacePoints> layouts = new HashMap<>();

  /** The largest value so far, and its element. */
  private double peak;

  private int ofPeak;

  /**
   * @param hasYielded whether an element was seen to yield, at this time or an earlier one
   */
  SurfaceValues(
      CalculixOutput output,
      RunDeck deck,
      LocalAxes axes,
      IntPredicate hasYielded,
      BiConsumer<Code, String> warn) {
    this.output = output;
    this.deck = deck;
    this.hasYielded = hasYielded;
    this.warn = warn;
    theory = new SectionStress(output.quantity(), deck, axes);
    shear = new ShearStress(output, deck);
    mayShear = ShearStress.concerns(output, deck);
    mayWarp =
        output.isOnSurface()
            && output.surface() != Surface.MIDDLE
            && output.overPlaces().isExtreme()
            && deck.cards().hasElements(ElementFamily.BEAM::equals);
  }

  /** The operator for a .dat file: from the integration points of each element to its corners. */
  Series ofIntegrationPoints(Series series) {
    return new ElementStage(series) {
      @Override
      void take(List<Place> places, List<OutputValue[]> samples) {
        Place first = places.get(0);
        if (!deck.mesh().family(first.id()).bends()) {
          pass(places, samples);
          return;
        }
        SurfacePoints surface = pointsOf(first.id(), samples.size());
        List<OutputValue[]> kept = withoutSwelling(first.id(), surface, samples);
        int number = 0;
        for (SurfacePoint point : surface.all()) {
          if (surface.isAtCorner(point)) {
            next.add(new Place(first.id(), ++number, first.locator()), at(first.id(), point, kept));
          }
        }
      }
    };
  }

  /** An element that does not bend has one value through its thickness. */
  SurfacePoints pointsOf(int element, int samples) {
    ElementSection section = deck.section(element);
    var layout = new Layout(deck.mesh().type(element), section, samples / section.layers());
    return layouts.computeIfAbsent(layout, unused -> layOut(element, layout));
  }

  private SurfacePoints layOut(int element, Layout layout) {
    Surface surface = deck.mesh().family(element).bends() ? output.surface() : Surface.MIDDLE;
    if (surface != Surface.MIDDLE
        && output.quantity().isOnSurface()
        && layout.type().matches("S4R|B[23]1R")) {
      throw output.unmatched(
          "element %s is of TYPE=%s, which has one integration point and so gives no %s at its surface. Use *ELEMENT, TYPE=%s. If it does not bend, add surface: middle."
              .formatted(
                  element,
                  layout.type(),
                  output.quantity().keyword(),
                  layout.type().replace("R", "")));
    }
    // The section cannot contract as it should, and the corners have the stress that follows.
    if (surface != Surface.MIDDLE
        && output.quantity().isOnSurface()
        && output.file() == ResultFile.FRD
        && layout.type().equals("B32")
        && layout.section().shape().equals("CIRC")
        && layout.section().poisson() != 0) {
      throw output.unmatched(
          "element %s is a B32 with SECTION=CIRC, whose %s in the .frd file is up to 25%% too low. Use *ELEMENT, TYPE=B32R, or print %s with *EL PRINT and remove 'from'."
              .formatted(element, output.quantity().keyword(), output.quantity().label));
    }
    var points =
        new SurfacePoints(
            layout.type(), layout.section(), surface, output.file(), layout.samples());
    if (points.all().stream().anyMatch(point -> point.weights().length > layout.samples())) {
      throw output.unmatched(
          "element %s has fewer integration points than its type and section should, so its surface is not known. Add surface: points."
              .formatted(element));
    }
    return points;
  }

  /** The samples that {@link #at} takes. */
  List<OutputValue[]> withoutSwelling(
      int element, SurfacePoints surface, List<OutputValue[]> samples) {
    return theory.withoutSwelling(element, surface.slopes(), samples);
  }

  OutputValue[] at(int element, SurfacePoint point, List<OutputValue[]> samples) {
    double[] weights = point.weights();
    double[] sum = Extrapolation.apply(weights, samples, point.first());
    OutputValue[] values = new OutputValue[sum.length];
    double[] variance = new double[sum.length];
    for (int i = 0; i < weights.length; i++) {
      for (int c = 0; c < sum.length && weights[i] != 0; c++) {
        OutputValue sample = samples.get(point.first() + i)[c];
        double error = sample.value() == 0 ? 0 : weights[i] * sample.resolution();
        variance[c] += error * error;
      }
    }
    double[] surface = theory.at(element, point, sum);
    Arrays.setAll(values, c -> new OutputValue(surface[c], Math.sqrt(variance[c])));
    if (output.quantity() == Quantity.STRESS
        && Double.isFinite(deck.section(element).yieldStress())) {
      checkYield(element, sum, Extrapolation.apply(point.inside(), samples, point.first()));
    }
    if (output.quantity().layout == ValueLayout.STRAIN
        && Double.isFinite(deck.section(element).yieldStress())) {
      checkCurvature(element, sum, Extrapolation.apply(point.inside(), samples, point.first()));
    }
    if (output.isOnSurface() && Double.isFinite(deck.section(element).linearStress())) {
      checkLinear(element, sum, Extrapolation.apply(point.across(), samples, point.first()));
    }
    if (mayWarp) {
      double size =
          output.overPlaces().severity(output.component().of(surface, output.quantity().layout));
      ofPeak = size > peak ? element : ofPeak;
      peak = Math.max(peak, size);
    }
    if (mayShear) {
      UnaryOperator<double[]> stress =
          of -> theory.at(element, point, Extrapolation.apply(of, samples, point.first()));
      shear.note(
          element, surface, stress.apply(point.inside()), () -> stress.apply(point.mirrored()));
    }
    return values;
  }

  /** Called once the file has ended. */
  void report() {
    shear.report(warn);
    if (peak > 0
        && (deck.section(ofPeak).shape().equals("BOX")
            || (output.file() == ResultFile.FRD && deck.mesh().type(ofPeak).equals("B32")))
        && BeamModel.of(deck)
            .endsAtPointForce(
                ofPeak,
                SHORT
                    * Math.max(
                        deck.section(ofPeak).dimension(0), deck.section(ofPeak).dimension(1)))) {
      warn.accept(
          Code.ELEMENT_FAULT,
          "has its peak in beam %s, at a pin or a point force. CalculiX puts an axial force on the corners of the section, which can add up to 70%% there. Leave that element out of the set."
              .formatted(ofPeak));
    }
  }

  /** Two points through a section stay elastic up to 1.73 times the moment of first yield. */
  private void checkCurvature(int element, double[] surface, double[] inside) {
    ElementSection section = deck.section(element);
    double yieldStrain = section.yieldStress() / section.modulus();
    double bending = (stretch(surface) - stretch(inside)) / (1 - Extrapolation.GAUSS);
    if (stretch(surface) > BEYOND_YIELD * yieldStrain
        && bending > yieldStrain / 2
        && deck.mesh().type(element).matches("S3|S4|S8R|B[23]1")) {
      warn.accept(
          Code.YIELDS_TOO_LATE,
          "has a strain beyond yield at the surface of element %s. With two points through its section, CalculiX lets it yield too late, so the true strain can be far larger. Use S8R with *SHELL SECTION, COMPOSITE and four equal layers or more, or B32R for a beam."
              .formatted(element));
    }
  }

  /** Creep and the like curve the stress through a section where bending is over a tenth of it. */
  private void checkLinear(int element, double[] surface, double[] across) {
    ElementSection section = deck.section(element);
    boolean stress = output.quantity().layout == ValueLayout.STRESS;
    double size = stress ? mises(surface) : stretch(surface) * section.modulus();
    // Five points through a B32R follow the strain well beyond the linear range.
    double reach = !stress && deck.mesh().type(element).equals("B32R") ? 8 : 1;
    if (!(size <= reach * section.linearStress())
        && mises(MathArrays.ebeSubtract(surface, across)) > 0.2 * mises(surface)) {
      warn.accept(
          Code.ELEMENT_FAULT,
          "has element %s bent beyond the linear range of its material, where its stress or strain can be off by half. Use solids, or S8R with *SHELL SECTION, COMPOSITE and four equal layers or more."
              .formatted(element));
    }
  }

  private static double stretch(double[] strain) {
    return Math.max(
        ResultComponent.MAX_PRINCIPAL.of(strain, ValueLayout.STRAIN),
        -ResultComponent.MIN_PRINCIPAL.of(strain, ValueLayout.STRAIN));
  }

  /** Stress is no longer linear through a section that has yielded in bending. */
  private void checkYield(int element, double[] surface, double[] inside) {
    double yieldStress = deck.section(element).yieldStress();
    boolean yielded =
        output.file() == ResultFile.DAT
            ? hasYielded.test(element)
            : mises(inside) > AVERAGED * reach(element) * yieldStress
                && mises(surface) > UNIFORM * yieldStress;
    if (!yielded
        || output.surface() == Surface.MIDDLE
        || !deck.mesh().family(element).bends()
        || mises(surface) <= UNIFORM * mises(inside)) {
      return;
    }
    if (output.file() == ResultFile.DAT) {
      throw output.unmatched(
          "the section of element "
              + element
              + " has yielded, so its integration points do not tell the stress at its surface. Add the two lines '*EL FILE' and 'S' to the step, and from: frd. Or use quantity: strain, which stays linear through a section.");
    }
    warn.accept(
        Code.YIELDED_SECTION,
        "gives the stress of a shell or beam that has yielded. CalculiX extrapolates it from the inside, so it can be far above the true stress at the surface. Use quantity: strain, which stays linear through a section.");
  }

  /** An element with three points through its thickness yields while less stressed inside. */
  private double reach(int element) {
    boolean three =
        deck.mesh().type(element).matches("S[68]|B[23]2") && !deck.section(element).composite();
    return three ? Extrapolation.GAUSS / Math.sqrt(0.6) : 1;
  }
}
