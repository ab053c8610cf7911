package dev.plusminus.benchmarks;

import dev.plusminus.benchmarks.workload.Workload;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** One benchmark method. */
record Version(Class<? extends Workload> type, String method) {
  /** The name that JMH knows it by. */
  String id() {
    return type.getCanonicalName() + "." + method;
  }

  Workload workload() {
    try {
      return type.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot set up " + id(), e);
    }
  }

  /** The result of one call, and after it the further numbers that the call left. */
  double[] answer() {
    Workload workload = workload();
    try {
      double result = (Double) type.getMethod(method).invoke(workload);
      return DoubleStream.concat(DoubleStream.of(result), Arrays.stream(workload.outputs()))
          .toArray();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot call " + id(), e);
    }
  }
}
