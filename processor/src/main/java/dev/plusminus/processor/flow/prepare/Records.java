package dev.plusminus.processor.flow.prepare;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Members;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;

/** The members of records, and their constructors as ordinary functions. */
public final class Records {
  /** The name of a node that stands for its first argument, with the slopes of the others. */
  static final String WITH_SLOPES = "withSlopes";

  private Records() {}

  /** The field of a record's component. */
  public static VariableElement field(RecordComponentElement component) {
    return ElementFilter.fieldsIn(Members.owner(component).getEnclosedElements()).stream()
        .filter(field -> field.getSimpleName().equals(component.getSimpleName()))
        .findFirst()
        .orElseThrow();
  }

  /**
   * Reads a field, or what a record holds in a component, which an accessor of the user's may not
   * return.
   */
  public static Expr read(Program program, Expr record, Element part) {
    if (!(part instanceof RecordComponentElement component)) {
      return new Expr.Field(record, (VariableElement) part, Type.of(part.asType()), Position.NONE);
    }
    ExecutableElement accessor = component.getAccessor();
    return program.function(accessor).isPresent()
        ? new Expr.Field(record, field(component), Type.of(component.asType()), Position.NONE)
        : Build.call(record, accessor, List.of());
  }

  /** Reads a number or array at the end of a path of components. */
  public static Expr read(Program program, Expr value, ValueLayout.Leaf leaf) {
    Expr read = value;
    for (Element component : leaf.path()) {
      read = read(program, read, component);
    }
    return read;
  }

  /** Whether no array of records lies on the way from a value of the type to one of its leaves. */
  public static boolean isReachable(Type type, ValueLayout.Leaf leaf) {
    Type at = type;
    for (Element component : leaf.path()) {
      if (at instanceof Type.Array) {
        return false;
      }
      at = Type.of(component.asType());
    }
    return true;
  }

  /** A statement that throws if a record's constructor has changed a number that it was given. */
  public static Stmt requireUnchanged(
      Program program, Expr record, RecordComponentElement component, Expr given) {
    Expr changed =
        Build.binary(
            Operator.AND_THEN,
            Build.binary(Operator.NOT_EQUAL, read(program, record, component), given),
            Build.binary(Operator.EQUAL, given, given));
    String message =
        "the constructor of "
            + Members.owner(component).getSimpleName()
            + " changed its component "
            + component.getSimpleName()
            + ", whose slope is therefore not known: give it a value that it keeps";
    return Build.when(changed, Build.raise(IllegalArgumentException.class, Build.text(message)));
  }

  /** The index of the component that a field or accessor belongs to, or −1. */
  public static int index(Element member) {
    if (Members.owner(member).getKind() != ElementKind.RECORD
        || Members.isStatic(member)
        || (member instanceof ExecutableElement method && !method.getParameters().isEmpty())) {
      return -1;
    }
    return Members.owner(member).getRecordComponents().stream()
        .map(RecordComponentElement::getSimpleName)
        .toList()
        .indexOf(member.getSimpleName());
  }

  /** The field that a method is the accessor of, if it is one and the field can be seen. */
  public static Optional<VariableElement> accessed(ExecutableElement method) {
    return index(method) < 0
        ? Optional.empty()
        : ElementFilter.fieldsIn(Members.owner(method).getEnclosedElements()).stream()
            .filter(field -> field.getSimpleName().equals(method.getSimpleName()))
            .findFirst();
  }

  /** The constructor of a record that takes its components. */
  public static ExecutableElement canonical(Program program, TypeElement record) {
    List<String> components = Members.erasedNames(record.getRecordComponents());
    return ElementFilter.constructorsIn(record.getEnclosedElements()).stream()
        .filter(constructor -> Members.erasedNames(constructor.getParameters()).equals(components))
        .findFirst()
        .orElseThrow();
  }

  public static boolean isCanonical(Program program, ExecutableElement method) {
    return method.getKind() == ElementKind.CONSTRUCTOR
        && method.equals(canonical(program, Members.owner(method)));
  }

  /** Whether a canonical constructor is known to store its arguments as they are. */
  public static boolean storesAsGiven(Program program, ExecutableElement constructor) {
    Function function = program.function(constructor).orElse(null);
    if (function == null) {
      return program.hasSource(Members.owner(constructor))
          && program.obstacle(constructor).isEmpty();
    }
    return !function.body().contains(node -> changesArgument(function, node));
  }

