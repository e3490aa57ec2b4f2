package org.sonobem.therapy;

import java.util.List;
import org.sonobem.engine.TestServices;
import org.sonobem.io.folder.ResultFolders;
import org.sonobem.io.input.ScanTable;
import org.sonobem.meshformats.DefaultMeshFiles;
import org.sonobem.sources.PistonType;

/** Adds this bundle, and what it must work with, to the engines of the tests. */
public final class TherapyServices implements TestServices {

  @Override
  public List<Object> services() {
    return List.of(
        plan(),
        new SonicationTable(),
        new ImageKey(),
        new ScanTable(),
        new DefaultMeshFiles(),
        new PistonType());
  }

  private static TreatmentPlan plan() {
    TreatmentPlan plan = new TreatmentPlan(new ResultFolders());
    plan.scans = new DefaultMeshFiles();
    return plan;
  }
}
