package dev.plusminus.processor.frontend.lower;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.Tree;
import dev.plusminus.processor.frontend.resolve.CallTyper;
import dev.plusminus.processor.frontend.resolve.LocalClass;
import dev.plusminus.processor.frontend.resolve.Meaning.MethodUse;
import dev.plusminus.processor.frontend.syntax.Obstruction;
import dev.plusminus.processor.frontend.syntax.Syntax;
import dev.plusminus.processor.frontend.typing.ClassSymbol;
import dev.plusminus.processor.frontend.typing.Hierarchy;
import dev.plusminus.processor.frontend.typing.JType;
import dev.plusminus.processor.frontend.typing.JType.Primitive;
import dev.plusminus.processor.frontend.typing.MethodSymbol;
import dev.plusminus.processor.frontend.typing.Overloads.Invocation;
import dev.plusminus.processor.frontend.typing.ReferenceOperand;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.LocalUse;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.KnownMethods;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** Builds the IR of calls, creations and method references. */
final class CallLowering {

  private final LoweredBody body;

  CallLowering(LoweredBody body) {
    this.body = body;
  }

  Expr invocation(MethodInvocationTree tree, Type type) {
    MethodUse use = body.facts.call(tree);
    String name = Syntax.lastName(tree.getMethodSelect());
    ExpressionTree left =
        tree.getMethodSelect() instanceof MemberSelectTree select ? select.getExpression() : null;
    Position at = body.at(tree);
    if (left != null
        && !body.facts.isType(left)
        && CallTyper.isArrayClone(Hierarchy.bounds(body.facts.type(left)).get(0), name)) {
      return new Expr.Clone(body.lowering.value(left), at);
    }
    Invocation invocation = use.invocation();
    ExecutableElement element = invocation == null ? null : invocation.method().element();
    if (invocation == null
        || element == null
        || (!invocation.method().isStatic()
            && (left == null
                ? ExpressionLowering.isLocal(use.via())
                : body.lowering.isOfLocalClass(left)))) {
      return carried(tree, left, use, type);
    }
    MethodSymbol method = invocation.method();
    List<Type> given =
        tree.getTypeArguments().stream().map(t -> body.ir(body.facts.named(t))).toList();
    if (method.isStatic()) {
      body.lowering.requireNoEffect(left);
      List<Expr> arguments = arguments(invocation, tree.getArguments(), tree);
      if (isPure(method)) {
        return new Expr.Apply(method.owner().name(), name, arguments, type, at);
      }
      if (name.equals("valueOf")
          && method.parameters().size() == 1
          && isBox(method.owner())
          && method.parameters().get(0) == method.result().unboxed()) {
        return new Expr.Convert(arguments.get(0), type, at);
      }
      return new Expr.Call(null, Member.of(element), arguments, false, given, type, at);
    }
    Expr receiver =
        left != null
            ? body.lowering.receiver(left)
            : body.lowering.self(Objects.requireNonNull(use.via()), tree);
    if (left != null && isBox(method.owner()) && name.equals(method.result() + "Value")) {
      Expr value = body.conversions.convert(receiver, body.facts.type(left), method.result());
      return new Expr.Convert(((Expr.Convert) value).operand(), type, at);
    }
    boolean nonVirtual = left != null && Syntax.lastName(left).equals("super");
    return new Expr.Call(
        receiver,
        Member.of(element),
        arguments(invocation, tree.getArguments(), tree),
        nonVirtual,
        given,
        type,
        at);
  }

  private static boolean isPure(MethodSymbol method) {
    return KnownMethods.hasPureFunctions(method.owner().name())
        && method.modifiers().contains(Modifier.PUBLIC)
        && !method.parameters().isEmpty()
        && method.parameters().stream().allMatch(Primitive.class::isInstance)
        && method.result() instanceof Primitive
        && method.result() != Primitive.VOID;
  }

  private static boolean isBox(ClassSymbol type) {
    return type.rawType().unboxed() != null;
  }

  /** A call that is left for javac to resolve. */
  private Expr carried(
      MethodInvocationTree tree, @Nullable ExpressionTree left, MethodUse use, Type type) {
    String name = Syntax.lastName(tree.getMethodSelect());
    ClassSymbol via = use.via();
    Pieces pieces = new Pieces(body);
    if (left != null) {
      if (Syntax.lastName(left).equals("super") && !body.lowering.isOfLocalClass(left)) {
        throw body.calls.uncertain(name, tree);
      }
      pieces =
          body.lowering.qualifier(left).text(".").types("<", tree.getTypeArguments(), ", ", ">");
    } else if (!ExpressionLowering.isLocal(via)) {
      if (name.equals("this") || name.equals("super")) {
        throw body.calls.uncertain(name, tree);
      }
      if (use.owner() != null) {
        pieces.type(use.owner().rawType()).text(".");
      } else {
        pieces.value(body.lowering.self(Objects.requireNonNull(via), tree)).text(".");
      }
    }
    LocalUse meaning =
        member(use)
            .filter(method -> !method.isStatic())
            .map(
                method ->
                    new LocalUse.Access(
                        method,
                        true,
                        left == null ? LocalMembers.id(via) : null,
                        left != null && Syntax.lastName(left).equals("super")))
            .orElse(null);
    return pieces.text(name).arguments(tree.getArguments()).foreign(type, tree, meaning);
  }

