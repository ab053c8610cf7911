package dev.plusminus.processor.emit.java;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;

/**
 * The lint warnings that a companion may draw. They were the user's to mend or suppress where the
 * code was written, and cannot be where it is copied. Plain arithmetic draws none.
 */
final class Warnings {
  /** For source that is carried as text, and so may hold anything. */
  private static final String[] ANY = {
    "auxiliaryclass",
    "cast",
    "deprecation",
    "divzero",
    "empty",
    "fallthrough",
    "finally",
    "identity",
    "lossy-conversions",
    "overloads",
    "overrides",
    "preview",
    "rawtypes",
    "removal",
    "restricted",
    "serial",
    "static",
    "synchronization",
    "text-blocks",
    "try",
    "unchecked",
    "varargs"
  };

  private final Program program;
  private final TypeElement subject;
  private final Set<String> keys = new TreeSet<>();
  private final Set<Element> seen = new HashSet<>();

  Warnings(Program program, TypeElement subject) {
    this.program = program;
    this.subject = subject;
    // Error Prone, NullAway and Eclipse know "all"; javac needs each by name.
    add("all");
    note(subject);
    ModuleElement module = program.elements().getModuleOf(subject);
    if (module != null && !module.isUnnamed() && subject.getModifiers().contains(Modifier.PUBLIC)) {
      add("exports");
    }
  }

  Set<String> keys() {
    return keys;
  }

  void add(String... more) {
    Collections.addAll(keys, more);
  }

  /** Notes the heading of a method. */
  void note(Function function) {
    function.member().element().ifPresent(this::note);
    note(function.result());
    function.parameters().forEach(parameter -> note(parameter.type()));
  }

  /** Notes code as it is printed. */
  void note(Node code) {
    code.forEach(
        node -> {
          Usage.declaredBy(node).forEach(variable -> note(variable.type()));
          if (node instanceof Expr expr) {
            note(expr.type());
            noteExpression(expr);
          } else if (node instanceof Stmt.LocalType) {
            add(ANY);
          } else if (node instanceof Stmt.Switch) {
            add("fallthrough", "preview");
          } else if (node instanceof Stmt.Try attempt) {
            add("finally", "try");
            attempt.catches().forEach(handler -> handler.types().forEach(this::note));
          } else if (node instanceof Stmt.Synchronized) {
            add("identity", "synchronization");
          }
        });
  }

  private void noteExpression(Expr expr) {
    if (expr instanceof Expr.Field field) {
      note(field.field());
      noteReceiver(field.receiver() != null, field.field());
    } else if (expr instanceof Expr.Call call) {
      note(call.method());
      noteReceiver(call.receiver() != null, call.method());
    } else if (expr instanceof Expr.New creation) {
      note(creation.constructor());
    } else if (expr instanceof Expr.InstanceOf test) {
      note(test.tested());
    } else if (expr instanceof Expr.Convert cast) {
      noteCast(cast.operand().type(), cast.type());
    } else if (expr instanceof Expr.Binary binary) {
      noteDivision(binary.operator(), binary.type());
    } else if (expr instanceof Expr.Update update) {
      noteDivision(update.operator(), update.type());
      if (update.type() != Basic.DOUBLE && !update.type().equals(update.value().type())) {
        add("lossy-conversions");
      }
    } else if (expr instanceof Expr.Switch) {
      add("fallthrough", "preview");
    } else if ((expr instanceof Expr.Foreign || expr instanceof Expr.MethodRef)
        && expr.position() != Position.NONE) {
      add(ANY);
    }
  }

  private void noteReceiver(boolean isPresent, Element member) {
    if (isPresent && member.getModifiers().contains(Modifier.STATIC)) {
      add("static");
    }
  }

  private void noteCast(Type from, Type to) {
    if (!(from instanceof Type.Primitive && to instanceof Type.Primitive) || from == to) {
      add("cast", "unchecked");
    }
  }

  private void noteDivision(Operator operator, Type type) {
    if ((operator == Operator.DIVIDE || operator == Operator.REMAINDER) && !type.isFloating()) {
      add("divzero");
    }
  }

  private void note(Type type) {
    if (type instanceof Type.Array array) {
      note(array.component());
    } else if (type instanceof Type.Reference reference) {
      note(reference.mirror());
    }
  }

  private void note(TypeMirror type) {
    if (type.getKind() == TypeKind.ARRAY) {
      note(((ArrayType) type).getComponentType());
    } else if (type.getKind() == TypeKind.WILDCARD) {
      WildcardType any = (WildcardType) type;
      TypeMirror bound =
          any.getExtendsBound() != null ? any.getExtendsBound() : any.getSuperBound();
      if (bound != null) {
        note(bound);
      }
    } else if (type.getKind() == TypeKind.DECLARED) {
      note(((DeclaredType) type).asElement());
      if (((DeclaredType) type).getTypeArguments().size()
          < ((TypeElement) ((DeclaredType) type).asElement()).getTypeParameters().size()) {
        add("rawtypes", "unchecked");
      }
      ((DeclaredType) type).getTypeArguments().forEach(this::note);
    } else if (type.getKind() == TypeKind.TYPEVAR || type.getKind() == TypeKind.INTERSECTION) {
      add("auxiliaryclass", "cast", "deprecation", "rawtypes", "removal", "unchecked");
    }
  }

  private void note(Element element) {
    if (element.getKind() == ElementKind.PACKAGE || !seen.add(element)) {
      return;
    }
    if (program.elements().isDeprecated(element)) {
      add("deprecation", "removal");
    }
    if (element instanceof ExecutableElement method) {
      method.getThrownTypes().forEach(this::note);
      method.getParameters().forEach(parameter -> note(parameter.asType()));
      if (method.isVarArgs() || !method.getTypeParameters().isEmpty()) {
        add("rawtypes", "unchecked", "varargs");
      }
    } else if (element instanceof TypeElement type) {
      noteClass(type);
    }
    Element around = element.getEnclosingElement();
    if (around != null) {
      note(around);
    }
  }

  private void noteClass(TypeElement type) {
    String name = type.getQualifiedName().toString();
    boolean isOurs = name.equals("dev.plusminus.Measured") || name.equals("javax.measure.Quantity");
    if (!type.getTypeParameters().isEmpty() && !isOurs) {
      add("identity", "rawtypes", "unchecked");
    }
    if (type.getKind() == ElementKind.INTERFACE
        && !name.startsWith("dev.plusminus.")
        && !name.startsWith("javax.measure.")) {
      add("overloads");
    }
    if (name.startsWith("java.lang.foreign.") || name.matches("java\\.lang\\.(System|Runtime)")) {
      add("preview", "restricted");
    }
    boolean mayBeAuxiliary =
        type.getNestingKind() == NestingKind.TOP_LEVEL
            && !type.getModifiers().contains(Modifier.PUBLIC);
    if (mayBeAuxiliary
        && !(type.equals(outermost(subject))
            && program.position(type).where().startsWith(type.getSimpleName() + ".java:"))) {
      add("auxiliaryclass");
    }
  }

  private static Element outermost(Element element) {
    Element around = element.getEnclosingElement();
    return around == null || around.getKind() == ElementKind.PACKAGE ? element : outermost(around);
  }
}
