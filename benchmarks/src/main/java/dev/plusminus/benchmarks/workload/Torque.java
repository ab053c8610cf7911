package dev.plusminus.benchmarks.workload;

import dev.plusminus.annotation.Propagate;
import dev.plusminus.annotation.Uncertain;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.geometry.euclidean.threed.FieldVector3D;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.openjdk.jmh.annotations.Benchmark;

/** A formula in a library's own vectors, whose class files are differentiated. */
public class Torque extends Workload {
  private static final Vector3D PIVOT = new Vector3D(0.1, -0.2, 0.05);
  private static final Vector3D AXIS = new Vector3D(0, 0.6, 0.8);

  final double[] at = {0.8, 0.3, -0.4, 12, -7, 31};

  public Torque() {
    super(6);
  }

  /** The share of a force's moment about a pivot that turns a shaft. */
  @Propagate
  static double share(
      @Uncertain double x,
      @Uncertain double y,
      @Uncertain double z,
      @Uncertain double fx,
      @Uncertain double fy,
      @Uncertain double fz) {
    Vector3D moment = new Vector3D(x, y, z).subtract(PIVOT).crossProduct(new Vector3D(fx, fy, fz));
    return moment.dotProduct(AXIS) / moment.getNorm();
  }

  @Benchmark
  public double gradient() {
    return UncertainTorque.shareGradient(at[0], at[1], at[2], at[3], at[4], at[5], out);
  }

  @Benchmark
  public double gradientHipparchus() {
    FieldVector3D<Gradient> moment = vector(0).subtract(PIVOT).crossProduct(vector(3));
    Gradient share = moment.dotProduct(AXIS).divide(moment.getNorm());
    for (int i = 0; i < out.length; i++) {
      out[i] = share.getPartialDerivative(i);
    }
    return share.getValue();
  }

  private FieldVector3D<Gradient> vector(int first) {
    return new FieldVector3D<>(input(first), input(first + 1), input(first + 2));
  }

  private Gradient input(int index) {
    return Gradient.variable(at.length, index, at[index]);
  }
}
