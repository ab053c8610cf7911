package dev.plusminus.processor.emit.carried;

import java.util.Arrays;

/**
 * The slope of each assignment on its operands, to be chained from the result back. Node 0 stands
 * for any exact number, and the inputs are the nodes from 1 on.
 */
final class Tape {
  /** A thread keeps its tape for the next call, unless that has grown past this many slopes. */
  private static final int KEPT_SLOPES = 1 << 20;

  private static final ThreadLocal<Tape> SPARE = new ThreadLocal<>();

  private int[] targets = new int[64];
  private int[] operands = new int[64];
  private double[] slopes = new double[64];
  private double[] adjoints = new double[64];
  private int[][] inputArrays = {};
  private double[][] sumSlopes = {};
  private int[] sumEntries = {};
  private double[] spreads = {};
  private int spreadNodes;
  private int spreadSlopes;
  private int size;
  private int nodes;
  private int inputs;
  private int arrays;
  private int sums;
  private boolean busy;

  static Tape take() {
    Tape tape = SPARE.get();
    if (tape == null || tape.busy) {
      tape = new Tape();
      SPARE.set(tape);
    }
    tape.busy = true;
    tape.size = tape.nodes = tape.arrays = tape.sums = tape.spreadNodes = tape.spreadSlopes = 0;
    return tape;
  }

  void release() {
    busy = false;
    if (size > KEPT_SLOPES || nodes > KEPT_SLOPES) {
      SPARE.remove();
    }
  }

  int input() {
    return ++nodes;
  }

  int[] inputs(int count) {
    int[] made = new int[count];
    for (int i = 0; i < count; i++) {
      made[i] = nodes + 1 + i;
    }
    nodes += count;
    return made;
  }

  /** The nodes of an array that is only read: those of the last call may do. */
  int[] unchangingInputs(int count) {
    if (arrays == inputArrays.length) {
      inputArrays = Arrays.copyOf(inputArrays, arrays + 1);
    }
    int[] last = inputArrays[arrays++];
    if (last == null || last.length < count || last.length == 0 || last[0] != nodes + 1) {
      inputArrays[arrays - 1] = inputs(count);
      return inputArrays[arrays - 1];
    }
    nodes += count;
    return last;
  }

  int inputCount() {
    inputs = nodes;
    return inputs;
  }

  int node(int a, double byA) {
    add(++nodes, a, byA);
    return nodes;
  }

  int node(int a, double byA, int b, double byB) {
    int node = node(a, byA);
    add(node, b, byB);
    return node;
  }

  void add(int node, int operand, double slope) {
    int next = size;
    if (next == slopes.length) {
      grow();
    }
    targets[next] = node;
    operands[next] = operand;
    slopes[next] = slope;
    size = next + 1;
  }

  private void grow() {
    if (size == 1 << 30) {
      throw new IllegalStateException("more than 2^30 slopes in one call: split the computation");
    }
    targets = Arrays.copyOf(targets, 2 * size);
    operands = Arrays.copyOf(operands, 2 * size);
    slopes = Arrays.copyOf(slopes, 2 * size);
  }

  /** A node for a sum, with an array for its slopes on all earlier nodes. */
  int sum(int start) {
    if (sums == sumSlopes.length) {
      sumSlopes = Arrays.copyOf(sumSlopes, sums + 1);
      sumEntries = Arrays.copyOf(sumEntries, sums + 1);
    }
    sumEntries[sums] = size;
    int node = node(start, 1);
    sumSlopes[sums] = zeros(sumSlopes[sums], node);
    sums++;
    return node;
  }

  double[] sumSlopes() {
    return sumSlopes[sums - 1];
  }

  void addToSum(int sum, double[] onEarlier, int operand, double slope) {
    if (operand < sum) {
      onEarlier[operand] += slope;
    } else {
      add(sum, operand, slope);
    }
  }

  private static double[] zeros(double[] spare, int count) {
    if (spare == null || spare.length < count) {
      return new double[count];
    }
    for (int i = 0; i < count; i++) {
      spare[i] = 0;
    }
    return spare;
  }

  /** A bound on the uncertainty of a node, from those of the inputs. There must be no sums. */
  double bound(int node, double[] uncertainties, int from) {
    if (spreads.length <= nodes) {
      spreads = Arrays.copyOf(spreads, 2 * nodes + 1);
    }
    for (; spreadNodes < nodes; spreadNodes++) {
      spreads[spreadNodes + 1] = spreadNodes < inputs ? uncertainties[from + spreadNodes] : 0;
    }
    for (; spreadSlopes < size; spreadSlopes++) {
      double spread = spreads[operands[spreadSlopes]];
      spreads[targets[spreadSlopes]] += spread == 0 ? 0 : spread * Math.abs(slopes[spreadSlopes]);
    }
    return spreads[node];
  }

  void gradient(int result, double[] partials) {
    adjoints = zeros(adjoints, nodes + 1);
    adjoints[result] = 1;
    int end = size;
    for (int sum = sums - 1; sum >= 0; sum--) {
      sweep(sumEntries[sum], end);
      end = sumEntries[sum];
      spread(targets[end], sumSlopes[sum]);
    }
    sweep(0, end);
    System.arraycopy(adjoints, 1, partials, 0, inputs);
  }

  /** A zero factor wins over an infinite one, here and in a sum. */
  private void sweep(int start, int end) {
    double[] all = adjoints;
    for (int i = end - 1; i >= start; i--) {
      double adjoint = all[targets[i]];
      if (adjoint != 0 && slopes[i] != 0) {
        all[operands[i]] += adjoint * slopes[i];
      }
    }
  }

  private void spread(int sum, double[] onEarlier) {
    double[] all = adjoints;
    double adjoint = all[sum];
    if (!Double.isFinite(adjoint)) {
      for (int i = 0; i < sum; i++) {
        all[i] += onEarlier[i] == 0 ? 0 : adjoint * onEarlier[i];
      }
    } else if (adjoint != 0) {
      for (int i = 0; i < sum; i++) {
        all[i] += adjoint * onEarlier[i];
      }
    }
  }
}
