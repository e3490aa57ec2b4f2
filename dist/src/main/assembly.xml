<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>distribution</id>
  <baseDirectory>sonobem-${project.version}</baseDirectory>

  <files>
    <file>
      <source>${project.build.directory}/${project.artifactId}-${project.version}.jar</source>
      <outputDirectory>lib</outputDirectory>
      <destName>launcher.jar</destName>
    </file>
    <file>
      <source>src/main/home/bin/sonobem</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>${project.build.directory}/karaf/features.xml</source>
      <outputDirectory>karaf</outputDirectory>
    </file>
  </files>

  <fileSets>
    <fileSet>
      <directory>src/main/home</directory>
      <outputDirectory>.</outputDirectory>
      <excludes>
        <exclude>bin/sonobem</exclude>
      </excludes>
    </fileSet>
    <fileSet>
      <directory>..</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>README.md</include>
        <include>LICENSE</include>
        <include>NOTICE</include>
        <include>docs/**</include>
        <include>examples/**</include>
      </includes>
      <excludes>
        <exclude>**/target/**</exclude>
        <exclude>**/*-results/**</exclude>
      </excludes>
    </fileSet>
  </fileSets>

  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <outputFileNameMapping>felix.jar</outputFileNameMapping>
      <includes>
        <include>org.apache.felix:org.apache.felix.framework</include>
      </includes>
    </dependencySet>
    <!-- Always started: everything that no other set takes. -->
    <dependencySet>
      <outputDirectory>bundles</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <excludes>
        <exclude>org.apache.felix:org.apache.felix.framework</exclude>
        <exclude>org.ejml:*</exclude>
        <exclude>org.apache.felix:org.apache.felix.gogo.command</exclude>
        <exclude>org.apache.felix:org.apache.felix.gogo.jline</exclude>
        <exclude>org.jline:jline</exclude>
      </excludes>
    </dependencySet>
    <!-- Started when the command line has a word from src/main/home/optional/shell/group.properties. -->
    <dependencySet>
      <outputDirectory>optional/shell</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>org.apache.felix:org.apache.felix.gogo.command</include>
        <include>org.apache.felix:org.apache.felix.gogo.jline</include>
        <include>org.jline:jline</include>
      </includes>
    </dependencySet>
  </dependencySets>
</assembly>
