package dev.limen.deck;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PythonFilesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          import math, frame as f  # import steel                            | frame.py
          import Frame; os.chdir('gm'); open('1.acc')                        | gm/1.acc
          if x: import frame                                                 | frame.py
          from parts.beam import (size)                      | parts/__init__.py,parts/beam.py,parts/bolt.py
          import sys; sys.path.insert(0, 'lib'); from steel import *         | lib/steel.py
          sys.path.append('..'); import common                               | _up/common.py
          exec(open("frame.py").read())                                      | frame.py
          ops.timeSeries('Path', 1, '-dt', ${E}, '-filePath', 'gm/1.acc')    | gm/1.acc
          d = 'gm'; np.loadtxt(os.path.join(d, f"{n}.acc"))                  | gm/1.acc,gm/2.acc
          (Path(__file__).resolve().parent / 'gm' / '2.acc').read_text()     | gm/2.acc
          for r in ['1']: read_record('gm/' + r + '.acc')                    | gm/1.acc
          convert(source='gm/%d.acc' % n)                                    | gm/1.acc,gm/2.acc
          def post(): np.loadtxt('old.out')\\nops.recorder('Node', '-file', 'old.out'); import frame | frame.py
          def rec(name): ops.recorder('Node', '-file', name)\\nrec('old.out'); open('gm/1.acc') | gm/1.acc
          with open('old.out', mode='w') as f: f.write('gm/1.acc')\\nopen('old.out'); import frame | frame.py
          np.savetxt('old.out', u); print('gm/1.acc'); np.load('old.out'); import frame | frame.py
          """)
  void laysOutWhatIsReadAndNoOldResult(String script, String names, @TempDir Path root)
      throws IOException {
    DeckFolder folder = new DeckFolder(root, DeckFolder.PYTHON);
    List.of("frame.py", "lib/steel.py", "parts/__init__.py", "parts/bolt.py", "../common.py")
        .forEach(name -> folder.write(name, "'''A module.'''\n"));
    List.of("gm/1.acc", "gm/2.acc", "old.out").forEach(name -> folder.write(name, "0.1\n"));
    folder.write("parts/beam.py", "from . import bolt\nsize = ${E}\n");

    assertThat(folder.laidBeside(folder.load(script.replace("\\n", "\n"))))
        .containsExactlyInAnyOrder(names.split(",", -1));
  }
}
