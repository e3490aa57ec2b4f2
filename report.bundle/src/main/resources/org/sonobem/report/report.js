// Draws the figures that the data calls for. One that fails says so, and the others still appear.
'use strict';

const figures = [];

function show(Kind, data) {
  try {
    figures.push(new Kind(data));
    figures[figures.length - 1].start();
  } catch (error) {
    d3.select('.figures').append('section').attr('class', 'verdict failed').text(`A figure could not be drawn: ${error}`);
  }
}

{
  const {
    scene, surfaces, referencePressure, overlays = [], planes = [], patterns = [], maps = [], levelMaps = [], charts = [], convergence = [], costs = [],
  } = JSON.parse(document.getElementById('data').textContent);
  QUANTITIES.push(soundLevel(referencePressure));
  if (scene) show(SceneFigure, scene);
  overlays.forEach(views => show(OverlayFigure, views));
  levelMaps.forEach(map => show(LevelMapFigure, map));
  charts.forEach(chart => show(SeriesFigure, chart));
  if (surfaces?.views.length) show(SurfaceFigure, surfaces);
  planes.forEach(plane => show(PlaneFigure, plane));
  if (patterns.length) show(PatternFigure, patterns);
  if (maps.length) show(DirectivityFigure, maps);
  convergence.forEach(chart => show(SeriesFigure, chart));
  if (costs.length) show(CostFigure, costs);
}
