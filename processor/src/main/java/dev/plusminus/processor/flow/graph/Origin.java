package dev.plusminus.processor.flow.graph;

import javax.lang.model.element.TypeElement;

/** Where an object may come from. That tells which code its methods run, and whether it lasts. */
public interface Origin {
  /** An object that the followed code has not made. */
  enum Outside implements Origin {
    /** It was there before the call. */
    EXISTING,
    /** Likewise, but it is an array that only its own field can hold. */
    OWNED,
    /** Likewise, but it lies behind a field of a class that has no name. */
    UNNAMED,
    /** It is an uncertain argument, or a part of one. */
    INPUT,
    /** It lies behind a static field of a library, where all is assumed to be exact. */
    LIBRARY,
    /** A call that saw only such objects has made it, and kept nothing of it. */
    FRESH,
    /** Code that is not followed gave it. */
    OPAQUE;

    /** Whether only a library has had to do with it. */
    public boolean isSealed() {
      return this == LIBRARY || this == FRESH;
    }
  }

  /** A box or a string, whose methods are the JDK's. */
  record Value() implements Origin {}

  /** An object of exactly this class. */
  record Made(TypeElement type) implements Origin {}
}
