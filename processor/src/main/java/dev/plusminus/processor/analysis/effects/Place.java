package dev.plusminus.processor.analysis.effects;

import dev.plusminus.processor.ir.Member;
import org.jspecify.annotations.Nullable;

/**
 * Something that outlives a call, as the caller knows it.
 *
 * @param operand 0 for the receiver and from 1 the parameters, or negative for any other place
 */
public record Place(int operand, @Nullable Member field, Extent extent) {
  private static final String STATE = "<state>";

  public static final Place RESULT = new Place(-1, null, Extent.ITSELF);
  public static final Place THROWN = new Place(-2, null, Extent.ITSELF);

  /** Stands for files and whatever else is outside the program. */
  public static final Member OUTSIDE = state("outside");

  /** Stands for the static fields of libraries that unknown code may write. */
  public static final Member LIBRARIES = state("libraries");

  /** Stands for the fields that reflection may write. */
  public static final Member ANY_FIELD = state("reflection");

  /** Is read by code that takes the estimate out of a measured value. */
  public static final Member ESTIMATE = state("estimate");

  public enum Extent {
    /** The object or array itself; or the field, which is static or the receiver's. */
    ITSELF,
    /** All that can be reached from there. */
    INSIDE,
    /** The field, and all in it, of some other object. */
    ANY_INSTANCE,
    /** The same, of an object that is being made. */
    NEW_INSTANCE
  }

  static Place operand(int index) {
    return new Place(index, null, Extent.ITSELF);
  }

  static Place of(Member field, Extent extent) {
    return new Place(-3, field, extent);
  }

  /** Stands for state that has no field which can be seen, such as that of native code. */
  static Member state(String owner) {
    return Member.field(owner, STATE, "java.lang.Object", true);
  }

  /** Whether a member stands for state that has no field. */
  public static boolean isState(Member member) {
    return member.name().equals(STATE);
  }

  Place inside() {
    return extent == Extent.ITSELF ? new Place(operand, field, Extent.INSIDE) : this;
  }

  public boolean isResult() {
    return operand == RESULT.operand;
  }

  public boolean isThrown() {
    return operand == THROWN.operand;
  }

  /** Whether this is a field of the receiver, or inside one. */
  boolean isOwnField() {
    return field != null && !field.isStatic() && extent.compareTo(Extent.INSIDE) <= 0;
  }

  /**
   * Whether a write to it can be seen afterwards. One to another object's field is also a write to
   * that object, which tells.
   */
  public boolean lasts() {
    return (operand >= 0 || field != null) && extent.compareTo(Extent.INSIDE) <= 0;
  }
}
