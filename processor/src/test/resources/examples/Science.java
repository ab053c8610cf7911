package examples;

import static java.lang.Math.PI;
import static java.lang.Math.asin;
import static java.lang.Math.atan2;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static java.lang.Math.tan;
import static java.lang.Math.toDegrees;
import static java.lang.Math.toRadians;

import dev.plusminus.annotation.Empirical;
import dev.plusminus.annotation.In;
import dev.plusminus.annotation.Propagate;
import dev.plusminus.annotation.Uncertain;
import dev.plusminus.processor.endtoend.At;

/** Formulas as their users write them, with units: none may draw a false complaint. */
class Science {
  @In("m")
  private static final double EQUATOR = 6378137;

  private static final double FLATTENING = 1 / 298.257223563;
  private static final double E2 = FLATTENING * (2 - FLATTENING);

  @In("m³/s²")
  private static final double MU = 3.986004418e14;

  @In("J·s")
  private static final double H = 6.62607015e-34;

  @In("m/s")
  private static final double C = 299792458;

  @In("J/K")
  private static final double KB = 1.380649e-23;

  @In("J/(mol·K)")
  private static final double R = 8.314462618;

  @In("m/s²")
  private static final double G0 = 9.80665;

  @In("kg/mol")
  private static final double AIR = 0.0289644;

  private static final double ZERO_CELSIUS = 273.15;
  private static final double DEG = PI / 180;

  record Geodetic(
      @In("deg") double latitude, @In("deg") double longitude, @In("m") double height) {}

  record Cartesian(@In("m") double x, @In("m") double y, @In("m") double z) {
    double norm() {
      return sqrt(x * x + y * y + z * z);
    }
  }

  record Sky(@In("deg") double azimuth, @In("deg") double elevation) {}

  private static double square(double v) {
    return v * v;
  }

  private static double primeVertical(double latitude) {
    return EQUATOR / sqrt(1 - E2 * square(sin(latitude)));
  }

  @Propagate
  @At({48.2, 16.4, 190})
  static Cartesian toCartesian(@Uncertain Geodetic place) {
    double phi = place.latitude() * DEG, lambda = toRadians(place.longitude());
    double n = primeVertical(phi);
    double across = (n + place.height()) * cos(phi);
    return new Cartesian(
        across * cos(lambda), across * sin(lambda), (n * (1 - E2) + place.height()) * sin(phi));
  }

  @Propagate
  @At({4085000, 1202000, 4732000})
  static Geodetic toGeodetic(@Uncertain Cartesian p) {
    double across = Math.hypot(p.x(), p.y());
    double phi = atan2(p.z(), across), height = 0;
    for (int i = 0; i < 8; i++) {
      double n = primeVertical(phi);
      height = across / cos(phi) - n;
      phi = atan2(p.z(), across * (1 - E2 * n / (n + height)));
    }
    return new Geodetic(toDegrees(phi), atan2(p.y(), p.x()) / DEG, height);
  }

  @Propagate
  @At({48.2, 16.4, 40.7, -74})
  @In("km")
  static double greatCircle(
      @Uncertain @In("deg") double lat1,
      @Uncertain @In("deg") double lon1,
      @Uncertain @In("deg") double lat2,
      @Uncertain @In("deg") double lon2) {
    lat1 = toRadians(lat1);
    lat2 = toRadians(lat2);
    double h =
        square(sin((lat2 - lat1) / 2))
            + cos(lat1) * cos(lat2) * pow(sin((lon2 - lon1) * PI / 360), 2);
    return 2 * EQUATOR * asin(Math.min(1, sqrt(h))) / 1000;
  }

  @Propagate
  @At({7000, 0.1, 25})
  @In("km/s")
  static double orbitalSpeed(
      @Uncertain @In("km") double axis,
      @Uncertain double e,
      @Uncertain @In("min") double sincePerigee) {
    double a = axis * 1e3;
    double mean = (sqrt(MU / pow(a, 3)) * sincePerigee * 60) % (2 * PI);
    double anomaly = e < 0.8 ? mean : PI;
    for (int i = 0; i < 30; i++) {
      anomaly -= (anomaly - e * sin(anomaly) - mean) / (1 - e * cos(anomaly));
    }
    return sqrt(MU * (2 / (a * (1 - e * cos(anomaly))) - 1 / a)) / 1000;
  }

