package dev.plusminus.processor.classfile;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Case;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/**
 * Turns the jumps of a method into labelled blocks and loops, by its dominator tree (Ramsey,
 * "Beyond Relooper", 2022). A block with one way in stands at that jump. Any other follows the
 * block that dominates it, or the loop that it leaves, behind a label to break out of. A handler is
 * one more successor of each block that it covers.
 */
final class ControlFlow {
  private final MethodNode method;
  private final Operands operands;
  private final Instructions instructions;
  private final Map<AbstractInsnNode, Block> blocks = new HashMap<>();

  /**
   * In reverse postorder, so that only the jump back to the head of a loop goes to an earlier one.
   */
  private final List<Block> order = new ArrayList<>();

  private Type result = Basic.VOID;

  private static final class Block {
    final List<AbstractInsnNode> code = new ArrayList<>();
    final List<TryCatchBlockNode> handlers = new ArrayList<>();
    final List<Block> predecessors = new ArrayList<>();
    final List<Block> followers = new ArrayList<>();

    /** For the head of a loop: the blocks in the loop, and those that it is left for. */
    final Set<Block> members = new HashSet<>();

    final List<Block> exits = new ArrayList<>();
    boolean standsAtJump;
    final Label before = new Label("before");
    @Nullable Label loop;
    @Nullable Block dominator;
    int number = -1;
  }

  ControlFlow(MethodNode method, Operands operands) {
    this.method = method;
    this.operands = operands;
    this.instructions = new Instructions(operands);
  }

  Function function(Member member) throws AnalyzerException {
    result = Type.named(member.type());
    split();
    visit(at(method.instructions.getFirst()));
    Collections.reverse(order);
    for (int i = 0; i < order.size(); i++) {
      order.get(i).number = i;
    }
    findDominators();
    order.subList(1, order.size()).forEach(this::place);
    List<Stmt> code = code(order.get(0));
    List<Var> parameters =
        member.parameters().stream().map(type -> new Var("p", Type.named(type))).toList();
    List<Stmt> body = new ArrayList<>(operands.declarations(parameters));
    body.addAll(code);
    return new Function(member.name(), member, parameters, result, new Stmt.Block(body));
  }

