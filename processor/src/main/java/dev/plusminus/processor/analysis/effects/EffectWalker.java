package dev.plusminus.processor.analysis.effects;

import dev.plusminus.processor.analysis.Choices;
import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.analysis.effects.Memory.Content;
import dev.plusminus.processor.classfile.ClassFile;
import dev.plusminus.processor.classfile.CopiedConstants;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Piece;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.KnownMethods;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Walks some code, again and again until its {@link Memory} learns nothing more. */
final class EffectWalker {
  private final EffectAnalysis analysis;
  private final Memory memory = new Memory();
  private final CallEffects calls;
  private final Map<Object, Content> variables = new HashMap<>();
  private final IdentityHashMap<Expr, Content> given = new IdentityHashMap<>();
  private final IdentityHashMap<Expr, Content> watched = new IdentityHashMap<>();
  private final Content result = new Content();
  private final ClassFile.@Nullable Declaration compiled;
  private int operands;

  /** The function whose return statements are being walked, if it is not the outermost. */
  private @Nullable BitSet function;

  /** Stands for the local classes, and all that they capture. */
  private final BitSet localClasses = new BitSet();

  /**
   * A walker for one piece of code.
   *
   * @param ownClass the class of the receiver, if that is known exactly
   * @param compiled the method, if it is read from a class file
   */
  EffectWalker(
      EffectAnalysis analysis,
      @Nullable String ownClass,
      ClassFile.@Nullable Declaration compiled) {
    this.analysis = analysis;
    this.calls = new CallEffects(analysis, memory, ownClass);
    this.compiled = compiled;
  }

  /** Makes a variable the next operand. */
  void take(Var variable) {
    memory.merge(variable(variable), operand(variable.type(), null));
  }

  /** Makes a part of the code the next operand, so that it is not walked. */
  void take(Expr part, @Nullable String exactClass) {
    Content value = operand(part.type(), exactClass);
    if (Choices.isFunction(part)) {
      memory.markFunction(value.objects());
    }
    given.put(part, value);
  }

  private Content operand(Type type, @Nullable String exactClass) {
    BitSet object = memory.at(Place.operand(++operands), exactClass);
    return new Content(analysis.isMutable(type) ? object : new BitSet(), object);
  }

  Effects run(Node code) {
    do {
      if (code instanceof Expr expr) {
        memory.merge(result, value(expr));
      } else {
        statement((Stmt) code);
      }
    } while (memory.grew());
    return memory.summary(result);
  }

  /** The places whose numbers go into one expression of some code. */
  List<Place> sourcesOf(Node code, Expr part) {
    Content value = new Content();
    watched.put(part, value);
    run(code);
    return memory.places(memory.numbers(value));
  }

  private Content variable(Object variable) {
    return variables.computeIfAbsent(variable, key -> new Content());
  }

  private void statement(Stmt stmt) {
    switch (stmt.kind()) {
      case DECLARE -> {
        Stmt.Declare s = (Stmt.Declare) stmt;
        if (s.initial() != null) {
          memory.merge(variable(s.variable()), as(s.initial(), s.variable().type()));
        }
      }
      case RETURN -> stmt.children().forEach(value -> leave(value((Expr) value)));
      case YIELD -> {
        Stmt.Yield s = (Stmt.Yield) stmt;
        memory.merge(variable(s.target()), value(s.value()));
      }
      case THROW -> memory.put(memory.at(Place.THROWN), value(((Stmt.Throw) stmt).exception()));
      case FOR_EACH -> {
        Stmt.ForEach s = (Stmt.ForEach) stmt;
        Content item = memory.load(value(s.items()));
        memory.merge(variable(s.variable()), typed(item, s.variable().type()));
        statement(s.body());
      }
      case TRY -> attempt((Stmt.Try) stmt);
      case LOCAL_TYPE -> localClasses.or(members(stmt).objects());
      case BLOCK, EVALUATE, IF, LOOP, SWITCH, LABELLED, BREAK, CONTINUE, SYNCHRONIZED, ASSERT ->
          parts(stmt);
    }
  }

