# Rules for ProGuard and R8.

# A companion finds private members, and checks for overrides, by name.
-if class ** { @dev.plusminus.annotation.Propagate <methods>; }
-keep,includedescriptorclasses class <1>, <1>$** { *; }
-dontwarn java.lang.invoke.MethodHandle

# It reads the uncertainty of another jar's constant from that class's file.
-keepattributes Runtime*Annotations
-keep @interface dev.plusminus.annotation.Uncertain { *; }
-keepclasseswithmembers class * { @dev.plusminus.annotation.Uncertain static <fields>; }

# The runtime finds its tables beside its classes, and streams hold the names of stored forms.
-keeppackagenames dev.plusminus.**
-keepnames class dev.plusminus.** implements java.io.Serializable
-keepclassmembers class dev.plusminus.** implements java.io.Serializable {
  <fields>;
  java.lang.Object writeReplace();
  java.lang.Object readResolve();
  void readObject(java.io.ObjectInputStream);
}
-keepclassmembers enum dev.plusminus.** { public static **[] values(); }
-keep interface dev.plusminus.companion.Recipe { *; }
-keep,includedescriptorclasses @dev.plusminus.annotation.generated.Generated class * {
  *** $deserializeLambda$(...);
  *** lambda$*(...);
}

# Indriya is loaded as a service.
-keep class javax.measure.**, tech.units.indriya.** { *; }

# Optional, or needed only to compile.
-dontwarn com.google.gson.**, org.jspecify.**, org.apiguardian.**, jakarta.annotation.**
