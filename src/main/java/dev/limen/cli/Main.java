package dev.limen.cli;

import dev.limen.analysis.result.Json;
import dev.limen.model.StopSignal;
import dev.limen.report.Report;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The entry point: joins the command line to the process's streams, signals and exit code. */
public final class Main {
  /** How long an interrupted study may take to end its solvers and write what it knows. */
  private static final int GRACE_SECONDS = 60;

  private Main() {}

  public static void main(String[] arguments) {
    if (System.getProperty("os.name").equals("Linux") && Runtime.version().feature() < 25) {
      // Starts each solver directly, without Java's helper program in between.
      System.setProperty("jdk.lang.Process.launchMechanism", "VFORK");
    }
    if (arguments.length > 0 && arguments[0].equals("run")) {
      warmUp();
    }
    // Otherwise picocli loads Groovy's and SQL's types, in case an option has one.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    StopSignal stop = new StopSignal();
    CountDownLatch ended = new CountDownLatch(1);
    // On Ctrl-C or SIGTERM, Java runs this hook and then exits with 130 or 143.
    Runtime.getRuntime().addShutdownHook(new Thread(() -> shutDown(stop, ended), "limen-stop"));
    PrintWriter out = new PrintWriter(System.out, true, Charset.defaultCharset());
    PrintWriter err = new PrintWriter(System.err, true, Charset.defaultCharset());
    int exitCode;
    try {
      exitCode = new LimenCommand(new Console(out, err, onTerminal()), stop).execute(arguments);
    } finally {
      out.flush();
      err.flush();
      ended.countDown();
    }
    if (!stop.requested()) {
      System.exit(exitCode);
    }
  }

  /** A second core is idle while the study is read: it starts what will write the results. */
  private static void warmUp() {
    Thread thread =
        new Thread(
            () -> {
              Json.warmUp();
              Report.warmUp();
            },
            "limen-warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  /**
   * The Unix launcher knows whether standard error is a terminal; Java knows only of the others.
   */
  @SuppressWarnings("SystemConsoleNull") // Asked only of the releases in which null means none.
  private static boolean onTerminal() {
    String told = System.getProperty("limen.terminal");
    return told == null
        ? Runtime.version().feature() < 22 && System.console() != null
        : Boolean.parseBoolean(told);
  }

  private static void shutDown(StopSignal stop, CountDownLatch ended) {
    if (ended.getCount() == 0) {
      return;
    }
    stop.request();
    try {
      ended.await(GRACE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException again) {
      Thread.currentThread().interrupt();
    }
  }
}
