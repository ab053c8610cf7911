package dev.plusminus.processor.ir;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The direct parts of each kind of node. Every pass asks for them again and again, so only the rare
 * kinds find theirs by a rewriting that is thrown away.
 */
final class Children {
  private Children() {}

  static List<? extends Node> of(Expr expr) {
    return switch (expr.kind()) {
      case LITERAL, LOCAL, THIS -> List.of();
      case FIELD -> ofNullable(((Expr.Field) expr).receiver());
      case INDEX -> List.of(((Expr.Index) expr).array(), ((Expr.Index) expr).index());
      case LENGTH -> List.of(((Expr.Length) expr).array());
      case UNARY -> List.of(((Expr.Unary) expr).operand());
      case BINARY -> List.of(((Expr.Binary) expr).left(), ((Expr.Binary) expr).right());
      case CONVERT -> List.of(((Expr.Convert) expr).operand());
      case ASSIGN -> List.of(((Expr.Assign) expr).target(), ((Expr.Assign) expr).value());
      case UPDATE -> List.of(((Expr.Update) expr).target(), ((Expr.Update) expr).value());
      case APPLY -> ((Expr.Apply) expr).arguments();
      case CALL -> operands(((Expr.Call) expr).receiver(), ((Expr.Call) expr).arguments());
      case INVOKE -> operands(((Expr.Invoke) expr).receiver(), ((Expr.Invoke) expr).arguments());
      case NEW -> operands(((Expr.New) expr).outer(), ((Expr.New) expr).arguments());
      case OUTER,
          CONDITIONAL,
          SWITCH,
          NEW_ARRAY,
          ARRAY_OF,
          CLONE,
          INSTANCE_OF,
          LAMBDA,
          METHOD_REF,
          FOREIGN ->
          byRewriting(expr);
    };
  }

  static List<? extends Node> of(Stmt stmt) {
    return switch (stmt.kind()) {
      case BREAK, CONTINUE -> List.of();
      case BLOCK -> ((Stmt.Block) stmt).statements();
      case DECLARE -> ofNullable(((Stmt.Declare) stmt).initial());
      case EVALUATE -> List.of(((Stmt.Evaluate) stmt).expr());
      case IF -> {
        Stmt.If branch = (Stmt.If) stmt;
        yield List.of(branch.condition(), branch.then(), branch.otherwise());
      }
      case LABELLED -> List.of(((Stmt.Labelled) stmt).body());
      case RETURN -> ofNullable(((Stmt.Return) stmt).value());
      case LOOP, FOR_EACH, SWITCH, YIELD, THROW, TRY, SYNCHRONIZED, ASSERT, LOCAL_TYPE ->
          byRewriting(stmt);
    };
  }

  private static List<Expr> ofNullable(@Nullable Expr part) {
    return part == null ? List.of() : List.of(part);
  }

  private static List<Expr> operands(@Nullable Expr first, List<Expr> arguments) {
    if (first == null) {
      return arguments;
    }
    List<Expr> all = new ArrayList<>(arguments.size() + 1);
    all.add(first);
    all.addAll(arguments);
    return all;
  }

  private static List<Node> byRewriting(Node node) {
    List<Node> children = new ArrayList<>();
    node.rewriteParts(
        new Rewriter() {
          @Override
          public Expr expr(Expr expr) {
            children.add(expr);
            return expr;
          }

          @Override
          public Stmt stmt(Stmt stmt) {
            children.add(stmt);
            return stmt;
          }
        });
    return children;
  }
}
