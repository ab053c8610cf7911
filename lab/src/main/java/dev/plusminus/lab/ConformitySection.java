package dev.plusminus.lab;

import static dev.plusminus.internal.report.Table.Cell.left;
import static dev.plusminus.internal.report.Table.Cell.right;

import dev.plusminus.Statement;
import dev.plusminus.internal.report.Page;
import dev.plusminus.internal.report.Table;
import dev.plusminus.lab.Decision.Verdict;
import dev.plusminus.lab.internal.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Decisions in a certificate: the verdict on them all, and a table for each rule. */
final class ConformitySection {
  private ConformitySection() {}

  static void write(Page page, List<Decision> decisions) {
    if (decisions.isEmpty()) {
      return;
    }
    page.heading(2, "Conformity");
    summarise(page, decisions);
    Map<String, List<List<Table.Cell>>> tables = new LinkedHashMap<>();
    for (int i = 0; i < decisions.size(); i++) {
      Decision decision = decisions.get(i);
      String name = decision.statement().result().name().orElse("result " + (i + 1));
      tables
          .computeIfAbsent(decision.rule().toString(), rule -> new ArrayList<>(List.of(headings())))
          .add(row(name, decision));
      decision
          .cautions()
          .forEach(text -> page.remark(Page.Tone.DOUBTFUL, "Caution on " + name + ": " + text));
    }
    tables.forEach(
        (rule, rows) -> {
          page.paragraph("Decision rule. " + rule);
          page.table(new Table(rows));
        });
    page.paragraph(
        "U is the expanded uncertainty, k times the standard one."
            + " The risk is the probability that a verdict is wrong, from "
            + decisions.stream()
                .map(each -> each.method)
                .distinct()
                .collect(Collectors.joining(" or "))
            + ".");
  }

  private static void summarise(Page page, List<Decision> decisions) {
    Verdict worst = decisions.stream().map(Decision::verdict).max(Verdict::compareTo).orElseThrow();
    long count = decisions.stream().filter(each -> each.verdict() == worst).count();
    boolean sure = decisions.stream().allMatch(each -> each.cautions().isEmpty());
    Page.Tone tone =
        worst == Verdict.FAIL
            ? Page.Tone.BAD
            : worst == Verdict.PASS && sure ? Page.Tone.GOOD : Page.Tone.DOUBTFUL;
    String among =
        count == decisions.size() ? "all " + count : count + " of the " + decisions.size();
    page.remark(
        tone,
        "Verdict: "
            + worst.words()
            + (decisions.size() == 1 ? "." : ", for " + among + " results."));
  }

  private static List<Table.Cell> headings() {
    return List.of(
        left("Quantity"),
        left("Value ± U"),
        right("Tolerance"),
        right("Acceptance"),
        left("Verdict"),
        right("Risk"));
  }

  private static List<Table.Cell> row(String name, Decision decision) {
    Statement statement = decision.statement();
    double expanded = statement.statedUncertainty();
    // Its cautions stand above the table.
    String stated = statement.toString().split(" \\[caution: ", 2)[0];
    return List.of(
        left(name),
        left(stated),
        right(decision.tolerance().toString()),
        right(
            decision
                .acceptance()
                .map(limits -> limits.text(limit -> Words.matching(limit, expanded)))
                .orElse("none")),
        left(decision.verdict().words()),
        right(Words.percent(decision.risk())));
  }
}
