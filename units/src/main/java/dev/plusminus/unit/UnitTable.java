package dev.plusminus.unit;

import static dev.plusminus.unit.NamedUnit.PRECISION;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Looks up symbols and names in units.txt. A row's definition is read when it is first needed. */
final class UnitTable {
  private static final BigDecimal PI = new BigDecimal("3.141592653589793238462643383279503");
  private static final List<Row> ROWS = new ArrayList<>();
  private static final Map<String, Row> BY_SYMBOL = new HashMap<>();
  private static final Map<String, Row> BY_NAME = new HashMap<>();

  static {
    for (String line : Rules.lines("units.txt")) {
      if (!line.isBlank() && !line.startsWith("#")) {
        add(new Row(line.split("\\|", -1)));
      }
    }
  }

  private UnitTable() {}

  private static void add(Row row) {
    ROWS.add(row);
    for (String symbol : row.symbols) {
      BY_SYMBOL.put(symbol, row);
    }
    for (String name : row.names) {
      String key = key(name);
      BY_NAME.put(key, row);
      BY_NAME.putIfAbsent(key + "s", row);
    }
  }

  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  static List<Row> rows() {
    return ROWS;
  }

  /** Returns a unit that is known to be in the table. */
  static NamedUnit get(String symbol) {
    return Objects.requireNonNull(find(symbol), symbol);
  }

  /** Finds a symbol in its exact case, or a name in any case, with or without a prefix. */
  static @Nullable NamedUnit find(String word) {
    NamedUnit unit = findRow(word);
    if (unit != null || !word.matches("(?!Ba).{2,}[adgADG]")) {
      return unit;
    }
    // Any pressure takes a letter that says what it is measured against: psia, psid, psig.
    NamedUnit stem = findRow(word.substring(0, word.length() - 1));
    return stem == null || !stem.dimension().matches(get("Pa").dimension())
        ? null
        : stem.against(Character.toLowerCase(word.charAt(word.length() - 1)));
  }

  private static @Nullable NamedUnit findRow(String word) {
    Row row = BY_SYMBOL.get(word);
    if (row != null) {
      return row.unit();
    }
    // "Mohm" is a prefix and a symbol, so symbols come before names, whose case is free.
    String symbol = word.startsWith("u") ? "µ" + word.substring(1) : word;
    for (Prefix prefix : Prefix.ALL) {
      row = after(prefix.symbol(), symbol, BY_SYMBOL);
      if (row != null && row.takes(prefix)) {
        return row.unit().withPrefix(prefix);
      }
    }
    // A Calorie with a capital letter is a kilocalorie to some.
    return word.startsWith("Calorie") ? null : findName(key(word));
  }

  private static @Nullable NamedUnit findName(String name) {
    Row row = BY_NAME.get(name);
    if (row != null) {
      return row.unit();
    }
    for (Prefix prefix : Prefix.ALL) {
      row = after(prefix.name(), name, BY_NAME);
      if (row == null && (name.endsWith("ohm") || name.endsWith("ohms")) && prefix.power() > 0) {
        // Kilohm and megohm drop a vowel.
        row = after(prefix.name().substring(0, prefix.name().length() - 1), name, BY_NAME);
      }
      if (row != null && row.takes(prefix)) {
        return row.unit().withPrefix(prefix);
      }
    }
    return null;
  }

  private static @Nullable Row after(String prefix, String word, Map<String, Row> rows) {
    return word.startsWith(prefix) ? rows.get(word.substring(prefix.length())) : null;
  }

  /** One line of the table. */
  static final class Row {
    final List<String> symbols;
    final List<String> names;
    final boolean rare;
    private final List<String> prefixes;
    private final String factor;
    private final String definition;
    private final String offset;
    private final String kind;
    private volatile @Nullable NamedUnit unit;

    private Row(String[] cells) {
      rare = cells[0].startsWith("~");
      symbols = list(cells[0].substring(rare ? 1 : 0));
      names = list(cells[1]);
      prefixes = list(cells[2]);
      factor = cells[3].strip();
      definition = cells[4].strip();
      kind = cells.length > 5 ? cells[5].strip() : "";
      offset = cells.length > 6 ? cells[6].strip() : "0";
    }

    private static List<String> list(String cell) {
      List<String> items = new ArrayList<>();
      for (String item : cell.split(",", -1)) {
        if (!item.isBlank()) {
          items.add(item.strip());
        }
      }
      return List.copyOf(items);
    }

    boolean takes(Prefix prefix) {
      return prefixes.contains("all") || prefixes.contains(prefix.symbol());
    }

    NamedUnit unit() {
      NamedUnit known = unit;
      if (known == null) {
        known = define();
        unit = known;
      }
      return known;
    }

    private NamedUnit define() {
      String[] fraction = factor.split("/", -1);
      BigDecimal scale = product(fraction[0]);
      if (fraction.length > 1) {
        scale = scale.divide(product(fraction[1]), PRECISION);
      }
      Dimension dimension = Dimension.NONE;
      if (definition.startsWith("[")) {
        for (String base : list(definition.substring(1, definition.length() - 1))) {
          dimension = dimension.times(Dimension.of(Dimension.Base.valueOf(base)), Rational.ONE);
        }
      } else {
        UnitOfMeasure reference = UnitParser.parse(definition);
        dimension = reference.dimension();
        scale = scale.multiply(reference.exactScale(), PRECISION);
      }
      return new NamedUnit(symbols.get(0), dimension, scale, new BigDecimal(offset), kind);
    }

    private static BigDecimal product(String factors) {
      BigDecimal product = BigDecimal.ONE;
      for (String factor : factors.split("\\*", -1)) {
        product = product.multiply(factor.equals("pi") ? PI : new BigDecimal(factor), PRECISION);
      }
      return product;
    }
  }
}
