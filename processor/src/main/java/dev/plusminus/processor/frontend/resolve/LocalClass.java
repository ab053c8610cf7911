package dev.plusminus.processor.frontend.resolve;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import dev.plusminus.processor.frontend.syntax.Syntax;
import dev.plusminus.processor.frontend.typing.ClassSymbol;
import dev.plusminus.processor.frontend.typing.FieldSymbol;
import dev.plusminus.processor.frontend.typing.JType;
import dev.plusminus.processor.frontend.typing.JType.Array;
import dev.plusminus.processor.frontend.typing.JType.Declared;
import dev.plusminus.processor.frontend.typing.JType.Variable;
import dev.plusminus.processor.frontend.typing.MethodSymbol;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** A class inside a body, which javac knows nothing of before attribution: read from its tree. */
public final class LocalClass extends ClassSymbol {
  private final ClassTree tree;
  private final Body body;
  private final ClassSymbol enclosing;
  private final boolean isMember;
  private final Scope scope;
  private final List<Variable> ownParameters;
  private final Supplier<List<JType>> supertypes;
  private final Map<MethodTree, MethodSymbol> signatures = new HashMap<>();
  private final Map<MethodTree, Scope> methodScopes = new HashMap<>();

  private LocalClass(
      ClassTree tree,
      @Nullable Supplier<List<JType>> given,
      boolean isMember,
      Scope outer,
      Body body) {
    this.tree = tree;
    this.body = body;
    this.enclosing = outer.owner;
    this.isMember = isMember;
    Scope header = outer.frozen();
    this.ownParameters = body.names.typeParameters(tree.getTypeParameters(), header);
    this.scope = header.classBody(this);
    this.supertypes = given != null ? given : () -> declaredSupertypes(header);
    body.facts.classes.put(tree, this);
  }

  /** A local class, which is in scope from now on. */
  static LocalClass declare(ClassTree tree, Scope scope, Body body) {
    LocalClass local = new LocalClass(tree, null, false, scope, body);
    scope.declare(local.name(), local.rawType());
    return local;
  }

  static LocalClass anonymous(
      ClassTree tree, Supplier<JType> parent, ClassSymbol base, Scope scope, Body body) {
    Supplier<List<JType>> supertypes =
        () ->
            base.kind().isInterface()
                ? List.of(body.symbols.object(), parent.get())
                : List.of(parent.get());
    return new LocalClass(tree, supertypes, false, scope, body);
  }

  static MethodSymbol implicitConstructor(
      ClassSymbol owner, List<JType> parameters, boolean varargs) {
    return new MethodSymbol(
        owner,
        MethodSymbol.CONSTRUCTOR,
        Set.of(Modifier.PUBLIC),
        List.of(),
        parameters,
        varargs,
        owner.thisType(),
        null);
  }

  /** The components of a record, which the parser has made its only instance fields. */
  public static List<VariableTree> components(ClassTree tree) {
    return tree.getKind() != Tree.Kind.RECORD
        ? List.of()
        : members(tree, VariableTree.class)
            .filter(field -> !Syntax.has(field.getModifiers(), Modifier.STATIC))
            .toList();
  }

  private static <T extends Tree> Stream<T> members(ClassTree tree, Class<T> kind) {
    return tree.getMembers().stream().filter(kind::isInstance).map(kind::cast);
  }

  /** What tells this class from all others, as no name does. */
  public String id() {
    return name() + "@" + body.at(tree).where().replace('.', '_') + ":" + body.file.start(tree);
  }

  List<String> componentNames() {
    return components(tree).stream().map(each -> each.getName().toString()).toList();
  }

  /** Types the bodies of all members. */
  void typeMembers() {
    body.requireComplete(thisType(), tree);
    ownParameters.forEach(Variable::upper);
    body.names.types(tree.getPermitsClause(), scope);
    for (Tree member : tree.getMembers()) {
      if (member instanceof MethodTree method) {
        typeMethod(method);
      } else if (member instanceof VariableTree field) {
        JType type = body.names.type(field.getType(), scope);
        if (field.getInitializer() != null) {
          body.typer.assign(field.getInitializer(), type, scope);
        }
      } else if (member instanceof ClassTree nested) {
        member(nested).typeMembers();
      } else {
        body.statements.statement(member, scope);
      }
    }
  }

  private void typeMethod(MethodTree method) {
    MethodSymbol signature = signature(method);
    Scope inside = Objects.requireNonNull(methodScopes.get(method));
    signature.typeParameters().forEach(Variable::upper);
    body.names.types(method.getThrows(), inside);
    for (int i = 0; i < signature.parameters().size(); i++) {
      Local parameter =
          body.statements.local(
              method.getParameters().get(i), signature.parameters().get(i), inside);
      parameter.verbatim = kind() == ElementKind.RECORD && method.getReturnType() == null;
      inside.declare(parameter);
    }
    if (method.getBody() != null) {
      body.statements.method(method.getBody(), signature.result(), inside);
    }
  }

  @Override
  public String name() {
    return (isMember && !enclosing.name().isEmpty() ? enclosing.name() + "." : "")
        + tree.getSimpleName();
  }

  @Override
  public String packageName() {
    return enclosing.packageName();
  }

