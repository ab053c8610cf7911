package dev.plusminus.processor.analysis.effects;

import dev.plusminus.processor.analysis.effects.Memory.Content;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Type;
import java.util.List;

/**
 * One call, with the values that it is given.
 *
 * @param key tells the objects that this call makes from those of others
 * @param operands the receiver, if there is one, and the arguments
 * @param types their types where the call stands
 */
record CallSite(
    Object key, Member callee, Receiver kind, List<Content> operands, List<Type> types) {
  enum Receiver {
    NONE,
    THIS,
    NEW,
    OTHER
  }

  /** By the numbers of {@link Place}. */
  Content operand(int index) {
    int at = kind == Receiver.NONE ? index - 1 : index;
    return at >= 0 && at < operands.size() ? operands.get(at) : new Content();
  }

  Content receiver() {
    return operand(0);
  }

  Content all() {
    return receiver().and(arguments());
  }

  Content arguments() {
    return operands.stream()
        .skip(kind == Receiver.NONE ? 0 : 1)
        .reduce(new Content(), Content::and);
  }
}
