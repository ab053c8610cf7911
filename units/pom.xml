<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.plusminus</groupId>
    <artifactId>plusminus-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>plusminus-units</artifactId>
  <name>Plusminus units</name>
  <description>The grammar and table of units that the runtime and the processor share. It has no API.</description>

  <dependencies>
    <dependency>
      <groupId>tech.units</groupId>
      <artifactId>indriya</artifactId>
      <version>2.2.4</version>
    </dependency>
    <dependency>
      <!-- Indriya's classes carry its annotations, and javac warns when it cannot find them. -->
      <groupId>org.apiguardian</groupId>
      <artifactId>apiguardian-api</artifactId>
      <version>1.1.2</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <compilerArgs>
                <!-- Indriya's module descriptor leaves these annotations out. -->
                <arg>--add-reads=tech.units.indriya=org.apiguardian.api</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <configuration>
          <additionalOptions>--add-reads=tech.units.indriya=org.apiguardian.api</additionalOptions>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
