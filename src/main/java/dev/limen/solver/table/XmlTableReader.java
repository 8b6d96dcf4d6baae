package dev.limen.solver.table;

import dev.limen.solver.Excerpts;
import dev.limen.solver.ResultException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads the rows inside the {@code Data} element of an OpenSees {@code -xml} recorder. */
final class XmlTableReader {
  private final TextTableReader rows;
  private final StringBuilder row = new StringBuilder();
  private long line;

  private XmlTableReader(ResultTable table) {
    rows = new TextTableReader(table, TableLayout.PLAIN);
  }

  static void read(Path file, ResultTable table) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    try (InputStream input = Files.newInputStream(file)) {
      new XmlTableReader(table).read(factory.createXMLStreamReader(input));
    } catch (XMLStreamException damage) {
      String cause = Excerpts.line(String.valueOf(damage.getMessage()));
      throw new ResultException(table.name() + " is cut short or is not XML: " + cause);
    }
  }

  private void read(XMLStreamReader xml) throws XMLStreamException {
    boolean inData = false;
    while (xml.hasNext()) {
      xml.next();
      if (xml.isStartElement() || xml.isEndElement()) {
        endRow();
        inData = xml.isStartElement() && xml.getLocalName().equals("Data");
        line = xml.getLocation().getLineNumber();
      } else if (inData && xml.isCharacters()) {
        String[] pieces = xml.getText().split("\n", -1);
        row.append(pieces[0]);
        for (int i = 1; i < pieces.length; i++) {
          endRow();
          row.append(pieces[i]);
        }
      }
    }
    rows.finish();
  }

  private void endRow() {
    rows.take(row.toString(), line++);
    row.setLength(0);
  }
}
