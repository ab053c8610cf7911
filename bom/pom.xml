<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- No parent: whoever imports this would get the versions that the parent manages too. -->
  <groupId>dev.plusminus</groupId>
  <artifactId>plusminus-bom</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>
  <name>Plusminus BOM</name>
  <description>One version for all artifacts of Plusminus.</description>
  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0.txt</url>
    </license>
  </licenses>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.plusminus</groupId>
        <artifactId>plusminus-annotations</artifactId>
        <version>${project.version}</version>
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
        <groupId>dev.plusminus</groupId>
        <artifactId>plusminus-runtime</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.plusminus</groupId>
        <artifactId>plusminus-processor</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.plusminus</groupId>
        <artifactId>plusminus-lab</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.plusminus</groupId>
        <artifactId>plusminus-processor</artifactId>
        <version>${project.version}</version>
        <classifier>all</classifier>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-deploy-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
