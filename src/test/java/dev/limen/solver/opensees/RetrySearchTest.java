package dev.limen.solver.opensees;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** In these scripts a bar stands for a line end. */
class RetrySearchTest {
  private static boolean retries(String script) {
    return new RetrySearch(List.of(script.split("\\|"))).firstRetry().isPresent();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "if {[analyze 1] != 0} {|  integrator LoadControl 0.125|  analyze 2|}",
        "set ok [analyze 1]|if {$ok} {algorithm KrylovNewton; set ok [analyze 1]}",
        "while {[analyze 1 $dt] < 0} {set dt [expr $dt/2]}",
        "set ok [analyze 1 $dt]|if {$ok == 0} {|  incr n|} else {|  set dt [expr $dt*0.5]|}",
        "proc step {} {|  return [analyze 1]|}|set ok [step]|if {$ok != 0} {|  set ok [step]|}",
        "ok = ops.analyze(1, dt)|if ok != 0:|    dt /= 2|print(dt)",
        "if ops.analyze(1) == 0:|    n += 1|else:|    ops.test('NormDispIncr', 1e-6, 100)"
      })
  void aStepThatIsTriedAgainIsFound(String script) {
    assertThat(retries(script)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "set ok [analyze 10]|if {$ok != 0} {puts \"analyze failed\"; exit 1}|algorithm Newton|analyze 100",
        "set ok 0|while {$ok == 0 && $t < 10} {|  set ok [analyze 1 0.01]|}",
        "set ok [analyze 10]|if {$ok == 0} {|  analyze 100|}",
        "if {$n != 0} {|  algorithm Newton|  analyze 1|}",
        "ok = ops.analyze(10)|if ok != 0:|    raise RuntimeError('test failed')|ops.analyze(100)"
      })
  void aScriptThatOnlyStopsIsNot(String script) {
    assertThat(retries(script)).isFalse();
  }
}
