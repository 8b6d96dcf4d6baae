package dev.limen.solver.calculix;

import dev.limen.model.OutputValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The components of some nodes in one frame, without an object for each. */
final class NodeValues {
  private static final int PAGE = 1 << 10;

  private final IdMap slots = new IdMap();
  private final List<double[]> values = new ArrayList<>();
  private final List<float[]> resolutions = new ArrayList<>();
  private int count;
  private int width;

  boolean has(int node) {
    return slots.get(node) != IdMap.ABSENT;
  }

  void put(int node, OutputValue[] row) {
    width = row.length;
    if (!has(node)) {
      if (count % PAGE == 0) {
        values.add(new double[PAGE * width]);
        resolutions.add(new float[PAGE * width]);
      }
      slots.put(node, count++);
    }
    int slot = slots.get(node);
    for (int c = 0; c < width; c++) {
      values.get(slot / PAGE)[slot % PAGE * width + c] = row[c].value();
      resolutions.get(slot / PAGE)[slot % PAGE * width + c] = (float) row[c].resolution();
    }
  }

  OutputValue[] get(int node) {
    int slot = slots.get(node);
    int start = slot % PAGE * width;
    double[] value = values.get(slot / PAGE);
    float[] resolution = resolutions.get(slot / PAGE);
    OutputValue[] row = new OutputValue[width];
    Arrays.setAll(row, c -> new OutputValue(value[start + c], resolution[start + c]));
    return row;
  }
}
