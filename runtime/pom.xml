<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.plusminus</groupId>
    <artifactId>plusminus-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>plusminus-runtime</artifactId>
  <name>Plusminus runtime</name>
  <description>Measured values that carry their unit and covariance, after the GUM.</description>

  <dependencies>
    <dependency>
      <groupId>tech.units</groupId>
      <artifactId>indriya</artifactId>
      <version>2.2.4</version>
    </dependency>
    <dependency>
      <groupId>dev.plusminus</groupId>
      <artifactId>plusminus-numerics</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.plusminus</groupId>
      <artifactId>plusminus-units</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <!-- Only Archive needs it. -->
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <version>2.15.0</version>
      <optional>true</optional>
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
        <artifactId>maven-resources-plugin</artifactId>
        <executions>
          <execution>
            <!-- The rules for shrinkers. An application often packages the runtime without the annotations. -->
            <id>keep-rules</id>
            <phase>process-resources</phase>
            <goals>
              <goal>copy-resources</goal>
            </goals>
            <configuration>
              <outputDirectory>${project.build.outputDirectory}</outputDirectory>
              <resources>
                <resource>
                  <directory>../annotations/src/main/resources</directory>
                </resource>
              </resources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <!-- The jar must stay under 400,000 bytes: line numbers would take 25 KB, and locals more. -->
              <debuglevel>source</debuglevel>
              <compilerArgs>
                <arg>-XDstringConcat=inline</arg>
                <!-- Indriya's module descriptor leaves these annotations out. -->
                <arg>--add-reads=tech.units.indriya=org.apiguardian.api</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <addMavenDescriptor>false</addMavenDescriptor>
          </archive>
          <excludes>
            <!-- Their annotations serve only code that can see these packages. -->
            <exclude>dev/plusminus/internal/**/package-info.class</exclude>
          </excludes>
        </configuration>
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
