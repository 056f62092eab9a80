
const axisHeight = 26;
const labelWidth = 110;
const inkColor = '#1c2430';
const mutedColor = '#566172';
const closedColor = '#e3e6eb';
const holdColor = '#e8b04a';
const lateColor = '#d3212d';
const secondsPerDay = 86400;
const secondsPerWeek = 7 * secondsPerDay;

const dayText = (wall) => new Date(wall * 1000).toUTCString().slice(0, 11).replace(',', '');

/** The part of the plan that is in view. Charts that share one move together. */
class TimeWindow {
  constructor() { Object.assign(this, {from: data.from, span: data.to - data.from, charts: [], wasMoved: false}); }

  look(from, span) {
    this.span = Math.min(data.to - data.from, Math.max(span, 5));
    this.from = Math.max(data.from, Math.min(from, data.to - this.span));
    this.wasMoved = true;
    for (const chart of this.charts) chart.redraw();
  }

  zoom(factor, anchor = 0.5) {
    const span = Math.max(this.span / factor, 5);
    this.look(this.from + anchor * (this.span - span), span);
  }

  move(by) { this.look(this.from + by, this.span); }
}

/**
 * Round times at least `least` apart, from the last at or before `from` to the first after `to`, as [time, label].
 * With dates they are one of `steps` seconds apart on the plant's clocks, or whole weeks.
 */
function roundTimes(from, to, least, steps) {
  const multiples = (first, last, step, offset) => Array.from(
      {length: Math.floor((last - offset) / step) - Math.floor((first - offset) / step) + 2},
      (_, i) => offset + (Math.floor((first - offset) / step) + i) * step);
  if (!hasDates) return multiples(from, to, roundStep(Math.max(1, least)), 0).map((time) => [time, numberText(time)]);
  const seconds = least * data.seconds_per_unit;
  const step = steps.find((length) => length >= seconds) ?? secondsPerWeek * Math.ceil(seconds / secondsPerWeek);
  const monday = 4 * secondsPerDay;
  return multiples(wallSeconds(from), wallSeconds(to), step, monday).map((wall) => {
    const text = new Date(wall * 1000).toUTCString();
    const day = step > secondsPerWeek ? text.slice(5, 16) : dayText(wall);
    return [timeOfWall(wall), wall % secondsPerDay === 0 ? day : `${text.slice(0, 3)} ${text.slice(17, 22)}`];
  });
}

/**
 * Rows against time, on a canvas. It draws only what is in view, so that a large plan costs no more than a small
 * one. A subclass supplies drawRow() and describe().
 */
class Timeline {
  constructor(id, timeWindow, rowHeight, rows) {
    Object.assign(this, {timeWindow, rowHeight, printing: false});
    this.canvas = element('canvas', {tabIndex: 0, role: 'img'});
    this.track = element('div', {}, this.canvas);
    this.viewport = document.getElementById(id);
    show(id, this.track);
    this.canvas.ariaLabel = this.viewport.closest('section').querySelector('h2').textContent;
    timeWindow.charts.push(this);
    this.setRows(rows);
    this.listen();
  }

  setRows(rows) {
    this.rows = rows;
    this.fullHeight = axisHeight + rows.length * this.rowHeight;
    this.track.style.height = `${this.fullHeight}px`;
    this.redraw();
  }

  listen() {
    const {canvas, timeWindow} = this;
    let drag = null;
    canvas.addEventListener('pointerdown', (event) => {
      drag = {x: event.clientX, from: this.from, moved: false};
      canvas.setPointerCapture(event.pointerId);
    });
    canvas.addEventListener('pointermove', (event) => {
      const place = this.placeOf(event);
      canvas.title = place ? this.describe(place) : '';
      if (!drag) return;
      drag.moved ||= Math.abs(event.clientX - drag.x) > 3;
      if (drag.moved) timeWindow.look(drag.from - (event.clientX - drag.x) / this.scale, timeWindow.span);
    });
    canvas.addEventListener('pointerup', (event) => {
      if (drag && !drag.moved) this.click?.(this.placeOf(event));
    });
    canvas.addEventListener('lostpointercapture', () => (drag = null));
    canvas.addEventListener('wheel', (event) => {
      if (event.ctrlKey || event.metaKey) {
        event.preventDefault();
        timeWindow.zoom(Math.exp(-event.deltaY / 300), (event.offsetX - labelWidth) / (this.width - labelWidth));
      } else if (event.deltaX !== 0) {
        timeWindow.move(event.deltaX / this.scale);
      }
    }, {passive: false});
    canvas.addEventListener('keydown', ({key}) => {
      if (key === '+' || key === '-') timeWindow.zoom(key === '+' ? 2 : 0.5);
      if (key === 'ArrowLeft' || key === 'ArrowRight')
        timeWindow.move((key === 'ArrowLeft' ? -0.2 : 0.2) * timeWindow.span);
    });
    this.viewport.addEventListener('scroll', () => this.redraw());
    new IntersectionObserver((changes) => changes.at(-1).isIntersecting && this.isStale && this.draw())
        .observe(this.viewport);
    new ResizeObserver(() => this.redraw()).observe(this.viewport);
    for (const name of ['beforeprint', 'afterprint']) {
      addEventListener(name, () => {
        this.printing = name === 'beforeprint';
        this.draw();
      });
    }
  }

