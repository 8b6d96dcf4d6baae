package dev.limen.deck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TclFilesTest {
  private DeckFolder folder;

  @BeforeEach
  void makeFolder(@TempDir Path root) {
    folder = new DeckFolder(root, DeckFolder.TCL);
    List.of(
            "a.tcl",
            "lib/b.tcl",
            "gm/1.acc",
            "gm/2.acc",
            "my gm",
            "old.out",
            "out/1.out",
            "../up.tcl")
        .forEach(name -> folder.write(name, "# " + name + "\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          source a.tcl;# source lib/b.tcl                                       | a.tcl
          source -encoding utf-8 "./a.tcl"                                      | a.tcl
          set d lib; source [file join $d b.tcl]                                | lib/b.tcl
          source [file dirname [info script]]/a.tcl                             | a.tcl
          if {$x} {source a.tcl} else {source no.tcl}                           | a.tcl
          foreach f [glob -directory lib *.tcl] {source $f}                     | lib/b.tcl
          source ../up.tcl                                                      | _up/up.tcl
          set home [pwd]; cd lib; cd ../gm; open 1.acc; cd $home; source a.tcl | a.tcl,gm/1.acc
          open $name.out w; timeSeries Path 1 -filePath old.out                 | old.out
          exec convert gm/1.acc new.acc; timeSeries Path 1 -filePath new.acc    | gm/1.acc
          cd lib; source b.tcl                                                  | lib/b.tcl
          timeSeries Path 1 -dt 0.01 -filePath {my gm}                          | my gm
          set n 1; set f "gm/${n}.acc"; timeSeries Path 1 -filePath $f          | gm/1.acc
          timeSeries Path 1 -filePath gm/[=E?int].acc                           | gm/1.acc,gm/2.acc
          timeSeries Path 1 -file [format gm/%d.acc $i]                         | gm/1.acc,gm/2.acc
          for {set i 1} {$i < 3} {incr i} {timeSeries Path $i -fileTime gm/$i.acc} | gm/1.acc,gm/2.acc
          foreach r {2} {timeSeries Path 1 -filePath gm/$r.acc}                 | gm/2.acc
          set s "Series -dt 1 -filePath gm/1.acc"; pattern UniformExcitation 1 1 -accel $s | gm/1.acc
          if {[catch {open gm/1.acc r} in]} {puts old.out}                      | gm/1.acc
          proc c {i o} {open $i; open $o w}; c gm/1.acc old.out; timeSeries Path 1 -filePath old.out | gm/1.acc
          recorder Node -file old.out disp; open old.out r; source a.tcl        | a.tcl
          recorder Node -xml out/$n.out disp; open out/1.out; source a.tcl      | a.tcl
          file exists old.out; recorder Node -file old.out; exec sh a.tcl       | a.tcl
          """)
  void laysOutWhatIsReadAndNoOldResult(String script, String names) throws IOException {
    assertThat(folder.laidBeside(folder.load(script)))
        .containsExactlyInAnyOrder(names.split(",", -1));
  }

  @Test
  void makesTheRecordersFolders() throws IOException {
    Deck deck = folder.load("set d Data/push\nrecorder Node -file $d/n$i.out -node 1 disp\n");

    assertThat(folder.layOut(deck, Map.of()).resolve("Data/push")).isEmptyDirectory();
  }

  @Test
  void bringsFilesFromAboveIntoTheRun() throws IOException {
    folder.write("../common/steel.tcl", "set E [=E]\nsource $lib/more.tcl\n");
    folder.write("../common/more.tcl", "");
    Deck deck = folder.load("# see ../notes\nset lib ../common\nsource $lib/steel.tcl\n");
    Path run = folder.layOut(deck, Map.of("E", 2.0));

    assertThat(run.resolve("main"))
        .hasContent("# see ../notes\nset lib _up/common\nsource $lib/steel.tcl\n");
    assertThat(run.resolve("_up/common/steel.tcl")).content().startsWith("set E 2.0");
    assertThat(run.resolve("_up/common/more.tcl")).exists();
  }

  @Test
  void hashesARecordThatIsNamedByAnAbsolutePath() {
    Path record = folder.write("../records/gm.acc", "1");
    String script = "set d {" + record.getParent() + "}\ntimeSeries Path 1 -filePath $d/gm.acc";
    String before = folder.load(script).render(Map.of()).hash();
    folder.write("../records/gm.acc", "2");

    assertThat(folder.load(script).render(Map.of()).hash()).isNotEqualTo(before);
  }

  @Test
  void rendersATemplateThatIsNamedByAnAbsolutePath() throws IOException {
    Path far = folder.write("../far/steel.tcl", "set E [=E]");
    Path run = folder.layOut(folder.load("source {" + far + "}"), Map.of("E", 2.0));

    assertThat(run.resolve("main")).hasContent("source {_limen/1-steel.tcl}");
    assertThat(run.resolve("_limen/1-steel.tcl")).hasContent("set E 2.0");
  }

  @Test
  void refusesWhatWouldGoWrongInEveryRun() {
    assertThatThrownBy(
            () ->
                folder.load(
                    """
                    source no.tcl
                    timeSeries Path 1 -dt 0.01 \\
                        -filePath no.acc
                    recorder Node -file /results/roof.out disp
                    source main
                    """))
        .hasMessageContainingAll(
            "main:1: the included file 'no.tcl'",
            "main:2: the included file 'no.acc'",
            "main:4: every run would record into the same",
            "main:5: 'main' sources itself");
  }
}