  @Propagate
  @At({48.2, 23.1, 10.5})
  static Sky sun(
      @Uncertain @In("deg") double latitude,
      @Uncertain @In("deg") double declination,
      @Uncertain @In("h") double solarTime) {
    @In("deg/h")
    double rate = 15;
    double hour = toRadians(rate * (solarTime - 12));
    double phi = toRadians(latitude), delta = toRadians(declination);
    double azimuth =
        toDegrees(atan2(sin(hour), cos(hour) * sin(phi) - tan(delta) * cos(phi))) + 180;
    while (azimuth >= 360) {
      azimuth -= 360;
    }
    return new Sky(
        azimuth,
        90 - toDegrees(Math.acos(sin(phi) * sin(delta) + cos(phi) * cos(delta) * cos(hour))));
  }

  @Propagate
  @At({10.6, 300})
  @In("W/(m²·sr·µm)")
  static double planck(@Uncertain @In("µm") double wavelength, @Uncertain @In("K") double T) {
    double lambda = wavelength * 1e-6;
    return 2 * H * C * C / pow(lambda, 5) / Math.expm1(H * C / (lambda * KB * T)) * 1e-6;
  }

  @Propagate
  @At({950, 1013.25, 15})
  @In("m")
  static double altitude(
      @Uncertain @In("hPa") double p,
      @Uncertain @In("hPa") double atSeaLevel,
      @Uncertain @In("°C") double t) {
    return R * (t + ZERO_CELSIUS) / (AIR * G0) * log(atSeaLevel / p);
  }

  @Propagate
  @At({9.2, 3950})
  @In("°C")
  static double thermistor(@Uncertain @In("kΩ") double r, @Uncertain @In("K") double beta) {
    @In("Ω")
    final double nominal = 10_000;
    @In("K")
    final double room = 25 + 273.15;
    return 1 / (1 / room + log(r * 1000 / nominal) / beta) - 273.15;
  }

  @Propagate
  @At({21, 55})
  @Empirical
  @In("°C")
  static double dewPoint(@Uncertain @In("°C") double t, @Uncertain @In("%") double humidity) {
    double gamma = log(humidity / 100) + 17.62 * t / (243.12 + t);
    return 243.12 * gamma / (17.62 - gamma);
  }

  @Propagate
  @At({70, 0.55})
  @In("°F")
  static double dewPointInFahrenheit(@Uncertain @In("°F") double t, @Uncertain double humidity) {
    return dewPoint((t - 32) / 1.8, 100 * humidity) * 9 / 5 + 32;
  }

  @Propagate
  @At({2.1e3, 53, 25})
  @In("1/s")
  static double arrhenius(
      @Uncertain @In("1/s") double factor,
      @Uncertain @In("kJ/mol") double energy,
      @Uncertain @In("°C") double t) {
    return factor * exp(-energy * 1000 / (R * (t + 273.15)));
  }

  @Propagate
  @At({4.7, 100, 1.2})
  @In("dB")
  static double lowPass(
      @Uncertain @In("kΩ") double r,
      @Uncertain @In("nF") double c,
      @Uncertain @In("kHz") double f) {
    double ratio = 2 * PI * (f * 1e3) * (r * 1e3) * (c * 1e-9);
    return 20 * Math.log10(1 / sqrt(1 + ratio * ratio));
  }

  @Propagate
  @At({12, 31, 27, 18, 0.5})
  @In("kWh")
  static double energy(@Uncertain @In("W") double[] power, @Uncertain @In("h") double interval) {
    double sum = 0;
    for (int i = 1; i < power.length; i++) {
      sum += 0.5 * (power[i - 1] + power[i]) * interval;
    }
    return sum / 1000;
  }

  @Propagate
  @At({30, 40, 0.002})
  @In("m")
  static double rangeWithDrag(
      @Uncertain @In("m/s") double speed,
      @Uncertain @In("deg") double angle,
      @Uncertain @In("1/m") double drag) {
    @In("s")
    double dt = 0.01;
    double x = 0, y = 0, vx = speed * cos(angle * DEG), vy = speed * sin(angle * DEG);
    while (y + vy * dt >= 0) {
      x += vx * dt;
      y += vy * dt;
      double v = Math.hypot(vx, vy);
      vx -= drag * v * vx * dt;
      vy -= (G0 + drag * v * vy) * dt;
    }
    return x - vx * y / vy;
  }
}
