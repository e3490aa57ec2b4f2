// Line, scatter, polar and bar charts, drawn by ECharts.
'use strict';

// Okabe and Ito's colours, which colour-blind readers can tell apart.
const SERIES_COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000', '#999999'];
const MARGIN = { left: 68, right: 24, top: 62, bottom: 46 };
const PATTERN_RANGE_DB = 50;
const LEGEND = { itemHeight: 9, itemWidth: 18, itemGap: 8, textStyle: { fontSize: 11 } };
const LEGEND_ROW = 19;
const MAX_LEGEND_ROWS = 6;

/** A figure whose subclass gives option(). */
class ChartFigure extends Figure {
  draw() {
    this.chart ??= echarts.init(this.plot);
    this.chart.resize();
    const { title, describe, ...option } = this.option();
    this.chart.setOption({
      animation: false,
      color: SERIES_COLOURS,
      textStyle: { fontFamily: FONT },
      title: { text: title, textStyle: { color: INK, fontSize: 14, fontWeight: 600, width: this.plot.clientWidth - 64, overflow: 'truncate' } },
      legend: { ...LEGEND, top: 28 },
      // An element, not a string: a name is never read as markup.
      tooltip: { confine: true, formatter: item => d3.create('div').text(describe(item)).node() },
      ...option,
    }, true);
  }

  picture() {
    return this.chart.renderToCanvas({ pixelRatio: 3, backgroundColor: '#fff' });
  }
}

function valueAxis({ label, log }, nameGap) {
  return {
    type: log ? 'log' : 'value',
    // On equal values a logarithmic axis would have no extent, and draw nothing.
    min: ({ min, max }) => (log && min === max ? min / 10 : null),
    max: ({ min, max }) => (log && min === max ? max * 10 : null),
    scale: true,
    name: label,
    nameLocation: 'middle',
    nameGap,
    nameTextStyle: { color: INK },
    axisLine: { show: true, onZero: false },
    axisLabel: { formatter: value => formatNumber(value), hideOverlap: true },
    splitLine: { lineStyle: { color: '#e9edf1' } },
  };
}

const BAND_NOTE = 'Shaded bands are error bars.';

/**
 * The series that shades a band in the colour of the curve of its name.
 * `outlines` are its polygons, and the axes take in the points of `reach`.
 */
function bandSeries(name, outlines, reach, more) {
  const polygon = (api, outline) => ({
    type: 'polygon',
    shape: { points: outline.map(point => api.coord(point)) },
    style: { fill: api.visual('color'), stroke: api.visual('color'), opacity: 0.22 },
  });
  const renderItem = ({ dataIndex }, api) => (dataIndex ? null : { type: 'group', children: outlines.map(outline => polygon(api, outline)) });
  return { name, type: 'custom', renderItem, data: reach, silent: true, clip: true, z: 1, ...more };
}

class SeriesFigure extends ChartFigure {
  constructor(data) {
    super(data.title);
    this.data = data;
    const fits = (value, axis) => Number.isFinite(value) && (!axis.log || value > 0);
    this.series = data.series.map(({ name, style, x, y, low, high }) => {
      const ys = unpack(y, Float64Array);
      const points = Array.from(unpack(x, Float64Array), (value, i) => [value, fits(ys[i], data.y) ? ys[i] : NaN]);
      const [lows, highs] = [low, high].map(edge => unpack(edge, Float64Array));
      const band = Array.from(lows, (edge, i) => [points[i][0], edge, fits(ys[i], data.y) && fits(highs[i], data.y) ? highs[i] : NaN]);
      const shown = point => fits(point[0], data.x);
      return { name, style, points: points.filter(shown), band: band.filter(shown) };
    });
    if (this.series.some(({ band }) => band.length)) this.note.text(BAND_NOTE);
  }

