// A beam or its heat over the anatomy, with the transducer and the target.
'use strict';

class OverlayFigure extends CanvasFigure {
  constructor(views) {
    super(views[0].title);
    this.views = views.map(view => ({
      ...view,
      values: unpack(view.values, Float32Array),
      densities: unpack(view.densities, Float32Array),
      transducer: unpack(view.transducer, Float32Array),
    }));
    // All views share their colours, so that they can be compared.
    this.scale = { map: at => d3.interpolateInferno(0.15 + 0.85 * at), label: views[0].quantity, range: [0, d3.max(this.views, view => d3.max(view.values)) || 1] };
    this.run = this.choice('Run', views.map(view => view.label));
    this.hint = 'Point to read a value. Lighter grey is denser tissue; hatched places have no number. Blue is the transducer, and the ring is the target.';
    this.note.text(this.hint);
    d3.select(this.canvas).on('pointermove', event => this.readOut(...d3.pointer(event))).on('pointerleave', () => this.note.text(this.hint));
  }

  readOut(x, y) {
    const { u, v, columns, values, quantity } = this.views[this.run.selectedIndex];
    const at = [this.x.invert(x), this.y.invert(y)];
    const [i, j] = [[u, columns], [v, values.length / columns]].map(([[from, to], count], axis) => Math.round(((at[axis] - from) / (to - from)) * (count - 1)));
    const value = i >= 0 && i < columns ? values[j * columns + i] : NaN;
    this.note.text(Number.isFinite(value) ? `${quantity} at ${at.map(it => formatNumber(1000 * it, 3)).join(', ')} mm: ${formatNumber(value, 3)}` : this.hint);
  }

  image({ columns, values, densities }) {
    const rows = values.length / columns;
    const tissues = [...new Set(densities)].sort(d3.ascending);
    const image = new ImageData(columns, rows);
    values.forEach((value, i) => {
      const [column, row] = [i % columns, Math.floor(i / columns)];
      const grey = 15 + (130 * tissues.indexOf(densities[i])) / Math.max(2, tissues.length - 1) + (Number.isNaN(value) && (column + row) % 8 < 2 ? 35 : 0);
      const share = (value || 0) / this.scale.range[1];
      const border = [column ? i - 1 : i, row ? i - columns : i].some(other => densities[other] !== densities[i]);
      const colour = d3.interpolateRgb(d3.rgb(grey, grey, grey), this.scale.map(share))(Math.min(1, 4 * share));
      const { r, g, b } = d3.rgb(d3.interpolateRgb(colour, '#fff')(border ? 0.55 : 0));
      image.data.set([r, g, b, 255], 4 * ((rows - 1 - row) * columns + column));
    });
    return canvasOf(image);
  }

  paint(context, width, height) {
    const view = this.views[this.run.selectedIndex];
    const { frame, x, y } = fitPlane(view, width, height);
    Object.assign(this, { x, y });
    view.image ??= this.image(view);
    context.drawImage(view.image, frame.left, frame.top, frame.right - frame.left, frame.bottom - frame.top);
    context.fillStyle = '#4cc3ff';
    for (let i = 0; i < view.transducer.length; i += 3) context.fillRect(x(view.transducer[i]) - 1.5, y(view.transducer[i + 1]) - 1.5, 3, 3);
    if (view.target.length) {
      context.beginPath();
      context.arc(x(view.target[0]), y(view.target[1]), 6, 0, 2 * Math.PI);
      Object.assign(context, { strokeStyle: '#00b377', lineWidth: 2 }).stroke();
    }
    drawPlaneAxes(context, frame, x, y, ['along the beam', 'across it'], { name: 'mm', metres: 1e-3 });
    drawTitle(context, `${view.title} · ${view.label}`);
    drawPlaneColours(context, this.scale, frame);
  }
}
