package dev.plusminus.processor.interpret;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** The fields of classes and of objects, and the making of objects. */
final class ObjectStore {
  private final Interpreter interpreter;
  private final Program program;
  private final Map<VariableElement, @Nullable Object> statics = new HashMap<>();
  private final Set<TypeElement> touched = new HashSet<>();
  private final Set<TypeElement> initializing = new HashSet<>();
  private final Map<TypeElement, CannotInterpret> failed = new HashMap<>();

  ObjectStore(Interpreter interpreter) {
    this.interpreter = interpreter;
    this.program = interpreter.program;
  }

  @Nullable Object read(@Nullable Object receiver, VariableElement field, Position position) {
    if (field.getConstantValue() != null) {
      return field.getConstantValue();
    }
    if (field.getModifiers().contains(Modifier.STATIC)) {
      return readStatic(field, position);
    }
    Instance object = instance(receiver, field, position);
    String key = Instance.key(owner(field), field);
    if (!object.constructed && !isFinal(field)) {
      throw unknown(field, position);
    }
    if (!object.fields.containsKey(key)) {
      Optional<Expr> initializer = program.initializer(field);
      if (object.constructed) {
        return CallFrame.zero(Type.of(field.asType()));
      }
      if (initializer.isEmpty()) {
        throw unknown(field, position);
      }
      object.fields.put(key, new CallFrame(interpreter, object).value(initializer.get()));
    }
    return object.fields.get(key);
  }

  void write(
      @Nullable Object receiver, VariableElement field, @Nullable Object value, Position position) {
    if (field.getModifiers().contains(Modifier.STATIC)) {
      if (!initializing.contains(owner(field))) {
        throw new CannotInterpret("an assignment to the field " + field, position);
      }
      statics.put(field, value);
    } else {
      instance(receiver, field, position).fields.put(Instance.key(owner(field), field), value);
    }
  }

  private static Instance instance(@Nullable Object value, VariableElement field, Position at) {
    if (Thrown.unlessNull(value) instanceof Instance object) {
      return object;
    }
    throw unknown(field, at);
  }

  /** Each initializer runs when its field is first read, so only what is needed must be known. */
  private @Nullable Object readStatic(VariableElement field, Position position) {
    TypeElement owner = owner(field);
    boolean isEnum = field.getKind() == ElementKind.ENUM_CONSTANT;
    if (!(isFinal(field) || initializing.contains(owner))
        || !(isEnum || program.hasSource(owner))) {
      throw unknown(field, position);
    }
    Optional<Expr> initializer = program.initializer(field);
    boolean settled = initializer.isPresent() && field.asType().getKind().isPrimitive();
    runStaticBlocks(owner);
    if (failed.containsKey(owner) && !settled && !isEnum) {
      throw failed.get(owner);
    }
    if (!statics.containsKey(field)) {
      Object value = isEnum ? new Instance(owner, false) : CallFrame.zero(Type.of(field.asType()));
      if (initializer.isPresent() && !(initializer.get() instanceof Expr.Foreign && isEnum)) {
        value =
            interpreter.initializing(
                () -> new CallFrame(interpreter, null).value(initializer.get()));
      }
      if (isEnum && value instanceof Instance constant) {
        constant.name = field.getSimpleName().toString();
      }
      statics.put(field, value);
    }
    return statics.get(field);
  }

  private void runStaticBlocks(TypeElement type) {
    if (!touched.add(type) || !program.hasSource(type)) {
      return;
    }
    initializing.add(type);
    try {
      for (Stmt.Block block : program.initializerBlocks(type, true)) {
        interpreter.initializing(() -> new CallFrame(interpreter, null).statements.run(block));
      }
    } catch (CannotInterpret e) {
      failed.put(type, e);
    } catch (Thrown e) {
      failed.put(type, new CannotInterpret("a static block that throws", program.position(type)));
    } finally {
      initializing.remove(type);
    }
  }

  Object make(ExecutableElement constructor, List<Object> arguments, Position position) {
    Instance object = new Instance(owner(constructor), true);
    construct(object, constructor, arguments, position);
    return object;
  }

  void construct(
      Instance object, ExecutableElement constructor, List<Object> arguments, Position position) {
    TypeElement type = owner(constructor);
    if (Set.of("java.lang.Object", "java.lang.Record", "java.lang.Enum")
        .contains(type.toString())) {
      return;
    }
    if (!program.hasSource(type) || program.obstacle(constructor).isPresent()) {
      throw new CannotInterpret("the constructor of " + type.getSimpleName(), position);
    }
    Function function = program.function(constructor).orElse(null);
    if (function == null && type.getKind() == ElementKind.RECORD) {
      for (int i = 0; i < arguments.size(); i++) {
        object.fields.put(Instance.key(type, type.getRecordComponents().get(i)), arguments.get(i));
      }
      return;
    }
    CallFrame frame = new CallFrame(interpreter, object);
    List<Stmt> body = function == null ? List.of() : function.body().statements();
    for (int i = 0; function != null && i < arguments.size(); i++) {
      frame.variables.put(function.parameters().get(i), arguments.get(i));
    }
    Expr.Call first = body.isEmpty() ? null : constructorCall(body.get(0));
    if (first == null) {
      constructSuperclass(object, type, position);
    } else {
      frame.value(first);
    }
    if (first == null || !owner(first.method()).equals(type)) {
      initialize(object, type);
    }
    frame.statements.run(new Stmt.Block(body.subList(first == null ? 0 : 1, body.size())));
  }

  private static Expr.@Nullable Call constructorCall(Stmt stmt) {
    return stmt instanceof Stmt.Evaluate evaluate
            && evaluate.expr() instanceof Expr.Call call
            && call.method().getKind() == ElementKind.CONSTRUCTOR
        ? call
        : null;
  }

  private void constructSuperclass(Instance object, TypeElement type, Position position) {
    TypeElement parent = Type.of(type.getSuperclass()).element();
    if (parent != null && type.getKind() == ElementKind.CLASS) {
      ExecutableElement implied =
          ElementFilter.constructorsIn(parent.getEnclosedElements()).stream()
              .filter(constructor -> constructor.getParameters().isEmpty())
              .findFirst()
              .orElseThrow(() -> new CannotInterpret("the constructor of " + parent, position));
      construct(object, implied, List.of(), position);
    }
  }

  private void initialize(Instance object, TypeElement type) {
    CallFrame frame = new CallFrame(interpreter, object);
    for (VariableElement field : ElementFilter.fieldsIn(type.getEnclosedElements())) {
      if (!field.getModifiers().contains(Modifier.STATIC)) {
        program
            .initializer(field)
            .ifPresent(value -> object.fields.put(Instance.key(type, field), frame.value(value)));
      }
    }
    program.initializerBlocks(type, false).forEach(frame.statements::run);
  }

  private static CannotInterpret unknown(VariableElement field, Position position) {
    return new CannotInterpret("the run-time value of the field " + field, position);
  }

  private static boolean isFinal(VariableElement field) {
    return field.getModifiers().contains(Modifier.FINAL);
  }

  static TypeElement owner(Element member) {
    return (TypeElement) Objects.requireNonNull(member.getEnclosingElement());
  }
}
