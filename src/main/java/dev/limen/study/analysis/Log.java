package dev.limen.study.analysis;

/** Where a running study says what it does. Called from several threads. */
public interface Log {
  /** Says nothing. */
  Log SILENT =
      new Log() {
        @Override
        public void line(String text) {}

        @Override
        public void detail(String text) {}
      };

  void line(String text);

  /** For the log file alone. */
  void detail(String text);
}
