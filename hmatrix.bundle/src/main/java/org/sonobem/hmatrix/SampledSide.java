package org.sonobem.hmatrix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;
import org.sonobem.api.operator.FarBlock;
import org.sonobem.api.operator.PointFields;
import org.sonobem.api.operator.PointSource;
import org.sonobem.linalg.block.JointLayout.Pole;

/** One cluster of a far block, seen through point sources: one for each sample point and pole. */
record SampledSide(
    PointFields fields,
    ClusterSamples.Sampled own,
    ClusterSamples.Sampled other,
    List<Pole> poles,
    double dipoleScale)
    implements FarBlock.Side {

  @Override
  public int sampleCount() {
    return own.samples().capacity() * poles.size();
  }

  @Override
  public IntFunction<ComplexVector> atSamples(int count) {
    List<PointSource> receivers = new ArrayList<>(count);
    own.samples().first((count - 1) / poles.size() + 1);
    for (int index = 0; index < count; index++) {
      receivers.add(source(own, index));
    }
    Function<PointSource, ComplexVector> field = fields.at(receivers);
    return index -> field.apply(source(other, index));
  }

  @Override
  public List<ComplexVector> tested(int[] sources) {
    List<ComplexVector> both =
        own.hats()
            .test(
                Arrays.stream(sources).mapToObj(index -> source(other, index)).toList(),
                dipoleScale);
    return poles.size() == 2 ? both : both.stream().map(this::onePole).toList();
  }

  private PointSource source(ClusterSamples.Sampled cluster, int index) {
    SurfaceSamples.Sample sample =
        cluster.samples().first(index / poles.size() + 1)[index / poles.size()];
    return poles.get(index % poles.size()) == Pole.MONOPOLE
        ? new PointSource(sample.position(), 1, Vec3.ZERO)
        : new PointSource(sample.position(), 0, sample.normal().times(dipoleScale));
  }

  private ComplexVector onePole(ComplexVector both) {
    int first = poles.get(0) == Pole.MONOPOLE ? 0 : 1;
    ComplexVector one = new ComplexVector(both.size() / 2);
    Arrays.setAll(one.re(), hat -> both.re()[2 * hat + first]);
    Arrays.setAll(one.im(), hat -> both.im()[2 * hat + first]);
    return one;
  }
}