  private void leave(Content value) {
    if (function == null) {
      memory.merge(result, value);
    } else {
      memory.put(function, value);
    }
  }

  private void attempt(Stmt.Try attempt) {
    for (Stmt.Catch handler : attempt.catches()) {
      memory.merge(variable(handler.variable()), memory.load(Content.of(memory.at(Place.THROWN))));
    }
    parts(attempt);
    for (Stmt resource : attempt.resources()) {
      calls.anything(resource, variable(((Stmt.Declare) resource).variable()));
    }
  }

  /** Walks the parts of a node, and gives all that its operands may be. */
  private Content parts(Node node) {
    Content all = new Content();
    for (Node part : node.children()) {
      if (part instanceof Expr expr) {
        all = all.and(value(expr));
      } else {
        statement((Stmt) part);
      }
    }
    return all;
  }

  private Content value(Expr expr) {
    Content value = given.get(expr);
    if (value == null || expr instanceof Expr.This) {
      value = typed(evaluate(expr), expr.type());
    }
    memory.capture(value);
    if (watched.containsKey(expr)) {
      memory.merge(watched.get(expr), value);
    }
    return value;
  }

  /** A value that cannot change is no object, only numbers. */
  private Content typed(Content value, Type type) {
    return value.objects().isEmpty() || analysis.isMutable(type)
        ? value
        : new Content(new BitSet(), memory.numbers(value));
  }

  /** A value that goes to a place whose type may be a library's. */
  private Content as(Expr expr, Type type) {
    Content value = value(expr);
    return analysis.isLibraryView(expr.type(), type) ? calls.handOver(expr, value) : value;
  }

  private Content evaluate(Expr expr) {
    return switch (expr.kind()) {
      case LITERAL -> literal((Expr.Literal) expr);
      case LOCAL -> variable(((Expr.Local) expr).variable());
      case THIS -> Content.of(memory.at(Place.operand(0)));
      case FIELD -> memory.load(holders((Expr.Field) expr));
      case INDEX ->
          memory.load(value(((Expr.Index) expr).array())).and(value(((Expr.Index) expr).index()));
      case OUTER -> memory.load(parts(expr));
      case UNARY, CONVERT, APPLY -> parts(expr);
      case BINARY -> {
        Expr.Binary e = (Expr.Binary) expr;
        Content both = parts(e);
        yield e.operator().compares() ? new Content() : both;
      }
      case LENGTH -> {
        parts(expr);
        yield new Content();
      }
      case INSTANCE_OF -> {
        Expr.InstanceOf e = (Expr.InstanceOf) expr;
        Content tested = parts(e);
        if (e.binding() != null) {
          memory.merge(variable(e.binding()), typed(tested, e.tested()));
        }
        yield new Content();
      }
      case ASSIGN -> {
        Expr.Assign e = (Expr.Assign) expr;
        yield store(e.target(), as(e.value(), e.type()));
      }
      case UPDATE -> store(((Expr.Update) expr).target(), typed(parts(expr), Basic.DOUBLE));
      case CONDITIONAL -> {
        Expr.Conditional e = (Expr.Conditional) expr;
        value(e.condition());
        yield as(e.then(), e.type()).and(as(e.otherwise(), e.type()));
      }
      case SWITCH -> {
        Expr.Switch e = (Expr.Switch) expr;
        parts(e);
        yield variable(e.label());
      }
      case NEW_ARRAY -> {
        parts(expr);
        yield Content.of(memory.fresh(expr, null));
      }
      case ARRAY_OF -> calls.holding(expr, parts(expr));
      case CLONE -> calls.holding(expr, calls.elements(((Expr.Clone) expr).array(), parts(expr)));
      case CALL, NEW ->
          calls.call(expr, expr.children().stream().map(part -> value((Expr) part)).toList());
      case LAMBDA ->
          function(
              expr, ((Expr.Lambda) expr).parameters(), () -> body(((Expr.Lambda) expr).body()));
      case METHOD_REF -> reference((Expr.MethodRef) expr);
      case FOREIGN -> foreign((Expr.Foreign) expr);
      case INVOKE -> calls.anything(expr, parts(expr));
    };
  }

