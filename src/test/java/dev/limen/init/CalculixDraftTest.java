package dev.limen.init;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalculixDraftTest {
  private static final String STEP = "*STEP\n*STATIC\n*NODE PRINT,NSET=TIP\nU,RF\n*END STEP\n";

  @TempDir Path folder;

  private Drafts draft(String text) throws IOException {
    return Drafts.of(folder.resolve("deck.inp"), text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          *elastic~ 2.1D5 , .3                    | *elastic~ ${E} , ${nu}
          *ELASTIC~2e5,.49,20~1e5,.49,600         | *ELASTIC~${E},.49,20~${100000*(E/200000)},.49,600
          *ELASTIC,TYPE=ORTHO~2,0,0,0,0,0,0,0~1,9 | *ELASTIC,TYPE=ORTHO~${stiffness},0,0,0,0,0,0,0~${1*(stiffness/2)},9
          *PLASTIC~355,0~500,.2                   | *PLASTIC~${fy},0~${500*(fy/355)},.2
          *DENSITY~** 1~7.85-9~*DYNAMIC | *DENSITY~** 1~${density}~*DYNAMIC
          *DENSITY~7.85-9~*EXPANSION~1e-5 | *DENSITY~7.85-9~*EXPANSION~1e-5
          *MATERIAL,NAME=Rigid~*ELASTIC~1e12 | *MATERIAL,NAME=Rigid~*ELASTIC~1e12
          *HYPERELASTIC,MOONEY-RIVLIN~.8,.2,0 | *HYPERELASTIC,MOONEY-RIVLIN~.8,.2,0
          *FILM~A,F1,20.,5. | *FILM~A,F1,${sink_temperature},${film}
          *DLOAD~A_S1,P1,2.~A_S2,P2,2. | *DLOAD~A_S1,P1,${pressure}~A_S2,P2,${pressure}
          *CLOAD~A,1,-2.~*CLOAD~B,1,2. | *CLOAD~A,1,${load}~*CLOAD~B,1,${-load}
          *CLOAD~1,1,2.~*CLOAD~2,1,2. | *CLOAD~1,1,${load}~*CLOAD~2,1,${load_2}
          *SHELL SECTION,ELSET=A~4.               | *SHELL SECTION,ELSET=A~${thickness}
          *BEAM SECTION,SECTION=RECT~2,3~0,0,1    | *BEAM SECTION,SECTION=RECT~${width},${height}~0,0,1
          *ELEMENT,TYPE=T3D2~*SOLID SECTION~5     | *ELEMENT,TYPE=T3D2~*SOLID SECTION~${area}
          *ELEMENT,TYPE=C3D8~*SOLID SECTION~5     | *ELEMENT,TYPE=C3D8~*SOLID SECTION~5
          *SPRING,ELSET=S~2~10.                   | *SPRING,ELSET=S~2~${spring}
          *CLOAD~1,2,-5~2,2,-5~3,2,0              | *CLOAD~1,2,${load}~2,2,${load}~3,2,0
          *CLOAD~1,2,-5~*CLOAD~2,1,2.5 | *CLOAD~1,2,${load_y}~*CLOAD~2,1,${load_x}
          *CLOAD~1,2,-5~2,2,2.5 | *CLOAD~1,2,${-5*load_factor}~2,2,${2.5*load_factor}
          *CLOAD~Left,2,1~Right,2,3               | *CLOAD~Left,2,${load_left}~Right,2,${load_right}
          *CLOAD~1,2,7~*STEP~*CLOAD~1,2,7         | *CLOAD~1,2,${load}~*STEP~*CLOAD~1,2,${load}
          *DLOAD~A,GRAV,9810,0,0,-1~7,P2,3        | *DLOAD~A,GRAV,9810,0,0,-1~7,P2,${pressure}
          *BOUNDARY~1,1,3~2,1,1,.5~3,11,11,300    | *BOUNDARY~1,1,3~2,1,1,${imposed}~3,11,11,${temperature}
          *BOUNDARYF~E1,S5,1,1,2.~E1,S3,1,1,0.    | *BOUNDARYF~E1,S5,1,1,${imposed}~E1,S3,1,1,0.
          *ORIENTATION, definition=coordinates    | *ORIENTATION
          *SOLID SECTION,OFFSET=0.,ELSET=A        | *SOLID SECTION,ELSET=A
          *SOLID SECTION,OFFSET=0.5               | *SOLID SECTION,OFFSET=0.5
          ** ${USER} <#if>                        | ** ${'$'}{USER} ${'<'}#if>
          """)
  void marksWhatIsCommonlyUncertain(String cards, String template) throws IOException {
    assertThat(draft(cards.replace("~", "\r\n") + "\r\n" + STEP).template())
        .isEqualTo(template.replace("~", "\r\n") + "\r\n" + STEP);
  }

  @Test
  void namesVariablesAfterTheirMaterials() throws IOException {
    String materials = "*MATERIAL,NAME=S-355\n*ELASTIC\n2e5\n*MATERIAL,NAME=Alu\n*ELASTIC\n7e4\n";

    assertThat(draft(materials + "*DENSITY\n2.7e-9\n*DYNAMIC\n" + STEP).means())
        .containsExactly(entry("E_s_355", 2e5), entry("E_alu", 7e4), entry("density", 2.7e-9));
  }

  @Test
  void keepsTheLoadWhenThereAreTooManyNumbers() throws IOException {
    String shells =
        IntStream.range(0, 30)
            .mapToObj(set -> "*SHELL SECTION,ELSET=P" + set + "\n2.\n")
            .collect(Collectors.joining());
    Drafts draft = draft(shells + "*CLOAD\n1,1,5.\n" + STEP);

    assertThat(draft.means()).hasSize(VariableSelection.MOST).containsKey("load");
    assertThat(draft.leftOut()).hasSize(11).contains("thickness (P29)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          *STATIC~*EL PRINT,ELSET=no~S            | quantity: stress, set: 'NO', component: mises, reduce: max
          *STATIC~*NODE PRINT,NSET=1,TOTALS=ONLY~RF | quantity: total_force, set: '1', component: magnitude, reduce: max
          *DYNAMIC~*NODE FILE~U                   | quantity: displacement, component: magnitude, time: all, reduce: max, from: frd
          *FREQUENCY~*NODE PRINT,NSET=A~U         | quantity: frequency, reduce: min
          *HEAT TRANSFER,FREQUENCY                | quantity: frequency, reduce: min
          *BUCKLE                                 | quantity: buckling_factor, mode: 1
          *HEAT TRANSFER | quantity: temperature, time: all, reduce: max, from: frd
          *HEAT TRANSFER,STEADY STATE | quantity: temperature, reduce: max, from: frd
          """)
  void takesOutputsFromWhatIsPrinted(String cards, String output) throws IOException {
    assertThat(draft("*STEP\n" + cards.replace('~', '\n') + "\n*END STEP").outputs())
        .containsExactly(output);
  }

  @Test
  void dropsALastStepOnlyIfItIsEmpty() throws IOException {
    assertThat(draft(STEP + "*STEP\n").template()).isEqualTo(STEP + "** *STEP\n");
    assertThat(draft(STEP + "*STEP\n*STATIC\n").template()).isEqualTo(STEP + "*STEP\n*STATIC\n");
  }

  @Test
  void addsACardToADeckThatPrintsNothing() throws IOException {
    assertThat(draft("*STEP\n*STATIC\n*END STEP").template())
        .isEqualTo("*STEP\n*STATIC\n*NODE FILE\nU\n*END STEP");
  }
}
