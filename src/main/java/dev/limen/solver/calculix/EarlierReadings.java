package dev.limen.solver.calculix;

import dev.limen.solver.calculix.CalculixOutput.TimeChoice;
import java.util.function.Predicate;

/**
 * Tells which stored values of releases that took CalculiX's files as printed cannot be reused.
 * docs/upgrading.md lists the same results for users.
 */
record EarlierReadings(ModelCards template) {
  boolean mayBeWrong(CalculixOutput output) {
    Quantity quantity = output.quantity();
    boolean frd = output.file() == ResultFile.FRD;
    boolean expanded = mayHave(type -> ElementFamily.of(type).isExpanded());
    boolean bends = mayHave(type -> ElementFamily.of(type).bends());
    boolean perturbs = template.all("STEP").anyMatch(step -> step.has("PERTURBATION"));
    return (output.isOnSurface() && bends)
        || (ReactionCheck.appliesTo(output) && (bends || template.has("DS?LOAD")))
        || (bends && RunChecks.renewsSupports(template) && template.all("STEP").count() > 1)
        || (bends && (template.has(".*TEMPERATURE.*") || OffsetFaults.hasOffsets(template)))
        || (ReactionCheck.appliesTo(output) && template.has("PRE-TENSIONSECTION|MPC|DISTR.*|TIE"))
        || (bends && output.isPeakOfHeat())
        || (template.all("STEP").count() > 1 && template.all(FaceRamps.CARDS).count() > 1)
        || (template.has("DS?LOAD") && template.hasRoundBeams())
        || (!quantity.isModal() && template.has("COMPLEXFREQUENCY"))
        || (!quantity.isModal() && perturbs && template.all("STATIC").count() > 1)
        || (expanded && (frd || output.isOfSectionPrint() || quantity == Quantity.VELOCITY))
        || (output.isOfSectionPrint() && output.when().times() == TimeChoice.GIVEN)
        || (!quantity.isModal() && template.has("STEADYSTATEDYNAMICS"))
        || (PartialPrint.concerns(output) && template.all("ELPRINT").count() > 1)
        || (expanded && template.has("MODALDYNAMIC|STEADYSTATEDYNAMICS"))
        || (frd && template.all(".*(FILE|OUTPUT)").anyMatch(card -> card.has("NSET")))
        || (FullCircle.isOfSector(output) && mayHave(type -> type.contains("CAX")))
        || (quantity.layout == ValueLayout.MOTIONS && mayHave(OutputFaults.INCOMPATIBLE))
        || (output.when().step() != 0 && template.all("STEP").count() > 1);
  }

  private boolean mayHave(Predicate<String> elementType) {
    return template.hasGeneratedFiles() || template.elementTypes().anyMatch(elementType);
  }
}
