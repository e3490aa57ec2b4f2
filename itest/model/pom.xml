<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.sonobem</groupId>
    <artifactId>sonobem</artifactId>
    <version>1.1.0</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>org.sonobem.itest.model</artifactId>
  <name>Sonobem tests of all that lists the model's components</name>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
    <maven.source.skip>true</maven.source.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <test.compiler>-XX:TieredStopAtLevel=1</test.compiler>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.sonobem</groupId>
      <artifactId>org.sonobem.engine</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.sonobem</groupId>
      <artifactId>org.sonobem.io</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.sonobem</groupId>
      <artifactId>org.sonobem.pulse</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.sonobem</groupId>
      <artifactId>org.sonobem.sweeps</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.sonobem</groupId>
      <artifactId>org.sonobem.conformance</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.sonobem</groupId>
      <artifactId>org.sonobem.cluster</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.sonobem</groupId>
      <artifactId>org.sonobem.geometry</artifactId>
      <scope>test</scope>
    </dependency>
    <!-- The io bundle embeds it, but a quick build reads that bundle's bare classes. -->
    <dependency>
      <groupId>org.tomlj</groupId>
      <artifactId>tomlj</artifactId>
      <version>2.2.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
