package weighing;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.plusminus.Column;
import dev.plusminus.Fit;
import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import dev.plusminus.Model;
import java.util.List;
import org.apache.spark.serializer.KryoRegistrator;

/** Has Kryo leave the types of Plusminus to their own serialised forms. */
public final class Registrator implements KryoRegistrator {
  @Override
  public void registerClasses(Kryo kryo) {
    for (Class<?> type :
        List.of(Measured.class, MeasuredVector.class, Model.class, Fit.class, Column.class)) {
      kryo.addDefaultSerializer(type, new JavaSerializer());
    }
  }
}
