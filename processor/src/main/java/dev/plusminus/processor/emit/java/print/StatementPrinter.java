package dev.plusminus.processor.emit.java.print;

import com.palantir.javapoet.ClassName;
import dev.plusminus.processor.diagnostic.EmitProblem;
import dev.plusminus.processor.emit.java.access.PrintContext;
import dev.plusminus.processor.emit.java.text.Precedence;
import dev.plusminus.processor.emit.java.text.SourceText;
import dev.plusminus.processor.emit.java.text.SourceText.Mark;
import dev.plusminus.processor.emit.java.types.ArgumentCasts;
import dev.plusminus.processor.emit.java.types.Implicit;
import dev.plusminus.processor.emit.java.types.TypeNames;
import dev.plusminus.processor.emit.tidy.Scopes;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Case;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Piece;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;

/** Prints statements that have been tidied. */
public final class StatementPrinter {
  private final PrintContext context;
  private final TypeNames names;
  private final SourceText out = new SourceText();
  private final ExpressionPrinter expressions;
  private final JumpPrinter jumps = new JumpPrinter(out);
  private final Set<String> localClasses = new HashSet<>();
  private Type result;

  public StatementPrinter(PrintContext context, ExpressionPrinter.Place place, Type result) {
    this.context = context;
    this.names = context.names();
    this.expressions = new ExpressionPrinter(context, this, out, place);
    this.result = result;
  }

  public SourceText source() {
    return out;
  }

  public ExpressionPrinter expressions() {
    return expressions;
  }

  public boolean declaresClass(String name) {
    return localClasses.contains(name);
  }

  public void statements(List<Stmt> statements) {
    for (Stmt statement : statements) {
      if (statement instanceof Stmt.Block block && !declaresAnything(block)) {
        statements(block.statements());
      } else {
        statement(statement);
        out.add(Mark.LINE);
      }
    }
  }

  private static boolean declaresAnything(Stmt.Block block) {
    return block.statements().stream()
        .anyMatch(s -> s instanceof Stmt.Declare || s instanceof Stmt.LocalType);
  }

  /** Prints the body of a lambda or of a local class's method. */
  void nestedBody(Stmt.Block body) {
    Type around = result;
    result = Basic.UNKNOWN;
    block(body);
    result = around;
  }

  private void block(Stmt.Block block) {
    out.add("{", Mark.OPEN_SCOPE, Mark.INDENT, Mark.LINE);
    statements(unwrapped(block));
    out.add(Mark.OUTDENT, Mark.CLOSE_SCOPE, "}");
  }

  private static List<Stmt> unwrapped(Stmt.Block block) {
    List<Stmt> statements = block.statements();
    return statements.size() == 1 && statements.get(0) instanceof Stmt.Block only
        ? unwrapped(only)
        : statements;
  }

  private void statement(Stmt statement) {
    switch (statement.kind()) {
      case DECLARE -> declaration((Stmt.Declare) statement, true);
      case EVALUATE -> evaluate(((Stmt.Evaluate) statement).expr());
      case RETURN -> leave(((Stmt.Return) statement).value());
      case BREAK -> jumps.breakOut(((Stmt.Break) statement).target());
      case CONTINUE -> jumps.goOn(((Stmt.Continue) statement).target());
      case YIELD -> give(((Stmt.Yield) statement).value());
      case THROW -> {
        Stmt.Throw s = (Stmt.Throw) statement;
        out.add("throw ");
        expressions.print(s.exception());
      }
      case BLOCK -> block((Stmt.Block) statement);
      case IF -> branch((Stmt.If) statement);
      case LOOP -> loop((Stmt.Loop) statement);
      case FOR_EACH -> forEach((Stmt.ForEach) statement);
      case SWITCH -> {
        Stmt.Switch s = (Stmt.Switch) statement;
        choice(s.label(), s.selector(), s.cases());
      }
      case LABELLED -> {
        Stmt.Labelled s = (Stmt.Labelled) statement;
        jumps.enter(s.label(), JumpPrinter.Kind.BLOCK);
        block(s.body());
        jumps.leave();
      }
      case TRY -> attempt((Stmt.Try) statement);
      case SYNCHRONIZED -> {
        Stmt.Synchronized s = (Stmt.Synchronized) statement;
        header("synchronized", s.lock());
        block(s.body());
      }
      case LOCAL_TYPE -> {
        Stmt.LocalType s = (Stmt.LocalType) statement;
        localClasses.add(s.name());
        expressions.pieces(s.pieces(), true);
      }
      case ASSERT -> throw new IllegalArgumentException("relocation makes an if of an assert");
    }
    if (statement.isJump()
        || statement instanceof Stmt.Declare
        || statement instanceof Stmt.Evaluate) {
      out.add(";");
    }
  }

