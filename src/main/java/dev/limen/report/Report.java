package dev.limen.report;

import dev.limen.analysis.result.ResultFolder;
import dev.limen.analysis.result.RunTable;
import dev.limen.analysis.result.StudyResult;
import dev.limen.analysis.result.Verdict;
import dev.limen.io.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Writes {@code report.html}: one file that needs no network, with every figure also as text. */
public final class Report {
  private Report() {}

  /** Starts FreeMarker, which takes most of the first report's time. */
  public static void warmUp() {
    PageTemplate.load();
  }

  /** Replaces the file atomically. The picture of the nearest run is read from the same folder. */
  public static void write(StudyResult result, RunTable runs, Path file) throws IOException {
    Verdict verdict = result.verdict();
    var folder = new ResultFolder(file.toAbsolutePath().resolveSibling(""));
    List<Section> sections =
        Stream.of(
                FragilitySection.of(result),
                OptimumSection.of(result),
                ExistingSections.life(result),
                ExistingSections.evidence(result),
                NearestRunSection.of(folder.readNearestRun(result)),
                VariablesSection.of(result),
                InputSections.values(result),
                InputSections.fields(result),
                InputSections.hotSpots(result),
                InputSections.sensitivities(result),
                LimitStatesSection.of(result),
                CurvesSection.of(result),
                OutputSections.distributions(result),
                OutputSections.forecasts(result),
                ConvergenceSection.of(result),
                MethodsSection.of(result, verdict),
                RunsSection.of(result, runs.fine()),
                TimeSection.of(result),
                FailedRunsSection.of(result, runs.fine()))
            .filter(section -> !section.blocks().isEmpty())
            .toList();
    PageTemplate.Page page =
        new PageTemplate.Page(FirstScreen.of(result, verdict), sections, AuditTrail.of(result));
    AtomicFile.replace(file, writer -> PageTemplate.render(page, writer));
  }
}
