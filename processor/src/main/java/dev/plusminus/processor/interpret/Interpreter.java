package dev.plusminus.processor.interpret;

import dev.plusminus.processor.analysis.Dispatch;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Stmt;
import java.lang.reflect.Array;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * Runs functions of the IR. A primitive is its box, an array is a Java array, and an object is
 * opaque. A run ends in a result, a {@link Thrown} or a {@link CannotInterpret}.
 */
public final class Interpreter {
  /** The most calls that may be in progress at once. */
  public static final int DEEPEST = 200;

  /** The most array elements that one run may allocate. */
  public static final int MOST_ELEMENTS = 4_000_000;

  /** The most steps that the static initializers of a class may take. */
  private static final int INITIALIZER_STEPS = 5_000_000;

  final Program program;
  final ObjectStore heap;
  private final Dispatch dispatch;
  RunObserver probe = RunObserver.NONE;

  private final Map<String, Function> generated = new HashMap<>();
  private long steps;
  private long limit;
  private long allowed;
  private long elements;
  private int depth;

  /** An interpreter whose {@link Expr.Invoke} nodes call the given functions. */
  public Interpreter(Program program, List<Function> generated) {
    this.program = program;
    this.heap = new ObjectStore(this);
    this.dispatch = new Dispatch(program);
    generated.forEach(function -> this.generated.put(function.name(), function));
  }

  /** Calls a function, on the given object if it is an instance method. */
  public @Nullable Object run(
      Function function,
      @Nullable Object self,
      List<Object> arguments,
      long stepLimit,
      RunObserver probe) {
    return limited(stepLimit, probe, () -> call(function, self, arguments));
  }

  /** Runs a piece of a body out of its place, and gives what it returns, if anything. */
  public @Nullable Object run(
      Stmt piece, @Nullable Object self, long stepLimit, RunObserver probe) {
    return limited(
        stepLimit,
        probe,
        () -> {
          StatementRunner.Exit exit = new CallFrame(this, self).statements.run(piece);
          return exit == null ? null : exit.value();
        });
  }

  /** The fields that a run has given to an object that it made, by their simple names. */
  public static Map<String, @Nullable Object> fieldsOf(@Nullable Object value) {
    Map<String, @Nullable Object> fields = new HashMap<>();
    if (value instanceof Instance object && object.constructed) {
      object.fields.forEach(
          (key, held) -> fields.put(key.substring(key.lastIndexOf('.') + 1), held));
    }
    return fields;
  }

  /** Makes an object by one of its constructors. */
  public Object construct(ExecutableElement constructor, List<Object> arguments, long stepLimit) {
    return Objects.requireNonNull(
        limited(
            stepLimit, RunObserver.NONE, () -> heap.make(constructor, arguments, Position.NONE)));
  }

  /** An object of which only the final fields that have an initializer are known. */
  public Object anyInstance(TypeElement type) {
    return new Instance(type, false);
  }

  /** Forgets the fields of an object that are not final, since they may hold anything later. */
  public Object inAnyState(Object object) {
    ((Instance) object).constructed = false;
    return object;
  }

  /** A stand-in for an argument that cannot be made up. It can be passed on, but not used. */
  public Object unknown(String name) {
    return new Unknown(name);
  }

  /** The value of a static field, such as an enum constant. */
  public @Nullable Object staticField(VariableElement field) {
    return heap.read(null, field, Position.NONE);
  }

  /** The steps of all runs so far: one for each expression and statement. */
  public long steps() {
    return steps;
  }

  /** Runs static initializers, which happen once and so are no part of the run that needs them. */
  @Nullable Object initializing(Supplier<@Nullable Object> work) {
    long before = steps;
    try {
      return limited(INITIALIZER_STEPS, RunObserver.NONE, work);
    } finally {
      limit += steps - before;
    }
  }

  private @Nullable Object limited(
      long stepLimit, RunObserver watcher, Supplier<@Nullable Object> work) {
    long outerLimit = limit;
    long outerAllowed = allowed;
    long outerElements = elements;
    RunObserver outerProbe = probe;
    limit = steps + stepLimit;
    allowed = stepLimit;
    elements = 0;
    probe = watcher;
    try {
      return work.get();
    } catch (StackOverflowError e) {
      throw CannotInterpret.pastLimit("more stack than the compiler has");
    } catch (ClassCastException | IllegalArgumentException e) {
      // Where a type is unknown, the IR leaves out the conversions that javac would add.
      throw new CannotInterpret("a value whose type is not known", Position.NONE);
    } finally {
      limit = outerLimit;
      allowed = outerAllowed;
      elements = outerElements;
      probe = outerProbe;
    }
  }

  void spend(long count) {
    steps += count;
    if (steps > limit) {
      throw CannotInterpret.pastLimit("a run of more than " + allowed + " steps");
    }
  }

  Object newArray(Class<?> component, int length) {
    if (length < 0) {
      throw Thrown.of(NegativeArraySizeException.class);
    }
    elements += length + 1L;
    if (elements > MOST_ELEMENTS) {
      throw CannotInterpret.pastLimit("arrays of more than " + MOST_ELEMENTS + " elements");
    }
    spend(length / 8);
    return Array.newInstance(component, length);
  }

  @Nullable Object call(Function function, @Nullable Object self, List<Object> arguments) {
    if (depth == DEEPEST) {
      throw CannotInterpret.pastLimit("calls nested more than " + DEEPEST + " deep");
    }
    CallFrame frame = new CallFrame(this, self);
    for (int i = 0; i < arguments.size(); i++) {
      frame.variables.put(function.parameters().get(i), arguments.get(i));
    }
    depth++;
    try {
      StatementRunner.Exit exit = frame.statements.run(function.body());
      return exit == null ? null : exit.value();
    } finally {
      depth--;
    }
  }

  @Nullable Object invoke(Expr.Invoke call, @Nullable Object self, List<Object> arguments) {
    Function function = call.receiver() == null ? generated.get(call.name()) : null;
    if (function == null) {
      throw new CannotInterpret("the method " + call.name() + " of another library", Position.NONE);
    }
    return call(function, self, arguments);
  }

  /** Calls a method, or a constructor on an object that is being made. */
  @Nullable Object call(Expr.Call call, @Nullable Object receiver, List<Object> arguments) {
    ExecutableElement method = call.method();
    if (receiver instanceof Instance object) {
      if (method.getKind() == ElementKind.CONSTRUCTOR) {
        heap.construct(object, method, arguments, call.position());
        return null;
      }
      method = call.nonVirtual() ? method : dispatch.resolve(method, object.type);
    }
    Optional<Function> function = program.function(method);
    if (function.isPresent()) {
      return call(function.get(), receiver, arguments);
    }
    String key = Instance.key(ObjectStore.owner(method), method);
    if (receiver instanceof Instance object
        && object.type.getKind() == ElementKind.RECORD
        && program.hasSource(object.type)
        && program.obstacle(method).isEmpty()
        && arguments.isEmpty()
        && object.fields.containsKey(key)) {
      return object.fields.get(key);
    }
    return LibraryMethods.call(this, call, receiver, arguments);
  }
}
