package dev.plusminus.processor.classfile;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.KnownMethods;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Turns each instruction that is no jump into an assignment or a call. */
final class Instructions {
  private static final List<Operator> ARITHMETIC =
      List.of(
          Operator.ADD, Operator.SUBTRACT, Operator.MULTIPLY, Operator.DIVIDE, Operator.REMAINDER);
  private static final List<Operator> BITWISE =
      List.of(
          Operator.SHIFT_LEFT,
          Operator.SHIFT_RIGHT,
          Operator.SHIFT_RIGHT_UNSIGNED,
          Operator.AND,
          Operator.OR,
          Operator.XOR);
  private static final List<Operator> TESTS =
      List.of(
          Operator.EQUAL,
          Operator.NOT_EQUAL,
          Operator.LESS,
          Operator.GREATER_OR_EQUAL,
          Operator.GREATER,
          Operator.LESS_OR_EQUAL);
  private static final List<Type> NARROW =
      List.of(Type.Primitive.BYTE, Type.Primitive.CHAR, Type.Primitive.SHORT);

  /** The values of the instructions from ICONST_M1 to DCONST_1. */
  private static final List<Object> SMALL =
      List.of(-1, 0, 1, 2, 3, 4, 5, 0L, 1L, 0f, 1f, 2f, 0d, 1d);

  private final Operands operands;

  Instructions(Operands operands) {
    this.operands = operands;
  }

