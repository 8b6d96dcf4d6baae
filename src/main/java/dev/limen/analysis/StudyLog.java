package dev.limen.analysis;

/** Where a running study says what it does. Called from several threads. */
public interface StudyLog {
  /** Says nothing. */
  StudyLog SILENT =
      new StudyLog() {
        @Override
        public void line(String text) {}

        @Override
        public void detail(String text) {}
      };

  void line(String text);

  /** For the log file alone. */
  void detail(String text);
}
