package dev.limen.reliability.hotspot;

import dev.limen.model.ResultField;
import java.util.stream.IntStream;

/**
 * A run's field at the times of a reference run, for a solver that chooses its own increments. Each
 * frame takes the worst of the run's frames since the one before, so the ends of steps and the
 * largest value are kept.
 */
final class AlignedField extends FieldView {
  private final ResultField reference;

  /** For each frame and one more, the first of the run's frames that it takes. */
  private final int[] starts;

  private AlignedField(ResultField source, ResultField reference) {
    super(source);
    this.reference = reference;
    starts = new int[reference.frames() + 1];
    int next = 0;
    for (int frame = 1; frame < reference.frames(); frame++) {
      while (next < source.frames() && source.time(next) <= reference.time(frame - 1)) {
        next++;
      }
      starts[frame] = next;
    }
    starts[reference.frames()] = source.frames();
  }

  static ResultField of(ResultField field, ResultField reference) {
    boolean sameTimes =
        field.frames() == reference.frames()
            && IntStream.range(0, field.frames())
                .allMatch(i -> Double.compare(field.time(i), reference.time(i)) == 0);
    return sameTimes ? field : new AlignedField(field, reference);
  }

  @Override
  public void read(int place, double[] components) {
    int frame = place / sites();
    int site = place % sites();
    int worst = Math.min(starts[frame], source.frames() - 1);
    double most = Double.NEGATIVE_INFINITY;
    for (int i = starts[frame]; i < starts[frame + 1]; i++) {
      source.read(i * sites() + site, components);
      double severity = severity(components);
      worst = severity > most ? i : worst;
      most = Math.max(most, severity);
    }
    source.read(worst * sites() + site, components);
  }

  @Override
  public int frames() {
    return reference.frames();
  }

  @Override
  public int sites() {
    return source.sites();
  }

  @Override
  public int components() {
    return source.components();
  }

  @Override
  public double time(int frame) {
    return reference.time(frame);
  }

  @Override
  public double severity(double[] components) {
    return source.severity(components);
  }

  @Override
  public String describe(int place) {
    return reference.describe(place);
  }

  @Override
  public String describeSite(int site) {
    return source.describeSite(site);
  }
}