  private void evaluate(Expr expr) {
    if (isStatement(expr)) {
      effect(expr);
    } else {
      Var unused = new Var("unused", Basic.UNKNOWN);
      out.declare(unused);
      out.add(context.program().release() < 10 ? "java.lang.Object " : "var ", unused, " = ");
      expressions.standalone(expr, Precedence.ASSIGNMENT);
    }
  }

  private void leave(@Nullable Expr value) {
    out.add("return");
    if (value != null) {
      out.add(" ");
      expressions.assigned(value, result);
    }
  }

  /**
   * javac takes {@code yield (new double[] {a, b})[i]} for a call: it looks for a comma within one
   * pair of parentheses, so two pairs hide any.
   */
  private void give(Expr value) {
    boolean ambiguous = value.contains(StatementPrinter::mayHaveBareComma);
    out.add(ambiguous ? "yield ((" : "yield ");
    expressions.print(value);
    out.add(ambiguous ? "))" : "");
  }

  private void forEach(Stmt.ForEach loop) {
    Type type = loop.variable().type();
    jumps.enter(loop.label(), JumpPrinter.Kind.LOOP);
    out.declare(loop.variable());
    out.add(
        "for (",
        isInferred(type) ? inferred(loop.variable()) : names.of(type),
        " ",
        loop.variable(),
        " : ");
    expressions.standalone(loop.items(), Precedence.ASSIGNMENT);
    out.add(") ");
    block(loop.body());
    jumps.leave();
  }

  private static boolean mayHaveBareComma(Node node) {
    return node instanceof Expr.ArrayOf
        || node instanceof Expr.Switch
        || node instanceof Expr.Lambda
        || node instanceof Expr.Foreign;
  }

  private void declaration(Stmt.Declare declare, boolean withType) {
    Var variable = declare.variable();
    Expr initial = declare.initial();
    boolean inferred = initial != null && isInferred(variable.type());
    if (!Scopes.isKnown(variable.type()) && !(initial != null && hasOwnType(initial))) {
      context.report(EmitProblem.UNKNOWN_VARIABLE_TYPE, variable.position(), variable.name());
    }
    if (withType) {
      out.add(inferred ? inferred(variable) : names.of(variable.type()), " ");
    }
    out.declare(variable);
    out.add(variable);
    if (initial != null) {
      out.add(" = ");
      if (inferred) {
        expressions.standalone(initial, Precedence.ASSIGNMENT);
      } else {
        expressions.assigned(initial, variable.type());
      }
    }
  }

  private String inferred(Var variable) {
    context.requireJava(10, variable.position());
    return "var";
  }

  private static boolean isInferred(Type type) {
    return !Scopes.isKnown(type)
        || (type instanceof Type.Reference reference
            && reference.mirror().getKind() == TypeKind.INTERSECTION);
  }

  private static boolean hasOwnType(Expr value) {
    return value.type() != Basic.UNKNOWN
        || !(ArgumentCasts.isNull(value)
            || value instanceof Expr.Lambda
            || value instanceof Expr.MethodRef);
  }

  private static boolean isStatement(Expr expr) {
    if (expr instanceof Expr.Foreign foreign) {
      return expr.type() == Basic.VOID
          || (expr.type() == Basic.UNKNOWN
              && foreign.pieces().get(foreign.pieces().size() - 1) instanceof Piece.Text last
              && last.source().stripTrailing().endsWith(")"));
    }
    return expr instanceof Expr.Assign
        || expr instanceof Expr.Update
        || expr instanceof Expr.Call
        || expr instanceof Expr.Invoke
        || expr instanceof Expr.Apply
        || expr instanceof Expr.New
        || expr instanceof Expr.Clone;
  }

  private void effect(Expr expr) {
    if (expr instanceof Expr.Update update) {
      expressions.update(update, true);
    } else if (isStatement(expr)) {
      expressions.print(expr);
    } else {
      out.qualifier(ClassName.get(Objects.class));
      out.add(".isNull(");
      expressions.standalone(expr, Precedence.ASSIGNMENT);
      out.add(")");
    }
  }

  private void header(String keyword, Expr expr) {
    out.add(keyword, " (");
    expressions.print(Implicit.unboxed(expr));
    out.add(") ");
  }

  private void branch(Stmt.If branch) {
    header("if", branch.condition());
    block(branch.then());
    List<Stmt> otherwise = unwrapped(branch.otherwise());
    if (otherwise.size() == 1 && otherwise.get(0) instanceof Stmt.If next) {
      out.add(" else ");
      branch(next);
    } else if (!otherwise.isEmpty()) {
      out.add(" else ");
      block(branch.otherwise());
    }
  }

  private void loop(Stmt.Loop loop) {
    if (!fitsHeader(loop.start())) {
      List<Stmt> statements = new ArrayList<>(loop.start());
      statements.add(
          new Stmt.Loop(
              loop.label(),
              List.of(),
              loop.condition(),
              loop.step(),
              loop.body(),
              true,
              loop.position()));
      block(new Stmt.Block(statements));
      return;
    }
    jumps.enter(loop.label(), JumpPrinter.Kind.LOOP);
    if (!loop.testsFirst()) {
      out.add("do ");
      block(loop.body());
      out.add(" while (");
      expressions.print(Implicit.unboxed(loop.condition()));
      out.add(");");
    } else if (loop.start().isEmpty() && loop.step().isEmpty()) {
      header("while", loop.condition());
      block(loop.body());
    } else {
      forHeader(loop);
      block(loop.body());
    }
    jumps.leave();
  }

