package dev.limen.report;

import dev.limen.analysis.result.AnalysisResult;
import dev.limen.analysis.result.Figures;
import dev.limen.analysis.result.StudyResult;
import dev.limen.io.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Where the model fails: the places that govern each reduced output. */
final class HotSpotsSection {
  private static final int ROWS_SHOWN = 10;

  private HotSpotsSection() {}

  static Section of(StudyResult result) {
    List<Block> blocks = new ArrayList<>();
    for (AnalysisResult analysis : StudyResult.byMerit(result.analyses())) {
      Map<String, List<Figures.PlaceShare>> hotSpots = analysis.overall().figures().hotSpots();
      if (hotSpots != null && blocks.isEmpty()) {
        blocks.add(
            new Block.Note(
                "The places at which an output has its extreme when the model fails, as "
                    + result.nameOf(analysis)
                    + " found them."));
        hotSpots.forEach((output, spots) -> blocks.addAll(table(output, spots)));
      }
    }
    return new Section("hot-spots", "Hot spots", blocks);
  }

  private static List<Block> table(String output, List<Figures.PlaceShare> spots) {
    Block.Table table =
        new Block.Table()
            .with(Block.ColumnStyle.TEXT, "Hot spot of " + output)
            .with(Block.ColumnStyle.NUMBER, "Share of Pf");
    spots.forEach(spot -> table.add(List.of(spot.place(), Numbers.percent(spot.share()))));
    return table.folded(ROWS_SHOWN, "The other %s places");
  }
}
