package dev.plusminus.processor.analysis;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Piece;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.Members;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/** What all the code in source does with one field. */
public final class FieldUses {
  private final Program program;
  private final SourceIndex sources;

  public FieldUses(Program program, SourceIndex sources) {
    this.program = program;
    this.sources = sources;
  }

  /** The bodies in source that can name a field. */
  private List<Function> bodiesNaming(Element field) {
    Element top = field;
    while (top.getEnclosingElement() instanceof TypeElement outer) {
      top = outer;
    }
    String name = Member.binaryName((TypeElement) top);
    return program.sourceTypes().stream()
        .filter(
            each ->
                !field.getModifiers().contains(Modifier.PRIVATE)
                    || Member.binaryName(each).equals(name)
                    || Member.binaryName(each).startsWith(name + "$"))
        .flatMap(each -> sources.bodies(each).stream())
        .toList();
  }

  /** Every assignment of a field, unless it is one that code we cannot see may assign. */
  public List<Expr.Assign> storesTo(Element field) {
    boolean isFinal = field.getModifiers().contains(Modifier.FINAL);
    if (!program.hasSource(Members.owner(field))
        || !(isFinal || (field.getModifiers().contains(Modifier.PRIVATE) && isAllRead(field)))) {
      return List.of();
    }
    IdentityHashMap<Expr, Boolean> seen = new IdentityHashMap<>();
    List<Expr.Assign> stores = new ArrayList<>();
    for (Function body : isFinal ? sources.bodies(Members.owner(field)) : bodiesNaming(field)) {
      body.body()
          .forEach(
              node -> {
                if (node instanceof Expr.Assign assign
                    && names(assign.target(), field)
                    && seen.put(assign.value(), true) == null) {
                  stores.add(assign);
                }
              });
    }
    return stores;
  }

  /** Whether the arrays in a field are made for it, and no other variable ever holds them. */
  public boolean ownsArrays(Element field) {
    List<Expr.Assign> stores = storesTo(field);
    return !stores.isEmpty()
        && Type.of(field.asType()) instanceof Type.Array array
        && array.component().isPrimitive()
        && isAllRead(field)
        && stores.stream()
            .map(Expr.Assign::value)
            .allMatch(
                value ->
                    value instanceof Expr.NewArray
                        || value instanceof Expr.ArrayOf
                        || value instanceof Expr.Clone
                        || isArrayUtility(value))
        && bodiesNaming(field).stream()
            .noneMatch(body -> body.body().contains(node -> hands(node, field)));
  }

  private static boolean hands(Node node, Element field) {
    if (!(node instanceof Expr.Index
        || node instanceof Expr.Length
        || node instanceof Expr.Clone
        || node instanceof Stmt.ForEach
        || isArrayUtility(node))) {
      return node.children().stream()
          .anyMatch(
              part ->
                  (names(part, field) && part != Usage.target(node))
                      || (!(node instanceof Stmt.Evaluate)
                          && part instanceof Expr.Assign assign
                          && names(assign.target(), field)));
    }
    return false;
  }

  private static boolean isArrayUtility(Node node) {
    return node instanceof Expr.Call call
        && (call.callee().owner().equals("java.util.Arrays")
            || (call.callee().name().equals("arraycopy")
                && call.callee().owner().equals("java.lang.System")));
  }

  private static boolean names(Node node, Element field) {
    return node instanceof Expr.Field read
        && read.member().element().filter(field::equals).isPresent();
  }

  /** Whether no code that may name a field stands as text, or waits for a later round. */
  private boolean isAllRead(Element field) {
    String word = "(?s).*\\b" + Pattern.quote(field.getSimpleName().toString()) + "\\b.*";
    return bodiesNaming(field).stream()
        .noneMatch(
            body ->
                body.member()
                        .element()
                        .filter(
                            each ->
                                program.obstacle(each).isPresent()
                                    && program.position(each).text().matches(word))
                        .isPresent()
                    || body.body()
                        .contains(
                            node ->
                                node instanceof Expr.Foreign foreign
                                    && foreign.pieces().stream()
                                        .anyMatch(
                                            piece ->
                                                piece instanceof Piece.Text text
                                                    && text.source().matches(word))));
  }
}
