// A field plane, at equal scales, with the outlines of the bodies.
'use strict';

class PlaneFigure extends CanvasFigure {
  constructor({ views, runs }) {
    super(`Field plane ${views[0].axes}`);
    Object.assign(this, { views, runs, transform: d3.zoomIdentity });
    this.run = this.choice('Run', views.map(view => view.label));
    this.quantity = this.choice('Quantity', QUANTITIES.map(quantity => quantity.name));
    this.zoom = CanvasFigure.zoom().on('zoom', event => { this.transform = event.transform; this.draw(); });
    d3.select(this.canvas).call(this.zoom)
      .on('dblclick.zoom', () => this.zoom.transform(d3.select(this.canvas), d3.zoomIdentity))
      .on('pointermove', event => this.readOut(...d3.pointer(event)))
      .on('pointerleave', () => this.note.text(this.selection.hint));
  }

  /** Colours what the controls ask for, once for each change of them. */
  select() {
    const key = [this.run.selectedIndex, this.quantity.selectedIndex].join();
    if (key !== this.selection?.key) {
      const view = this.views[this.run.selectedIndex];
      const field = new ColouredField(view.pressure, QUANTITIES[this.quantity.selectedIndex], 'p', 'Pa');
      const image = new ImageData(view.columns, view.rows);
      image.data.fill(255);
      field.values.forEach((value, i) => {
        const row = view.rows - 1 - Math.floor(i / view.columns);
        image.data.set(field.colourOf(value), 4 * (row * view.columns + (i % view.columns)));
      });
      const hint = 'Point to read a value, Ctrl-wheel to zoom, double-click to reset.'
        + (field.values.some(Number.isNaN) ? ' Grey: no field.' : '')
        + (this.views.length < this.runs ? ` Holds ${this.views.length} of ${this.runs} runs.` : '')
        + (view.coarsened ? ' Coarsened for display; the .vti file has all points.' : '');
      const unit = lengthUnit(Math.max(view.u[1] - view.u[0], view.v[1] - view.v[0]));
      this.selection = { key, view, field, hint, unit, image: canvasOf(image), outline: unpack(view.outline, Float32Array) };
      this.note.text(hint);
    }
    return this.selection;
  }

  readOut(x, y) {
    const { view, field, hint, unit } = this.selection;
    const [u, v] = [this.x.invert(x), this.y.invert(y)];
    const index = (at, [from, to], count) => Math.round(((at - from) / (to - from)) * (count - 1));
    const [i, j] = [index(u, view.u, view.columns), index(v, view.v, view.rows)];
    const value = i >= 0 && i < view.columns ? field.values[j * view.columns + i] : NaN;
    const place = [u, v].map((at, axis) => `${view.axes[axis]} = ${formatNumber(at / unit.metres, 4)} ${unit.name}`);
    this.note.text(Number.isFinite(value) ? `${place.join(', ')}: ${field.label} = ${formatNumber(value, 3)}` : hint);
  }

  paint(context, width, height) {
    const { view, field, unit, image, outline } = this.select();
    const [spanU, spanV] = [view.u[1] - view.u[0], view.v[1] - view.v[0]];
    const { frame, x: wholeX, y: wholeY } = fitPlane(view, width, height);
    const { left, top } = frame;
    const extent = [[left, top], [frame.right, frame.bottom]];
    this.zoom.extent(extent).translateExtent(extent);
    const x = (this.x = this.transform.rescaleX(wholeX));
    const y = (this.y = this.transform.rescaleY(wholeY));

    context.save();
    context.beginPath();
    context.rect(left, top, frame.right - left, frame.bottom - top);
    context.clip();
    // The grid's points are the centres of the image's pixels.
    const [halfU, halfV] = [spanU / (view.columns - 1) / 2, spanV / (view.rows - 1) / 2];
    const [x0, y0] = [x(view.u[0] - halfU), y(view.v[1] + halfV)];
    context.drawImage(image, x0, y0, x(view.u[1] + halfU) - x0, y(view.v[0] - halfV) - y0);
    context.beginPath();
    for (let i = 0; i < outline.length; i += 4) {
      context.moveTo(x(view.u[0] + outline[i]), y(view.v[0] + outline[i + 1]));
      context.lineTo(x(view.u[0] + outline[i + 2]), y(view.v[0] + outline[i + 3]));
    }
    for (const [strokeStyle, lineWidth] of [['#0009', 2.6], ['#fff', 1.2]]) {
      Object.assign(context, { strokeStyle, lineWidth, lineCap: 'round' }).stroke();
    }
    context.restore();

    drawPlaneAxes(context, frame, x, y, view.axes, unit);
    const across = 'xyz'.replace(view.axes[0], '').replace(view.axes[1], '');
    drawTitle(context, `${view.title} at ${across} = ${formatNumber(view.offset / unit.metres)} ${unit.name} · ${view.label}`);
    drawPlaneColours(context, field, frame);
  }
}

/** The largest frame that shows the ranges u and v at equal scales, and those scales. */
function fitPlane({ u, v }, width, height) {
  const room = { width: Math.max(1, width - 72 - COLOUR_BAR_WIDTH), height: height - 76 };
  const scale = Math.min(room.width / (u[1] - u[0]), room.height / (v[1] - v[0]));
  const left = 60 + (room.width - scale * (u[1] - u[0])) / 2;
  const top = 34 + (room.height - scale * (v[1] - v[0])) / 2;
  const frame = { left, top, right: left + scale * (u[1] - u[0]), bottom: top + scale * (v[1] - v[0]) };
  return { frame, x: d3.scaleLinear(u, [left, frame.right]), y: d3.scaleLinear(v, [frame.bottom, top]) };
}

function drawPlaneColours(context, colours, { top, right, bottom }) {
  const height = Math.max(160, bottom - top);
  drawColourBar(context, colours, right + 12, (top + bottom - height) / 2, height);
}

function drawPlaneAxes(context, { left, top, right, bottom }, x, y, names, unit) {
  for (const tick of x.ticks(Math.max(2, (right - left) / 60))) {
    drawLine(context, x(tick), bottom, x(tick), bottom + 4);
    drawText(context, formatNumber(tick / unit.metres), x(tick), bottom + 13, { align: 'center' });
  }
  for (const tick of y.ticks(Math.max(2, (bottom - top) / 50))) {
    drawLine(context, left - 4, y(tick), left, y(tick));
    drawText(context, formatNumber(tick / unit.metres), left - 7, y(tick), { align: 'right' });
  }
  const style = { align: 'center', colour: INK };
  drawText(context, `${names[0]} (${unit.name})`, (left + right) / 2, bottom + 31, style);
  drawText(context, `${names[1]} (${unit.name})`, left - 50, (top + bottom) / 2, { ...style, upright: true });
}
