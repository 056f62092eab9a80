
const rowHeight = 28;
const axisHeight = 26;
const labelWidth = 96;

/** The first index of a list at which `reached` holds; it must hold from there on. */
function firstIndex(count, reached) {
  let low = 0;
  for (let high = count; low < high;) {
    const middle = (low + high) >> 1;
    if (reached(middle))
      high = middle;
    else
      low = middle + 1;
  }
  return low;
}

/** Draws only the rows and the jobs that are in view, so that a large plan costs no more than a small one. */
class Gantt {
  constructor(lines, onSelect) {
    Object.assign(
        this,
        {lines, onSelect, from: data.from, span: data.to - data.from, selected: null, found: null, printing: false});
    this.canvas = document.getElementById('gantt');
    this.viewport = document.getElementById('viewport');
    this.fullHeight = axisHeight + lines.length * rowHeight;
    document.getElementById('track').style.height = `${this.fullHeight}px`;
    this.listen();
    this.draw();
  }

  listen() {
    const {canvas} = this;
    let drag = null;
    canvas.addEventListener('pointerdown', (event) => {
      drag = {x: event.clientX, from: this.from, moved: false};
      canvas.setPointerCapture(event.pointerId);
    });
    canvas.addEventListener('pointermove', (event) => {
      canvas.title = this.jobAt(event)?.id ?? '';
      if (!drag) return;
      drag.moved ||= Math.abs(event.clientX - drag.x) > 3;
      if (drag.moved) this.look(drag.from - (event.clientX - drag.x) / this.scale, this.span);
    });
    canvas.addEventListener('pointerup', (event) => {
      if (drag && !drag.moved) this.select(this.jobAt(event));
    });
    canvas.addEventListener('lostpointercapture', () => (drag = null));
    canvas.addEventListener('wheel', (event) => {
      if (!event.ctrlKey && !event.metaKey) return this.look(this.from + event.deltaX / this.scale, this.span);
      event.preventDefault();
      this.zoom(Math.exp(-event.deltaY / 300), (event.offsetX - labelWidth) / (this.width - labelWidth));
    }, {passive: false});
    canvas.addEventListener('keydown', ({key}) => {
      if (key === '+' || key === '-') this.zoom(key === '+' ? 2 : 0.5);
      if (key === 'ArrowLeft' || key === 'ArrowRight')
        this.look(this.from + (key === 'ArrowLeft' ? -0.2 : 0.2) * this.span, this.span);
    });
    this.viewport.addEventListener('scroll', () => this.redraw());
    addEventListener('resize', () => this.redraw());
    for (const name of ['beforeprint', 'afterprint']) {
      addEventListener(name, () => {
        this.printing = name === 'beforeprint';
        this.draw();
      });
    }
  }

  look(from, span) {
    this.span = Math.min(data.to - data.from, Math.max(span, 5));
    this.from = Math.max(data.from, Math.min(from, data.to - this.span));
    this.redraw();
  }

  zoom(factor, anchor = 0.5) {
    const span = Math.max(this.span / factor, 5);
    this.look(this.from + anchor * (this.span - span), span);
  }

  select(job) {
    this.selected = job;
    this.onSelect(job);
    this.redraw();
  }

  reveal(job) {
    const span = Math.max(job.end - job.setup_start, 1) * 6;
    this.look((job.start + job.end - span) / 2, span);
    this.viewport.scrollTop = job.row * rowHeight - this.viewport.clientHeight / 2;
    this.select(job);
  }

  highlight(jobs) {
    this.found = jobs;
    this.redraw();
  }

  jobAt({offsetX, offsetY}) {
    const jobs = this.lines[Math.floor((offsetY + this.viewport.scrollTop - axisHeight) / rowHeight)]?.jobs;
    if (!jobs || offsetX < labelWidth || offsetY < axisHeight) return null;
    const time = this.from + (offsetX - labelWidth) / this.scale;
    const job = jobs[firstIndex(jobs.length, (i) => jobs[i].end >= time)];
    return job && job.setup_start <= time + 2 / this.scale ? job : null;
  }

  redraw() { this.frame ??= requestAnimationFrame(() => this.draw()); }

  draw() {
    this.frame = null;
    const {canvas} = this;
    const top = this.printing ? 0 : this.viewport.scrollTop;
    const height = Math.min(this.fullHeight, this.printing ? 8000 : this.viewport.clientHeight);
    const density = this.printing ? 2 : devicePixelRatio;
    canvas.style.height = `${height}px`;
    this.width = Math.max(canvas.clientWidth, 2 * labelWidth);
    this.scale = (this.width - labelWidth) / this.span;
    canvas.width = this.width * density;
    canvas.height = height * density;
    const pen = canvas.getContext('2d');
    pen.scale(density, density);
    pen.font = '11px system-ui, sans-serif';
    pen.textBaseline = 'middle';
    for (let row = Math.floor(top / rowHeight); row < this.lines.length && row * rowHeight < top + height; ++row) {
      this.drawRow(pen, this.lines[row], axisHeight + row * rowHeight - top);
    }
    this.drawAxis(pen, height);
  }

