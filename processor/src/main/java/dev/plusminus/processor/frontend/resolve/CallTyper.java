package dev.plusminus.processor.frontend.resolve;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.Tree;
import dev.plusminus.processor.frontend.resolve.Meaning.MethodUse;
import dev.plusminus.processor.frontend.syntax.Obstruction;
import dev.plusminus.processor.frontend.syntax.Syntax;
import dev.plusminus.processor.frontend.typing.ClassSymbol;
import dev.plusminus.processor.frontend.typing.Hierarchy;
import dev.plusminus.processor.frontend.typing.JType;
import dev.plusminus.processor.frontend.typing.JType.Array;
import dev.plusminus.processor.frontend.typing.JType.Declared;
import dev.plusminus.processor.frontend.typing.JType.Primitive;
import dev.plusminus.processor.frontend.typing.JType.Special;
import dev.plusminus.processor.frontend.typing.MethodSymbol;
import dev.plusminus.processor.frontend.typing.Operand;
import dev.plusminus.processor.frontend.typing.Overloads;
import dev.plusminus.processor.frontend.typing.Overloads.Choice;
import dev.plusminus.processor.frontend.typing.Overloads.Invocation;
import dev.plusminus.processor.frontend.typing.ReferenceOperand;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Finds the method or constructor that a call, a creation or a reference means (JLS 15.12). */
public final class CallTyper {
  private final Body body;

  CallTyper(Body body) {
    this.body = body;
  }

  Operand invocation(MethodInvocationTree tree, Scope scope) {
    ExpressionTree select = tree.getMethodSelect();
    String name = Syntax.lastName(select);
    if (name.equals("this") || name.equals("super")) {
      return delegation(tree, name.equals("super"), scope);
    }
    List<JType> given = body.names.types(tree.getTypeArguments(), scope);
    if (select instanceof MemberSelectTree member) {
      return qualified(tree, member.getExpression(), given, scope);
    }
    Overloads call = arguments(tree.getArguments(), scope);
    ClassSymbol via = scope.enclosing(type -> !type.methods(name).isEmpty());
    if (via != null) {
      return choose(tree, name, call, members(via.methods(name), via.thisType(), given), via);
    }
    List<List<MethodSymbol>> imported = body.imports.methods(name);
    List<MethodSymbol> candidates = imported.get(0);
    if (candidates.isEmpty() || (!imported.get(1).isEmpty() && call.choose(candidates).isEmpty())) {
      candidates = imported.get(1);
    }
    if (candidates.isEmpty()) {
      throw body.names.notFound(name, tree);
    }
    return choose(tree, name, call, candidates, null);
  }

  private Operand qualified(
      MethodInvocationTree tree, ExpressionTree receiver, List<JType> given, Scope scope) {
    String name = Syntax.lastName(tree.getMethodSelect());
    JType site = body.names.qualifier(receiver, scope);
    Overloads call = arguments(tree.getArguments(), scope);
    JType bound = Hierarchy.bounds(site).get(0);
    if (bound.isUnknown() || isArrayClone(bound, name)) {
      call.leaveOpen(List.of());
      body.facts.meanings.put(tree, new MethodUse(null, null, null));
      return body.typer.fixed(bound);
    }
    List<MethodSymbol> candidates = members(accessible(site, name, receiver, scope), site, given);
    if (candidates.size() == 1 && isSignaturePolymorphic(candidates.get(0))) {
      tree.getArguments()
          .forEach(argument -> body.facts.operand(argument).assignTo(Special.UNKNOWN));
      body.facts.meanings.put(tree, new MethodUse(null, null, null));
      // A cast around such a call says what it returns.
      JType result = candidates.get(0).result();
      return body.typer.fixed(result.isObject() ? Special.UNKNOWN : result);
    }
    return choose(tree, name, call, candidates, null);
  }

  public static boolean isArrayClone(JType site, String name) {
    return site instanceof Array && name.equals("clone");
  }

