<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.sonobem</groupId>
    <artifactId>sonobem</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>org.sonobem.therapy</artifactId>
  <name>Sonobem therapy</name>

  <dependencies>
    <dependency>
      <groupId>org.sonobem</groupId>
      <artifactId>org.sonobem.api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.sonobem</groupId>
      <artifactId>org.sonobem.linalg</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.sonobem</groupId>
      <artifactId>org.sonobem.io</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.sonobem</groupId>
      <artifactId>org.sonobem.meshformats</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
