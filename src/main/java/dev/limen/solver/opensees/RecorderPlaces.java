package dev.limen.solver.opensees;

import dev.limen.deck.script.ScriptCommand;
import dev.limen.io.Numbers;
import dev.limen.solver.PlaceNames;
import dev.limen.solver.table.TableOutput;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Names the cells of a recorder's file by node or element and time. What is not sure stays a
 * column.
 */
final class RecorderPlaces implements PlaceNames {
  private static final List<String> ENVELOPE_ROWS =
      List.of("its minimum", "its maximum", "its peak");

  /** As from a gravity analysis to an earthquake. */
  private static final int MOST_CHANGES_OF_STEP = 4;

  private final Recorder recorder;
  private final TableOutput output;
  private final int values;
  private final List<Double> times;

  RecorderPlaces(Recorder recorder, TableOutput output, int width, List<Double> firstColumn) {
    this.recorder = recorder;
    this.output = output;
    values = recorder.valuesIn(width);
    times = recorder.has("-time") && hasEvenSteps(firstColumn) ? firstColumn : List.of();
  }

  /** An uneven time, such as the load factor of a pushover, differs from run to run. */
  private static boolean hasEvenSteps(List<Double> times) {
    long changes =
        IntStream.range(2, times.size())
            .filter(
                i -> {
                  double step = times.get(i) - times.get(i - 1);
                  double change = step - (times.get(i - 1) - times.get(i - 2));
                  return step == 0 || Math.abs(change) > 2e-5 * Math.abs(times.get(i));
                })
            .count();
    return changes <= Math.min(MOST_CHANGES_OF_STEP, times.size() / 4);
  }

  @Override
  public String describeSite(int column) {
    String plain = output.describeSite(column);
    if (plain.isEmpty() || !output.formulas().isEmpty() || recorder.isTimeColumn(column)) {
      return plain;
    }
    int index = recorder.valuesIn(column) - 1;
    List<String> nodes = tags("-node");
    List<String> dofs = recorder.dofs();
    if (nodes.size() * dofs.size() == values) {
      return "node "
          + nodes.get(index / dofs.size())
          + (dofs.size() == 1 ? "" : ", dof " + dofs.get(index % dofs.size()));
    }
    if (tags("-iNode").size() == values && tags("-jNode").size() == values) {
      return "nodes " + tags("-iNode").get(index) + " and " + tags("-jNode").get(index);
    }
    List<String> elements = tags("-ele");
    if (elements.isEmpty() || values % elements.size() != 0) {
      return plain;
    }
    // Elements of different types may write different counts, so the column is named too.
    int each = values / elements.size();
    return "element "
        + elements.get(index / each)
        + (each == 1 ? "" : ", value " + (index % each + 1) + " (" + plain + ")");
  }

  /** Those of a list or a range; none unless the script spells all of it out. */
  private List<String> tags(String flag) {
    ScriptCommand command = recorder.command();
    if (command.numbersAfter(flag + "Range").size() == 2 && recorder.places() <= values) {
      long first = Long.parseLong(command.numbersAfter(flag + "Range").get(0));
      return LongStream.range(first, first + recorder.places()).mapToObj(Long::toString).toList();
    }
    List<String> listed = command.numbersAfter(flag);
    String next = command.value(command.indexOf(flag) + 1 + listed.size()).orElse("");
    return next.matches("-?[A-Za-z]\\w*") ? listed : List.of();
  }

  @Override
  public String describeFrame(double frame) {
    int row = (int) frame;
    if (output.time().isPresent()) {
      return output.describeFrame(frame);
    }
    if (recorder.isEnvelope()) {
      return ENVELOPE_ROWS.get((row - 1) % ENVELOPE_ROWS.size());
    }
    return row <= times.size() ? "time " + Numbers.quantity(times.get(row - 1)) : "step " + row;
  }
}