  /** What is called, if that is known and takes the arguments one by one. */
  private Optional<Member> member(MethodUse use) {
    return Optional.ofNullable(use.invocation())
        .filter(invocation -> invocation.packed() == null)
        .map(invocation -> new LocalMembers(body).of(invocation.method()));
  }

  private List<Expr> arguments(
      Invocation invocation, List<? extends ExpressionTree> trees, Tree call) {
    List<Expr> values = body.lowering.values(trees);
    JType packed = invocation.packed();
    if (packed == null) {
      return values;
    }
    int fixed = invocation.method().parameters().size() - 1;
    List<Expr> arguments = new ArrayList<>(values.subList(0, fixed));
    arguments.add(
        new Expr.ArrayOf(
            List.copyOf(values.subList(fixed, values.size())),
            true,
            body.ir(packed),
            body.at(call)));
    return List.copyOf(arguments);
  }

  Expr creation(NewClassTree tree, Type type) {
    MethodUse use = body.facts.call(tree);
    Invocation invocation = use.invocation();
    ExecutableElement element = invocation == null ? null : invocation.method().element();
    ExpressionTree enclosing = tree.getEnclosingExpression();
    Expr outer = null;
    if (enclosing != null) {
      outer = body.lowering.value(enclosing);
    } else if (use.via() != null && !ExpressionLowering.isLocal(use.via())) {
      outer = body.lowering.self(use.via(), tree);
    }
    boolean diamond = CallTyper.isDiamond(tree);
    if (invocation != null
        && element != null
        && tree.getClassBody() == null
        && !ExpressionLowering.isLocal(use.via())) {
      // A diamond whose arguments have no name still needs the name of its class.
      Type named = type == Basic.UNKNOWN ? body.ir(invocation.method().owner().rawType()) : type;
      Expr created =
          new Expr.New(
              outer,
              Member.of(element),
              arguments(invocation, tree.getArguments(), tree),
              diamond,
              named,
              body.at(tree));
      return type == Basic.UNKNOWN ? new Pieces(body).value(created).foreign(type, tree) : created;
    }
    Pieces pieces = new Pieces(body);
    Tree name = tree.getIdentifier();
    ParameterizedTypeTree generic = name instanceof ParameterizedTypeTree p ? p : null;
    if (outer != null) {
      pieces
          .value(outer)
          .text(".new " + Syntax.lastName(generic == null ? name : generic.getType()));
    } else {
      pieces.text("new ").type(Hierarchy.erasure(body.facts.named(name)));
    }
    pieces.types("<", generic == null ? List.of() : generic.getTypeArguments(), ", ", ">");
    pieces.text(diamond ? "<>" : "").arguments(tree.getArguments());
    if (tree.getClassBody() != null) {
      new ClassCarrier(pieces, body).members(tree.getClassBody());
      return pieces.foreign(type, tree);
    }
    return pieces.foreign(
        type,
        tree,
        element == null && outer == null
            ? member(use).map(LocalUse.Creation::new).orElse(null)
            : null);
  }

  Expr reference(MemberReferenceTree tree, Type type) {
    ExpressionTree left = tree.getQualifierExpression();
    String name =
        tree.getMode() == MemberReferenceTree.ReferenceMode.NEW ? "new" : tree.getName().toString();
    if (Syntax.lastName(left).equals("super") && !body.lowering.isOfLocalClass(left)) {
      throw Obstruction.unsupported(
          "a method reference through super", "use a lambda", body.at(tree));
    }
    List<MethodSymbol> meant = ((ReferenceOperand) body.facts.operand(tree)).meant();
    List<ExecutableElement> candidates =
        meant.stream().map(MethodSymbol::element).filter(Objects::nonNull).toList();
    Expr receiver = body.facts.isType(left) ? null : body.lowering.value(left);
    Type qualifier = receiver != null ? receiver.type() : body.ir(body.facts.named(left));
    if (receiver == null
        && meant.size() == 1
        && isLocalGetter(meant.get(0))
        && !name.equals("new")) {
      // Only a call can name a member that has no element.
      Var object = new Var("object", qualifier);
      LocalUse use =
          new LocalUse.Access(new LocalMembers(body).of(meant.get(0)), true, null, false);
      Expr call =
          new Pieces(body)
              .value(object.read())
              .text("." + name + "()")
              .foreign(body.ir(meant.get(0).result()), tree, use);
      return new Expr.Lambda(List.of(object), true, call, type, body.at(tree));
    }
    return new Expr.MethodRef(receiver, qualifier, name, candidates, type, body.at(tree));
  }

  private static boolean isLocalGetter(MethodSymbol method) {
    return method.owner() instanceof LocalClass owner
        && owner.typeParameters().isEmpty()
        && !method.isStatic()
        && method.parameters().isEmpty();
  }
}
