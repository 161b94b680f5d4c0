package org.peerwatt.producers.formats;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.MissingResourceException;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.peerwatt.producers.encodings.EncodingException;
import org.peerwatt.producers.sources.Source;
import org.peerwatt.producers.text.TextFiles;

/** Walks through an XML file's elements by their local names, in constant memory. */
final class XmlFile {
  private static final int MAX_DEPTH = 32;
  private static final int MAX_TEXT = 1000;

  private final XMLStreamReader xml;
  private final List<String> path = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();

  /** Hears of each element twice. */
  interface Visitor {
    void start(XmlFile element);

    void end(XmlFile element);
  }

  private XmlFile(XMLStreamReader xml) {
    this.xml = xml;
  }

  /** A parser that opens no other file or address. */
  static XMLInputFactory parsers() {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    return factory;
  }

  static void walk(Source source, Charset encoding, Visitor visitor) throws IOException {
    try (Reader text = TextFiles.open(source.path(), encoding)) {
      new XmlFile(parsers().createXMLStreamReader(text)).walk(source, visitor);
    } catch (XMLStreamException e) {
      if (e.getNestedException() instanceof EncodingException cause) {
        throw cause;
      }
      throw broken(source, e.getLocation() == null ? 1 : e.getLocation().getLineNumber());
    } catch (MissingResourceException e) {
      // The JDK's parser lacks the message for some faults.
      throw broken(source, 1);
    }
  }

  private void walk(Source source, Visitor visitor) throws XMLStreamException {
    while (xml.hasNext()) {
      int event = xml.next();
      if (event == XMLStreamConstants.DTD || path.size() > MAX_DEPTH) {
        throw source.error(
            line(),
            "has a DOCTYPE or over 32 levels, as no file of readings does. Download it again.");
      } else if (event == XMLStreamConstants.START_ELEMENT) {
        path.add(xml.getLocalName());
        text.setLength(0);
        visitor.start(this);
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        visitor.end(this);
        path.remove(path.size() - 1);
      } else if (xml.isCharacters() && text.length() < MAX_TEXT) {
        text.append(xml.getText());
      }
    }
  }

  private static RuntimeException broken(Source source, int line) {
    return source.error(Math.max(1, line), "the XML is broken or cut short. Download it again.");
  }

  String name() {
    return xml.getLocalName();
  }

  /** Whether the element has this name, or lies in one that has. */
  boolean within(String name) {
    return path.contains(name);
  }

  /** At its start, an attribute's value, which is empty if there is none. */
  String attribute(String name) {
    return requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  /** At its end, its text, or that of the last element in it. */
  String text() {
    return text.toString().strip();
  }

  int line() {
    return Math.max(1, xml.getLocation().getLineNumber());
  }
}