  /** A band has a gap where a point has no bar, and between points that no line joins. */
  band({ name, style, band }) {
    const known = band.filter(([, low, high]) => !Number.isNaN(low + high));
    const [least, most] = d3.extent(known.flatMap(([, ...edges]) => edges).filter(edge => !this.data.y.log || edge > 0));
    // A logarithmic axis has no zero, so such an edge runs off its foot.
    const foot = low => (this.data.y.log && low <= 0 ? least / 1e6 : low);
    const stretches = [[]];
    for (const point of band) {
      const gap = Number.isNaN(point[1] + point[2]);
      if (!gap) stretches.at(-1).push(point);
      if (gap || style !== 'LINE') stretches.push([]);
    }
    const outlines = stretches.filter(stretch => stretch.length)
      .map(stretch => [...stretch.map(([x, , high]) => [x, high]), ...stretch.map(([x, low]) => [x, foot(low)]).reverse()]);
    return known.length ? [bandSeries(name, outlines, [[known[0][0], least], [known[0][0], most]])] : [];
  }

  static drawn({ name, style, points }) {
    if (style === 'RULES') {
      const lineStyle = { color: FAINT, type: 'dashed' };
      const markLine = { symbol: 'none', silent: true, label: { show: false }, lineStyle, data: points.map(([x]) => ({ xAxis: x })) };
      return { name, type: 'line', data: [], color: FAINT, symbol: 'none', lineStyle, markLine };
    }
    if (style === 'LINE') {
      return { name, type: 'line', data: points, symbol: 'circle', symbolSize: points.length > 60 ? 2 : 5, lineStyle: { width: 1.8 } };
    }
    const marks = { symbol: 'diamond', symbolSize: 13, z: 5, itemStyle: { borderColor: '#000', borderWidth: 1, opacity: 0.9 } };
    return { name, type: 'scatter', data: points, progressive: 0, symbolSize: 5, ...(style === 'MARKS' ? marks : {}) };
  }

  /** The legend wraps, so that a saved figure shows all of it. Only a very long one scrolls. */
  layout() {
    const context = Object.assign(document.createElement('canvas').getContext('2d'), { font: `11px ${FONT}` });
    const width = this.plot.clientWidth - 20;
    let rows = 1;
    let filled = 0;
    for (const { name } of this.series) {
      const item = context.measureText(name).width + LEGEND.itemWidth + LEGEND.itemGap + 6;
      [rows, filled] = filled + item > width ? [rows + 1, item] : [rows, filled + item];
    }
    const show = this.series.length > 1;
    const scrolls = rows > MAX_LEGEND_ROWS;
    return {
      legend: { ...LEGEND, show, width, top: 28, type: scrolls ? 'scroll' : 'plain' },
      grid: { ...MARGIN, top: 42 + LEGEND_ROW * (!show ? 0 : scrolls ? 1 : rows) },
    };
  }

  /** Ranges that give a unit the same length on both axes. */
  equalRanges(grid) {
    const points = this.series.flatMap(series => series.points);
    const sizes = [this.plot.clientWidth - grid.left - grid.right, this.plot.clientHeight - grid.top - grid.bottom];
    const extents = [0, 1].map(axis => d3.extent(points, point => point[axis]));
    const perPixel = 1.1 * d3.max(extents, ([from, to], axis) => (to - from) / sizes[axis]) || 0.01;
    return extents.map((extent, axis) => ({
      min: d3.mean(extent) - (perPixel * sizes[axis]) / 2,
      max: d3.mean(extent) + (perPixel * sizes[axis]) / 2,
      axisLabel: { formatter: value => formatNumber(value), showMinLabel: false, showMaxLabel: false },
    }));
  }

  option() {
    const { title, x, y, equalScales } = this.data;
    const { legend, grid } = this.layout();
    const [rangeX, rangeY] = equalScales && !x.log && !y.log ? this.equalRanges(grid) : [];
    return {
      title,
      legend,
      grid,
      describe: item => `${item.seriesName}: ${item.value.map(value => formatNumber(value)).join(', ')}`,
      xAxis: { ...valueAxis(x, 28), ...rangeX },
      yAxis: { ...valueAxis(y, 52), ...rangeY },
      toolbox: { top: 0, right: 4, itemSize: 13, feature: { dataZoom: { filterMode: 'none' } } },
      series: [...this.series.map(SeriesFigure.drawn), ...this.series.flatMap(series => this.band(series))],
    };
  }
}

class PatternFigure extends ChartFigure {
  constructor(patterns) {
    super('Far-field pattern');
    this.patterns = patterns;
    this.run = this.choice('Run', patterns.map(pattern => pattern.label));
    this.note.text(`Angles run from the first axis of a plane towards the second. ${patterns[0].cuts[0].low ? BAND_NOTE : ''}`);
  }

