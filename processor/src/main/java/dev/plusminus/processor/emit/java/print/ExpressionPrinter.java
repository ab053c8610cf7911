package dev.plusminus.processor.emit.java.print;

import com.palantir.javapoet.ClassName;
import dev.plusminus.processor.emit.java.access.PrintContext;
import dev.plusminus.processor.emit.java.access.Support;
import dev.plusminus.processor.emit.java.text.Literals;
import dev.plusminus.processor.emit.java.text.Precedence;
import dev.plusminus.processor.emit.java.text.SourceText;
import dev.plusminus.processor.emit.java.text.SourceText.Mark;
import dev.plusminus.processor.emit.java.types.ArgumentCasts;
import dev.plusminus.processor.emit.java.types.Implicit;
import dev.plusminus.processor.emit.java.types.TypeNames;
import dev.plusminus.processor.emit.java.types.Visibility;
import dev.plusminus.processor.emit.tidy.Scopes;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Piece;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Prints expressions that use nothing but what the companion has access to. */
public final class ExpressionPrinter {
  /** Where code stands, which decides how it names the companion's members. */
  public enum Place {
    METHOD,
    FRAME,
    /** A field initializer or a local class, where a simple name may be illegal or shadowed. */
    ELSEWHERE
  }

  private final PrintContext context;
  private final TypeNames names;
  private final StatementPrinter statements;
  private final SourceText out;
  private Place place;

  ExpressionPrinter(
      PrintContext context, StatementPrinter statements, SourceText out, Place place) {
    this.context = context;
    this.names = context.names();
    this.statements = statements;
    this.out = out;
    this.place = place;
  }

  public void print(Expr expr) {
    print(expr, Precedence.ASSIGNMENT);
  }

  /** Prints a value that goes to a variable of the given type. */
  void assigned(Expr value, Type target) {
    boolean exact = target.unboxed() instanceof Type.Primitive;
    print(exact || target.is("java.lang.Object") ? Implicit.assigned(value) : value);
  }

  /** Prints a value where nothing around it gives it a type. */
  void standalone(Expr expr, Precedence least) {
    boolean needsTarget =
        ArgumentCasts.isNull(expr) || expr instanceof Expr.Lambda || expr instanceof Expr.MethodRef;
    print(needsTarget ? new Expr.Convert(expr, expr.type(), Position.NONE) : expr, least);
  }

  private void print(Expr given, Precedence least) {
    Expr expr = Literals.folded(given);
    boolean parentheses = Precedence.of(expr).compareTo(least) < 0;
    if (parentheses) {
      out.add("(");
    }
    bare(expr);
    if (parentheses) {
      out.add(")");
    }
  }

