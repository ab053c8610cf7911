package dev.plusminus.processor.analysis.effects;

import dev.plusminus.processor.classfile.CopiedConstants;
import dev.plusminus.processor.ir.Member;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * What running some code may do. Its result may depend on all its operands and all that it reads.
 *
 * @param written what it may change. The result is written if it is a function that changes its
 *     arguments.
 * @param flows whose numbers may be put where, or be computed into what is put there
 * @param keeps which objects may come to be held where
 * @param returned the objects that the result may be
 * @param read the static fields, the fields in source and the uncertain fields that it names
 * @param callsBack the types through which it runs code that is not known
 * @param ownCalls the overridable methods that it calls on its receiver
 * @param trusted the numbers of class files that it takes as exact, though it cannot know
 * @param isObservable whether it may print, take chances or do anything else that has no place
 */
public record Effects(
    Set<Place> written,
    Set<Link> flows,
    Set<Link> keeps,
    Set<Place> returned,
    Set<Member> read,
    Set<String> callsBack,
    Set<Member> ownCalls,
    Set<Trusted> trusted,
    boolean isObservable) {
  static final Effects NONE =
      new Effects(
          Set.of(), Set.of(), Set.of(), Set.of(), Set.of(), Set.of(), Set.of(), Set.of(), false);

  /** Applying more links than this at each call would take minutes for a large library. */
  private static final int MAX_LINKS = 1_000;

  boolean isTooLarge() {
    return flows.size() + keeps.size() > MAX_LINKS;
  }

  public record Link(Place from, Place to) {}

  /** A number in a method that javac may have computed from an uncertain constant. */
  public record Trusted(Member method, Number number, Member constant) {
    /** Whether code is full of such numbers anyway. */
    public boolean isCommon() {
      return CopiedConstants.isSmall(number);
    }
  }

  /** The fields that may be assigned, or in whose arrays and objects something may change. */
  public List<Member> changedFields() {
    return written.stream()
        .filter(place -> place.extent() != Place.Extent.NEW_INSTANCE)
        .map(Place::field)
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  Effects and(Effects other) {
    return new Effects(
        union(written, other.written),
        union(flows, other.flows),
        union(keeps, other.keeps),
        union(returned, other.returned),
        union(read, other.read),
        union(callsBack, other.callsBack),
        union(ownCalls, other.ownCalls),
        union(trusted, other.trusted),
        isObservable || other.isObservable);
  }

  private static <T> Set<T> union(Set<T> a, Set<T> b) {
    Set<T> both = new LinkedHashSet<>(a);
    both.addAll(b);
    return both;
  }
}
