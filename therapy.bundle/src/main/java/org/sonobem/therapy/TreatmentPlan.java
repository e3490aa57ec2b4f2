package org.sonobem.therapy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.sonobem.api.AbstractService;
import org.sonobem.api.InputException;
import org.sonobem.api.Thinning;
import org.sonobem.api.analysis.Analysis;
import org.sonobem.api.analysis.Outcome;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.mesh.MeshFiles;
import org.sonobem.api.model.Pulse;
import org.sonobem.api.model.Scan;
import org.sonobem.api.simulation.Caveat;
import org.sonobem.api.simulation.Chart;
import org.sonobem.api.simulation.Findings;
import org.sonobem.api.simulation.ResultFiles;
import org.sonobem.api.simulation.Run;

/** Assesses each run of a case that has a scan or a sonication. */
@Component
public final class TreatmentPlan extends AbstractService implements Analysis {

  private static final String CAVEAT =
      "Sonobem is a research tool, and no medical device. Each tissue is taken to be homogeneous, and the sound to be linear. A real skull is neither even nor without shear waves, and may pass or absorb much more or less than this model does.";

  /** So many runs get figures. */
  private static final int DRAWN = 12;

  private final ResultFiles files;

  @Reference(cardinality = ReferenceCardinality.OPTIONAL)
  volatile @Nullable MeshFiles scans;

  @Activate
  public TreatmentPlan(@Reference ResultFiles files) {
    super("therapy", "the pressure, the indices and the heat in each tissue");
    this.files = files;
  }

  @Override
  public Findings conclude(Outcome outcome) {
    Optional<Protocol> protocol = outcome.table(SonicationTable.NAME).map(Protocol::of);
    Optional<Images> images = images(outcome);
    if (protocol.isPresent() && outcome.table(Pulse.TABLE).isPresent()) {
      throw SonicationTable.besidePulse();
    }
    if ((protocol.isEmpty() && outcome.table(Scan.TABLE).isEmpty())
        || outcome.table(Pulse.TABLE).isPresent()) {
      return Findings.NONE;
    }
    Findings.Builder findings = Findings.builder().attach(new Caveat(CAVEAT));
    outcome.job().monitor().notice(CAVEAT);
    PlanTables tables = new PlanTables();
    List<Chart.Series> courses = new ArrayList<>();
    List<Run> drawn = Thinning.evenly(outcome.runs(), DRAWN);
    for (Run run : outcome.runs()) {
      Placement placement = new Placement(run, outcome.field(List.of(run.resolved())).coarse());
      Assessment assessment = new Assessment(placement, protocol);
      findings.values(run, assessment.values);
      tables.add(assessment);
      if (drawn.contains(run)) {
        Figures.add(assessment, findings);
        assessment.sonication.ifPresent(
            it ->
                courses.addAll(
                    Figures.courses(
                        placement, it, drawn.size() > 1 ? ", run " + run.index() : "")));
      }
      images.ifPresent(it -> it.of(placement, assessment.sonication).forEach(findings::file));
      if (protocol.isPresent() && run.cropError().isPresent()) {
        outcome
            .job()
            .monitor()
            .notice(
                "What the crop leaves out, such as the far side of a skull, is not heated here. Where the beam reaches that, give a wider crop.");
      }
    }
    tables.tables().forEach(findings::table);
    if (!courses.isEmpty()) {
      findings.chart(
          Chart.builder(
                  "The warmest place of each tissue",
                  new Chart.Axis("Time (s)", false),
                  new Chart.Axis("Temperature (°C)", false))
              .series(courses)
              .build());
    }
    return findings.build();
  }

  private Optional<Images> images(Outcome outcome) {
    if (outcome.table(ImageKey.NAME).filter(it -> it.flag(ImageKey.NAME, false)).isEmpty()) {
      return Optional.empty();
    }
    ImageKey.requirePossible(name -> outcome.table(name).isPresent());
    MeshFiles reader =
        Optional.ofNullable(scans)
            .orElseThrow(
                () ->
                    new InputException(
                        "image = true needs the bundle org.sonobem.meshformats. Install and start it"));
    Parameters scan = outcome.table(Scan.TABLE).orElseThrow();
    return Optional.of(
        new Images(
            reader.readScan(scan.path("file"), outcome.job()),
            (List<?>) scan.asMap().getOrDefault("walls", List.of()),
            files));
  }
}
