package libraries;

import dev.plusminus.annotation.*;
import dev.plusminus.processor.endtoend.At;
import org.apache.commons.geometry.euclidean.threed.Vector3D;
import org.apache.commons.geometry.euclidean.threed.rotation.QuaternionRotation;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.analysis.integration.RombergIntegrator;
import org.hipparchus.ode.*;
import org.hipparchus.ode.nonstiff.DormandPrince54Integrator;
import org.locationtech.jts.geom.*;

/** Libraries of which the tables know little or nothing. */
class Others {
  @At({1.3, 0.7})
  @Propagate static double turned(@Uncertain double x, @Uncertain double angle) {
    return QuaternionRotation.fromAxisAngle(Vector3D.of(1, x, 2), angle).apply(Vector3D.of(x, 1, 0)).add(Vector3D.of(1, 1, 1)).norm();
  }

  // The determinant is a·b − 7.
  @At(value = {2, 3}, slopes = {3, 2})
  @SuppressWarnings("plusminus:hidden-slope")
  @Propagate static double ejml(@Uncertain double a, @Uncertain double b) {
    return CommonOps_DDRM.det(new DMatrixRMaj(new double[][] {{a, 1}, {7, b}}));
  }

  @At(value = {4, 3}, slopes = {1.5, 2})
  @Propagate static double triangle(@Uncertain double base, @Uncertain double height) {
    Coordinate[] corners = {new Coordinate(0, 0), new Coordinate(base, 0), new Coordinate(1, height), new Coordinate(0, 0)};
    return new GeometryFactory().createPolygon(corners).getArea();
  }

  record Decay(double rate) implements OrdinaryDifferentialEquation {
    public int getDimension() { return 1; }
    public double[] computeDerivatives(double t, double[] n) { return new double[] {-rate * n[0]}; }
  }

  // e^(−2k) has the slope −2/e.
  @At(value = 0.5, slopes = -0.7357588823428847)
  @Propagate static double decay(@Uncertain double k) {
    return new DormandPrince54Integrator(1e-9, 1, 1e-13, 1e-13).integrate(new Decay(k), new ODEState(0, new double[] {1}), 2).getPrimaryState()[0];
  }

  @At(value = 0.5, slopes = -1.0569644706284613)
  @Propagate static double romberg(@Uncertain double k) {
    return new RombergIntegrator(1e-13, 1e-15, 3, 30).integrate(100_000, x -> Math.exp(-k * x), 0, 2);
  }
}
