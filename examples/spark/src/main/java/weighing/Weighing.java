package weighing;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.udf;

import dev.plusminus.Measured;
import dev.plusminus.Model;
import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.TreeMap;
import javax.measure.quantity.Mass;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.types.StructType;
import scala.Tuple2;

/**
 * Reads a CSV file of readings (lot, mV, uncertainty in mV), writes it with each row's mass and
 * uncertainty added, and prints the mean mass of each lot.
 */
public final class Weighing {
  private Weighing() {}

  public static void main(String[] arguments) throws IOException {
    if (arguments.length != 2) {
      System.err.println(
          "Give a CSV file with the columns lot,reading,u and a new folder for the output.");
      System.exit(2);
    }
    SparkConf settings = new SparkConf().setAppName("weighing");
    if (!settings.contains("spark.master")) {
      settings
          .setMaster("local[*]")
          .set("spark.driver.host", "127.0.0.1")
          .set("spark.ui.enabled", "false");
    }
    // Made once, on the driver: every copy of it is then the same calibration.
    UncertainBalance balance =
        new UncertainBalance(
            new Balance(),
            Measured.of(2, 0.004, "g/mV").named("gain"),
            Measured.<Mass>of(5, 0.03, "g").named("tare"));

    try (SparkSession spark = SparkSession.builder().config(settings).getOrCreate()) {
      spark.sparkContext().setLogLevel("WARN");
      Dataset<Row> table =
          spark
              .read()
              .option("header", true)
              .option("mode", "FAILFAST")
              .schema("lot STRING, reading DOUBLE, u DOUBLE")
              .csv(arguments[0]);

      long start = System.nanoTime();
      withMasses(table, balance).write().parquet(arguments[1]);
      long written = System.nanoTime();
      TreeMap<String, Measured<?>> means = means(table, balance.massModel());
      long summed = System.nanoTime();

      means.forEach((lot, mean) -> print("mean of " + lot, mean));
      if (means.size() > 1) {
        // The tare cancels, and most of the gain.
        print("last - first", means.lastEntry().getValue().subtract(means.firstEntry().getValue()));
      }
      spark.read().parquet(arguments[1]).show(3);
      System.out.printf(
          "columns: %.1f s, means: %.1f s%n", (written - start) / 1e9, (summed - written) / 1e9);
    }
  }

  /** Each row by itself. These uncertainties share the calibration, so they must not be summed. */
  static Dataset<Row> withMasses(Dataset<Row> table, UncertainBalance balance) {
    UDF2<Double, Double, Row> mass =
        (reading, u) -> {
          Measured<?> result = balance.mass(Measured.of(reading, u, "mV"));
          return RowFactory.create(result.value(), result.uncertainty());
        };
    return table
        .withColumn(
            "result",
            udf(mass, StructType.fromDDL("mass DOUBLE, u_mass DOUBLE"))
                .apply(col("reading"), col("u")))
        .select("lot", "reading", "u", "result.*");
  }

  /** One small sum for each lot leaves each partition, and the sums are added. */
  static TreeMap<String, Measured<?>> means(Dataset<Row> table, Model model) {
    TreeMap<String, Measured<?>> means = new TreeMap<>();
    table
        .javaRDD()
        .mapPartitionsToPair(rows -> sums(rows, model))
        .reduceByKey((a, b) -> new Tuple2<>(a._1().add(b._1()), a._2() + b._2()))
        .collect()
        .forEach(lot -> means.put(lot._1(), lot._2()._1().divide(lot._2()._2())));
    return means;
  }

  private static Iterator<Tuple2<String, Tuple2<Measured<?>, Long>>> sums(
      Iterator<Row> rows, Model model) {
    Map<String, GroupSum> lots = new HashMap<>();
    rows.forEachRemaining(
        row ->
            lots.computeIfAbsent(row.getString(0), lot -> new GroupSum(model))
                .add(row.getDouble(1), row.getDouble(2)));
    return lots.entrySet().stream()
        .map(lot -> new Tuple2<>(lot.getKey(), lot.getValue().result()))
        .iterator();
  }

  private static void print(String what, Measured<?> result) {
    System.out.println(
        what + ": " + result + " (" + result.value() + ", " + result.uncertainty() + ")");
  }
}
