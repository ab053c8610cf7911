package dev.plusminus.processor.frontend.typing;

import dev.plusminus.processor.frontend.typing.JType.Array;
import dev.plusminus.processor.frontend.typing.JType.Declared;
import dev.plusminus.processor.frontend.typing.JType.Special;
import dev.plusminus.processor.frontend.typing.JType.Variable;
import dev.plusminus.processor.frontend.typing.JType.Wildcard;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** A method or a constructor. One of a local class has no element. */
public record MethodSymbol(
    ClassSymbol owner,
    String name,
    Set<Modifier> modifiers,
    List<Variable> typeParameters,
    List<JType> parameters,
    boolean varargs,
    JType result,
    @Nullable ExecutableElement element) {
  /** The name of every constructor, whose result is the type of its class. */
  public static final String CONSTRUCTOR = "<init>";

  public boolean isStatic() {
    return modifiers.contains(Modifier.STATIC);
  }

  boolean isAbstract() {
    return modifiers.contains(Modifier.ABSTRACT);
  }

  /** This method as a member of the given type. */
  public MethodSymbol in(JType site) {
    if (name.equals("getClass") && parameters.isEmpty() && result instanceof Declared type) {
      JType bound = new Wildcard(Hierarchy.erasure(site), null);
      return with(typeParameters, parameters, new Declared(type.symbol(), List.of(bound)));
    }
    Declared view =
        isStatic() || owner.typeParameters().isEmpty() ? null : Hierarchy.asSuper(site, owner);
    if (view == null) {
      return this;
    }
    return view.isRaw()
        ? with(List.of(), erasedParameters(), Hierarchy.erasure(result))
        : substitute(view.bindings());
  }

  /**
   * This constructor as a method that infers the type arguments of its class.
   *
   * @param enclosing the type of the enclosing instance, for an inner class
   */
  public MethodSymbol diamond(JType enclosing) {
    ClassSymbol outer = owner.isInner() ? owner.enclosing() : null;
    Declared view = outer == null ? null : Hierarchy.asSuper(enclosing, outer);
    Map<Variable, JType> given = view == null ? Map.of() : view.bindings();
    List<Variable> all = new ArrayList<>(owner.typeParameters());
    all.removeAll(given.keySet());
    all.addAll(typeParameters);
    return with(all, parameters, result).substitute(given);
  }

  /** This method with the type arguments that a call gives, where it takes as many. */
  public MethodSymbol given(List<JType> typeArguments) {
    return typeArguments.isEmpty() || typeArguments.size() != typeParameters.size()
        ? this
        : with(List.of(), parameters, result)
            .substitute(Variable.bind(typeParameters, typeArguments));
  }

  /** Whether a call can have this many arguments. */
  boolean takes(int count) {
    return count == parameters.size() || (varargs && count >= parameters.size() - 1);
  }

  /** The type of an argument, where variable arguments are given one by one or else as an array. */
  JType parameter(int index, boolean spread) {
    int last = parameters.size() - 1;
    if (!spread || index < last) {
      return parameters.get(index);
    }
    return parameters.get(last) instanceof Array array ? array.component() : Special.UNKNOWN;
  }

  List<JType> erasedParameters() {
    return parameters.stream().map(Hierarchy::erasure).toList();
  }

  private MethodSymbol substitute(Map<Variable, JType> given) {
    Map<Variable, JType> bindings = new HashMap<>(given);
    List<Variable> renamed = new ArrayList<>();
    for (Variable variable : typeParameters) {
      Variable copy =
          new Variable(variable.toString(), () -> variable.upper().substitute(bindings));
      bindings.put(variable, copy);
      renamed.add(copy);
    }
    return with(
        renamed,
        parameters.stream().map(type -> type.substitute(bindings)).toList(),
        result.substitute(bindings));
  }

  private MethodSymbol with(List<Variable> variables, List<JType> types, JType returned) {
    return new MethodSymbol(owner, name, modifiers, variables, types, varargs, returned, element);
  }
}
