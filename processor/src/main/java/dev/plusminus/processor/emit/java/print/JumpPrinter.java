package dev.plusminus.processor.emit.java.print;

import dev.plusminus.processor.emit.java.text.FreshNames;
import dev.plusminus.processor.emit.java.text.SourceText;
import dev.plusminus.processor.emit.java.text.SourceText.Mark;
import dev.plusminus.processor.ir.Label;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;

/** Prints jumps, with a label only where a plain one would go elsewhere. */
final class JumpPrinter {
  enum Kind {
    LOOP,
    SWITCH,
    BLOCK
  }

  private record Target(Label label, Kind kind, SourceText.Slot slot) {}

  private final SourceText out;
  private final Deque<Target> targets = new ArrayDeque<>();
  private final FreshNames labelNames = new FreshNames();
  private final Set<String> labels = new HashSet<>();

  JumpPrinter(SourceText out) {
    this.out = out;
  }

  void breakOut(Label label) {
    jump("break", label, target -> target.kind() != Kind.BLOCK);
  }

  void goOn(Label label) {
    jump("continue", label, target -> target.kind() == Kind.LOOP);
  }

  private void jump(String keyword, Label label, Predicate<Target> catchesPlainJump) {
    out.add(keyword);
    boolean intercepted = false;
    for (Target target : targets) {
      if (target.label() == label) {
        if (intercepted || !catchesPlainJump.test(target)) {
          out.add(" ", name(target));
        }
        return;
      }
      intercepted |= catchesPlainJump.test(target);
    }
    throw new IllegalStateException("a jump to " + label + " is outside of it");
  }

  private String name(Target target) {
    SourceText.Slot slot = target.slot();
    if (slot.text.isEmpty()) {
      String name = labelNames.fresh(target.label().name(), labels::contains);
      labels.add(name);
      slot.text = name + ": ";
    }
    return slot.text.substring(0, slot.text.length() - 2);
  }

  void enter(Label label, Kind kind) {
    Target target = new Target(label, kind, new SourceText.Slot());
    targets.push(target);
    out.add(target.slot(), Mark.OPEN_SCOPE);
  }

  void leave() {
    targets.pop();
    out.add(Mark.CLOSE_SCOPE);
  }
}
