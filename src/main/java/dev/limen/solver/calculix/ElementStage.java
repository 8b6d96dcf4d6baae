package dev.limen.solver.calculix;

import dev.limen.model.OutputValue;
import dev.limen.solver.Reduction;
import dev.limen.solver.series.Place;
import dev.limen.solver.series.Series;
import dev.limen.solver.series.SeriesOperator;
import dev.limen.solver.series.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** An operator that works on all the integration points of one element at once. */
abstract class ElementStage extends Stage {
  private List<Place> places = new ArrayList<>();
  private List<OutputValue[]> rows = new ArrayList<>();

  ElementStage(Series next) {
    super(next);
  }

  /** Takes the points of one element; the lists are its to keep. */
  abstract void take(List<Place> places, List<OutputValue[]> rows);

  /**
   * Of places with one id and points equal modulo some sites, keeps the worst; in a tie, the first.
   */
  static SeriesOperator worst(CalculixOutput output, int sites, Reduction worse) {
    return series ->
        new ElementStage(series) {
          @Override
          void take(List<Place> places, List<OutputValue[]> rows) {
            Map<Integer, Integer> kept = new TreeMap<>();
            for (int i = 0; i < rows.size(); i++) {
              OutputValue own = output.valueOf(rows.get(i));
              int site = places.get(i).point() % sites;
              double old = output.valueOf(rows.get(kept.getOrDefault(site, i))).value();
              boolean better =
                  worse.severity(own.value()) <= worse.severity(old) + own.resolution();
              kept.merge(site, i, (first, later) -> better || Double.isNaN(old) ? first : later);
            }
            kept.values().forEach(i -> next.add(places.get(i), rows.get(i)));
          }
        };
  }

  final void pass(List<Place> ofElement, List<OutputValue[]> values) {
    for (int i = 0; i < ofElement.size(); i++) {
      next.add(ofElement.get(i), values.get(i));
    }
  }

  @Override
  public final void add(Place place, OutputValue... values) {
    if (!places.isEmpty() && places.get(0).id() != place.id()) {
      flush();
    }
    places.add(place);
    rows.add(values);
  }

  @Override
  protected void closeFrame() {
    flush();
  }

  private void flush() {
    if (!places.isEmpty()) {
      take(places, rows);
      places = new ArrayList<>();
      rows = new ArrayList<>();
    }
  }
}