  @Override
  public @Nullable TypeElement element() {
    return null;
  }

  @Override
  public ElementKind kind() {
    return tree.getSimpleName().isEmpty()
        ? ElementKind.CLASS
        : ElementKind.valueOf(tree.getKind().name());
  }

  @Override
  public Set<Modifier> modifiers() {
    return tree.getModifiers().getFlags();
  }

  @Override
  public ClassSymbol enclosing() {
    return enclosing;
  }

  @Override
  public boolean isInner() {
    return isMember && kind() == ElementKind.CLASS && !modifiers().contains(Modifier.STATIC);
  }

  @Override
  public List<Variable> typeParameters() {
    return ownParameters;
  }

  @Override
  public List<JType> supertypes() {
    return supertypes.get();
  }

  private List<JType> declaredSupertypes(Scope header) {
    List<JType> all = new ArrayList<>(body.names.types(tree.getImplementsClause(), header));
    JType parent =
        switch (kind()) {
          case ENUM -> new Declared(body.symbols.named("java.lang.Enum"), List.of(thisType()));
          case RECORD -> body.symbols.named("java.lang.Record").rawType();
          default ->
              tree.getExtendsClause() == null
                  ? body.symbols.object()
                  : body.names.type(tree.getExtendsClause(), header);
        };
    all.add(kind().isInterface() ? all.size() : 0, parent);
    return all;
  }

  @Override
  public List<MethodSymbol> declaredMethods(String name) {
    List<MethodSymbol> found = new ArrayList<>();
    members(tree, MethodTree.class)
        .filter(m -> m.getName().contentEquals(name))
        .forEach(m -> found.add(signature(m)));
    MethodSymbol implicit = implicitMethod(name);
    boolean isConstructorOfClass =
        name.equals(MethodSymbol.CONSTRUCTOR) && kind() != ElementKind.RECORD;
    if (implicit != null
        && found.stream()
            .noneMatch(m -> isConstructorOfClass || m.parameters().equals(implicit.parameters()))) {
      found.add(implicit);
    }
    return found;
  }

  private @Nullable MethodSymbol implicitMethod(String name) {
    List<VariableTree> components = components(tree);
    if (name.equals(MethodSymbol.CONSTRUCTOR)) {
      List<JType> types =
          body.names.types(components.stream().map(VariableTree::getType).toList(), scope);
      return implicitConstructor(this, types, components.stream().anyMatch(Syntax::isVarargs));
    }
    if (kind() == ElementKind.ENUM && name.equals("values")) {
      return implicitMethod(name, Modifier.STATIC, List.of(), new Array(thisType()));
    }
    if (kind() == ElementKind.ENUM && name.equals("valueOf")) {
      return implicitMethod(name, Modifier.STATIC, List.of(body.symbols.string()), thisType());
    }
    return components.stream()
        .filter(component -> component.getName().contentEquals(name))
        .map(
            c ->
                implicitMethod(
                    name, Modifier.FINAL, List.of(), body.names.type(c.getType(), scope)))
        .findAny()
        .orElse(null);
  }

  private MethodSymbol implicitMethod(
      String name, Modifier modifier, List<JType> parameters, JType result) {
    return new MethodSymbol(
        this, name, Set.of(Modifier.PUBLIC, modifier), List.of(), parameters, false, result, null);
  }

  public MethodSymbol signature(MethodTree method) {
    MethodSymbol known = signatures.get(method);
    if (known == null) {
      Scope inside = scope.nested();
      methodScopes.put(method, inside);
      Set<Modifier> modifiers = new HashSet<>(method.getModifiers().getFlags());
      if (method.getBody() == null) {
        modifiers.add(Modifier.ABSTRACT);
      }
      known =
          new MethodSymbol(
              this,
              method.getName().toString(),
              modifiers,
              body.names.typeParameters(method.getTypeParameters(), inside),
              body.names.types(
                  method.getParameters().stream().map(VariableTree::getType).toList(), inside),
              method.getParameters().stream().anyMatch(Syntax::isVarargs),
              method.getReturnType() == null
                  ? thisType()
                  : body.names.type(method.getReturnType(), inside),
              null);
      signatures.put(method, known);
    }
    return known;
  }

  @Override
  protected Collection<String> declaredMethodNames() {
    return members(tree, MethodTree.class).map(method -> method.getName().toString()).toList();
  }

  @Override
  protected @Nullable FieldSymbol declaredField(String name) {
    return members(tree, VariableTree.class)
        .filter(field -> field.getName().contentEquals(name))
        .map(
            f ->
                new FieldSymbol(
                    this, f.getModifiers().getFlags(), body.names.type(f.getType(), scope), null))
        .findAny()
        .orElse(null);
  }

  @Override
  protected @Nullable ClassSymbol declaredType(String name) {
    return members(tree, ClassTree.class)
        .filter(nested -> nested.getSimpleName().contentEquals(name))
        .map(this::member)
        .findAny()
        .orElse(null);
  }

  private LocalClass member(ClassTree nested) {
    LocalClass known = body.facts.classes.get(nested);
    return known != null ? known : new LocalClass(nested, null, true, scope, body);
  }
}
