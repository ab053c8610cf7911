package libraries;

import dev.plusminus.annotation.*;
import dev.plusminus.processor.endtoend.At;
import org.apache.commons.math3.linear.*;

class Matrices {
  @At({2, 3})
  @Propagate static double lu(@Uncertain double a, @Uncertain double b) {
    RealMatrix m = new Array2DRowRealMatrix(new double[][] {{a, 1, 0}, {7, b, 1}, {0, a * b, 4}});
    LUDecomposition lu = new LUDecomposition(m);
    return lu.getSolver().solve(new ArrayRealVector(new double[] {1, b, 3})).getEntry(0) + lu.getDeterminant();
  }

  @At({2, 3})
  @Propagate static double qr(@Uncertain double a, @Uncertain double b) {
    RealMatrix m = MatrixUtils.createRealMatrix(new double[][] {{a, 1}, {7, b}, {1, a * b}});
    return new QRDecomposition(m).getSolver().solve(MatrixUtils.createRealVector(new double[] {1, b, 3})).getEntry(1);
  }

  @At({2, 3})
  @Propagate static double product(@Uncertain double a, @Uncertain double b) {
    RealMatrix m = new Array2DRowRealMatrix(new double[][] {{a, 1}, {7, b}});
    return m.transpose().multiply(m).getTrace() + m.getFrobeniusNorm();
  }

  @At({2, 3})
  @Propagate static double jama(@Uncertain double a, @Uncertain double b) {
    Jama.Matrix m = new Jama.Matrix(new double[][] {{a, 1, 0}, {7, b, 1}, {0, a * b, 4}});
    return m.inverse().times(m.transpose()).get(0, 1) + m.det();
  }
}
