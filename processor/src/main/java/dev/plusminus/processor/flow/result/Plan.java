package dev.plusminus.processor.flow.result;

import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.prepare.Closure;
import dev.plusminus.processor.library.CallEffect;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** How the slopes get through a call, the making of an object, or the reading of a field. */
public sealed interface Plan {
  /** Through the source of the callee. */
  record Follow(Activation callee) implements Plan {}

  /** Into whichever of several bodies the receiver's class has. */
  final class Dispatch implements Plan {
    /** In the order in which they are to be tested. */
    public final List<Target> targets = new ArrayList<>();

    private final BooleanSupplier refusesOthers;
    private final boolean admitsJdk;
    private boolean expectsOthers;
    private boolean expectsNone;

    /**
     * A plan with no targets yet.
     *
     * @param refusesOthers whether an object that has none of the bodies must not just be called
     * @param admitsJdk whether even then one of the JDK's own classes may
     */
    public Dispatch(BooleanSupplier refusesOthers, boolean admitsJdk) {
      this.refusesOthers = refusesOthers;
      this.admitsJdk = admitsJdk;
    }

    public boolean refusesOthers() {
      return refusesOthers.getAsBoolean();
    }

    /** Whether the receiver may be of a class that has none of the bodies. */
    public boolean expectsOthers() {
      return expectsOthers;
    }

    public void expectOthers() {
      expectsOthers = true;
    }

    /** Notes that objects may get here, though none should. */
    public void expectNone() {
      expectsNone = true;
    }

    public boolean admitsJdk() {
      return admitsJdk;
    }

    /** Whether the call cannot be left as it is. */
    public boolean matters() {
      return expectsNone
          || refusesOthers()
          || targets.stream().anyMatch(target -> target.callee().isReliedOn());
    }
  }

  /**
   * One body of a virtual call. It is that of a closure, whose objects have a tag; or of an enum
   * constant; or else of a class.
   */
  record Target(Activation callee, @Nullable Tag tag, @Nullable VariableElement constant) {}

  /**
   * What is attached to the objects of a closure, so that a call can find its body and captures.
   */
  final class Tag {
    public final int number;
    public final Closure closure;

    /** Where a closure is written whose objects are made before the call, and so have no tag. */
    public final @Nullable TypeElement host;

    private final List<Dispatch> users = new ArrayList<>();

    public Tag(int number, Closure closure, @Nullable TypeElement host) {
      this.host = host;
      this.number = number;
      this.closure = closure;
    }

    public void usedBy(Dispatch call) {
      users.add(call);
    }

    public boolean isNeeded() {
      return users.stream().anyMatch(Dispatch::matters);
    }
  }

  /** Into the closure that is made here, from the cells of the variables that it captures. */
  record Enclose(Tag tag, List<Cell> captured) implements Plan {}

  /**
   * Through the shadow of an object, which is found by its identity.
   *
   * @param place the cell of all the numbers that may be there, which may have no slopes
   * @param slot which of an object's numbers a field is
   * @param kept the closures that a field holds, each with the enum constant whose it is, if any
   */
  record OnHeap(Cell place, int slot, List<Kept> kept) implements Plan {
    public OnHeap(Cell place) {
      this(place, 0, List.of());
    }

    public boolean matters() {
      return place.isActive() || kept.stream().anyMatch(each -> each.tag().isNeeded());
    }
  }

  /** A closure in a field. */
  record Kept(Tag tag, @Nullable VariableElement constant) {}

  /** From a component of the receiver, a record. */
  record Component(int index) implements Plan {}

  /** Into the components of a record, from the last arguments. */
  record MakeRecord() implements Plan {}

  /**
   * From an uncertain field.
   *
   * @param isSampled whether the computation puts a new sample in it
   * @param checksReceiver whether the object may turn out not to be the companion's instance
   */
  record FieldInput(VariableElement field, BooleanSupplier isSampled, boolean checksReceiver)
      implements Plan {}

  /** Through a library method that only moves numbers. */
  record Moves(CallEffect effect) implements Plan {}

  /** Not at all: the library's method runs, and what it does was read from this very class. */
  record ExactClass(TypeElement type) implements Plan {}

  /**
   * By differences.
   *
   * @param written the arguments that the method changes, by index
   * @param varied how it runs for other values of the uncertain fields that it reads
   */
  record Numerical(List<Integer> written, VariedFields varied) implements Plan {}

  /** By hand-written derivatives, by parameter. */
  record Hand(Map<Integer, ExecutableElement> derivatives) implements Plan {}

  /**
   * Through the companion of a method in another jar.
   *
   * @param form its gradient or Jacobian form
   * @param constants the uncertain constants whose partials follow those of the parameters
   */
  record Companion(ExecutableElement form, List<VariableElement> constants) implements Plan {}
}
