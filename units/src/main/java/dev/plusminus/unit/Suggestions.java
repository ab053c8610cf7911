package dev.plusminus.unit;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Finds what an unknown word may have been meant to be. */
final class Suggestions {
  private static final int MOST = 3;
  private static final int LONGEST_WORD = 40;

  private Suggestions() {}

  /** Returns the end of an error message: a question, or nothing. */
  static String forWord(String word) {
    if (word.length() > LONGEST_WORD) {
      return "";
    }
    Set<String> found = otherCases(word);
    boolean wrongCase = !found.isEmpty();
    String usual = Rules.of("suggestion").lookUp(word);
    if (usual != null) {
      return "; did you mean " + usual + "?";
    }
    if (found.isEmpty()) {
      found = nearest(word.toLowerCase(Locale.ROOT));
    }
    if (found.isEmpty()) {
      return "";
    }
    return "; did you mean "
        + String.join(" or ", found.stream().limit(MOST).toList())
        + (wrongCase ? "? Letter case matters" : "?");
  }

  private static Set<String> otherCases(String word) {
    Set<String> found = new LinkedHashSet<>();
    for (String symbol : spellings(true)) {
      if (symbol.equalsIgnoreCase(word)) {
        found.add(symbol);
      }
    }
    return found;
  }

  /** Only a name is taken for mistyped: any short word is one letter from some symbol. */
  private static Set<String> nearest(String word) {
    List<String> candidates = spellings(false);
    int best = word.length() < 4 ? 0 : word.length() < 8 ? 1 : 2;
    Set<String> found = new LinkedHashSet<>();
    for (String candidate : candidates) {
      if (Math.abs(candidate.length() - word.length()) > best
          || !candidate.regionMatches(true, 0, word, 0, 1)) {
        continue;
      }
      int distance = distance(word, candidate.toLowerCase(Locale.ROOT));
      if (distance < best) {
        best = distance;
        found.clear();
      }
      if (distance == best) {
        found.add(candidate);
      }
    }
    return found;
  }

  /** All symbols or all names, those with no prefix or a common one first. */
  private static List<String> spellings(boolean symbols) {
    List<String> all = new ArrayList<>();
    UnitTable.rows().forEach(row -> all.addAll(symbols ? row.symbols : row.names));
    for (Prefix prefix : Prefix.ALL) {
      for (UnitTable.Row row : UnitTable.rows()) {
        if (row.takes(prefix) && Math.abs(prefix.power()) <= 12) {
          for (String spelling : symbols ? row.symbols : row.names) {
            all.add((symbols ? prefix.symbol() : prefix.name()) + spelling);
          }
        }
      }
    }
    return all;
  }

  /** Edit distance, in which swapping two neighbours counts once. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
