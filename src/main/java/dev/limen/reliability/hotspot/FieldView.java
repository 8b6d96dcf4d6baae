package dev.limen.reliability.hotspot;

import dev.limen.model.ResultField;

/** A field that is computed from another as it is read. */
abstract class FieldView implements ResultField {
  final ResultField source;

  FieldView(ResultField source) {
    this.source = source;
  }

  @Override
  public long mesh() {
    return source.mesh();
  }

  @Override
  public int sign() {
    return source.sign();
  }
}