  private void bare(Expr expr) {
    switch (expr.kind()) {
      case LOCAL -> out.add(((Expr.Local) expr).variable());
      case LITERAL -> Literals.print(((Expr.Literal) expr).value(), out);
      case THIS -> {
        if (place != Place.METHOD) {
          out.add(context.support().companion(), ".");
        }
        out.add("this.", context.support().instanceField());
      }
      case BINARY -> binary((Expr.Binary) expr);
      case UNARY -> {
        Expr.Unary e = (Expr.Unary) expr;
        Expr operand = Implicit.promoted(e.operand());
        out.add(e.operator().symbol());
        print(operand, startsWithMinus(operand) ? Precedence.PRIMARY : Precedence.UNARY);
      }
      case CONVERT -> cast((Expr.Convert) expr);
      case ASSIGN -> {
        Expr.Assign e = (Expr.Assign) expr;
        assignment(e);
      }
      case UPDATE -> update((Expr.Update) expr, false);
      case CONDITIONAL -> conditional((Expr.Conditional) expr);
      case APPLY -> apply((Expr.Apply) expr);
      case FIELD -> field((Expr.Field) expr);
      case CALL -> call((Expr.Call) expr);
      case INVOKE -> invoke((Expr.Invoke) expr);
      case NEW -> creation((Expr.New) expr);
      case INDEX -> {
        Expr.Index e = (Expr.Index) expr;
        standalone(e.array(), Precedence.PRIMARY);
        dimension(e.index());
      }
      case LENGTH, CLONE -> {
        standalone((Expr) expr.children().get(0), Precedence.PRIMARY);
        out.add(expr instanceof Expr.Length ? ".length" : ".clone()");
      }
      case NEW_ARRAY -> newArray(expr.type(), ((Expr.NewArray) expr).lengths());
      case ARRAY_OF -> {
        Expr.ArrayOf e = (Expr.ArrayOf) expr;
        newArray(e.type(), List.of());
        list(" {", e.elements().stream().map(Implicit::assigned).toList(), "}");
      }
      case INSTANCE_OF -> test((Expr.InstanceOf) expr);
      case SWITCH -> {
        Expr.Switch e = (Expr.Switch) expr;
        context.requireJava(14, e.position());
        statements.choice(e.label(), e.selector(), e.cases());
      }
      case LAMBDA -> lambda((Expr.Lambda) expr);
      case METHOD_REF -> reference((Expr.MethodRef) expr);
      case FOREIGN -> pieces(Piece.of(expr), false);
      case OUTER ->
          throw new IllegalArgumentException("relocation makes a call of an outer instance");
    }
  }

  private void assignment(Expr.Assign assign) {
    print(assign.target());
    if (assign.value() instanceof Expr.Binary step
        && assign.target() instanceof Expr.Local target
        && (target.type() == Basic.DOUBLE || step.operator() == Operator.OR)
        && step.type() == target.type()
        && step.right().type() == target.type()
        && step.left() instanceof Expr.Local old
        && old.variable() == target.variable()) {
      out.add(" " + step.operator().symbol() + "= ");
      print(step.right());
    } else {
      out.add(" = ");
      assigned(assign.value(), assign.type());
    }
  }

  private void conditional(Expr.Conditional conditional) {
    print(Implicit.unboxed(conditional.condition()), Precedence.OR_ELSE);
    out.add(Mark.WRAP, "? ");
    print(conditional.then(), Precedence.OR_ELSE);
    out.add(Mark.WRAP, ": ");
    print(conditional.otherwise(), Precedence.CONDITIONAL);
  }

  private void apply(Expr.Apply apply) {
    if (apply.owner().isEmpty()) {
      own(context.support().function(apply.name()));
    } else {
      out.qualifier(ClassName.bestGuess(apply.owner()));
      out.add(".", apply.name());
    }
    list("(", context.overloads().arguments(apply), ")");
  }

  private void field(Expr.Field field) {
    if (Support.isInlined(field.field(), context.visibility())) {
      String constant = context.support().constant(field.field());
      out.reserve(constant);
      own(constant);
    } else {
      receiver(field.receiver(), field.field());
      out.add(field.member().name());
    }
  }

  private void call(Expr.Call call) {
    receiver(call.receiver(), call.method());
    if (!call.typeArguments().isEmpty()) {
      String separator = "<";
      for (Type argument : call.typeArguments()) {
        out.add(separator, names.of(argument));
        separator = ", ";
      }
      out.add(">");
    }
    out.add(call.callee().name());
    list("(", context.overloads().arguments(call.method(), call.receiver(), call.arguments()), ")");
  }

  private void invoke(Expr.Invoke invoke) {
    if (invoke.receiver() == null) {
      own(invoke.name());
    } else {
      standalone(invoke.receiver(), Precedence.PRIMARY);
      out.add(".", invoke.name());
    }
    list("(", invoke.arguments(), ")");
  }

  private void test(Expr.InstanceOf test) {
    print(test.operand(), Precedence.SHIFT);
    out.add(" instanceof ", names.of(test.tested()));
    if (test.binding() != null) {
      out.declare(test.binding());
      out.add(" ", test.binding());
    }
  }

