package dev.plusminus.processor.analysis.effects;

import dev.plusminus.processor.ir.Member;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The objects of one function, by number, and what is known of them so far. There is one for each
 * {@link Place}, and a fresh one for each expression that makes some. The last kind, and the inside
 * of a place, stand for all that they hold as well. Numbers are named after the place that they
 * were read from. Every set only grows.
 */
final class Memory {
  final Set<Member> read = new LinkedHashSet<>();
  final Set<String> callsBack = new LinkedHashSet<>();
  final Set<Effects.Trusted> trusted = new LinkedHashSet<>();
  final Set<Member> ownCalls = new LinkedHashSet<>();
  boolean isObservable;

  private final List<Block> blocks = new ArrayList<>();
  private final Map<Place, Integer> places = new LinkedHashMap<>();
  private final IdentityHashMap<Object, Integer> sites = new IdentityHashMap<>();
  private final BitSet written = new BitSet();
  private final BitSet functions = new BitSet();

  /** The functions whose bodies are being walked. They hold what they write, to do so later. */
  private final BitSet open = new BitSet();

  private boolean grew;

  /** What an expression may refer to, and the places whose numbers it may be computed from. */
  record Content(BitSet objects, BitSet numbers) {
    Content() {
      this(new BitSet(), new BitSet());
    }

    static Content of(BitSet objects) {
      return new Content(objects, new BitSet());
    }

    Content and(Content other) {
      return new Content(union(objects, other.objects), union(numbers, other.numbers));
    }
  }

  /** One object. Its class is known if the code makes it with new. */
  private record Block(@Nullable Place place, @Nullable String exactClass, Content content) {}

  static BitSet union(BitSet a, BitSet b) {
    BitSet both = (BitSet) a.clone();
    both.or(b);
    return both;
  }

  private static BitSet only(int object) {
    BitSet set = new BitSet();
    set.set(object);
    return set;
  }

  BitSet at(Place place) {
    return at(place, null);
  }

  BitSet at(Place place, @Nullable String exactClass) {
    Integer known = places.get(place);
    if (known != null) {
      return only(known);
    }
    Content content = new Content();
    int object = add(new Block(place, exactClass, content));
    places.put(place, object);
    content.objects().or(at(place.inside()));
    content.numbers().set(object);
    return only(object);
  }

  BitSet fresh(Object site, @Nullable String exactClass) {
    return only(
        sites.computeIfAbsent(
            site, key -> add(new Block(null, exactClass, Content.of(only(blocks.size()))))));
  }

  private int add(Block block) {
    blocks.add(block);
    return blocks.size() - 1;
  }

  /** The class of all the objects, if they are known to have one. */
  Optional<String> exactClass(BitSet objects) {
    Set<@Nullable String> classes = new HashSet<>();
    objects.stream().forEach(object -> classes.add(blocks.get(object).exactClass()));
    return classes.size() == 1 ? Optional.ofNullable(classes.iterator().next()) : Optional.empty();
  }

  void markFunction(BitSet object) {
    functions.or(object);
  }

  /** Whether these are all lambdas or the like, whose effects count where they are made. */
  boolean areFunctions(BitSet objects) {
    return !objects.isEmpty() && union(objects, functions).equals(functions);
  }

  /** Walks the body of a function. */
  void within(BitSet function, Runnable walk) {
    markFunction(function);
    boolean nested = open.intersects(function);
    open.or(function);
    walk.run();
    if (!nested) {
      open.andNot(function);
    }
  }

  /** Notes a value that the functions being walked may give to whoever calls them. */
  void capture(Content value) {
    if (!open.isEmpty()) {
      put(open, new Content(new BitSet(), numbers(value)));
    }
  }

  /** What is directly in some objects. */
  Content load(Content holder) {
    Content all = new Content(new BitSet(), (BitSet) holder.numbers().clone());
    holder.objects().stream()
        .forEach(
            object -> {
              all.objects().or(blocks.get(object).content().objects());
              all.numbers().or(blocks.get(object).content().numbers());
            });
    return all;
  }

  /** The objects that can be reached from some others. */
  BitSet inside(BitSet objects) {
    return reach(objects, object -> true);
  }

  private BitSet reach(BitSet start, IntPredicate passes) {
    BitSet reached = new BitSet();
    Deque<Integer> next = new ArrayDeque<>(start.stream().boxed().toList());
    while (!next.isEmpty()) {
      for (int held : blocks.get(next.remove()).content().objects().stream().toArray()) {
        if (!reached.get(held)) {
          reached.set(held);
          if (passes.test(held)) {
            next.add(held);
          }
        }
      }
    }
    return reached;
  }

  /** All the numbers in a value, to any depth. */
  BitSet numbers(Content value) {
    return value.objects().isEmpty()
        ? value.numbers()
        : load(new Content(union(value.objects(), inside(value.objects())), value.numbers()))
            .numbers();
  }

  void write(BitSet objects) {
    grow(written, objects);
    put(open, Content.of(objects));
  }

  void put(BitSet holders, Content value) {
    holders.stream().forEach(holder -> merge(blocks.get(holder).content(), value));
  }

  void merge(Content into, Content value) {
    grow(into.objects(), value.objects());
    grow(into.numbers(), value.numbers());
  }

  private void grow(BitSet set, BitSet more) {
    int before = set.cardinality();
    set.or(more);
    grew |= set.cardinality() > before;
  }

  /** Whether anything was learnt since the last time that this was asked. */
  boolean grew() {
    boolean answer = grew;
    grew = false;
    return answer;
  }

  List<Place> places(BitSet objects) {
    return objects.stream()
        .mapToObj(object -> blocks.get(object).place())
        .filter(Objects::nonNull)
        .toList();
  }

  /** What callers need to know. A fresh object counts as a part of each place that holds it. */
  Effects summary(Content result) {
    Set<Place> returned = new LinkedHashSet<>(places(result.objects()));
    BitSet made = freshAmong(result.objects());
    put(at(Place.RESULT), new Content(made, result.numbers()));
    Set<Place> changed = new LinkedHashSet<>(places(written));
    if (made.stream().anyMatch(object -> functions.get(object) && written.get(object))) {
      changed.add(Place.RESULT);
    }
    Set<Effects.Link> flows = new LinkedHashSet<>();
    Set<Effects.Link> keeps = new LinkedHashSet<>();
    Map<Place, BitSet> parts = new LinkedHashMap<>();
    places.forEach(
        (place, object) -> {
          BitSet reached = reach(only(object), held -> blocks.get(held).place() == null);
          BitSet own = freshAmong(reached);
          link(places(reached), place, keeps);
          link(places(load(Content.of(union(own, only(object)))).numbers()), place, flows);
          parts.forEach(
              (other, theirs) -> {
                if (own.intersects(theirs)) {
                  link(List.of(other.inside()), place, keeps);
                  link(List.of(place.inside()), other, keeps);
                }
              });
          if (!own.isEmpty()) {
            parts.put(place, own);
          }
        });
    return new Effects(
        changed, flows, keeps, returned, read, callsBack, ownCalls, trusted, isObservable);
  }

  private BitSet freshAmong(BitSet objects) {
    BitSet fresh = (BitSet) objects.clone();
    places.values().forEach(fresh::clear);
    return fresh;
  }

  private static void link(List<Place> sources, Place target, Set<Effects.Link> links) {
    sources.stream()
        .filter(source -> !source.inside().equals(target.inside()))
        .forEach(source -> links.add(new Effects.Link(source, target)));
  }
}
