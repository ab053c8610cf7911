package dev.plusminus.processor.frontend.resolve;

import com.sun.source.tree.ExpressionTree;
import dev.plusminus.processor.frontend.resolve.Meaning.FieldUse;
import dev.plusminus.processor.frontend.typing.ClassSymbol;
import dev.plusminus.processor.frontend.typing.FieldSymbol;
import dev.plusminus.processor.frontend.typing.JType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The names that are visible at one place in a body, the file's {@link Imports} aside. */
public final class Scope {
  private record Entry(Local local, int serial) {}

  /** The innermost class. */
  final ClassSymbol owner;

  private final @Nullable Scope parent;
  private final boolean isClassBody;
  private final Map<String, Entry> variables = new HashMap<>();
  private final Map<String, JType> types = new HashMap<>();

  /** How many variables the whole body has declared so far. */
  private final AtomicInteger declared;

  /** Variables of outer scopes from this one on are declared later in the source. */
  private int horizon = Integer.MAX_VALUE;

  private BiConsumer<ExpressionTree, Scope> onReturn = (value, scope) -> {};
  private BiConsumer<ExpressionTree, Scope> onYield = (value, scope) -> {};

  private Scope(@Nullable Scope parent, ClassSymbol owner, boolean isClassBody) {
    this.parent = parent;
    this.owner = owner;
    this.isClassBody = isClassBody;
    this.declared = parent == null ? new AtomicInteger() : parent.declared;
  }

  /** The scope in the body of a top-level or member class. */
  public static Scope of(ClassSymbol type) {
    ClassSymbol outer = type.enclosing();
    Scope scope = new Scope(outer == null ? null : of(outer), type, true);
    int inherited = type.isInner() && outer != null ? outer.typeParameters().size() : 0;
    type.typeParameters().stream().skip(inherited).forEach(p -> scope.declare(p.toString(), p));
    return scope;
  }

  Scope classBody(ClassSymbol type) {
    return new Scope(this, type, true);
  }

  public Scope nested() {
    Scope scope = new Scope(this, owner, false);
    scope.onReturn = onReturn;
    scope.onYield = onYield;
    return scope;
  }

  /** A nested scope for code that is looked at late: it sees no variable declared after now. */
  Scope frozen() {
    Scope scope = nested();
    scope.horizon = declared.get();
    return scope;
  }

  /** A nested scope whose return statements give their values to the handler. */
  Scope returning(BiConsumer<ExpressionTree, Scope> handler) {
    Scope scope = nested();
    scope.onReturn = handler;
    return scope;
  }

  /** A nested scope whose yield statements give their values to the handler. */
  Scope yielding(BiConsumer<ExpressionTree, Scope> handler) {
    Scope scope = nested();
    scope.onYield = handler;
    return scope;
  }

  Scope with(List<Local> locals) {
    if (locals.isEmpty()) {
      return this;
    }
    Scope scope = nested();
    locals.forEach(scope::declare);
    return scope;
  }

  void returns(ExpressionTree value) {
    onReturn.accept(value, this);
  }

  void yields(ExpressionTree value) {
    onYield.accept(value, this);
  }

  public void declare(Local local) {
    variables.put(local.tree.getName().toString(), new Entry(local, declared.getAndIncrement()));
  }

  public void declare(String name, JType type) {
    types.put(name, type);
  }

  /** The local variable or the field of an enclosing class that has this name. */
  @Nullable Meaning variable(String name) {
    int limit = Integer.MAX_VALUE;
    for (Scope scope = this; scope != null; scope = scope.parent) {
      Entry entry = scope.variables.get(name);
      if (entry != null && entry.serial() < limit) {
        return entry.local();
      }
      FieldSymbol field = scope.isClassBody ? scope.owner.field(name) : null;
      if (field != null) {
        return new FieldUse(field, scope.owner);
      }
      limit = Math.min(limit, scope.horizon);
    }
    return null;
  }

  /** The type parameter, local class or member class that has this name. */
  @Nullable JType type(String name) {
    for (Scope scope = this; scope != null; scope = scope.parent) {
      JType type = scope.types.get(name);
      if (type != null) {
        return type;
      }
      ClassSymbol member = scope.isClassBody ? scope.owner.memberType(name) : null;
      if (member != null) {
        return member.rawType();
      }
    }
    return null;
  }

  /** The innermost enclosing class that passes the test. */
  @Nullable ClassSymbol enclosing(Predicate<ClassSymbol> test) {
    ClassSymbol type = owner;
    while (type != null && !test.test(type)) {
      type = type.enclosing();
    }
    return type;
  }
}
