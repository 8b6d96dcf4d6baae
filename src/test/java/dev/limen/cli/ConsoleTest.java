package dev.limen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.limen.analysis.result.Progress;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ConsoleTest {
  private static final Progress PROGRESS =
      new Progress(
          "s",
          "auto",
          1,
          2,
          9,
          new Progress.RunTotals(7, 1, 2, 0),
          3.0,
          1.35e-3,
          null,
          600L,
          600L,
          null);

  private final StringWriter screen = new StringWriter();

  private Console console(boolean terminal) {
    return new Console(new PrintWriter(screen), new PrintWriter(screen), terminal);
  }

  @Test
  void aTerminalGetsOneLineThatIsWipedBeforeANote() {
    String line =
        "[1/2] auto: Pf 1.35e-3; 10 min left; 7 runs done, 2 in flight, 1 without an answer"
            .substring(0, 79);
    Console console = console(true);

    console.progress(PROGRESS);
    console.note("done");

    assertThat(screen.toString())
        .startsWith("\r" + line + "\r\r" + " ".repeat(line.length()) + "\rdone");
  }

  @Test
  void usersTextCannotSteerTheTerminal() {
    console(false).result("name\u001B[2J");

    assertThat(screen.toString().strip()).isEqualTo("name?[2J");
  }
}