  private static boolean isSignaturePolymorphic(MethodSymbol method) {
    return method.varargs()
        && method.modifiers().contains(Modifier.NATIVE)
        && method.owner().packageName().equals("java.lang.invoke");
  }

  private List<MethodSymbol> accessible(JType site, String name, Tree receiver, Scope scope) {
    JType through = Syntax.lastName(receiver).equals("super") ? null : site;
    return Hierarchy.methods(site, name, body.symbols).stream()
        .filter(method -> scope.owner.canAccess(method.owner(), method.modifiers(), through))
        .toList();
  }

  private static List<MethodSymbol> members(
      List<MethodSymbol> methods, JType site, List<JType> given) {
    return methods.stream().map(method -> method.in(site).given(given)).toList();
  }

  /** A call of another constructor. */
  private Operand delegation(MethodInvocationTree tree, boolean isSuper, Scope scope) {
    if (tree.getMethodSelect() instanceof MemberSelectTree) {
      throw Obstruction.unsupported(
          "a qualified call of super", "make the superclass static", body.at(tree));
    }
    JType type = isSuper ? scope.owner.supertypes().get(0) : scope.owner.thisType();
    Overloads call = arguments(tree.getArguments(), scope);
    choose(tree, type.toString(), call, constructors(type, false, scope, true), scope.owner)
        .alone();
    return body.typer.fixed(Primitive.VOID);
  }

  Operand creation(NewClassTree tree, Scope scope) {
    Declared type = createdType(tree, scope);
    boolean diamond = isDiamond(tree);
    Overloads call = arguments(tree.getArguments(), scope);
    ClassTree members = tree.getClassBody();
    List<MethodSymbol> candidates = constructors(type, diamond, scope, members != null);
    ClassSymbol via =
        tree.getEnclosingExpression() == null
            ? NameResolver.enclosingInstance(type.symbol(), scope)
            : null;
    Operand created = choose(tree, type.symbol().name(), call, candidates, via);
    if (members == null) {
      return created;
    }
    LocalClass anonymous =
        LocalClass.anonymous(members, () -> created.type().resolved(), type.symbol(), scope, body);
    created.afterwards(anonymous::typeMembers);
    return diamond ? created : body.typer.fixed(anonymous.thisType());
  }

  public static boolean isDiamond(NewClassTree tree) {
    return tree.getIdentifier() instanceof ParameterizedTypeTree generic
        && generic.getTypeArguments().isEmpty();
  }

  private Declared createdType(NewClassTree tree, Scope scope) {
    Tree name = tree.getIdentifier();
    JType type = Special.UNKNOWN;
    if (tree.getEnclosingExpression() == null) {
      type = body.names.type(name, scope);
    } else {
      JType outer = body.typer.type(tree.getEnclosingExpression(), scope);
      ParameterizedTypeTree generic = name instanceof ParameterizedTypeTree p ? p : null;
      String simple = Syntax.lastName(generic == null ? name : generic.getType());
      if (!(Hierarchy.bounds(outer).get(0) instanceof Declared declared)) {
        throw Obstruction.unsupported(
            "an enclosing instance of unknown type",
            "give the value a declared type",
            body.at(tree));
      }
      ClassSymbol inner = declared.symbol().memberType(simple);
      if (inner != null) {
        type =
            NameResolver.member(
                inner,
                outer,
                body.names.types(generic == null ? null : generic.getTypeArguments(), scope));
      }
    }
    if (!(type instanceof Declared declared)) {
      throw Obstruction.unresolved(name, body.at(name));
    }
    body.requireComplete(declared, name);
    return declared;
  }

