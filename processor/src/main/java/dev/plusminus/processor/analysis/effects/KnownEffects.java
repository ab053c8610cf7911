package dev.plusminus.processor.analysis.effects;

import dev.plusminus.processor.analysis.effects.Memory.Content;
import dev.plusminus.processor.classfile.ClassFile;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.CallEffect;
import dev.plusminus.processor.library.KnownMethods;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Applies the effects of code that is not read: what its row of the table says, or else anything.
 */
final class KnownEffects {
  private final EffectAnalysis analysis;
  private final Memory memory;

  KnownEffects(EffectAnalysis analysis, Memory memory) {
    this.analysis = analysis;
    this.memory = memory;
  }

  /** What the table says of a method. An exception only carries what it is made of. */
  Optional<CallEffect> effect(Member method, boolean inherits) {
    if (method.isConstructor()
        && analysis.classes.lineage(method.owner()).contains("java.lang.Throwable")) {
      return Optional.of(CallEffect.SHARE);
    }
    return KnownMethods.of(method, analysis.classes::parents, inherits)
        .map(KnownMethods.Row::effect);
  }

  /** A method of the JDK, one that may be overridden, or one whose class is missing. */
  Content unread(CallSite site, ClassFile.@Nullable Declaration method) {
    Optional<CallEffect> row = effect(method == null ? site.callee() : method.member(), true);
    if (row.isPresent()) {
      return apply(row.get(), site);
    }
    if (method == null || !method.file().isJdk() || method.isAbstract()) {
      return withoutCode(site, method != null);
    }
    memory.isObservable = true;
    return apply(
        site.callee().isStatic() || site.callee().isConstructor()
            ? CallEffect.OUTSIDE
            : CallEffect.OPERANDS,
        site);
  }

  /** Unknown code. One implementation among many is taken to keep its state in its objects. */
  Content withoutCode(CallSite site, boolean isOneOfMany) {
    Content result = apply(CallEffect.UNKNOWN, site);
    return isOneOfMany ? result : result.and(apply(CallEffect.CLASS_STATE, site));
  }

  Content apply(CallEffect given, CallSite site) {
    boolean isGuess = given.compareTo(CallEffect.OPERANDS) >= 0;
    CallEffect effect = isGuess && !analysis.fearsUnknown ? CallEffect.READ : given;
    List<Content> operands = site.operands();
    // A constructor's first operand is the object that it makes.
    int first = site.kind() == CallSite.Receiver.NEW ? 1 : 0;
    Content subject = first < operands.size() ? operands.get(first) : new Content();
    Content all = site.kind() == CallSite.Receiver.NEW ? site.arguments() : site.all();
    Content numbers = new Content(new BitSet(), memory.numbers(all));
    Content result =
        switch (effect) {
          case READ, NEW_ARRAY, EMPTY_ARRAY -> holding(site.key(), numbers);
          case LOOKUP -> memory.load(subject);
          case IDENTITY -> subject;
          case SHARE -> share(site);
          case COPY -> holding(site.key(), elements(site.types().get(first), subject));
          case FILL, STORE ->
              change(subject, operands.stream().skip(1).reduce(new Content(), Content::and));
          case SET_ALL -> change(subject, new Content(new BitSet(), memory.numbers(share(site))));
          case ARRAY_COPY -> change(operands.get(2), elements(site.types().get(0), subject));
          case APPEND ->
              subject.and(
                  change(subject.and(Content.of(memory.inside(subject.objects()))), numbers));
          case ADVANCE -> change(subject, new Content());
          case LOG, VARY -> {
            memory.isObservable = true;
            yield holding(site.key(), numbers);
          }
          case ESTIMATE -> {
            memory.read.add(Place.ESTIMATE);
            yield holding(site.key(), numbers);
          }
          case OPERANDS, IMMUTABLE, FUNCTION -> onOperands(site, all);
          case CLASS_STATE -> onOperands(site, all.and(state(Place.state(site.callee().owner()))));
          case OUTSIDE -> onOperands(site, all.and(state(Place.OUTSIDE)));
          case UNKNOWN -> unknown(site);
          case REFLECT -> {
            change(Content.of(memory.at(Place.of(Place.ANY_FIELD, Place.Extent.ITSELF))), all);
            yield unknown(site);
          }
        };
    return result.and(numbers);
  }