  private void reference(Expr.MethodRef reference) {
    if (reference.receiver() == null) {
      out.qualifier(names.of(reference.qualifier()));
    } else {
      standalone(reference.receiver(), Precedence.PRIMARY);
    }
    out.add("::", reference.name());
  }

  private void binary(Expr.Binary binary) {
    List<Expr> operands =
        binary.type() instanceof Type.Primitive
            ? Implicit.operands(binary.operator(), binary.left(), binary.right())
            : List.of(binary.left(), binary.right());
    Precedence level = Precedence.of(binary.operator());
    print(operands.get(0), level);
    out.add(Mark.WRAP, binary.operator().symbol(), " ");
    Expr right = operands.get(1);
    print(right, Precedence.of(right) == level ? Precedence.PRIMARY : level);
  }

  private void cast(Expr.Convert convert) {
    Expr operand = convert.operand();
    if (operand instanceof Expr.Convert inner
        && inner.type() == Basic.OBJECT
        && isObject(convert.type())) {
      operand = inner.operand();
    }
    if (convert.type() != Basic.UNKNOWN) {
      out.add("(");
      if (convert.type() instanceof Type.Reference reference
          && reference.mirror().getKind() == TypeKind.INTERSECTION) {
        String separator = "";
        for (TypeMirror bound : ((IntersectionType) reference.mirror()).getBounds()) {
          out.add(separator, names.of(bound));
          separator = " & ";
        }
      } else {
        out.add(names.of(convert.type()));
      }
      out.add(") ");
    }
    // After a class name in parentheses, a minus sign would be a subtraction.
    boolean misread = !(convert.type() instanceof Type.Primitive) && startsWithMinus(operand);
    print(operand, misread ? Precedence.PRIMARY : Precedence.UNARY);
  }

  private boolean isObject(Type type) {
    return type != Basic.UNKNOWN && context.visibility().visible(type).is("java.lang.Object");
  }

  private static boolean startsWithMinus(Expr expr) {
    return (Literals.folded(expr) instanceof Expr.Literal literal
            && Literals.isNegative(literal.value()))
        || (expr instanceof Expr.Unary unary && unary.operator() == Operator.NEGATE);
  }

  void update(Expr.Update update, boolean discarded) {
    Expr value = Implicit.updating(update);
    String symbol = update.operator().symbol();
    boolean steps =
        Precedence.of(update.operator()) == Precedence.SUM
            && Literals.folded(update.value()) instanceof Expr.Literal literal
            && literal.value() instanceof Number number
            && number.doubleValue() == 1
            && Implicit.promotion(update.type(), Basic.INT) == literal.type();
    if (update.postfix() ? steps || !discarded : steps && update.type().isIntegral()) {
      boolean after = discarded || update.postfix();
      out.add(after ? "" : symbol + symbol);
      print(update.target());
      out.add(after ? symbol + symbol : "");
    } else {
      print(update.target());
      out.add(" " + symbol + "= ");
      print(value);
    }
  }

  private void own(String member) {
    if (place == Place.ELSEWHERE) {
      out.qualifier(context.support().companion());
      out.add(".");
    }
    out.add(member);
  }

  private void receiver(@Nullable Expr receiver, Element member) {
    if (receiver == null) {
      out.qualifier(ClassName.get(Visibility.owner(member)));
    } else {
      standalone(receiver, Precedence.PRIMARY);
    }
    out.add(".");
  }