  /** With no debug information, every label is the target of a jump or the end of a range. */
  private void split() {
    Set<TryCatchBlockNode> open = new HashSet<>();
    Block block = null;
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof LabelNode) {
        method.tryCatchBlocks.stream()
            .filter(range -> range.start == instruction)
            .forEach(open::add);
        open.removeIf(range -> range.end == instruction);
      }
      if (block == null || instruction instanceof LabelNode) {
        block = new Block();
        blocks.put(instruction, block);
        method.tryCatchBlocks.stream().filter(open::contains).forEach(block.handlers::add);
      }
      block.code.add(instruction);
      if (!targets(instruction).isEmpty() || !goesOn(instruction)) {
        block = null;
      }
    }
  }

  private static List<LabelNode> targets(AbstractInsnNode instruction) {
    if (instruction instanceof TableSwitchInsnNode table) {
      return Stream.concat(table.labels.stream(), Stream.of(table.dflt)).toList();
    }
    if (instruction instanceof LookupSwitchInsnNode lookup) {
      return Stream.concat(lookup.labels.stream(), Stream.of(lookup.dflt)).toList();
    }
    return instruction instanceof JumpInsnNode jump ? List.of(jump.label) : List.of();
  }

  private static boolean goesOn(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    return opcode != Opcodes.ATHROW && (opcode < Opcodes.GOTO || opcode > Opcodes.RETURN);
  }

  private Block at(AbstractInsnNode start) {
    return Objects.requireNonNull(blocks.get(start));
  }

  private void visit(Block block) {
    block.number = 0;
    AbstractInsnNode last = block.code.get(block.code.size() - 1);
    List<AbstractInsnNode> successors = new ArrayList<>(targets(last));
    if (goesOn(last)) {
      successors.add(last.getNext());
    }
    block.handlers.removeIf(range -> !operands.isReached(range.handler));
    block.handlers.forEach(range -> successors.add(range.handler));
    for (AbstractInsnNode start : successors) {
      Block next = at(start);
      next.predecessors.add(block);
      if (next.number < 0) {
        visit(next);
      }
    }
    order.add(block);
  }

  /** One pass is enough where every loop has one entry, which is all that compilers write. */
  private void findDominators() throws AnalyzerException {
    for (Block block : order.subList(1, order.size())) {
      block.dominator =
          block.predecessors.stream()
              .filter(from -> from.number < block.number)
              .reduce(ControlFlow::common)
              .orElseThrow();
    }
    for (Block block : order) {
      for (Block from : block.predecessors) {
        if (from.number >= block.number) {
          if (common(from, block) != block) {
            throw new AnalyzerException(block.code.get(0), "a loop with two entries");
          }
          block.loop = new Label("loop");
          block.members.add(block);
          enclose(from, block.members);
        }
      }
    }
  }

  private static void enclose(Block block, Set<Block> loop) {
    if (loop.add(block)) {
      block.predecessors.forEach(from -> enclose(from, loop));
    }
  }

  private void place(Block block) {
    Block dominator = Objects.requireNonNull(block.dominator);
    Block left = null;
    for (Block head = dominator; head != null; head = head.dominator) {
      if (head.members.contains(dominator) && !head.members.contains(block)) {
        left = head;
      }
    }
    boolean onlyThrows =
        block.handlers.isEmpty()
            && block.code.get(block.code.size() - 1).getOpcode() == Opcodes.ATHROW;
    block.standsAtJump =
        (left == null || onlyThrows)
            && dominator.handlers.isEmpty()
            && block.predecessors.stream().filter(from -> from.number < block.number).count() == 1;
    if (!block.standsAtJump) {
      (left == null ? dominator.followers : left.exits).add(block);
    }
  }

  private static Block common(Block a, Block b) {
    if (a == b) {
      return a;
    }
    return a.number > b.number
        ? common(Objects.requireNonNull(a.dominator), b)
        : common(a, Objects.requireNonNull(b.dominator));
  }

  private List<Stmt> code(Block block) {
    List<Stmt> code = followed(own(block), block.followers);
    if (block.loop == null) {
      return code;
    }
    Stmt loop =
        new Stmt.Loop(
            block.loop,
            List.of(),
            Build.truth(true),
            List.of(),
            new Stmt.Block(code),
            true,
            Position.NONE);
    return followed(List.of(loop), block.exits);
  }

  private List<Stmt> followed(List<Stmt> first, List<Block> followers) {
    List<Stmt> code = first;
    for (Block next : followers) {
      code = new ArrayList<>(List.of(new Stmt.Labelled(next.before, new Stmt.Block(code))));
      code.addAll(code(next));
    }
    return code;
  }

  private List<Stmt> own(Block block) {
    List<Stmt> code = new ArrayList<>();
    block.code.forEach(instruction -> instructions.translate(instruction, code));
    leave(block, block.code.get(block.code.size() - 1), code);
    if (block.handlers.isEmpty()) {
      return code;
    }
    List<Stmt.Catch> catches = new ArrayList<>();
    for (TryCatchBlockNode range : block.handlers) {
      Type type =
          Type.named(
              range.type == null ? "java.lang.Throwable" : Descriptors.className(range.type));
      Var caught = new Var("caught", type);
      Stmt keep = Build.assign(operands.result(range.handler).read(), caught.read());
      catches.add(
          new Stmt.Catch(List.of(type), caught, Build.block(keep, jump(block, range.handler))));
    }
    return List.of(
        new Stmt.Try(List.of(), new Stmt.Block(code), catches, Stmt.Block.EMPTY, Position.NONE));
  }

  private void leave(Block block, AbstractInsnNode last, List<Stmt> code) {
    int opcode = last.getOpcode();
    if (opcode == Opcodes.ATHROW) {
      code.add(new Stmt.Throw(operands.of(last, 1).get(0)));
    } else if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
      code.add(
          new Stmt.Return(
              opcode == Opcodes.RETURN
                  ? null
                  : Descriptors.coerce(operands.of(last, 1).get(0), result)));
    } else if (last instanceof JumpInsnNode branch && opcode != Opcodes.GOTO) {
      // What a compiler jumps over is what the source had under its test.
      boolean skips = at(branch.label).standsAtJump;
      Expr taken = instructions.condition(last);
      code.add(
          Build.when(
              skips ? ConditionRecovery.not(taken) : taken,
              jump(block, skips ? last.getNext() : branch.label)));
      code.add(jump(block, skips ? branch.label : last.getNext()));
    } else if (last instanceof JumpInsnNode always) {
      code.add(jump(block, always.label));
    } else {
      code.add(goesOn(last) ? jump(block, last.getNext()) : choice(block, last));
    }
  }

  private Stmt choice(Block block, AbstractInsnNode last) {
    List<LabelNode> targets = targets(last);
    List<Case> cases = new ArrayList<>();
    for (int i = 0; i < targets.size(); i++) {
      boolean isDefault = i == targets.size() - 1;
      List<Expr> labels =
          isDefault
              ? List.of()
              : List.of(
                  Build.integer(
                      last instanceof TableSwitchInsnNode table
                          ? table.min + i
                          : ((LookupSwitchInsnNode) last).keys.get(i)));
      cases.add(new Case(labels, isDefault, Build.block(jump(block, targets.get(i)))));
    }
    return new Stmt.Switch(new Label("choice"), operands.of(last, 1).get(0), cases);
  }

  private Stmt jump(Block from, AbstractInsnNode start) {
    Block to = at(start);
    if (to.number <= from.number) {
      return new Stmt.Continue(Objects.requireNonNull(to.loop));
    }
    return to.standsAtJump ? new Stmt.Block(code(to)) : new Stmt.Break(to.before);
  }
}