  private Content state(Member state) {
    memory.read.add(state);
    memory.isObservable = true;
    return Content.of(memory.at(Place.of(state, Place.Extent.ITSELF)));
  }

  private Content unknown(CallSite site) {
    callBack(site.callee().owner(), site.all());
    Type result = Type.named(site.callee().type());
    if (result.isPrimitive() && result != Basic.VOID && site.arguments().objects().isEmpty()) {
      // A function of numbers may remember them, but its object is not computed from them.
      memory.write(
          Memory.union(site.receiver().objects(), memory.inside(site.receiver().objects())));
      return new Content();
    }
    return onOperands(site, site.all());
  }

  private void callBack(String type, Content given) {
    memory.callsBack.add(type);
    memory.isObservable = true;
    change(
        Content.of(memory.at(Place.of(Place.LIBRARIES, Place.Extent.ITSELF))),
        new Content(new BitSet(), memory.numbers(given)));
  }

  private Content onOperands(CallSite site, Content all) {
    unknownFunctions(site).forEach(type -> callBack(type, all));
    return anything(site.key(), all);
  }

  /** The types of the operands that may be any code. */
  private List<String> unknownFunctions(CallSite site) {
    List<String> types = new ArrayList<>();
    for (int i = site.kind() == CallSite.Receiver.NONE ? 0 : 1; i < site.operands().size(); i++) {
      BitSet objects = site.operands().get(i).objects();
      String type = site.types().get(i).erasedName();
      if (!objects.isEmpty() && !memory.areFunctions(objects) && KnownMethods.isFunction(type)) {
        types.add(type);
      }
    }
    return types;
  }

  private Content share(CallSite site) {
    if (!unknownFunctions(site).isEmpty()) {
      return onOperands(site, site.all());
    }
    Content all = site.all();
    for (Content operand : site.operands()) {
      if (memory.areFunctions(operand.objects())) {
        all = all.and(callFunctions(operand.objects(), memory.load(site.all())));
      }
    }
    return all.and(memory.load(all)).and(holding(site.key(), all));
  }

  /** Runs functions whose own effects are counted already. */
  Content callFunctions(BitSet functions, Content arguments) {
    memory.put(functions, arguments);
    memory.put(memory.inside(functions), new Content(new BitSet(), memory.numbers(arguments)));
    return memory.load(Content.of(functions));
  }

  /** Puts a value in some objects, and gives what they hold. */
  private Content change(Content holder, Content value) {
    memory.write(holder.objects());
    memory.put(holder.objects(), value);
    return memory.load(holder);
  }

  /** May put anything that it can reach anywhere that it can reach. */
  Content anything(Object site, Content operands) {
    if (!analysis.fearsUnknown) {
      return holding(site, new Content(new BitSet(), memory.numbers(operands)));
    }
    BitSet objects = Memory.union(operands.objects(), memory.inside(operands.objects()));
    objects.or(memory.fresh(site, null));
    Content all = new Content(objects, memory.numbers(operands));
    change(all, all);
    return all;
  }

  /** A new object. */
  Content holding(Object site, Content held) {
    BitSet made = memory.fresh(site, null);
    memory.put(made, held);
    return Content.of(made);
  }

  /** What an array or collection of the type holds. */
  Content elements(Type type, Content holder) {
    return type instanceof Type.Array array && !analysis.isMutable(array.component())
        ? new Content(new BitSet(), memory.numbers(holder))
        : memory.load(holder);
  }
}
