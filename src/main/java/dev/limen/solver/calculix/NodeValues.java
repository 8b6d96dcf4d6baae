package dev.limen.solver.calculix;

import dev.limen.model.OutputValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The components of some nodes in one frame of a .frd file, in the single precision that it has.
 * Their resolution is kept as its mean share of the value.
 */
final class NodeValues {
  private static final int PAGE = 1 << 10;
  private static final double MOST_SHARE = 1e-4;

  private final IdMap slots = new IdMap();
  private final List<float[]> pages = new ArrayList<>();
  private int count;
  private int width;
  private double sumOfShares;
  private long shares;

  boolean has(int node) {
    return slots.get(node) != IdMap.ABSENT;
  }

  void put(int node, OutputValue[] row) {
    width = row.length;
    if (!has(node)) {
      if (count % PAGE == 0) {
        pages.add(new float[PAGE * width]);
      }
      slots.put(node, count++);
    }
    int slot = slots.get(node);
    for (int c = 0; c < width; c++) {
      pages.get(slot / PAGE)[slot % PAGE * width + c] = (float) row[c].value();
      double share = row[c].resolution() / Math.abs(row[c].value());
      // A sum that cancels says nothing of the file's digits.
      if (share < MOST_SHARE) {
        sumOfShares += share;
        shares++;
      }
    }
  }

  OutputValue[] get(int node) {
    int slot = slots.get(node);
    int start = slot % PAGE * width;
    float[] page = pages.get(slot / PAGE);
    double share = sumOfShares / Math.max(1, shares);
    OutputValue[] row = new OutputValue[width];
    Arrays.setAll(row, c -> new OutputValue(page[start + c], share * Math.abs(page[start + c])));
    return row;
  }
}
