package dev.plusminus.processor.frontend.lower;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import dev.plusminus.processor.frontend.resolve.Scope;
import dev.plusminus.processor.frontend.syntax.Obstruction;
import dev.plusminus.processor.frontend.typing.ClassSymbol;
import dev.plusminus.processor.frontend.typing.FieldSymbol;
import dev.plusminus.processor.frontend.typing.JType;
import dev.plusminus.processor.frontend.typing.JType.Declared;
import dev.plusminus.processor.frontend.typing.JType.Primitive;
import dev.plusminus.processor.frontend.typing.JType.Variable;
import dev.plusminus.processor.frontend.typing.MethodSymbol;
import dev.plusminus.processor.frontend.typing.Overloads;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.element.VariableElement;

/** Types and lowers one member of a class: a method, a constructor, a field or an initializer. */
public final class MemberLowering {
  private final LoweredBody body;
  private final Scope scope;

  public MemberLowering(LoweredBody body, Tree member) {
    this.body = body;
    this.scope = Scope.of(body.owner).nested();
    for (ClassSymbol type = body.owner; type != null; type = type.enclosing()) {
      body.requireComplete(type.thisType(), member);
    }
  }

  public Expr initializer(VariableElement field, ExpressionTree tree) {
    body.typer.assign(tree, body.existing(body.symbols.type(field.asType()), tree), scope);
    return body.patterns.alone(() -> body.lowering.value(tree));
  }

  public Stmt.Block block(BlockTree tree) {
    body.statements.statement(tree, scope);
    return body.statementLowering.block(tree);
  }

  public Function function(ExecutableElement method, MethodTree tree) {
    for (TypeParameterElement parameter : method.getTypeParameters()) {
      Variable variable = body.symbols.variable(parameter);
      body.existing(variable.upper(), tree);
      scope.declare(variable.toString(), variable);
    }
    method.getThrownTypes().forEach(thrown -> body.existing(body.symbols.type(thrown), tree));
    JType result = body.existing(body.symbols.type(method.getReturnType()), tree);
    for (int i = 0; i < tree.getParameters().size(); i++) {
      JType type = body.symbols.type(method.getParameters().get(i).asType());
      body.statements.local(tree.getParameters().get(i), type, scope);
    }
    tree.getParameters().forEach(parameter -> scope.declare(body.facts.local(parameter)));
    body.statements.method(tree.getBody(), result, scope);
    if (result != Primitive.VOID && body.completion.completes(tree.getBody())) {
      throw Obstruction.invalid("a return statement is missing", body.at(tree));
    }
    List<Var> parameters = body.statementLowering.variables(tree.getParameters());
    Stmt.Block block = body.statementLowering.block(tree.getBody());
    if (method.getKind() == ElementKind.CONSTRUCTOR) {
      block = completeConstructor(block, parameters, tree);
    }
    if (method.getModifiers().contains(Modifier.SYNCHRONIZED)) {
      block = Build.block(new Stmt.Synchronized(lock(tree), block));
    }
    return new Function(
        method.getSimpleName().toString(), method, parameters, body.ir(result), block);
  }

  private Expr lock(Tree tree) {
    JType type = new Declared(body.symbols.named("java.lang.Class"), List.of(body.owner.rawType()));
    return body.isStatic
        ? body.lowering.classLiteral(body.owner.rawType(), body.ir(type), tree)
        : body.lowering.self(body.owner, tree);
  }

  /** Adds what Java implies: the call of super, or the assignments of a compact constructor. */
  private Stmt.Block completeConstructor(Stmt.Block block, List<Var> parameters, MethodTree tree) {
    if (block.statements().stream().anyMatch(MemberLowering::callsConstructor)) {
      return block;
    }
    List<Stmt> statements = new ArrayList<>(block.statements());
    Position at = body.at(tree);
    if (body.owner.kind() == ElementKind.RECORD && !block.contains(this::assignsOwnField)) {
      for (Var parameter : parameters) {
        FieldSymbol field = Objects.requireNonNull(body.owner.field(parameter.name()));
        Expr target =
            new Expr.Field(
                body.lowering.self(body.owner, tree),
                Objects.requireNonNull(field.element()),
                parameter.type(),
                parameter.position());
        statements.add(
            new Stmt.Evaluate(
                new Expr.Assign(
                    target,
                    new Expr.Local(parameter, parameter.position()),
                    parameter.position())));
      }
    } else if (body.owner.kind() == ElementKind.CLASS
        && !body.owner.supertypes().isEmpty()
        && body.owner.supertypes().get(0) instanceof Declared parent
        && !parent.isObject()) {
      var choices =
          new Overloads(List.of(), body.solver)
              .choose(parent.symbol().declaredMethods(MethodSymbol.CONSTRUCTOR));
      if (choices.size() != 1) {
        throw Obstruction.unresolved(parent + "()", at);
      }
      MethodSymbol constructor = choices.get(0).method();
      List<Expr> none =
          constructor.parameters().stream()
              .<Expr>map(type -> new Expr.ArrayOf(List.of(), true, body.ir(type), at))
              .toList();
      ExecutableElement element = Objects.requireNonNull(constructor.element());
      Expr self = body.lowering.self(body.owner, tree);
      statements.add(
          0,
          new Stmt.Evaluate(
              new Expr.Call(self, Member.of(element), none, false, List.of(), Basic.VOID, at)));
    }
    return new Stmt.Block(List.copyOf(statements));
  }

  private static boolean callsConstructor(Stmt statement) {
    return statement instanceof Stmt.Evaluate evaluation
        && evaluation.expr() instanceof Expr.Call call
        && call.method().getKind() == ElementKind.CONSTRUCTOR;
  }

  /** A compact constructor may assign no field of its record, and any other must assign all. */
  private boolean assignsOwnField(Node node) {
    return node instanceof Expr.Assign assignment
        && assignment.target() instanceof Expr.Field field
        && field.receiver() instanceof Expr.This;
  }
}
