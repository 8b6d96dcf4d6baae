package dev.limen.init;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.limen.solver.adapter.SolverSupport;
import dev.limen.solver.inspection.ResultSource;
import dev.limen.solver.inspection.SuggestedOutput;
import dev.limen.solver.inspection.SuggestedOutput.FailureSide;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OpenSeesDraftTest {
  private static final String REST =
      "\nnode 9 $x 0\nrecorder Node -file u.out -precision 12 -node 2 -dof 1 disp\n";

  @TempDir Path folder;

  private Drafts draft(String text) throws IOException {
    return Drafts.of(folder.resolve("deck.tcl"), text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          set E 2.1e11;# Pa               | uniaxialMaterial Elastic 1 $E      | set E [=E];# Pa
          set E 29000                     | uniaxialMaterial Steel01 1 $fy $E  | set E [=E]
          set P -100                      | load 2 0 [expr {-2*$P}] 0          | set P [=P]
          set L 144                       | node 2 [expr $L/2.0] 0             | set L [=L]
          set b 0.1; set A [expr $b*$b]   | element truss 1 1 2 $A 1           | set b [=b]; set A [expr $b*$b]
          set ksi 1.; set f [expr 50*$ksi]| uniaxialMaterial Steel02 1 $f $E   | set ksi 1.; set f [expr [=f]*$ksi]
          proc p {w} {load 1 $w}; set W 5 | p $W                               | proc p {w} {load 1 $w}; set W [=W]
          set as 2.5                      | mass 1 $as                         | set as [=as_value]
          set E [expr {2e5*($N/pow($mm,2))}] | uniaxialMaterial Elastic 1 $E | set E [expr {[=E]*($N/pow($mm,2))}]
          set F {2.0 4.0} | foreach f $F {load 1 $f} | set F {[=2*F_factor] [=4*F_factor]}
          proc p {w} {load 1 $w}; p 5.5 | wipe | proc p {w} {load 1 $w}; p [=w]
          load 3 [expr -5.*$kN] | wipe | load 3 [expr [=load]*$kN]
          eleLoad -ele 1 -type -beamPoint -8. 0.5 | wipe | eleLoad -ele 1 -type -beamPoint [=point_load] 0.5
          eleLoad -ele 1 -type -beamThermal 90. -0.1 90. 0.1 | wipe | eleLoad -ele 1 -type -beamThermal [=temperature] -0.1 [=temperature] 0.1
          set f [expr 0.85*30e6] | uniaxialMaterial Steel01 1 $f $E | set f [expr 0.85*[=f]]
          set f [expr 0.35*1e6] | uniaxialMaterial Steel01 1 $f $E | set f [expr [=f]*1e6]
          set A [expr 0.25*$pi*0.02**2] | element truss 1 1 2 $A 1 | set A [expr 0.25*$pi*[=A]**2]
          set N 5e4                       | load 1 $N                          | set N [=N]
          load 3 10. -20. 0. | wipe | load 3 [=10*load_factor] [=-20*load_factor] 0.
          load 3 10. 0. 5. | wipe | load 3 [=load_dof_1] 0. [=load_dof_3]
          load 3 10. -20.; load 4 0. -20. | wipe | load 3 [=load_dof_1] [=load_dof_2]; load 4 0. [=load_dof_2]
          set inches 0.0254; set h [expr 8.*$inches] | node 2 $h 0 | set inches 0.0254; set h [expr [=h]*$inches]
          uniaxialMaterial MultiLinear 1 0.1 2. 0.5 3. | wipe | uniaxialMaterial MultiLinear 1 0.1 [=strength] 0.5 [=3*(strength/2)]
          uniaxialMaterial ElasticMultiLinear 1 -strain 0. 0.1 -stress 0. 2. | wipe | uniaxialMaterial ElasticMultiLinear 1 -strain 0. 0.1 -stress 0. [=strength]
          uniaxialMaterial Hysteretic 1 2. .1 2. .5 -2. -.1 -2. -.5 .8 .2 .1 .1 | wipe | uniaxialMaterial Hysteretic 1 [=strength] .1 [=strength] .5 [=-strength] -.1 [=-strength] -.5 .8 .2 .1 .1
          mass 3 2.5 2.5 1e-9 | wipe | mass 3 [=mass] [=mass] 1e-9
          set xi 0.05 | rayleigh 0 0 0 [expr 2*$xi/$w] | set xi [=xi]
          uniaxialMaterial Steel01 1 250 2e5 0.01 | wipe                       | uniaxialMaterial Steel01 1 [=fy] [=E] 0.01
          regexp {[=a]} $s                | wipe                               | regexp {[='[']=a]} $s
          """)
  void marksWhatReachesTheModel(String lines, String use, String template) throws IOException {
    assertThat(draft(lines + "\n" + use + REST).template()).isEqualTo(template + "\n" + use + REST);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "set m 3; uniaxialMaterial Elastic $m $E",
        "set n 4; patch rect 1 $n 1 $a $b $c $d",
        "set top 3; set k [expr $top+1]; load $k $P",
        "set bays 3; for {set i 0} {$i < $bays} {incr i} {node $i [expr $bays*$w] 0}",
        "set L 5; node 2 [expr $L/2] 0",
        "set L 010; node 2 $L 0",
        "set dt 0.01; timeSeries Path 1 -dt $dt -values $v",
        "set step 0.02; set gm \"Series -dt $step -filePath $f\"; pattern UniformExcitation 1 1 -accel $gm",
        "set share 0.1; set rate $share; timeSeries Linear 1 -factor $share; integrator LoadControl $rate",
        "set R0 18.0; uniaxialMaterial Steel02 1 $f $E $b $R0 $c $d",
        "set Arigid 1e6; element truss 1 1 2 $Arigid 1",
        "set tol 1e-8; test NormDispIncr $tol 10",
        "set g 9.81; set pi 3.14; mass 1 [expr $W*$pi/$g]",
        "set zero 0.0; node 1 $zero 0",
        "set unused 2.0",
        "# set E 2.0\nuniaxialMaterial Elastic 1 $E"
      })
  void leavesTagsCountsUnitsAndSettings(String script) throws IOException {
    assertThat(draft(script + REST).means()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          set d Data; recorder Node -file $d/u.out -time -node 2 -dof 1 disp | file: Data/u.out, column: 2, reduce: max_abs
          recorder Node -xml "my u.xml" -node 2 3 -dof 1 disp         | file: 'my u.xml', column: [1, 2], reduce: max_abs
          recorder Node -file v -node 1 2 -dof 1 reaction | file: v, column: [1, 2], across: sum, reduce: max_abs
          recorder EnvelopeNode -file e -time -node 2 3 -dof 1 disp   | file: e, column: [2, 4], reduce: max_abs
          recorder Element -file ../f.out -time -ele 1 force          | file: '_up/f.out', column: 2, reduce: max_abs
          """)
  void takesOutputsFromRecorders(String script, String output) throws IOException {
    assertThat(draft(script).outputs()).containsExactly(output);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "puts \"tip (mm) = [nodeDisp 2 1] mm\"",
        "set u [nodeDisp 2 1]; puts stdout \"tip (mm) = $u\"",
        "puts [format \"tip (mm) = %.4f\" [nodeDisp 2 1]]"
      })
  void takesOutputsFromWhatIsPrinted(String script) throws IOException {
    assertThat(draft("node 1 $x 0; puts \"x = $x\"\n" + script).outputs())
        .first()
        .asString()
        .startsWith("pattern: '^\\s*tip\\s+\\(mm\\)\\s+=\\s*(");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          P = -  5.0*(kN/m**2)                  | load(2, P)             | P = -  ${P}*(kN/m**2)
          d = 0.02; A = 0.25*pi*d**2            | element('Truss', 1, 1, 2, A, 1) | d = ${d}; A = 0.25*pi*d**2
          A = 0.25*np.pi*(0.02**2)              | element('Truss', 1, 1, 2, A, 1) | A = 0.25*np.pi*(${A}**2)
          A = 3.14*0.02**2/4                    | element('Truss', 1, 1, 2, A, 1) | A = 3.14*${A}**2/4
          P = 10.0**3                           | load(2, P)             | P = 10.0**3
          sq = inch**2; P = (5.0*sq)            | load(2, *[P, 0])       | sq = inch**2; P = (${P}*sq)
          d = {'tag': 2, 'P': 5}                | load(d['tag'], d['P']) | d = {'tag': 2, 'P': ${P}}
          d = dict(P=5.0); d['Q'] = 6.0         | load(2, d['P'], d['Q'])| d = dict(P=${P}); d['Q'] = ${Q}
          F = np.array([0, 2.0, 4.0])           | load(2, F[i])          | F = np.array([0, ${2*F_factor}, ${4*F_factor}])
          F = [[0, 0], [2.0, 4.0]]              | load(2, *F[i])         | F = [[0, 0], [${2*F_factor}, ${4*F_factor}]]
          F = [[2, 5.0], [3, 4.0]]              | load(F[i][0], F[i][1]) | F = [[2, 5.0], [3, 4.0]]
          p = [3.0, 7.0]                        | section('Elastic', 1, p[0], p[1]) | p = [${p}, ${p_2}]
          def f(P: float = 5.0): load(2, P)     | f()                    | def f(P: float = ${P}): load(2, P)
          f(P=6.0)                              | def f(P=5.0): load(2, P) | f(P=${P})
          f(6.0)                                | def f(P): load(2, P)   | f(${P})
          P = 5.0; plt.bar(x, P=0.5)            | load(2, P)             | P = ${P}; plt.bar(x, P=0.5)
          """)
  void marksWhatReachesAPythonModel(String lines, String use, String template) throws IOException {
    String rest = "\n" + use + "\nmodel('basic')\nprint('u', nodeDisp(2, 1))\n";
    assertThat(Drafts.of(folder.resolve("deck.py"), lines + rest).template())
        .isEqualTo(template + rest);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          case = 1             | case == 1      | case == 2   | P
          case = 2             | (case == 1)    | case == 2   | Q
          case = 'c'           | case == "a"    | case == 'b' | R
          wind = False         | wind == True   | not wind    | Q R
          wind = True          | wind           | snow        | P
          case = 1; case += 1  | case == 1      | case == 2   | P Q R
          case = read()        | case == 1      | case == 2   | P Q R
          """)
  void leavesWhatPythonNeverRuns(String setting, String first, String second, String variables)
      throws IOException {
    String script =
        """
        %s
        model('basic')
        def snö(Q=2.0):
            load(2, Q)
        def unused(S=4.0):
            load(2, S)
        if %s:
            P = 1.5; load(2, P)
        elif %s: snö()
        else:
            R = 3.0
            load(2, R)
        print('u', nodeDisp(2, 1))
        """
            .formatted(setting, first, second);
    Path deck = Files.writeString(folder.resolve("deck.py"), script);

    assertThat(SolverSupport.inspect(deck, ResultSource.SCRIPT).numbers().keySet())
        .extracting(group -> group.type().name())
        .containsExactlyInAnyOrder(variables.split(" ", -1));
  }

  @ParameterizedTest
  @CsvSource({
    "zeta=0.05, 5.0, shake(), ''",
    "'zeta=0.05, P=5.0', P, shake(), shake",
    "zeta=0.05, read(), shake(), shake",
    "zeta=0.05, 5.0, '', shake"
  })
  void prefersTheTemplateToAFunctionThatHidesTheLoads(
      String parameters, String load, String call, String function) throws IOException {
    String script =
        """
        def shake(%s):
            model('basic', '-ndm', 1)
            node(2, 0.0)
            recorder('Node', '-file', 'u.out', '-node', 2, '-dof', 1, 'disp')
            load(2, %s)
            rayleigh(2*zeta, 0, 0, 0)
            analyze(1)
            return {'u': nodeDisp(2, 1)}
        %s
        """
            .formatted(parameters, load, call);
    Path deck = Files.writeString(folder.resolve("deck.py"), script);

    assertThat(SolverSupport.inspect(deck, ResultSource.FUNCTION).function()).isEqualTo(function);
  }

  @Test
  void aFunctionMayLoadAFile() throws IOException {
    String script =
"""
import json
def margin(R=200.0, S=100.0):
    c = json.load(open("cfg.json"))["c"]
    return {"m": R - c*S}
""";
    Path deck = Files.writeString(folder.resolve("deck.py"), script);

    assertThat(SolverSupport.inspect(deck, ResultSource.FUNCTION).function()).isEqualTo("margin");
  }

  @ParameterizedTest
  @CsvSource({"Buckling load, LOW", "critical_force, LOW", "Ultimate drift, LARGE"})
  void aLoadAtWhichTheStructureFailsMustBeHigh(String label, FailureSide side) {
    assertThat(SuggestedOutput.sideOf(label)).isEqualTo(side);
  }

  @Test
  void refusesAScriptWithoutResults() {
    assertThatThrownBy(() -> draft("set P 1.0; load 1 $P")).hasMessageContaining("recorder Node");
  }
}
