package libraries;

import dev.plusminus.annotation.*;
import dev.plusminus.processor.endtoend.At;
import javax.vecmath.*;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.*;

class Geometry {
  @At({1, 2, 3})
  @Propagate static double torque(@Uncertain double x, @Uncertain double y, @Uncertain double z) {
    Vector3D arm = new Vector3D(x, y, z);
    return arm.crossProduct(new Vector3D(z, 1, x)).add(Vector3D.PLUS_K).getNorm() + Vector3D.angle(arm.normalize(), Vector3D.PLUS_I);
  }

  @At({0.4, 2})
  @Propagate static double turned(@Uncertain double angle, @Uncertain double y) {
    Rotation first = new Rotation(new Vector3D(1, y, 2), angle, RotationConvention.VECTOR_OPERATOR);
    Rotation second = new Rotation(RotationOrder.XYZ, RotationConvention.VECTOR_OPERATOR, angle, 0.2, y);
    return first.applyTo(second).applyTo(new Vector3D(y, 1, 0)).getZ() + first.getAngle();
  }

  @At({50, 0.2})
  @Propagate static double impedance(@Uncertain double r, @Uncertain double l) {
    Complex z = new Complex(r, 314 * l);
    return z.multiply(Complex.I).divide(z.add(10)).sqrt().exp().abs() + z.log().getImaginary();
  }

  @At({3, 4})
  @Propagate static double vecmath(@Uncertain double x, @Uncertain double y) {
    Vector3d v = new Vector3d(x, y, 1);
    v.cross(v, new Vector3d(0, 1, x));
    v.normalize();
    Matrix3d m = new Matrix3d();
    m.rotZ(y / 10);
    m.m22 = x;
    m.invert();
    m.transform(v);
    return v.dot(new Vector3d(1, 2, 3));
  }
}
