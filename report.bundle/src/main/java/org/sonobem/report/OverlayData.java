package org.sonobem.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonobem.api.Thinning;
import org.sonobem.api.Vec3;
import org.sonobem.api.simulation.Overlay;
import org.sonobem.api.simulation.Result;

/** The data of the figures that overlay.js draws. */
final class OverlayData {

  private static final int MAX_VIEWS = 12;

  private OverlayData() {}

  static List<Object> of(Result result) {
    return result.attachments(Overlay.class).stream()
        .collect(Collectors.groupingBy(Overlay::title, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .<Object>map(
            views -> Thinning.evenly(views, MAX_VIEWS).stream().map(OverlayData::view).toList())
        .toList();
  }

  private static Map<String, Object> view(Overlay overlay) {
    return Map.of(
        "title",
        overlay.title(),
        "label",
        overlay.label(),
        "quantity",
        overlay.quantity(),
        "u",
        List.of(overlay.along().from(), overlay.along().to()),
        "v",
        List.of(overlay.across().from(), overlay.across().to()),
        "columns",
        overlay.columns(),
        "values",
        Packing.floats(overlay.values()),
        "densities",
        Packing.floats(overlay.densities()),
        "transducer",
        Packing.floats(Vec3.flatten(overlay.transducer())),
        "target",
        overlay.target().stream().flatMap(it -> Stream.of(it.x(), it.y())).toList());
  }
}