  private void forHeader(Stmt.Loop loop) {
    out.add("for (");
    String separator = "";
    for (Stmt start : loop.start()) {
      out.add(separator);
      if (start instanceof Stmt.Declare declare) {
        declaration(declare, separator.isEmpty());
      } else {
        effect(((Stmt.Evaluate) start).expr());
      }
      separator = ", ";
    }
    out.add("; ");
    expressions.print(Implicit.unboxed(loop.condition()));
    separator = "; ";
    for (Expr step : loop.step()) {
      out.add(separator);
      effect(step);
      separator = ", ";
    }
    out.add(loop.step().isEmpty() ? "; ) " : ") ");
  }

  private static boolean fitsHeader(List<Stmt> start) {
    if (start.isEmpty() || !(start.get(0) instanceof Stmt.Declare first)) {
      return start.stream().allMatch(Stmt.Evaluate.class::isInstance);
    }
    return start.size() == 1
        || start.stream()
            .allMatch(
                s ->
                    s instanceof Stmt.Declare next
                        && next.variable().type() instanceof Type.Primitive type
                        && type == first.variable().type());
  }

  /** Prints a switch statement or expression: with arrows, unless a case falls through. */
  void choice(Label label, Expr selector, List<Case> cases) {
    boolean modern = context.program().release() >= 14;
    boolean arrows = modern;
    for (int i = 0; i < cases.size() - 1; i++) {
      arrows &= endsInJump(cases.get(i).body());
    }
    jumps.enter(label, JumpPrinter.Kind.SWITCH);
    header("switch", selector);
    out.add("{", Mark.INDENT, Mark.LINE);
    for (Case branch : cases) {
      if (!branch.labels().isEmpty() && !(arrows && branch.isDefault())) {
        String separator = "case ";
        for (Expr constant : branch.labels()) {
          out.add(separator);
          caseLabel(constant);
          separator = modern ? ", " : ": case ";
        }
        out.add(branch.isDefault() ? ": " : "");
      }
      out.add(branch.isDefault() ? "default" : "", arrows ? " -> " : ": ");
      if (arrows) {
        arrowBody(label, unwrapped(branch.body()));
      } else {
        block(branch.body());
      }
      out.add(Mark.LINE);
    }
    out.add(Mark.OUTDENT, "}");
    jumps.leave();
  }

  private void caseLabel(Expr constant) {
    if (constant instanceof Expr.Field field
        && field.field().getKind() == ElementKind.ENUM_CONSTANT) {
      out.add(field.field().getSimpleName().toString());
    } else {
      expressions.print(constant);
    }
  }

  private void arrowBody(Label label, List<Stmt> body) {
    Stmt last = body.isEmpty() ? Stmt.Block.EMPTY : body.get(body.size() - 1);
    if (body.size() == 1 && last instanceof Stmt.Yield exit) {
      expressions.print(exit.value());
      out.add(";");
    } else if (last instanceof Stmt.Break jump && jump.target() == label) {
      block(new Stmt.Block(body.subList(0, body.size() - 1)));
    } else {
      block(new Stmt.Block(body));
    }
  }

  private static boolean endsInJump(Stmt statement) {
    if (statement instanceof Stmt.Block block) {
      List<Stmt> all = block.statements();
      return !all.isEmpty() && endsInJump(all.get(all.size() - 1));
    }
    return statement instanceof Stmt.If branch
        ? endsInJump(branch.then()) && endsInJump(branch.otherwise())
        : statement.isJump();
  }

  private void attempt(Stmt.Try attempt) {
    out.add(Mark.OPEN_SCOPE, "try ");
    String separator = "(";
    for (Stmt resource : attempt.resources()) {
      out.add(separator);
      declaration((Stmt.Declare) resource, true);
      separator = "; ";
    }
    out.add(attempt.resources().isEmpty() ? "" : ") ");
    block(attempt.body());
    out.add(Mark.CLOSE_SCOPE);
    for (Stmt.Catch handler : attempt.catches()) {
      out.add(Mark.OPEN_SCOPE);
      separator = " catch (";
      for (Type type : handler.types()) {
        out.add(separator, names.of(type));
        separator = " | ";
      }
      out.declare(handler.variable());
      out.add(" ", handler.variable(), ") ");
      block(handler.body());
      out.add(Mark.CLOSE_SCOPE);
    }
    if (!attempt.always().statements().isEmpty()
        || (attempt.catches().isEmpty() && attempt.resources().isEmpty())) {
      out.add(" finally ");
      block(attempt.always());
    }
  }
}