  private void creation(Expr.New creation) {
    TypeElement type = Visibility.owner(creation.constructor());
    Type made = context.visibility().visible(creation.type());
    List<? extends TypeMirror> arguments =
        made instanceof Type.Reference reference && made.element() != null
            ? ((DeclaredType) reference.mirror()).getTypeArguments()
            : List.of();
    if (creation.outer() == null) {
      out.add("new ", ClassName.get(type));
    } else {
      standalone(creation.outer(), Precedence.PRIMARY);
      out.add(".new ", type.getSimpleName().toString());
    }
    boolean madeRaw = arguments.isEmpty() && context.visibility().isHidden(creation.type());
    if ((creation.diamond() && !madeRaw)
        || arguments.stream().anyMatch(argument -> argument.getKind() == TypeKind.WILDCARD)) {
      out.add("<>");
    } else if (!arguments.isEmpty()) {
      String separator = "<";
      for (TypeMirror argument : arguments) {
        out.add(separator, names.of(argument));
        separator = ", ";
      }
      out.add(">");
    }
    list(
        "(",
        context.overloads().arguments(creation.constructor(), null, creation.arguments()),
        ")");
  }

  private void newArray(Type type, List<Expr> lengths) {
    Type element = type;
    int rank = 0;
    for (; element instanceof Type.Array array; rank++) {
      element = array.component();
    }
    if (element instanceof Type.Reference && !names.of(element).equals(names.erased(element))) {
      out.add("(", names.of(type), ") ");
    }
    out.add("new ", names.erased(element));
    lengths.forEach(this::dimension);
    out.add("[]".repeat(rank - lengths.size()));
  }

  private void dimension(Expr index) {
    out.add("[");
    print(Implicit.promoted(index));
    out.add("]");
  }

  private void lambda(Expr.Lambda lambda) {
    boolean typed =
        lambda.typed() && lambda.parameters().stream().allMatch(p -> p.type() != Basic.UNKNOWN);
    boolean bare = !typed && lambda.parameters().size() == 1;
    out.add(Mark.OPEN_SCOPE, bare ? "" : "(");
    String separator = "";
    for (Var parameter : lambda.parameters()) {
      out.add(separator);
      if (typed) {
        out.add(names.of(parameter.type()), " ");
      }
      out.declare(parameter);
      out.add(parameter);
      separator = ", ";
    }
    out.add(bare ? " -> " : ") -> ");
    if (lambda.body() instanceof Expr body) {
      print(body);
    } else {
      statements.nestedBody(Stmt.Block.of((Stmt) lambda.body()));
    }
    out.add(Mark.CLOSE_SCOPE);
  }

  void pieces(List<Piece> pieces, boolean declaresClass) {
    boolean isClass = declaresClass || Scopes.hasClassBody(pieces);
    for (Piece piece : pieces) {
      if (piece instanceof Piece.Binding binding) {
        if (isClass && binding.variable().position() != Position.NONE) {
          out.declareMember(binding.variable());
        } else {
          out.declare(binding.variable());
        }
      }
    }
    Place around = place;
    place = isClass ? Place.ELSEWHERE : around;
    for (int i = 0; i < pieces.size(); i++) {
      Piece piece = pieces.get(i);
      if (piece instanceof Piece.Text text) {
        out.verbatim(text.source());
      } else if (piece instanceof Piece.TypeUse use) {
        out.qualifier(names.of(use.type()));
      } else if (piece instanceof Piece.Binding binding) {
        out.add(binding.variable());
      } else if (piece instanceof Piece.Value value) {
        boolean isArgument =
            i > 0
                && i + 1 < pieces.size()
                && pieces.get(i - 1).equals(new Piece.Text("("))
                && pieces.get(i + 1).equals(new Piece.Text(")"));
        print(value.expr(), isArgument ? Precedence.ASSIGNMENT : Precedence.PRIMARY);
      } else if (piece instanceof Piece.Body body) {
        statements.nestedBody(body.block());
      }
    }
    place = around;
  }

  private void list(String open, List<Expr> items, String close) {
    out.add(open);
    for (int i = 0; i < items.size(); i++) {
      if (i > 0) {
        out.add(",", Mark.WRAP);
      }
      print(items.get(i));
    }
    out.add(close);
  }
}
