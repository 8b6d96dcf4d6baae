package dev.limen.solver.calculix;

import dev.limen.model.OutputValue;
import dev.limen.solver.FieldSink;
import dev.limen.solver.OutputCollector;
import dev.limen.solver.Reduction;
import dev.limen.solver.ResultException;
import dev.limen.solver.ResultReader;
import dev.limen.solver.UnmatchedOutputException;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The worst value of an output at each node and in each element, over its points and times. */
final class SiteValues implements FieldSink {
  private final @Nullable CalculixOutput output;
  private IdMap bits = new IdMap();
  private IdSet sites = new IdSet();

  SiteValues(@Nullable CalculixOutput output) {
    this.output = output;
  }

  /**
   * An extreme has its own places. Any other output is shown wherever the run wrote its quantity.
   */
  static SiteValues around(CalculixOutput output, ResultReader reader, OutputCollector run)
      throws IOException {
    var all =
        new CalculixOutput.MeshSelection("", List.of(), List.of(), 0, output.surface(), Probe.NONE);
    boolean own = hasPlaces(output);
    var best = new SiteValues(null);
    if (output.quantity().isModal() || output.position() == ResultPosition.SET) {
      return best;
    }
    for (ResultFile file : own ? List.of(output.file()) : List.of(ResultFile.DAT, ResultFile.FRD)) {
      try {
        var wide =
            new CalculixOutput(
                file,
                output.quantity(),
                output.component(),
                output.localAxes(),
                own ? output.where() : all,
                output.when(),
                Reduction.NONE,
                output.overPlaces().isExtreme() ? output.overPlaces() : Reduction.MAX_ABS);
        var values = new SiteValues(wide);
        reader.read(run.apart(wide, values));
        best = values.all().getCount() > best.all().getCount() ? values : best;
      } catch (ResultException | UnmatchedOutputException | IllegalArgumentException notWritten) {
        // The other file may have it.
      }
    }
    return best;
  }

  /** Whether it is the extreme over some nodes or elements. */
  static boolean hasPlaces(CalculixOutput output) {
    return output.overPlaces().isExtreme()
        && !output.probe().isGiven()
        && output.where().ids().size() != 1;
  }

  @Override
  public void restart() {
    bits = new IdMap();
    sites = new IdSet();
  }

  @Override
  public void add(int id, int point, OutputValue... components) {
    CalculixOutput read = Objects.requireNonNull(output);
    double value =
        read.invariant(Arrays.stream(components).mapToDouble(OutputValue::value).toArray());
    int site = site(Math.abs(id), id < 0 || read.position().isInElement());
    if (Double.isFinite(value) && (sites.add(site) || severity(value) > severity(at(site)))) {
      bits.put(site, Float.floatToIntBits((float) value));
    }
  }

  /** Nodes are even, and elements odd. */
  static int site(int id, boolean isElement) {
    return 2 * id + (isElement ? 1 : 0);
  }

  /** The bits of an absent value are those of a NaN. */
  double at(int site) {
    return Float.intBitsToFloat(bits.get(site));
  }

  DoubleSummaryStatistics all() {
    return sites.stream().mapToDouble(this::at).summaryStatistics();
  }

  Optional<Integer> worst() {
    return sites.stream().boxed().max(Comparator.comparingDouble(site -> severity(at(site))));
  }

  double severity(double value) {
    return output == null ? value : output.reduction().severity(value);
  }
}
