package dev.plusminus.processor.derivative.shadow;

/** Names one shadow of a value: that of one of its {@link Layout#leaves}, in one lane. */
public record Slot(int leaf, int lane) implements Comparable<Slot> {
  @Override
  public int compareTo(Slot other) {
    return leaf != other.leaf
        ? Integer.compare(leaf, other.leaf)
        : Integer.compare(lane, other.lane);
  }
}
