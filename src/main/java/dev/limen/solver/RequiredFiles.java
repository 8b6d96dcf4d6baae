package dev.limen.solver;

import dev.limen.model.OutputValue;
import java.io.IOException;
import java.util.List;

/** The one output of a job that is run for its files: their number, once all are there. */
public record RequiredFiles(List<String> names) implements Output, ResultReader {
  @Override
  public String key() {
    return "files " + names;
  }

  @Override
  public void read(OutputCollector run) throws IOException {
    for (String name : names) {
      run.requireFile(name);
    }
    run.put(this, new OutputValue(names.size(), 0));
  }
}
