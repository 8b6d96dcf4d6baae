package dev.limen.solver.calculix;

import dev.limen.diagnostic.Code;
import dev.limen.model.OutputValue;
import dev.limen.solver.OutputCollector;
import java.util.List;
import java.util.Optional;

/** Watches a result file for the wrong answers that CalculiX gives without a message. */
final class PlausibilityCheck implements BlockListener {
  /** The eigenvalue solver searches around 1, and loses factors far below it. */
  static final double LOW_BUCKLING_FACTOR = 0.8;

  private final DeckSummary deck;
  private final List<CalculixOutput> outputs;
  private final ElementFaults elements;
  private boolean inBucklingTable;
  private double largestDisplacement;
  private boolean lowBucklingFactor;

  PlausibilityCheck(DeckSummary deck, List<CalculixOutput> outputs, ElementFaults elements) {
    this.elements = elements;
    this.deck = deck;
    this.outputs = outputs;
  }

  @Override
  public boolean begin(ResultBlock block) {
    inBucklingTable = block.quantity() == Quantity.BUCKLING_FACTOR;
    return inBucklingTable
        || (block.quantity() == Quantity.DISPLACEMENT && block.frame().mode() == 0);
  }

  @Override
  public void row(ResultRow row) {
    for (OutputValue value : row.values()) {
      double size = Math.abs(value.value());
      if (inBucklingTable) {
        lowBucklingFactor |= value.value() < LOW_BUCKLING_FACTOR;
      } else if (size > largestDisplacement) {
        largestDisplacement = size;
      }
    }
  }

  @Override
  public void report(String file, OutputCollector run) {
    boolean explained = false;
    for (CalculixOutput output : outputs) {
      Optional<String> fault = elements.fault(output);
      fault.ifPresent(text -> run.warn(output, Code.ELEMENT_FAULT, text));
      explained |= fault.isPresent();
    }
    if (!explained && largestDisplacement > deck.largestCredibleDisplacement()) {
      run.warn(
          Code.HUGE_DISPLACEMENT,
          "displacements are far larger than the model: it may be unconstrained, which CalculiX does not report in a linear"
              + " step. Check the supports and the units.");
    }
    for (CalculixOutput output : outputs) {
      boolean mayBeOfBuckling =
          output.quantity() == Quantity.BUCKLING_FACTOR
              || (output.when().mode() != 0 && !output.quantity().isModal());
      if (lowBucklingFactor && mayBeOfBuckling) {
        run.warn(
            output,
            Code.LOW_BUCKLING_FACTOR,
            "the lowest buckling factor is well under 1, where CalculiX can skip lower modes without a message."
                + " Apply a small reference load in the *BUCKLE step, and multiply the factor by it.");
      }
    }
  }
}
