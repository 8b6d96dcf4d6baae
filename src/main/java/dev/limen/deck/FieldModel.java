package dev.limen.deck;

import freemarker.template.SimpleNumber;
import freemarker.template.TemplateHashModel;
import freemarker.template.TemplateMethodModelEx;
import freemarker.template.TemplateModel;
import freemarker.template.TemplateModelException;
import freemarker.template.TemplateNumberModel;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/** Gives a template {@code k.at(x, y)}. */
record FieldModel(ToDoubleFunction<double[]> field, Consumer<double[]> listener)
    implements TemplateHashModel {
  @Override
  public TemplateModel get(String member) throws TemplateModelException {
    if (!member.equals("at")) {
      throw new TemplateModelException("a field has only at(x), at(x, y) and at(x, y, z)");
    }
    return (TemplateMethodModelEx) this::at;
  }

  private Object at(List<?> arguments) throws TemplateModelException {
    double[] point = new double[arguments.size()];
    for (int i = 0; i < point.length; i++) {
      if (!(arguments.get(i) instanceof TemplateNumberModel coordinate)) {
        throw new TemplateModelException("the coordinates of a point must be numbers");
      }
      point[i] = coordinate.getAsNumber().doubleValue();
    }
    try {
      double value = field.applyAsDouble(point);
      listener.accept(point);
      return new SimpleNumber(value);
    } catch (IllegalArgumentException outside) {
      throw new TemplateModelException(outside.getMessage(), outside);
    }
  }

  @Override
  public boolean isEmpty() {
    return false;
  }
}