  option() {
    const { label, planeWave, cuts } = this.patterns[this.run.selectedIndex];
    const levels = cuts.map(cut => Array.from(unpack(cut.levels, Float64Array)));
    const [least = 0, most = 0] = d3.extent(levels.flat().filter(Number.isFinite));
    const interval = most - least > 15 ? 10 : 5;
    const max = interval * Math.ceil(most / interval);
    const min = Math.max(max - PATTERN_RANGE_DB, Math.min(max - 15, interval * Math.floor(least / interval)));
    const unit = planeWave ? 'dB re 1 m' : 'dB re 1 Pa·m';
    const ring = edge => {
      const all = Array.from(unpack(edge, Float32Array));
      return [...all, all[0]].map((level, step) => [level > min ? Math.min(max, level) : min, (360 * step) / all.length]);
    };
    const bands = cuts.filter(cut => cut.low)
      .map(cut => bandSeries(`${cut.axes} plane`, [[...ring(cut.high), ...ring(cut.low).reverse()]], [[min, 0]], { coordinateSystem: 'polar' }));
    return {
      title: `Far-field pattern (${unit}) · ${label}`,
      describe: ({ seriesName, value }) => `${seriesName}, ${formatNumber(value[1])}°: ${formatNumber(value[2], 4)} ${unit}`,
      legend: { ...LEGEND, orient: 'vertical', left: 0, top: 30 },
      polar: { center: ['50%', '54%'], radius: '76%' },
      angleAxis: { type: 'value', min: 0, max: 360, interval: 30, startAngle: 0, clockwise: false, axisLabel: { formatter: '{value}°' } },
      radiusAxis: { min, max, interval, z: 5, axisLabel: { formatter: value => formatNumber(value), showMaxLabel: false, textBorderColor: '#fff', textBorderWidth: 3 } },
      series: cuts.map((cut, i) => ({
        name: `${cut.axes} plane`,
        type: 'line',
        coordinateSystem: 'polar',
        symbol: 'circle',
        symbolSize: 2,
        showAllSymbol: true,
        lineStyle: { width: 1.6 },
        data: [...levels[i], levels[i][0]].map((level, step) => [Math.max(min, level), (360 * step) / levels[i].length, level]),
      })).concat(bands),
    };
  }
}

class CostFigure extends ChartFigure {
  constructor(costs) {
    super('Time and memory');
    this.costs = costs;
  }

  option() {
    const few = this.costs.length <= 8;
    const runAxis = gridIndex => ({
      gridIndex,
      type: 'category',
      data: this.costs.map(cost => (few ? cost.label : String(cost.index))),
      axisTick: { show: false },
    });
    const slanted = few && this.costs.length > 2;
    const room = slanted ? 120 : (this.plot.clientWidth - 110) / this.costs.length;
    const label = few ? { interval: 0, rotate: slanted ? 30 : 0, overflow: 'truncate', width: room, fontSize: 11 } : {};
    const bars = (name, key, more) => ({ name, type: 'bar', barMaxWidth: 56, data: this.costs.map(cost => cost[key]), ...more });
    const fromZero = (name, gridIndex) => ({ ...valueAxis({ label: name }, 52), scale: false, splitNumber: 3, gridIndex });
    return {
      title: 'Time and memory',
      describe: ({ dataIndex, seriesName, value }) =>
        `${this.costs[dataIndex].label}, ${seriesName}: ${formatNumber(value, 3)} ${seriesName === 'operators' ? 'MB' : 's'}`,
      grid: [{ ...MARGIN, bottom: '48%' }, { ...MARGIN, top: '58%', bottom: slanted ? 76 : MARGIN.bottom }],
      xAxis: [
        { ...runAxis(0), axisLabel: { show: false } },
        { ...runAxis(1), axisLabel: label, name: few ? '' : 'Run', nameLocation: 'middle', nameGap: 28 },
      ],
      yAxis: [fromZero('Time (s)', 0), fromZero('Operators (MB)', 1)],
      series: [
        ...['assembly', 'solve', 'other'].map(key => bars(key, key, { stack: 'time' })),
        bars('operators', 'megabytes', { xAxisIndex: 1, yAxisIndex: 1 }),
      ],
    };
  }
}
