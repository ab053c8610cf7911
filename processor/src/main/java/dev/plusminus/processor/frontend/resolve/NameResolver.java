package dev.plusminus.processor.frontend.resolve;

import com.sun.source.tree.AnnotatedTypeTree;
import com.sun.source.tree.ArrayTypeTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.IntersectionTypeTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.PrimitiveTypeTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeParameterTree;
import com.sun.source.tree.UnionTypeTree;
import com.sun.source.tree.WildcardTree;
import dev.plusminus.processor.frontend.resolve.Meaning.FieldUse;
import dev.plusminus.processor.frontend.resolve.Meaning.PackageName;
import dev.plusminus.processor.frontend.resolve.Meaning.Self;
import dev.plusminus.processor.frontend.resolve.Meaning.TypeName;
import dev.plusminus.processor.frontend.syntax.Obstruction;
import dev.plusminus.processor.frontend.syntax.Syntax;
import dev.plusminus.processor.frontend.typing.ClassSymbol;
import dev.plusminus.processor.frontend.typing.CommonSupertype;
import dev.plusminus.processor.frontend.typing.FieldSymbol;
import dev.plusminus.processor.frontend.typing.Hierarchy;
import dev.plusminus.processor.frontend.typing.JType;
import dev.plusminus.processor.frontend.typing.JType.Array;
import dev.plusminus.processor.frontend.typing.JType.Declared;
import dev.plusminus.processor.frontend.typing.JType.Intersection;
import dev.plusminus.processor.frontend.typing.JType.Primitive;
import dev.plusminus.processor.frontend.typing.JType.Special;
import dev.plusminus.processor.frontend.typing.JType.Variable;
import dev.plusminus.processor.frontend.typing.JType.Wildcard;
import dev.plusminus.processor.frontend.typing.Operand;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** Finds what names stand for (JLS 6.5). */
final class NameResolver {
  private final Body body;

  NameResolver(Body body) {
    this.body = body;
  }

  /** The type that a tree names. */
  JType type(Tree tree, Scope scope) {
    JType type = resolve(tree, scope);
    body.facts.meanings.put(tree, new TypeName(type));
    return type;
  }

  List<JType> types(@Nullable List<? extends Tree> trees, Scope scope) {
    return trees == null ? List.of() : trees.stream().map(tree -> type(tree, scope)).toList();
  }

  /** Declares type parameters, whose bounds may mention each other. */
  List<Variable> typeParameters(List<? extends TypeParameterTree> trees, Scope scope) {
    List<Variable> variables = new ArrayList<>();
    for (TypeParameterTree tree : trees) {
      String name = tree.getName().toString();
      Variable variable =
          new Variable(
              name, () -> Hierarchy.allOf(types(tree.getBounds(), scope), body.symbols.object()));
      scope.declare(name, variable);
      variables.add(variable);
    }
    return variables;
  }

  private JType resolve(Tree tree, Scope scope) {
    return switch (tree.getKind()) {
      case PRIMITIVE_TYPE ->
          Primitive.valueOf(((PrimitiveTypeTree) tree).getPrimitiveTypeKind().name());
      case ARRAY_TYPE -> new Array(type(((ArrayTypeTree) tree).getType(), scope));
      case ANNOTATED_TYPE -> type(((AnnotatedTypeTree) tree).getUnderlyingType(), scope);
      case PARAMETERIZED_TYPE -> parameterized((ParameterizedTypeTree) tree, scope);
      case UNBOUNDED_WILDCARD -> new Wildcard(body.symbols.object(), null);
      case EXTENDS_WILDCARD -> new Wildcard(type(((WildcardTree) tree).getBound(), scope), null);
      case SUPER_WILDCARD ->
          new Wildcard(body.symbols.object(), type(((WildcardTree) tree).getBound(), scope));
      case UNION_TYPE ->
          new CommonSupertype(body.solver)
              .of(types(((UnionTypeTree) tree).getTypeAlternatives(), scope));
      case INTERSECTION_TYPE ->
          new Intersection(types(((IntersectionTypeTree) tree).getBounds(), scope));
      default -> {
        if (typeOrPackage(tree, scope) instanceof TypeName name) {
          yield name.type();
        }
        throw Obstruction.unresolved(tree, body.at(tree));
      }
    };
  }

