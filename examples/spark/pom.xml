<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- A project of its own, so that building Plusminus never fetches Spark. -->
  <groupId>example</groupId>
  <artifactId>weighing</artifactId>
  <version>1</version>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <plusminus.version>0.1.0</plusminus.version>
    <maven.build.timestamp.format>yyyyMMdd-HHmmss</maven.build.timestamp.format>
    <table>readings.csv</table>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.plusminus</groupId>
      <artifactId>plusminus-annotations</artifactId>
      <version>${plusminus.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.plusminus</groupId>
      <artifactId>plusminus-runtime</artifactId>
      <version>${plusminus.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.13</artifactId>
      <version>4.3.0</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
        <configuration>
          <annotationProcessorPaths>
            <path>
              <groupId>dev.plusminus</groupId>
              <artifactId>plusminus-processor</artifactId>
              <version>${plusminus.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <configuration>
          <executable>${java.home}/bin/java</executable>
          <classpathScope>compile</classpathScope>
          <environmentVariables>
            <SPARK_LOCAL_IP>127.0.0.1</SPARK_LOCAL_IP>
          </environmentVariables>
          <arguments>
            <!-- spark-submit opens these by itself. -->
            <argument>--add-opens=java.base/java.nio=ALL-UNNAMED</argument>
            <argument>--add-opens=java.base/sun.nio.ch=ALL-UNNAMED</argument>
            <argument>-Dfile.encoding=UTF-8</argument>
            <argument>-classpath</argument>
            <classpath/>
            <argument>weighing.Weighing</argument>
            <argument>${table}</argument>
            <argument>target/masses-${maven.build.timestamp}</argument>
          </arguments>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
