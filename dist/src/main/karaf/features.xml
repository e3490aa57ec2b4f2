<?xml version="1.0" encoding="UTF-8"?>
<features name="sonobem-${project.version}" xmlns="http://karaf.apache.org/xmlns/features/v1.6.0">
  <feature name="sonobem" version="${project.version}" description="The Simulation service, with all built-in services and without the shell">
    <!-- Installed only if nothing else provides them. Karaf's framework does not export the conditions. -->
    <bundle dependency="true" start-level="30">mvn:org.osgi/org.osgi.util.function/1.2.0</bundle>
    <bundle dependency="true" start-level="30">mvn:org.osgi/org.osgi.util.promise/1.3.0</bundle>
    <bundle dependency="true" start-level="30">mvn:org.osgi/org.osgi.service.component/1.5.1</bundle>
    <bundle dependency="true" start-level="30">mvn:org.osgi/org.osgi.service.condition/1.0.0</bundle>
    <bundle dependency="true" start-level="30">mvn:org.apache.felix/org.apache.felix.scr/2.2.12</bundle>
    <bundle dependency="true" start-level="70">mvn:org.apache.commons/commons-numbers-complex/1.2</bundle>
    <bundle dependency="true" start-level="70">mvn:com.fasterxml.jackson.core/jackson-core/${jackson.version}</bundle>

    <bundle start-level="70">mvn:org.sonobem/org.sonobem.api/${project.version}</bundle>
    <bundle start-level="70">mvn:org.sonobem/org.sonobem.ejml/${project.version}</bundle>
    <bundle start-level="70">mvn:org.sonobem/org.sonobem.linalg/${project.version}</bundle>
    <bundle start-level="70">mvn:org.sonobem/org.sonobem.kernel/${project.version}</bundle>
    <bundle start-level="70">mvn:org.sonobem/org.sonobem.geometry/${project.version}</bundle>
    <bundle start-level="70">mvn:org.sonobem/org.sonobem.operators/${project.version}</bundle>
    <bundle start-level="70">mvn:org.sonobem/org.sonobem.sources/${project.version}</bundle>
    <bundle start-level="70">mvn:org.sonobem/org.sonobem.hmatrix/${project.version}</bundle>
    <bundle start-level="70">mvn:org.sonobem/org.sonobem.multipole/${project.version}</bundle>
    <bundle start-level="70">mvn:org.sonobem/org.sonobem.formulations/${project.version}</bundle>
    <bundle start-level="70">mvn:org.sonobem/org.sonobem.elastic/${project.version}</bundle>
    <bundle start-level="70">mvn:org.sonobem/org.sonobem.balances/${project.version}</bundle>
    <bundle start-level="70">mvn:org.sonobem/org.sonobem.focusing/${project.version}</bundle>
    <bundle start-level="70">mvn:org.sonobem/org.sonobem.pulse/${project.version}</bundle>
    <bundle start-level="70">mvn:org.sonobem/org.sonobem.sweeps/${project.version}</bundle>
    <bundle start-level="70">mvn:org.sonobem/org.sonobem.therapy/${project.version}</bundle>
    <bundle start-level="70">mvn:org.sonobem/org.sonobem.audio/${project.version}</bundle>
    <bundle start-level="70">mvn:org.sonobem/org.sonobem.materials/${project.version}</bundle>
    <bundle start-level="70">mvn:org.sonobem/org.sonobem.ducts/${project.version}</bundle>
    <bundle start-level="70">mvn:org.sonobem/org.sonobem.solver/${project.version}</bundle>
    <bundle start-level="70">mvn:org.sonobem/org.sonobem.io/${project.version}</bundle>
    <bundle start-level="70">mvn:org.sonobem/org.sonobem.meshformats/${project.version}</bundle>
    <bundle start-level="70">mvn:org.sonobem/org.sonobem.report/${project.version}</bundle>
    <bundle start-level="70">mvn:org.sonobem/org.sonobem.studies/${project.version}</bundle>
    <!-- Last, so that Simulation appears with all the services that it chooses among. -->
    <bundle start-level="75">mvn:org.sonobem/org.sonobem.engine/${project.version}</bundle>
  </feature>
</features>