  /** The row and the time under the pointer, if any. */
  placeOf({offsetX, offsetY}) {
    const row = this.rows[Math.floor((offsetY + this.top - axisHeight) / this.rowHeight)];
    return row && offsetY >= axisHeight ? {row, time: this.from + (offsetX - labelWidth) / this.scale} : null;
  }

  /** A chart that is off the screen waits until it is scrolled to. */
  redraw() {
    this.isStale = true;
    this.frame ??= requestAnimationFrame(() => {
      this.frame = null;
      const {top, bottom} = this.viewport.getBoundingClientRect();
      if (!this.scale || (bottom > 0 && top < innerHeight)) this.draw();
    });
  }

  draw() {
    this.isStale = false;
    const {canvas, timeWindow, rowHeight} = this;
    const printsAll = this.printing && !timeWindow.wasMoved;
    [this.from, this.to] = printsAll ? [data.from, data.to] : [timeWindow.from, timeWindow.from + timeWindow.span];
    this.top = this.printing ? 0 : this.viewport.scrollTop;
    this.height = Math.min(this.fullHeight, this.printing ? 8000 : this.viewport.clientHeight);
    this.width = Math.max(canvas.clientWidth, 2 * labelWidth);
    this.scale = (this.width - labelWidth) / (this.to - this.from);
    const density = this.printing ? 2 : devicePixelRatio;
    canvas.style.height = `${this.height}px`;
    canvas.width = this.width * density;
    canvas.height = this.height * density;
    const pen = canvas.getContext('2d');
    pen.scale(density, density);
    pen.font = '11px system-ui, sans-serif';
    pen.textBaseline = 'middle';
    for (let row = Math.floor(this.top / rowHeight); row < this.rows.length && this.yAt(row) < this.height; ++row) {
      this.drawRow(pen, this.rows[row], this.yAt(row));
    }
    this.drawOverlay?.(pen);
    this.drawAxis(pen);
  }

  yAt(row) { return axisHeight + row * this.rowHeight - this.top; }
  unclippedX(time) { return labelWidth + (time - this.from) * this.scale; }
  xAt(time) { return Math.max(labelWidth, Math.min(this.width, this.unclippedX(time))); }

  fill(pen, color, from, to, y, height, leastWidth = 0) {
    if (to < this.from || from > this.to) return;
    pen.fillStyle = color;
    pen.fillRect(this.xAt(from), y, Math.max(leastWidth, this.xAt(to) - this.xAt(from)), height);
  }

  drawName(pen, name, y, color = inkColor) {
    pen.fillStyle = color;
    pen.fillText(name.length > 18 ? `${name.slice(0, 17)}\u2026` : name, 0, y, labelWidth - 6);
  }

  drawAxis(pen) {
    pen.fillStyle = '#fff';
    pen.fillRect(0, 0, this.width, axisHeight);
    const ticks = this.ticks();
    const [[first], [second]] = ticks;
    // The day at the left edge has its date, even where it has no tick.
    pen.fillStyle = mutedColor;
    if (hasDates && first < this.from) {
      const day = dayText(wallSeconds(this.from));
      pen.fillText(day, Math.min(labelWidth + 4, this.xAt(second) - pen.measureText(day).width - 6), 14);
    }
    for (const [time, label] of ticks) {
      if (time < this.from || time > this.to) continue;
      pen.fillStyle = '#1c243026';
      pen.fillRect(Math.round(this.xAt(time)), 6, 1, this.height);
      pen.fillStyle = mutedColor;
      pen.fillText(label, this.xAt(time) + 4, 14);
    }
  }

  ticks() {
    const steps = [60, 300, 900, 3600, 10800, 21600, 43200, secondsPerDay, 2 * secondsPerDay];
    return roundTimes(this.from, this.to, 80 / this.scale, steps);
  }
}
