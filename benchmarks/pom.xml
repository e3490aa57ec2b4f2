<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.sonobem</groupId>
    <artifactId>sonobem</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>org.sonobem.benchmarks</artifactId>
  <name>Sonobem benchmarks</name>

  <properties>
    <javac.mode>--add-modules=jdk.incubator.vector</javac.mode>
    <jmh.version>1.37</jmh.version>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.sonobem</groupId>
      <artifactId>org.sonobem.kernel</artifactId>
    </dependency>
    <dependency>
      <groupId>org.sonobem</groupId>
      <artifactId>org.sonobem.geometry</artifactId>
    </dependency>
    <dependency>
      <groupId>org.sonobem</groupId>
      <artifactId>org.sonobem.operators</artifactId>
    </dependency>
    <dependency>
      <groupId>org.sonobem</groupId>
      <artifactId>org.sonobem.hmatrix</artifactId>
    </dependency>
    <dependency>
      <groupId>org.sonobem</groupId>
      <artifactId>org.sonobem.io</artifactId>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
    </dependency>
    <dependency>
      <groupId>com.google.errorprone</groupId>
      <artifactId>error_prone_annotations</artifactId>
      <version>2.42.0</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths>
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>${jmh.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
              <overWriteReleases>true</overWriteReleases>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