  private static boolean changesArgument(Function constructor, Node node) {
    if (node instanceof Expr.Call call) {
      return call.arguments().stream().anyMatch(a -> a.type() instanceof Type.Array);
    }
    Expr target = Usage.target(node);
    if (target instanceof Expr.Field field && index(field.field()) >= 0) {
      return !(node instanceof Expr.Assign assign
          && assign.value() instanceof Expr.Local local
          && constructor.parameters().indexOf(local.variable()) == index(field.field()));
    }
    return target instanceof Expr.Index
        || (target instanceof Expr.Local local
            && constructor.parameters().contains(local.variable()));
  }

  /** A constructor of a record as a static function that returns the record. */
  public static Function asFunction(Program program, Function constructor) {
    TypeElement record = Members.owner(constructor.origin());
    Var self = new Var("record", Type.of(record.asType()));
    List<Stmt> body =
        isCanonical(program, constructor.origin())
            ? canonicalBody(constructor, self)
            : delegatingBody(constructor, self);
    return new Function(
        "new" + record.getSimpleName(),
        constructor.origin(),
        constructor.parameters(),
        self.type(),
        new Stmt.Block(body));
  }

  private static List<Stmt> delegatingBody(Function constructor, Var self) {
    Rewriter rewriter =
        new Rewriter() {
          @Override
          public Stmt stmt(Stmt stmt) {
            if (stmt instanceof Stmt.Evaluate evaluate
                && evaluate.expr() instanceof Expr.Call call
                && call.method().getKind() == ElementKind.CONSTRUCTOR) {
              return new Stmt.Declare(
                  self, make(call.method(), exprs(call.arguments()), self, call.position()));
            }
            return stmt instanceof Stmt.Return exit && exit.value() == null
                ? new Stmt.Return(self.read())
                : super.stmt(stmt);
          }

          @Override
          public Expr expr(Expr expr) {
            return expr instanceof Expr.This ? self.read() : super.expr(expr);
          }
        };
    List<Stmt> body = new ArrayList<>(rewriter.stmts(constructor.body().statements()));
    body.add(new Stmt.Return(self.read()));
    return body;
  }

  /**
   * Only the real constructor can make the record, and it has the side effects. So it runs first,
   * and the arithmetic of its body is then done again for the slopes.
   */
  private static List<Stmt> canonicalBody(Function constructor, Var self) {
    List<Stmt> body = new ArrayList<>();
    List<Expr> given = new ArrayList<>();
    for (Var parameter : constructor.parameters()) {
      given.add(parameter.read());
    }
    Expr made = make(constructor.origin(), given, self, Position.NONE);
    List<Expr> parts = new ArrayList<>();
    List<Var> fields = new ArrayList<>();
    for (Var parameter : constructor.parameters()) {
      Var field = new Var(parameter.name(), parameter.type());
      fields.add(field);
      parts.add(field.read());
      body.add(new Stmt.Declare(field, null));
    }
    parts.add(0, self.read());
    body.add(
        new Stmt.Declare(self, new Expr.Invoke(null, WITH_SLOPES, List.of(made), self.type())));
    body.addAll(new Replay(self, fields).stmts(constructor.body().statements()));
    body.add(new Stmt.Return(new Expr.Invoke(null, WITH_SLOPES, parts, self.type())));
    return body;
  }

  private static Expr make(
      ExecutableElement constructor, List<Expr> arguments, Var self, Position at) {
    return new Expr.New(null, Member.of(constructor), arguments, false, self.type(), at);
  }

  /** The body of a canonical constructor with locals for the fields, and with no side effects. */
  private static final class Replay extends Rewriter {
    private final Var self;
    private final List<Var> fields;

    Replay(Var self, List<Var> fields) {
      this.self = self;
      this.fields = fields;
    }

    @Override
    public Stmt stmt(Stmt stmt) {
      if (stmt instanceof Stmt.Evaluate evaluate) {
        boolean onlyEffect =
            evaluate.expr() instanceof Expr.Call call
                ? call.arguments().stream().noneMatch(Replay::isArrayVariable)
                : Usage.target(evaluate.expr()) instanceof Expr.Field f && index(f.field()) < 0;
        if (onlyEffect) {
          return Stmt.Block.EMPTY;
        }
      }
      return super.stmt(stmt);
    }

    private static boolean isArrayVariable(Expr expr) {
      return expr instanceof Expr.Local && expr.type() instanceof Type.Array;
    }

    @Override
    public Expr expr(Expr expr) {
      if (expr instanceof Expr.Field field && field.receiver() instanceof Expr.This) {
        return new Expr.Local(fields.get(index(field.field())), field.position());
      }
      return expr instanceof Expr.This ? self.read() : super.expr(expr);
    }
  }
}
