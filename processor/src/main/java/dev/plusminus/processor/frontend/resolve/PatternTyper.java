package dev.plusminus.processor.frontend.resolve;

import com.sun.source.tree.BindingPatternTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import dev.plusminus.processor.frontend.syntax.Obstruction;
import dev.plusminus.processor.frontend.syntax.Syntax;
import dev.plusminus.processor.frontend.typing.Hierarchy;
import dev.plusminus.processor.frontend.typing.JType;
import dev.plusminus.processor.frontend.typing.JType.Declared;
import dev.plusminus.processor.frontend.typing.JType.Primitive;
import dev.plusminus.processor.frontend.typing.MethodSymbol;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Types the patterns of Java 21, and declares their variables. */
final class PatternTyper {
  private final Body body;

  PatternTyper(Body body) {
    this.body = body;
  }

  /** Types a pattern for a value of the given type, and gives the variables that it binds. */
  List<Local> type(Tree pattern, JType given, Scope scope) {
    type(pattern, given, null, scope);
    return Syntax.bound(pattern).stream().map(body.facts::local).toList();
  }

  private void type(Tree pattern, JType given, @Nullable MethodSymbol accessor, Scope scope) {
    Tree record = Syntax.deconstructed(pattern);
    JType tested = Hierarchy.project(given);
    if (pattern instanceof BindingPatternTree binding) {
      VariableTree variable = binding.getVariable();
      tested = variable.getType() == null ? tested : body.names.type(variable.getType(), scope);
      body.statements.local(variable, tested, scope);
    } else if (record != null) {
      tested = components(pattern, body.names.type(record, scope), given, scope);
    }
    if ((tested instanceof Primitive || given instanceof Primitive) && tested != given) {
      throw Obstruction.unsupported(
          "a type test of a primitive", "compare and cast instead", body.at(pattern));
    }
    body.facts.patterns.put(pattern, new Facts.Tested(tested, given, accessor));
  }

  private JType components(Tree pattern, JType named, JType given, Scope scope) {
    if (!(named instanceof Declared written)) {
      throw Obstruction.invalid("a record pattern must name a record", body.at(pattern));
    }
    Declared known = written.isRaw() ? Hierarchy.asSuper(given, written.symbol()) : written;
    List<String> names =
        written.symbol() instanceof LocalClass local
            ? local.componentNames()
            : Objects.requireNonNull(written.symbol().element()).getRecordComponents().stream()
                .map(each -> each.getSimpleName().toString())
                .toList();
    List<Tree> nested = Syntax.nestedPatterns(pattern);
    if (nested.size() != names.size()) {
      throw Obstruction.invalid(
          "a record pattern must have one pattern for each component", body.at(pattern));
    }
    if (known == null
        && nested.stream()
            .anyMatch(
                each ->
                    each instanceof BindingPatternTree binding
                        && binding.getVariable().getType() == null)) {
      throw Obstruction.unsupported(
          "a record pattern whose type arguments are inferred", "write them", body.at(pattern));
    }
    Declared type = known == null ? written : known;
    for (int i = 0; i < names.size(); i++) {
      MethodSymbol accessor =
          type.symbol().methods(names.get(i)).stream()
              .filter(each -> each.parameters().isEmpty())
              .findFirst()
              .orElseThrow();
      type(
          nested.get(i),
          Hierarchy.project(accessor.in(Hierarchy.capture(type)).result()),
          accessor,
          scope);
    }
    return type;
  }
}