  void translate(AbstractInsnNode instruction, List<Stmt> out) {
    int opcode = instruction.getOpcode();
    if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
      List<Expr> parts = operands.of(instruction, 3);
      Expr element = element(parts, parts.get(2).type());
      out.add(Build.assign(element, Descriptors.coerce(parts.get(2), element.type())));
    } else if (opcode == Opcodes.PUTSTATIC || opcode == Opcodes.PUTFIELD) {
      List<Expr> parts = operands.of(instruction, opcode == Opcodes.PUTFIELD ? 2 : 1);
      Expr field = field((FieldInsnNode) instruction, parts.size() == 2 ? parts.get(0) : null);
      out.add(Build.assign(field, Descriptors.coerce(parts.get(parts.size() - 1), field.type())));
    } else if (instruction instanceof MethodInsnNode call) {
      call(call, out);
    } else {
      Expr value = value(instruction);
      if (value != null) {
        out.add(give(instruction, value));
      }
    }
  }

  private Stmt give(AbstractInsnNode instruction, Expr value) {
    if (value.type() == Basic.VOID) {
      return new Stmt.Evaluate(value);
    }
    Var result = operands.result(instruction);
    return Build.assign(result.read(), Descriptors.coerce(value, result.type()));
  }

  /** What an instruction pushes or stores in a local. One that only moves the stack has nothing. */
  private @Nullable Expr value(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (opcode >= Opcodes.ICONST_M1 && opcode <= Opcodes.DCONST_1) {
      return constant(SMALL.get(opcode - Opcodes.ICONST_M1), instruction);
    } else if (opcode >= Opcodes.ILOAD && opcode <= Opcodes.ALOAD) {
      return operands.local(instruction);
    } else if (opcode >= Opcodes.ISTORE && opcode <= Opcodes.ASTORE) {
      return operand(instruction);
    } else if (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD) {
      return element(operands.of(instruction, 2), type(instruction));
    } else if (opcode >= Opcodes.IADD && opcode <= Opcodes.DREM) {
      return binary(ARITHMETIC.get((opcode - Opcodes.IADD) / 4), instruction);
    } else if (opcode >= Opcodes.INEG && opcode <= Opcodes.DNEG) {
      return new Expr.Unary(
          Operator.NEGATE, operand(instruction), type(instruction), Position.NONE);
    } else if (opcode >= Opcodes.ISHL && opcode <= Opcodes.LXOR) {
      return binary(BITWISE.get((opcode - Opcodes.ISHL) / 2), instruction);
    } else if (opcode >= Opcodes.I2L && opcode <= Opcodes.I2S) {
      return Build.convert(
          operand(instruction),
          opcode < Opcodes.I2B ? type(instruction) : NARROW.get(opcode - Opcodes.I2B));
    } else if (opcode >= Opcodes.LCMP && opcode <= Opcodes.DCMPG) {
      if (isTested(instruction)) {
        return null;
      }
      // Where either is NaN, both tests fail.
      int otherwise = opcode == Opcodes.FCMPG || opcode == Opcodes.DCMPG ? 1 : -1;
      return Build.choose(
          binary(otherwise > 0 ? Operator.LESS : Operator.GREATER, instruction),
          Build.integer(-otherwise),
          Build.choose(
              binary(Operator.EQUAL, instruction), Build.integer(0), Build.integer(otherwise)));
    }
    return switch (opcode) {
      case Opcodes.ACONST_NULL -> Build.zero(type(instruction));
      case Opcodes.BIPUSH, Opcodes.SIPUSH -> Build.integer(((IntInsnNode) instruction).operand);
      case Opcodes.LDC -> constant(((LdcInsnNode) instruction).cst, instruction);
      case Opcodes.IINC ->
          Build.binary(
              Operator.ADD,
              operands.local(instruction),
              Build.integer(((IincInsnNode) instruction).incr));
      case Opcodes.GETSTATIC -> field((FieldInsnNode) instruction, null);
      case Opcodes.GETFIELD -> field((FieldInsnNode) instruction, operand(instruction));
      case Opcodes.NEWARRAY, Opcodes.ANEWARRAY ->
          Build.newArray(type(instruction), operand(instruction));
      case Opcodes.MULTIANEWARRAY ->
          new Expr.NewArray(
              operands.of(instruction, ((MultiANewArrayInsnNode) instruction).dims),
              type(instruction),
              Position.NONE);
      case Opcodes.ARRAYLENGTH -> Build.length(operand(instruction));
      case Opcodes.CHECKCAST ->
          new Expr.Convert(operand(instruction), named(instruction), Position.NONE);
      case Opcodes.INSTANCEOF ->
          new Expr.InstanceOf(operand(instruction), named(instruction), null, Position.NONE);
      case Opcodes.INVOKEDYNAMIC -> dynamic((InvokeDynamicInsnNode) instruction);
      default -> null;
    };
  }

  /** The test under which a branch is taken. */
  Expr condition(AbstractInsnNode branch) {
    int opcode = branch.getOpcode();
    AbstractInsnNode before = branch.getPrevious();
    if (before != null && isTested(before)) {
      Operator test = TESTS.get(opcode - Opcodes.IFEQ);
      boolean holdsForNaN =
          switch (before.getOpcode()) {
            case Opcodes.FCMPG, Opcodes.DCMPG -> opcode == Opcodes.IFGE || opcode == Opcodes.IFGT;
            case Opcodes.FCMPL, Opcodes.DCMPL -> opcode == Opcodes.IFLE || opcode == Opcodes.IFLT;
            default -> false;
          };
      return holdsForNaN
          ? Build.not(binary(ConditionRecovery.opposite(test), before))
          : binary(test, before);
    }
    if (opcode <= Opcodes.IFLE || opcode >= Opcodes.IFNULL) {
      Expr tested = operand(branch);
      int test = opcode - (opcode <= Opcodes.IFLE ? Opcodes.IFEQ : Opcodes.IFNULL);
      return Build.binary(TESTS.get(test), tested, Build.zero(tested.type()));
    }
    return binary(TESTS.get((opcode - Opcodes.IF_ICMPEQ) % TESTS.size()), branch);
  }

  /** Whether this compares two numbers for the branch that follows it. */
  private static boolean isTested(AbstractInsnNode instruction) {
    AbstractInsnNode next = instruction.getNext();
    return instruction.getOpcode() >= Opcodes.LCMP
        && instruction.getOpcode() <= Opcodes.DCMPG
        && next != null
        && next.getOpcode() >= Opcodes.IFEQ
        && next.getOpcode() <= Opcodes.IFLE;
  }

  private Type type(AbstractInsnNode instruction) {
    return operands.result(instruction).type();
  }

  private static Type named(AbstractInsnNode instruction) {
    return Type.named(Descriptors.className(((TypeInsnNode) instruction).desc));
  }

  private Expr operand(AbstractInsnNode instruction) {
    return operands.of(instruction, 1).get(0);
  }

  private Expr binary(Operator operator, AbstractInsnNode instruction) {
    List<Expr> both = operands.of(instruction, 2);
    return Build.binary(operator, both.get(0), both.get(1));
  }

  private Expr constant(Object value, AbstractInsnNode instruction) {
    if (value instanceof String text) {
      return Build.text(text);
    }
    if (value instanceof org.objectweb.asm.Type named
        && named.getSort() != org.objectweb.asm.Type.METHOD) {
      return classLiteral(Type.named(named.getClassName()));
    }
    return value instanceof Number
        ? new Expr.Literal(value, type(instruction), Position.NONE)
        : Build.java(type(instruction));
  }

  static Expr classLiteral(Type type) {
    return Build.java(Type.named("java.lang.Class"), type, ".class");
  }

  private static Expr element(List<Expr> parts, Type otherwise) {
    Type type = parts.get(0).type() instanceof Type.Array array ? array.component() : otherwise;
    return new Expr.Index(parts.get(0), parts.get(1), type, Position.NONE);
  }

  private static Expr field(FieldInsnNode access, @Nullable Expr receiver) {
    Member field = Descriptors.field(access.owner, access.name, access.desc, receiver == null);
    return new Expr.Field(receiver, field, Type.named(field.type()), Position.NONE);
  }

  private void call(MethodInsnNode call, List<Stmt> out) {
    boolean isStatic = call.getOpcode() == Opcodes.INVOKESTATIC;
    Member method = Descriptors.method(call.owner, call.name, call.desc, isStatic);
    int count = method.parameters().size();
    List<Expr> all = operands.of(call, isStatic ? count : count + 1);
    if (method.isConstructor() && !(all.get(0) instanceof Expr.This)) {
      out.add(give(operands.source(call, count), create(method, all.subList(1, all.size()))));
    } else {
      out.add(give(call, invoke(method, all, call.getOpcode() == Opcodes.INVOKESPECIAL)));
    }
  }

  static Expr create(Member constructor, List<Expr> arguments) {
    return new Expr.New(
        null,
        constructor,
        arguments(constructor, arguments),
        false,
        Type.named(constructor.owner()),
        Position.NONE);
  }

  private static Expr invoke(Member method, List<Expr> all, boolean nonVirtual) {
    Type type = Type.named(method.type());
    Expr receiver = method.isStatic() ? null : all.get(0);
    List<Expr> arguments = arguments(method, all.subList(receiver == null ? 0 : 1, all.size()));
    if (receiver != null && method.owner().endsWith("[]") && method.name().equals("clone")) {
      return new Expr.Clone(receiver, Position.NONE);
    }
    boolean ofPrimitives =
        type.isPrimitive()
            && type != Basic.VOID
            && !arguments.isEmpty()
            && method.parameters().stream().map(Type::named).allMatch(Type::isPrimitive);
    return receiver == null && ofPrimitives && KnownMethods.hasPureFunctions(method.owner())
        ? new Expr.Apply(
            method.owner(), method.name(), unboxed(method, arguments), type, Position.NONE)
        : new Expr.Call(receiver, method, arguments, nonVirtual, List.of(), type, Position.NONE);
  }

  /** A method reference may be given boxes. */
  private static List<Expr> unboxed(Member method, List<Expr> given) {
    return IntStream.range(0, given.size())
        .mapToObj(
            i ->
                given.get(i).type().isPrimitive()
                    ? given.get(i)
                    : new Expr.Convert(
                        given.get(i), Type.named(method.parameters().get(i)), Position.NONE))
        .toList();
  }

  private static List<Expr> arguments(Member method, List<Expr> given) {
    return IntStream.range(0, given.size())
        .mapToObj(i -> Descriptors.coerce(given.get(i), Type.named(method.parameters().get(i))))
        .toList();
  }

  /** A lambda, a concatenation or a switch with patterns. Any other call site is foreign code. */
  private Expr dynamic(InvokeDynamicInsnNode site) {
    Member signature = Descriptors.method(site.bsm.getOwner(), site.name, site.desc, true);
    List<Expr> given = operands.of(site, signature.parameters().size());
    Type type = Type.named(signature.type());
    return switch (signature.owner()) {
      case "java.lang.invoke.LambdaMetafactory" -> lambda(site, given, type);
      case "java.lang.runtime.SwitchBootstraps" ->
          PatternSwitches.firstCase(site, given.get(0), given.get(1))
              .orElseGet(() -> Build.java(type, given.toArray()));
      case "java.lang.invoke.StringConcatFactory" ->
          concatenation(site, arguments(signature, given));
      default -> Build.java(type, given.toArray());
    };
  }

  private static Expr lambda(InvokeDynamicInsnNode site, List<Expr> captured, Type type) {
    Handle handle = (Handle) site.bsmArgs[1];
    boolean makes = handle.getTag() == Opcodes.H_NEWINVOKESPECIAL;
    Member target =
        Descriptors.method(
            handle.getOwner(),
            handle.getName(),
            handle.getDesc(),
            handle.getTag() == Opcodes.H_INVOKESTATIC);
    List<Var> parameters =
        Stream.of(((org.objectweb.asm.Type) site.bsmArgs[2]).getArgumentTypes())
            .map(taken -> new Var("p", Type.named(taken.getClassName())))
            .toList();
    List<Expr> all = Stream.concat(captured.stream(), parameters.stream().map(Var::read)).toList();
    Expr body =
        makes
            ? create(target, all)
            : invoke(target, all, handle.getTag() == Opcodes.H_INVOKESPECIAL);
    return new Expr.Lambda(parameters, false, body, type, Position.NONE);
  }

  /** In the recipe, the character 1 stands for the next argument and 2 for the next constant. */
  private static Expr concatenation(InvokeDynamicInsnNode site, List<Expr> arguments) {
    String recipe =
        site.bsmArgs.length == 0 ? "\1".repeat(arguments.size()) : (String) site.bsmArgs[0];
    Iterator<Expr> next = arguments.iterator();
    int constants = 1;
    Expr joined = Build.text("");
    for (String part : recipe.split("(?<=[\1\2])|(?=[\1\2])", -1)) {
      joined =
          Build.join(
              joined,
              part.equals("\1")
                  ? next.next()
                  : Build.text(part.equals("\2") ? site.bsmArgs[constants++].toString() : part));
    }
    return joined;
  }
}
