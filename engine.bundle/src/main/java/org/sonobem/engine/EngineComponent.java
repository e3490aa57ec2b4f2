package org.sonobem.engine;

import static org.osgi.service.component.annotations.ReferenceCardinality.AT_LEAST_ONE;
import static org.osgi.service.component.annotations.ReferenceCardinality.MULTIPLE;
import static org.osgi.service.component.annotations.ReferencePolicy.DYNAMIC;

import java.util.List;
import java.util.Map;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.sonobem.api.analysis.Analysis;
import org.sonobem.api.analysis.ErrorEstimator;
import org.sonobem.api.analysis.Workflow;
import org.sonobem.api.core.Discretiser;
import org.sonobem.api.core.Meshing;
import org.sonobem.api.field.Potentials;
import org.sonobem.api.field.SolidFields;
import org.sonobem.api.field.SourceType;
import org.sonobem.api.formulation.Formulation;
import org.sonobem.api.mesh.Geometry;
import org.sonobem.api.mesh.MeshFiles;
import org.sonobem.api.mesh.MeshFormat;
import org.sonobem.api.model.CaseTable;
import org.sonobem.api.model.MaterialLaw;
import org.sonobem.api.operator.Assembler;
import org.sonobem.api.operator.Backend;
import org.sonobem.api.operator.Compressor;
import org.sonobem.api.operator.GreensKernel;
import org.sonobem.api.simulation.Cluster;
import org.sonobem.api.simulation.Experiment;
import org.sonobem.api.simulation.ResultWriter;
import org.sonobem.api.simulation.Simulation;
import org.sonobem.api.simulation.SolutionStore;
import org.sonobem.api.solver.LinearSolver;
import org.sonobem.engine.registry.Registry;
import org.sonobem.engine.session.Limits;

/**
 * Fills the engine's whiteboards from the framework, and takes its limits from Configuration Admin.
 * The service appears once there is one of each kind that a solve needs.
 */
@Component(service = Simulation.class, configurationPid = "org.sonobem.engine", immediate = true)
public final class EngineComponent extends Engine {
  public EngineComponent() {
    super(Registry.of(List.of()));
  }

  @Activate
  @Modified
  void configure(Map<String, Object> properties) {
    limit(Limits.of(properties));
  }

  @Deactivate
  void deactivate() {
    stop();
  }

  @Reference(cardinality = AT_LEAST_ONE, policy = DYNAMIC, unbind = "remove")
  void addKernel(GreensKernel service, ServiceReference<GreensKernel> reference) {
    registry().kernels.add(service, BundleOrigins.of(reference));
  }

  @Reference(cardinality = AT_LEAST_ONE, policy = DYNAMIC, unbind = "remove")
  void addAssembler(Assembler service, ServiceReference<Assembler> reference) {
    registry().assemblers.add(service, BundleOrigins.of(reference));
  }

  @Reference(cardinality = AT_LEAST_ONE, policy = DYNAMIC, unbind = "remove")
  void addBackend(Backend service, ServiceReference<Backend> reference) {
    registry().backends.add(service, BundleOrigins.of(reference));
  }

  @Reference(cardinality = MULTIPLE, policy = DYNAMIC, unbind = "remove")
  void addCompressor(Compressor service, ServiceReference<Compressor> reference) {
    registry().compressors.add(service, BundleOrigins.of(reference));
  }

  @Reference(cardinality = AT_LEAST_ONE, policy = DYNAMIC, unbind = "remove")
  void addFormulation(Formulation service, ServiceReference<Formulation> reference) {
    registry().formulations.add(service, BundleOrigins.of(reference));
  }

  @Reference(cardinality = AT_LEAST_ONE, policy = DYNAMIC, unbind = "remove")
  void addSolver(LinearSolver service, ServiceReference<LinearSolver> reference) {
    registry().solvers.add(service, BundleOrigins.of(reference));
  }

  @Reference(cardinality = AT_LEAST_ONE, policy = DYNAMIC, unbind = "remove")
  void addSourceType(SourceType service, ServiceReference<SourceType> reference) {
    registry().sourceTypes.add(service, BundleOrigins.of(reference));
  }