  /** What a field is read from and written to. */
  private Content holders(Expr.Field access) {
    Content receiver = access.receiver() == null ? new Content() : value(access.receiver());
    Member field = analysis.declared(access.member());
    boolean inSource = analysis.sources.find(field).isPresent();
    if (field.isStatic() && !inSource && analysis.classes.isJdk(field.owner())) {
      // These are constants, but for the console, from which nothing is read back.
      memory.isObservable |= KnownMethods.isLog(field);
      return Content.of(memory.fresh(access, null));
    }
    if (field.isStatic() || (inSource && access.receiver() instanceof Expr.This)) {
      memory.read.add(field);
      return Content.of(memory.at(Place.of(field, Place.Extent.ITSELF)));
    }
    boolean ofEnum = analysis.isEnum(field.owner());
    if (!inSource && !ofEnum && !analysis.isUncertain(field)) {
      return receiver;
    }
    memory.read.add(field);
    return receiver.and(
        Content.of(
            memory.at(Place.of(field, ofEnum ? Place.Extent.ITSELF : Place.Extent.ANY_INSTANCE))));
  }

  private Content store(Expr target, Content value) {
    if (target instanceof Expr.Local local) {
      memory.merge(variable(local.variable()), value);
      return value;
    }
    BitSet holders;
    if (target instanceof Expr.Index element) {
      holders = value(element.array()).objects();
      value(element.index());
    } else {
      holders = holders((Expr.Field) target).objects();
    }
    memory.write(holders);
    memory.put(holders, value);
    return value;
  }

  /** A function's effects count from where it is made. It is given whatever is put in it. */
  private Content function(Object site, List<Var> parameters, Runnable body) {
    BitSet outer = function;
    BitSet own = memory.fresh(site, null);
    function = own;
    parameters.forEach(
        parameter ->
            memory.merge(variable(parameter), typed(argument(own, parameter), parameter.type())));
    memory.within(own, body);
    function = outer;
    return Content.of(own);
  }

  /** What a function is given. That need not be a function, whose calls would have no effects. */
  private Content argument(BitSet function, Object site) {
    return memory.load(Content.of(function)).and(Content.of(memory.fresh(site, null)));
  }

  private void body(Node body) {
    if (body instanceof Expr expr) {
      leave(value(expr));
    } else {
      statement((Stmt) body);
    }
  }

  private Content reference(Expr.MethodRef reference) {
    Content bound = parts(reference);
    return function(
        reference,
        List.of(),
        () -> {
          Content argument = argument(memory.fresh(reference, null), reference.qualifier());
          memory.capture(bound);
          reference
              .candidates()
              .forEach(method -> leave(calls.through(reference, method, bound, argument)));
        });
  }

  /** The methods of a local class are one function, whose state is that of its objects. */
  private Content members(Node type) {
    return function(type, Usage.declaredBy(type), () -> leave(parts(type)));
  }

  private Content foreign(Expr.Foreign foreign) {
    Content all =
        Content.of(Memory.union(localClasses, function == null ? new BitSet() : function));
    if (foreign.pieces().stream().anyMatch(Piece.Body.class::isInstance)) {
      return calls.anonymous(foreign, members(foreign));
    }
    return calls.foreign(foreign, all.and(parts(foreign)));
  }

  /** javac copies a constant to its uses, and leaves only the name of its class. */
  private Content literal(Expr.Literal literal) {
    if (compiled == null
        || !literal.type().isFloating()
        || !(literal.value() instanceof Number number)) {
      return new Content();
    }
    List<ClassFile.Declaration> constants = analysis.classes.uncertainConstantsFor(compiled.file());
    for (ClassFile.Declaration each : constants) {
      if (number.doubleValue() != 0
          && number.doubleValue() != 1
          && (number.equals(each.constant()) || CopiedConstants.isMultiple(number, each))) {
        return calls.read(each.member());
      }
    }
    if (!constants.isEmpty()) {
      memory.trusted.add(new Effects.Trusted(compiled.member(), number, constants.get(0).member()));
    }
    return new Content();
  }
}