  private JType parameterized(ParameterizedTypeTree tree, Scope scope) {
    JType base = type(tree.getType(), scope);
    if (!(base instanceof Declared declared) || tree.getTypeArguments().isEmpty()) {
      return base;
    }
    Tree name = tree.getType();
    JType site =
        name instanceof MemberSelectTree select && body.facts.isType(select.getExpression())
            ? body.facts.named(select.getExpression())
            : enclosingType(declared.symbol(), scope);
    return member(declared.symbol(), site, types(tree.getTypeArguments(), scope));
  }

  /** The type of a class with its own arguments, after any that it has from an enclosing type. */
  static Declared member(ClassSymbol symbol, JType site, List<JType> own) {
    ClassSymbol outer = symbol.isInner() ? symbol.enclosing() : null;
    Declared view = outer == null ? null : Hierarchy.asSuper(site, outer);
    List<JType> all = new ArrayList<>(view == null ? List.of() : view.arguments());
    all.addAll(own);
    return all.size() == symbol.typeParameters().size()
        ? new Declared(symbol, all)
        : symbol.rawType();
  }

  /** The enclosing class whose instance an instance of the inner class would belong to. */
  static @Nullable ClassSymbol enclosingInstance(ClassSymbol inner, Scope scope) {
    ClassSymbol outer = inner.isInner() ? inner.enclosing() : null;
    if (outer == null) {
      return null;
    }
    return scope.enclosing(
        type ->
            inner.modifiers().contains(Modifier.PRIVATE)
                ? type.equals(outer)
                : type.isSubclassOf(outer));
  }

  static JType enclosingType(ClassSymbol inner, Scope scope) {
    ClassSymbol instance = enclosingInstance(inner, scope);
    return instance == null ? Special.UNKNOWN : instance.thisType();
  }

  private Meaning typeOrPackage(Tree tree, Scope scope) {
    Meaning meaning;
    if (tree instanceof IdentifierTree identifier) {
      meaning = simpleType(identifier.getName().toString(), scope);
    } else if (tree instanceof MemberSelectTree select) {
      meaning = memberType(typeOrPackage(select.getExpression(), scope), select);
    } else if (tree instanceof ParameterizedTypeTree || tree instanceof AnnotatedTypeTree) {
      meaning = new TypeName(resolve(tree, scope));
    } else {
      throw Obstruction.invalid("a type is expected", body.at(tree));
    }
    body.facts.meanings.put(tree, meaning);
    return meaning;
  }

  private Meaning simpleType(String name, Scope scope) {
    JType type = scope.type(name);
    if (type instanceof Declared declared) {
      return new TypeName(
          member(declared.symbol(), enclosingType(declared.symbol(), scope), List.of()));
    }
    ClassSymbol imported = type == null ? body.imports.type(name) : null;
    if (imported != null) {
      return new TypeName(imported.rawType());
    }
    return type != null ? new TypeName(type) : new PackageName(name);
  }

  private Meaning memberType(Meaning qualifier, MemberSelectTree select) {
    String name = select.getIdentifier().toString();
    if (qualifier instanceof PackageName prefix) {
      ClassSymbol type = body.imports.qualified(prefix.name() + "." + name);
      return type != null
          ? new TypeName(type.rawType())
          : new PackageName(prefix.name() + "." + name);
    }
    if (qualifier instanceof TypeName outer && outer.type() instanceof Declared declared) {
      ClassSymbol type = declared.symbol().memberType(name);
      if (type != null) {
        return new TypeName(member(type, declared, List.of()));
      }
    }
    throw Obstruction.unresolved(select, body.at(select));
  }

  /** What stands before a dot or two colons: a type, or else a value, which is then typed. */
  JType qualifier(ExpressionTree tree, Scope scope) {
    classify(tree, scope);
    if (body.facts.meanings.get(tree) instanceof PackageName prefix) {
      throw notFound(prefix.name(), tree);
    }
    JType type = body.facts.isType(tree) ? body.facts.named(tree) : body.facts.type(tree);
    body.requireComplete(type, tree);
    return type;
  }