  xAt(time) { return Math.max(labelWidth, Math.min(this.width, labelWidth + (time - this.from) * this.scale)); }

  fill(pen, color, from, to, y, height, leastWidth = 0) {
    if (to < this.from) return;
    pen.fillStyle = color;
    pen.fillRect(this.xAt(from), y, Math.max(leastWidth, this.xAt(to) - this.xAt(from)), height);
  }

  drawRow(pen, line, y) {
    const {jobs} = line;
    const to = this.from + this.span;
    pen.globalAlpha = 1;
    for (let i = firstIndex(jobs.length, (at) => jobs[at].end >= this.from);
         i < jobs.length && jobs[i].setup_start <= to; ++i) {
      this.drawJob(pen, jobs[i], line.open, y);
    }
    // Closed time goes behind the jobs, whose pauses are see-through.
    pen.globalAlpha = 1;
    pen.globalCompositeOperation = 'destination-over';
    const edges = line.open ? [data.from, ...line.open, data.to] : [];
    for (let i = firstIndex(edges.length, (at) => edges[at] >= this.from) & ~1; i < edges.length && edges[i] <= to;
         i += 2) {
      this.fill(pen, '#e3e6eb', edges[i], edges[i + 1], y, rowHeight);
    }
    pen.globalCompositeOperation = 'source-over';
    pen.fillStyle = '#1c2430';
    pen.fillText(line.id.length > 14 ? `${line.id.slice(0, 13)}\u2026` : line.id, 0, y + rowHeight / 2, labelWidth - 6);
  }

  /** Thin where the line is closed, since a changeover pauses like a job. */
  drawChangeover(pen, {setup_start: from, setup_end: to}, open, y) {
    this.fill(pen, '#4b5565', from, to, y + 13, 2);
    for (let i = firstIndex(open.length, (at) => open[at] > from) & ~1; i < open.length && open[i] < to; i += 2) {
      this.fill(pen, '#4b5565', Math.max(from, open[i]), Math.min(to, open[i + 1]), y + 10, 8);
    }
  }

  drawJob(pen, job, open, y) {
    pen.globalAlpha = this.found && !this.found.has(job) ? 0.18 : 1;
    const width = this.xAt(job.end) - this.xAt(job.start);
    const end = width > 4 ? job.end - 1 / this.scale : job.end;
    if (job.setup > 0) this.drawChangeover(pen, job, open ?? [data.from, data.to], y);
    if (job.stretches) this.fill(pen, job.color, job.start, end, y + 19, 4);
    for (const [from, to] of job.stretches ?? [[job.start, end]])
      this.fill(pen, job.color, from, Math.min(to, end), y + 4, 20, 0.7);
    if (job.end > job.due) this.fill(pen, '#d3212d', job.start, end, y + 21, 4, 0.7);
    if (job.held) this.fill(pen, '#16265c', job.start, end, y + 3, 4, 0.7);
    if (width > 30 && pen.measureText(job.id).width < width - 6) {
      pen.fillStyle = '#1c2430';
      pen.fillText(job.id, this.xAt(job.start) + 3, y + 14);
    }
    if (job === this.selected) {
      pen.lineWidth = 2;
      pen.strokeRect(this.xAt(job.start), y + 2, Math.max(1, width), 24);
    }
  }

  /** Round times about a hundred pixels apart, as [time, label]. */
  ticks() {
    const least = 100 / this.scale;
    const ticks = [];
    if (!hasDates) {
      const step = roundStep(Math.max(1, least));
      for (let time = Math.ceil(this.from / step) * step; time <= this.from + this.span; time += step)
        ticks.push([time, numberText(time)]);
      return ticks;
    }
    const seconds = least * data.seconds_per_unit;
    const week = 604800;
    const step = [60, 300, 900, 3600, 10800, 21600, 43200, 86400, 172800].find((s) => s >= seconds) ??
        week * Math.ceil(seconds / week);
    const monday = 4 * 86400;
    const last = wallSeconds(this.from + this.span);
    for (let wall = monday + Math.ceil((wallSeconds(this.from) - monday) / step) * step; wall <= last; wall += step) {
      const text = new Date(wall * 1000).toUTCString();
      const day = step > week ? text.slice(5, 16) : text.slice(0, 11).replace(',', '');
      ticks.push([timeOfWall(wall), wall % 86400 === 0 ? day : `${text.slice(0, 3)} ${text.slice(17, 22)}`]);
    }
    return ticks;
  }

  drawAxis(pen, height) {
    pen.fillStyle = '#fff';
    pen.fillRect(0, 0, this.width, axisHeight);
    for (const [time, label] of this.ticks()) {
      pen.fillStyle = '#1c243026';
      pen.fillRect(Math.round(this.xAt(time)), 6, 1, height);
      pen.fillStyle = '#566172';
      pen.fillText(label, this.xAt(time) + 4, 14);
    }
  }
}
