package dev.limen.solver.calculix;

/** The nodes and elements whose results are not what their block's title says. */
final class SpecialNodes {
  private final IdSet beamNodes = new IdSet();
  private final IdSet userNodes = new IdSet();
  private final IdSet userElements = new IdSet();
  private final IdSet auxiliary = new IdSet();
  private boolean sectionForces;
  private boolean meshIsKnown = true;

  /** Tells whether the card's data is wanted. */
  boolean begin(Card card) {
    sectionForces |= card.keyword().matches("ELFILE|ELEMENTOUTPUT") && card.has("SECTIONFORCES");
    String node =
        card.value(
            card.keyword().equals("RIGIDBODY")
                ? "ROTNODE"
                : card.keyword().equals("PRE-TENSIONSECTION") ? "NODE" : "-");
    if (node.matches("\\d{1,9}")) {
      auxiliary.add(Integer.parseInt(node));
    }
    return card.keyword().equals("ELEMENT") && card.value("TYPE").matches("B\\d.*|U1");
  }

  void addElement(DataLine line) {
    boolean user = line.card().value("TYPE").equals("U1");
    for (int field = 0; field < line.fields().size(); field++) {
      int id = (int) line.number(field);
      meshIsKnown &= id > 0 || line.text(field).isEmpty();
      if (field > 0 || user) {
        (field == 0 ? userElements : user ? userNodes : beamNodes).add(id);
      }
    }
  }

  /** For a mesh that each run makes anew. */
  void forgetMesh() {
    meshIsKnown = false;
  }

  /** Whether the .frd file has a beam's forces and moments in place of a node's stresses. */
  boolean hasSectionForces(int node) {
    return sectionForces && (!meshIsKnown || beamNodes.contains(node));
  }

  /** Whether a row of a stress block holds forces. U1 beams always print those. */
  boolean holdsForces(ResultFile file, int id) {
    return file == ResultFile.DAT
        ? userElements.contains(id)
        : hasSectionForces(id) || userNodes.contains(id);
  }

  /** Whether a node's displacement is a rigid body's rotation, or the shortening of a bolt. */
  boolean isAuxiliary(int node) {
    return auxiliary.contains(node);
  }

  boolean isOfUserBeam(int node) {
    return userNodes.contains(node);
  }
}
