package dev.plusminus.processor.classfile;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/**
 * The variables of one method, in place of its stack and its numbered locals. Instructions whose
 * values can meet at one use share a variable, so a slot that is used again gets a new one.
 */
final class Operands {
  /** The name of each variable that stands for a place on the stack. */
  static final String TEMPORARY = "t";

  private final MethodNode method;
  private final Frame<SourceValue>[] sources;
  private final Frame<BasicValue>[] types;

  /** Stand-ins for the instructions that would give the receiver and the parameters. */
  private final List<AbstractInsnNode> parameters = new ArrayList<>();

  private final Map<AbstractInsnNode, AbstractInsnNode> leaders = new HashMap<>();
  private final Map<AbstractInsnNode, BasicValue> typeOfGroup = new HashMap<>();
  private final Set<AbstractInsnNode> merged = new HashSet<>();
  private final Map<AbstractInsnNode, Var> variables = new LinkedHashMap<>();
  private final Type owner;
  private final TypeInterpreter typing = new TypeInterpreter();

  Operands(String owner, MethodNode method) throws AnalyzerException {
    this.method = method;
    this.owner = Type.named(Descriptors.className(owner));
    this.sources = new Analyzer<>(new Origins()).analyze(owner, method);
    this.types = new Analyzer<>(typing).analyze(owner, method);
    for (int i = 0; i < sources.length; i++) {
      for (int slot = 0; sources[i] != null && slot < sources[i].getStackSize(); slot++) {
        join(sources[i].getStack(slot), types[i].getStack(slot));
      }
      if (sources[i] != null) {
        joinLocal(method.instructions.get(i), sources[i], types[i]);
      }
    }
  }

  private void joinLocal(
      AbstractInsnNode instruction, Frame<SourceValue> origins, Frame<BasicValue> frame) {
    int local = localOf(instruction);
    if (isStore(instruction)) {
      join(new SourceValue(1, instruction), frame.getStack(frame.getStackSize() - 1));
    } else if (local >= 0) {
      join(origins.getLocal(local), frame.getLocal(local));
    }
    if (instruction instanceof IincInsnNode) {
      join(new SourceValue(1, instruction), BasicValue.INT_VALUE);
    }
  }

  private static int localOf(AbstractInsnNode instruction) {
    return instruction instanceof VarInsnNode use
        ? use.var
        : instruction instanceof IincInsnNode step ? step.var : -1;
  }

  private static boolean isStore(AbstractInsnNode instruction) {
    return instruction.getOpcode() >= Opcodes.ISTORE && instruction.getOpcode() <= Opcodes.ASTORE;
  }

  private void join(SourceValue value, BasicValue type) {
    AbstractInsnNode leader = leader(value.insns.iterator().next());
    typeOfGroup.merge(leader, type, typing::merge);
    for (AbstractInsnNode source : value.insns) {
      AbstractInsnNode other = leader(source);
      if (other != leader) {
        leaders.put(other, leader);
        merged.add(leader);
        typeOfGroup.merge(leader, typeOfGroup.getOrDefault(other, type), typing::merge);
      }
    }
  }

  private AbstractInsnNode leader(AbstractInsnNode instruction) {
    AbstractInsnNode leader = instruction;
    while (leaders.containsKey(leader)) {
      leader = leaders.get(leader);
    }
    return leader;
  }

  boolean isReached(AbstractInsnNode instruction) {
    return sources[method.instructions.indexOf(instruction)] != null;
  }

  /** The variable for what an instruction pushes or stores, or what a handler catches. */
  Var result(AbstractInsnNode instruction) {
    return variables.computeIfAbsent(
        leader(instruction),
        leader ->
            new Var(
                isStore(leader) || leader instanceof IincInsnNode || parameters.contains(leader)
                    ? "v"
                    : TEMPORARY,
                TypeInterpreter.type(
                    typeOfGroup.getOrDefault(leader, BasicValue.REFERENCE_VALUE))));
  }

  /** The topmost values of the stack before an instruction, the deepest first. */
  List<Expr> of(AbstractInsnNode instruction, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> value(source(instruction, count - 1 - i)))
        .toList();
  }

  /** An instruction that gave the value which lies so far below the top of the stack. */
  AbstractInsnNode source(AbstractInsnNode instruction, int depth) {
    Frame<SourceValue> frame = sources[method.instructions.indexOf(instruction)];
    return frame.getStack(frame.getStackSize() - 1 - depth).insns.iterator().next();
  }

  /** The local that an instruction loads or increments. */
  Expr local(AbstractInsnNode instruction) {
    return value(
        sources[method.instructions.indexOf(instruction)]
            .getLocal(localOf(instruction))
            .insns
            .iterator()
            .next());
  }

  /** The receiver stays {@code this} through every copy, since calls on it are told from others. */
  private Expr value(AbstractInsnNode source) {
    if (!merged.contains(leader(source))) {
      if ((method.access & Opcodes.ACC_STATIC) == 0 && source == parameters.get(0)) {
        return new Expr.This(owner, Position.NONE);
      }
      if (source.getOpcode() == Opcodes.ALOAD && local(source) instanceof Expr.This self) {
        return new Expr.This(self.type(), Position.NONE);
      }
    }
    return result(source).read();
  }

  /** Declares every variable, and gives those of the receiver and the parameters their values. */
  List<Stmt> declarations(List<Var> given) {
    List<Expr> values = new ArrayList<>(given.stream().map(Var::read).toList());
    if (values.size() < parameters.size()) {
      values.add(0, new Expr.This(owner, Position.NONE));
    }
    Map<Var, Expr> initial = new HashMap<>();
    for (int i = 0; i < values.size(); i++) {
      Var variable = variables.get(leader(parameters.get(i)));
      if (variable != null) {
        initial.put(variable, Descriptors.coerce(values.get(i), variable.type()));
      }
    }
    return variables.values().stream()
        .<Stmt>map(variable -> new Stmt.Declare(variable, initial.get(variable)))
        .toList();
  }

  /** Finds the instructions that each value can come from, through the shuffles of the stack. */
  private final class Origins extends SourceInterpreter {
    Origins() {
      super(Opcodes.ASM9);
    }

    @Override
    public SourceValue newParameterValue(
        boolean isInstance, int local, org.objectweb.asm.Type type) {
      parameters.add(new InsnNode(Opcodes.NOP));
      return new SourceValue(type.getSize(), parameters.get(parameters.size() - 1));
    }

    @Override
    public SourceValue newExceptionValue(
        TryCatchBlockNode handler, Frame<SourceValue> frame, org.objectweb.asm.Type type) {
      return new SourceValue(1, handler.handler);
    }

    @Override
    public SourceValue copyOperation(AbstractInsnNode instruction, SourceValue value) {
      return instruction instanceof VarInsnNode ? super.copyOperation(instruction, value) : value;
    }
  }
}
