package dev.plusminus.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Rows of cells, the first of them the headings. */
public record Table(List<List<Cell>> rows) {
  /** How a cell is shown. All but text stand to the right. */
  public enum Kind {
    TEXT,
    NUMBER,
    /** Where pictures are possible, with a bar as long as the amount, from −1 to 1. */
    BAR,
    /** Where colour is possible, shaded by the amount, from −1 to 1. */
    SHADE
  }

  /** One cell. A heading's kind sets the alignment of its column. */
  public record Cell(String text, Kind kind, double amount) {
    public static Cell left(String text) {
      return new Cell(text, Kind.TEXT, 0);
    }

    public static Cell right(String text) {
      return new Cell(text, Kind.NUMBER, 0);
    }
  }

  boolean isLeft(int column) {
    return rows.get(0).get(column).kind == Kind.TEXT;
  }

  /** The cells, escaped and padded to their column's width. */
  List<List<String>> aligned(UnaryOperator<String> escape) {
    int[] widths = new int[rows.get(0).size()];
    for (List<Cell> row : rows) {
      for (int c = 0; c < widths.length; c++) {
        widths[c] = Math.max(widths[c], Math.max(3, width(escape.apply(row.get(c).text))));
      }
    }
    List<List<String>> lines = new ArrayList<>();
    for (List<Cell> row : rows) {
      List<String> line = new ArrayList<>();
      for (int c = 0; c < widths.length; c++) {
        String text = escape.apply(row.get(c).text);
        String padding = " ".repeat(widths[c] - width(text));
        line.add(isLeft(c) ? text + padding : padding + text);
      }
      lines.add(line);
    }
    return lines;
  }

  /** Columns in a terminal: none for a combining mark, two for an East Asian character. */
  static int width(String text) {
    int width = 0;
    for (int c : text.codePoints().toArray()) {
      boolean wide =
          Character.isIdeographic(c)
              || (c >= 0x3000 && c <= 0x30ff)
              || (c >= 0xac00 && c <= 0xd7a3)
              || (c >= 0xff01 && c <= 0xff60);
      width += Character.getType(c) == Character.NON_SPACING_MARK ? 0 : wide ? 2 : 1;
    }
    return width;
  }
}