  private void classify(ExpressionTree tree, Scope scope) {
    switch (tree.getKind()) {
      case PRIMITIVE_TYPE, ARRAY_TYPE, PARAMETERIZED_TYPE, ANNOTATED_TYPE -> type(tree, scope);
      case IDENTIFIER, MEMBER_SELECT -> {
        JType type = name(tree, scope);
        if (type != null) {
          body.facts.operands.put(tree, Operand.of(type, body.solver));
        }
      }
      default -> body.typer.type(tree, scope);
    }
  }

  /** The type of a simple name or a selection that must be a value. */
  JType value(ExpressionTree tree, Scope scope) {
    JType type = name(tree, scope);
    if (type == null) {
      throw notFound(tree.toString(), tree);
    }
    return type;
  }

  /** For a name whose static import cannot be followed, what is missing is the imported class. */
  Obstruction notFound(String name, Tree tree) {
    String owner = name.contains(".") ? null : body.imports.missingOwner(name);
    return Obstruction.unresolved(owner == null ? name : owner + "." + name, body.at(tree));
  }

  /** Notes what a name means, and gives its type if it is a value. */
  private @Nullable JType name(ExpressionTree tree, Scope scope) {
    String name = Syntax.lastName(tree);
    if (name.equals("this") || name.equals("super")) {
      return self(tree, name.equals("super"), scope);
    }
    if (tree instanceof MemberSelectTree select) {
      return selection(select, name, scope);
    }
    Meaning meaning = scope.variable(name);
    FieldSymbol imported = meaning == null ? body.imports.field(name) : null;
    if (meaning == null) {
      meaning = imported != null ? new FieldUse(imported, null) : simpleType(name, scope);
    }
    body.facts.meanings.put(tree, meaning);
    if (meaning instanceof FieldUse use) {
      JType site = use.via() == null ? Special.UNKNOWN : use.via().thisType();
      return Hierarchy.capture(body.existing(use.field().typeIn(site), tree));
    }
    return meaning instanceof Local local ? Hierarchy.capture(local.type) : null;
  }

  private JType self(ExpressionTree tree, boolean isSuper, Scope scope) {
    ClassSymbol named =
        tree instanceof MemberSelectTree select
                && type(select.getExpression(), scope) instanceof Declared declared
            ? declared.symbol()
            : scope.owner;
    Declared superinterface =
        isSuper && named.kind().isInterface()
            ? Hierarchy.asSuper(scope.owner.thisType(), named)
            : null;
    body.facts.meanings.put(tree, new Self(superinterface != null ? scope.owner : named));
    if (superinterface != null) {
      return superinterface;
    }
    return isSuper && !named.supertypes().isEmpty() ? named.supertypes().get(0) : named.thisType();
  }

  private @Nullable JType selection(MemberSelectTree select, String name, Scope scope) {
    ExpressionTree left = select.getExpression();
    if (name.equals("class")) {
      JType named = body.symbols.boxed(Hierarchy.erasure(type(left, scope)));
      return new Declared(body.symbols.named("java.lang.Class"), List.of(named));
    }
    classify(left, scope);
    Meaning qualifier = body.facts.meanings.get(left);
    if (!(qualifier instanceof PackageName)) {
      JType site = qualifier instanceof TypeName type ? type.type() : body.facts.type(left);
      body.requireComplete(site, left);
      for (JType bound : Hierarchy.bounds(site)) {
        if (bound.isUnknown() || (bound instanceof Array && name.equals("length"))) {
          return bound.isUnknown() ? Special.UNKNOWN : Primitive.INT;
        }
        FieldSymbol field =
            bound instanceof Declared declared ? declared.symbol().field(name) : null;
        if (field != null && scope.owner.canAccess(field.owner(), field.modifiers(), null)) {
          body.facts.meanings.put(select, new FieldUse(field, null));
          return Hierarchy.capture(body.existing(field.typeIn(site), select));
        }
      }
    }
    if (qualifier == null) {
      throw Obstruction.unresolved(name, body.at(select));
    }
    body.facts.meanings.put(select, memberType(qualifier, select));
    return null;
  }
}