  private List<MethodSymbol> constructors(
      JType type, boolean diamond, Scope scope, boolean fromSubclass) {
    if (!(type instanceof Declared declared)) {
      return List.of();
    }
    ClassSymbol symbol = declared.symbol();
    JType outer = NameResolver.enclosingType(symbol, scope);
    List<MethodSymbol> all =
        symbol.kind().isInterface()
            ? List.of(LocalClass.implicitConstructor(symbol, List.of(), false))
            : symbol.declaredMethods(MethodSymbol.CONSTRUCTOR);
    return all.stream()
        .filter(
            constructor ->
                constructor.modifiers().contains(Modifier.PROTECTED)
                    ? fromSubclass || symbol.packageName().equals(scope.owner.packageName())
                    : scope.owner.canAccess(symbol, constructor.modifiers(), null))
        .map(constructor -> diamond ? constructor.diamond(outer) : constructor.in(type))
        .toList();
  }

  Operand reference(MemberReferenceTree tree, Scope scope) {
    ExpressionTree left = tree.getQualifierExpression();
    JType site = body.names.qualifier(left, scope);
    List<JType> given = body.names.types(tree.getTypeArguments(), scope);
    String name = tree.getName().toString();
    boolean creates = tree.getMode() == MemberReferenceTree.ReferenceMode.NEW;
    List<MethodSymbol> candidates;
    if (site.isUnknown()) {
      candidates = List.of();
    } else if (site instanceof Array && (creates || name.equals("clone"))) {
      candidates = List.of(arrayMember(site, creates));
    } else {
      candidates =
          creates
              ? constructors(
                  site, site instanceof Declared declared && declared.isRaw(), scope, false)
              : accessible(site, name, left, scope);
      if (candidates.isEmpty()) {
        throw Obstruction.unresolved(tree, body.at(tree));
      }
    }
    candidates = candidates.stream().map(method -> method.given(given)).toList();
    return new ReferenceOperand(site, !creates && body.facts.isType(left), candidates, body.solver);
  }

  private MethodSymbol arrayMember(JType array, boolean creates) {
    List<JType> parameters = creates ? List.of(Primitive.INT) : List.of();
    String name = creates ? MethodSymbol.CONSTRUCTOR : "clone";
    return new MethodSymbol(
        body.symbols.object().symbol(), name, Set.of(), List.of(), parameters, false, array, null);
  }

  private Overloads arguments(List<? extends ExpressionTree> trees, Scope scope) {
    List<Operand> operands = new ArrayList<>();
    for (ExpressionTree tree : trees) {
      operands.add(body.typer.operand(tree, scope));
    }
    return new Overloads(operands, body.solver);
  }

  private Operand choose(
      Tree tree,
      String name,
      Overloads call,
      List<MethodSymbol> candidates,
      @Nullable ClassSymbol via) {
    List<Choice> choices = call.choose(candidates);
    if (choices.isEmpty()) {
      choices = call.chooseLeniently(candidates);
    }
    if (choices.isEmpty()) {
      throw Obstruction.unresolved(candidates.isEmpty() ? name : name + call, body.at(tree));
    }
    for (Choice choice : choices) {
      choice.method().parameters().forEach(type -> body.existing(type, tree));
      body.existing(choice.method().result(), tree);
    }
    if (choices.size() == 1) {
      Invocation invocation = choices.get(0).apply();
      body.facts.meanings.put(tree, new MethodUse(invocation, invocation.method().owner(), via));
      return invocation.result();
    }
    if (choices.stream().anyMatch(choice -> isInSource(choice.method()))) {
      throw uncertain(name, tree);
    }
    MethodSymbol any = choices.get(0).method();
    body.facts.meanings.put(tree, new MethodUse(null, any.isStatic() ? any.owner() : null, via));
    return body.typer.fixed(call.leaveOpen(choices));
  }

  public Obstruction uncertain(String name, Tree tree) {
    return Obstruction.unsupported(
        "a call of " + name + " whose overload depends on a type that cannot be worked out",
        "give the value a declared type",
        body.at(tree));
  }

  private boolean isInSource(MethodSymbol method) {
    TypeElement owner = method.owner().element();
    return owner != null && body.program.hasSource(owner);
  }
}