  @Reference(cardinality = MULTIPLE, policy = DYNAMIC, unbind = "remove")
  void addMeshFormat(MeshFormat service, ServiceReference<MeshFormat> reference) {
    registry().meshFormats.add(service, BundleOrigins.of(reference));
  }

  @Reference(cardinality = MULTIPLE, policy = DYNAMIC, unbind = "remove")
  void addWriter(ResultWriter service, ServiceReference<ResultWriter> reference) {
    registry().writers.add(service, BundleOrigins.of(reference));
  }

  @Reference(cardinality = MULTIPLE, policy = DYNAMIC, unbind = "remove")
  void addExperiment(Experiment service, ServiceReference<Experiment> reference) {
    registry().experiments.add(service, BundleOrigins.of(reference));
  }

  @Reference(cardinality = AT_LEAST_ONE, policy = DYNAMIC, unbind = "remove")
  void addGeometry(Geometry service, ServiceReference<Geometry> reference) {
    registry().geometries.add(service, BundleOrigins.of(reference));
  }

  @Reference(cardinality = AT_LEAST_ONE, policy = DYNAMIC, unbind = "remove")
  void addPotentials(Potentials service, ServiceReference<Potentials> reference) {
    registry().potentials.add(service, BundleOrigins.of(reference));
  }

  @Reference(cardinality = MULTIPLE, policy = DYNAMIC, unbind = "remove")
  void addSolidFields(SolidFields service, ServiceReference<SolidFields> reference) {
    registry().solidFields.add(service, BundleOrigins.of(reference));
  }

  @Reference(cardinality = MULTIPLE, policy = DYNAMIC, unbind = "remove")
  void addMeshFiles(MeshFiles service, ServiceReference<MeshFiles> reference) {
    registry().meshFiles.add(service, BundleOrigins.of(reference));
  }

  @Reference(cardinality = MULTIPLE, policy = DYNAMIC, unbind = "remove")
  void addStore(SolutionStore service, ServiceReference<SolutionStore> reference) {
    registry().stores.add(service, BundleOrigins.of(reference));
  }

  @Reference(cardinality = MULTIPLE, policy = DYNAMIC, unbind = "remove")
  void addCluster(Cluster service, ServiceReference<Cluster> reference) {
    registry().clusters.add(service, BundleOrigins.of(reference));
  }

  @Reference(cardinality = MULTIPLE, policy = DYNAMIC, unbind = "remove")
  void addCaseTable(CaseTable service, ServiceReference<CaseTable> reference) {
    registry().caseTables.add(service, BundleOrigins.of(reference));
  }

  @Reference(cardinality = MULTIPLE, policy = DYNAMIC, unbind = "remove")
  void addMaterialLaw(MaterialLaw service, ServiceReference<MaterialLaw> reference) {
    registry().materialLaws.add(service, BundleOrigins.of(reference));
  }

  @Reference(cardinality = MULTIPLE, policy = DYNAMIC, unbind = "remove")
  void addWorkflow(Workflow service, ServiceReference<Workflow> reference) {
    registry().workflows.add(service, BundleOrigins.of(reference));
  }

  @Reference(cardinality = MULTIPLE, policy = DYNAMIC, unbind = "remove")
  void addAnalysis(Analysis service, ServiceReference<Analysis> reference) {
    registry().analyses.add(service, BundleOrigins.of(reference));
  }

  @Reference(cardinality = MULTIPLE, policy = DYNAMIC, unbind = "remove")
  void addEstimator(ErrorEstimator service, ServiceReference<ErrorEstimator> reference) {
    registry().estimators.add(service, BundleOrigins.of(reference));
  }

  @Reference(cardinality = AT_LEAST_ONE, policy = DYNAMIC, unbind = "remove")
  void addMeshing(Meshing service, ServiceReference<Meshing> reference) {
    registry().meshings.add(service, BundleOrigins.of(reference));
  }

  @Reference(cardinality = AT_LEAST_ONE, policy = DYNAMIC, unbind = "remove")
  void addDiscretiser(Discretiser service, ServiceReference<Discretiser> reference) {
    registry().discretisers.add(service, BundleOrigins.of(reference));
  }

  void remove(Object service, ServiceReference<?> reference) {
    registry().remove(service, List.of((String[]) reference.getProperty(Constants.OBJECTCLASS)));
  }
}
