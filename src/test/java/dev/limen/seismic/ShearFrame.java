package dev.limen.seismic;

import dev.limen.seismic.SyntheticRecords.Motion;
import org.jspecify.annotations.Nullable;

/**
 * A frame of yielding storeys with unit masses and P-Delta, as a script for OpenSees and as the
 * same equations in Java, by central differences.
 *
 * @param stiffness of the lowest storey, like the strength; each falls with the storey's shear
 * @param lean the stiffness that each mass takes from the storeys below it
 * @param limit the drift at which a run is given up
 */
public record ShearFrame(
    int storeys, double stiffness, double strength, double lean, double damping, double limit) {
  private static final double STEP = 0.005;
  private static final double HARDENING = 0.02;

  private double share(int storey) {
    return 1 - storey * (storey + 1.0) / (storeys * (storeys + 1.0)) * 0.8;
  }

  /** Each storey's largest drift; null if it collapses. */
  public double @Nullable [] drifts(Motion motion, double factor, double stiffer, double stronger) {
    double[] before = new double[storeys + 1];
    double[] now = new double[storeys + 1];
    double[] slip = new double[storeys];
    double[] shear = new double[storeys + 1];
    double[] peaks = new double[storeys];
    double[] a = motion.values();
    double c = damping * STEP / 2;
    for (int n = 0; n * STEP < motion.dt() * a.length; n++) {
      for (int i = 0; i < storeys; i++) {
        double k = stiffer * stiffness * share(i);
        double drift = now[i + 1] - now[i];
        double yield = stronger * strength * share(i) / k;
        slip[i] = Math.max(drift - yield, Math.min(drift + yield, slip[i]));
        shear[i] = k * (drift - (1 - HARDENING) * slip[i]) - lean * (storeys - i) * drift;
      }
      double place = n * STEP / motion.dt();
      int index = Math.min((int) place, a.length - 1);
      double ground =
          a[index] + (place - index) * ((index + 1 < a.length ? a[index + 1] : 0) - a[index]);
      for (int i = 0; i < storeys; i++) {
        double force = shear[i + 1] - shear[i] - 9.81 * factor * ground;
        double next = (2 * now[i + 1] - (1 - c) * before[i + 1] + STEP * STEP * force) / (1 + c);
        before[i + 1] = now[i + 1];
        now[i + 1] = next;
        peaks[i] = Math.max(peaks[i], Math.abs(next - now[i]));
        if (peaks[i] >= limit) {
          return null;
        }
      }
    }
    return peaks;
  }

  /** It reads the variables stiffer, stronger and gm, and prints the largest drift. */
  public String script() {
    StringBuilder text = new StringBuilder("model basic -ndm 1 -ndf 1\nnode 0 0\nfix 0 1\n");
    for (int i = 1; i <= storeys; i++) {
      text.append(
          """
          node # 0 -mass 1
          uniaxialMaterial Steel01 # [=stronger*%s] [=stiffer*%s] %s
          uniaxialMaterial Elastic 10# %s
          element zeroLength # %s # -mat # 10# -dir 1 1
          """
              .formatted(
                  strength * share(i - 1),
                  stiffness * share(i - 1),
                  HARDENING,
                  -lean * (storeys - i + 1),
                  i - 1)
              .replace("#", "" + i));
    }
    return text
        + """
        timeSeries Path 1 -dt [=gm.dt] -filePath [=gm.file] -factor [=9.81*gm.factor]
        pattern UniformExcitation 1 1 -accel 1
        rayleigh %s 0 0 0
        constraints Plain
        numberer Plain
        system BandGeneral
        algorithm Linear
        integrator CentralDifference
        analysis Transient
        set peak 0
        while {[getTime] < [=gm.dt*gm.steps] && $peak < %2$s} {
          analyze 1 %3$s
          for {set i 1} {$i <= %4$s} {incr i} {
            set peak [expr {max($peak, abs([nodeDisp $i 1] - [nodeDisp [expr {$i - 1}] 1]))}]
          }
        }
        puts [expr {$peak < %2$s ? "drift = $peak" : "limen: no answer"}]
        """
            .formatted(damping, limit, STEP, storeys);
  }
}
