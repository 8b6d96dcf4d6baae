package dev.limen.init;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.limen.io.BadInputException;
import dev.limen.io.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/** Makes a Python script of a Jupyter notebook. */
final class Notebook {
  /** Cell magics whose body is still Python. */
  private static final String PYTHON_CELL = "(?s)(?!\\s*%%(?!time\\b|capture\\b)).*";

  private Notebook() {}

  /** The code cells in their order, with IPython's own commands as comments. */
  static String script(Path notebook) throws IOException {
    StringBuilder script =
        new StringBuilder(
            "# The code cells of a notebook, copied by limen init.\ndisplay = print\n");
    JsonNode cells;
    try (InputStream input = TextFiles.open(notebook)) {
      cells = new ObjectMapper().readTree(input).path("cells");
    } catch (JsonProcessingException damaged) {
      throw new BadInputException(
          notebook,
          0,
          "this is no notebook that init can read. Open it in Jupyter, and export it as a script.");
    }
    for (JsonNode cell : cells) {
      StringBuilder code = new StringBuilder(cell.path("source").asText(""));
      cell.path("source").forEach(line -> code.append(line.asText()));
      if (cell.path("cell_type").asText().equals("code") && code.toString().matches(PYTHON_CELL)) {
        script
            .append("\n# %%\n")
            .append(
                code.toString().replaceAll("(?m)^([ \\t]*)((?:%%?|!)[A-Za-z].*)", "$1pass  # $2"))
            .append('\n');
      }
    }
    return script.toString();
  }
}
