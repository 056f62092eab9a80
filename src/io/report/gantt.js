
/** A row for each order, the latest first, and more rows where its steps overlap. */
function orderRows(orders) {
  const sorted = orders.filter(({steps}) => isPlaced(steps[0]))
                     .sort((a, b) => b.lateness - a.lateness || byStart(a.steps[0], b.steps[0]));
  return sorted.flatMap((order) => {
    const rows = [];
    for (const job of order.steps.filter(isPlaced)) {
      const free = rows.find(({jobs}) => jobs.at(-1).end <= job.start);
      if (free)
        free.jobs.push(job);
      else
        rows.push({id: rows.length === 0 ? order.id : '', order, jobs: [job]});
    }
    return rows;
  });
}

/** How many jobs a line has at each time, as a level. */
function jobsAtOnce(jobs) {
  const changes = new Map([[data.from, 0]]);
  for (const job of jobs) {
    changes.set(job.start, (changes.get(job.start) ?? 0) + 1);
    changes.set(leaveOf(job), (changes.get(leaveOf(job)) ?? 0) - 1);
  }
  let count = 0;
  return [...changes].sort(([a], [b]) => a - b).map(([time, change]) => [time, count += change]);
}

const levelOf = (line) => (line.level ??= jobsAtOnce(line.jobs));
const peakOf = (line) => (line.peak ??= greatest(levelOf(line), ([, count]) => count));

/** How many characters all ids begin with. A narrow bar leaves those out. */
function sharedPrefixLength(jobs) {
  const prefix = jobs.length > 1 ? [...jobs[0].id] : [];
  for (const {id} of jobs) {
    while (prefix.length > 0 && (!id.startsWith(prefix.join('')) || id === prefix.join(''))) prefix.pop();
  }
  return prefix.join('').length;
}

/**
 * The jobs as bars, in a row for each line or for each order. A load is one bar, as high as it is full. An unlimited
 * line shows how many jobs it has.
 */
class Gantt extends Timeline {
  constructor(timeWindow, lines, onSelect) {
    super('gantt', timeWindow, 28, lines);
    Object.assign(this, {onSelect, selected: null, route: null, found: null});
    const jobs = lines.flatMap((line) => line.jobs);
    this.prefixLength = sharedPrefixLength(jobs);
    this.openOnLegibleBars(jobs);
  }

  setRows(rows) {
    super.setRows(rows);
    this.rowOf = new Map(rows.flatMap(({jobs}, row) => jobs.map((job) => [job, row])));
    this.viewport.scrollTop = 0;
    if (this.selected) this.scrollTo(this.selected);
  }

  /** Starts with as much of the plan as leaves room for a label on two bars in three. */
  openOnLegibleBars(jobs) {
    const lengths = jobs.map((job) => greatest(workSpans(job), ([from, to]) => to - from)).sort((a, b) => a - b);
    const length = lengths[Math.floor(lengths.length / 3)];
    if (!length) return;
    const pen = this.canvas.getContext('2d');
    pen.font = '11px system-ui, sans-serif';
    const needed = Math.min(90, pen.measureText(this.shortId(jobs[0])).width + 6);
    const span = (Math.max(labelWidth, this.viewport.clientWidth - labelWidth) * length) / needed;
    this.timeWindow.look(jobs.reduce((first, job) => Math.min(first, job.setup_start), Infinity), span);
    this.timeWindow.wasMoved = false;
  }

  shortId({id}) { return this.prefixLength > 1 ? `\u2026${id.slice(this.prefixLength)}` : id; }

  select(job) {
    this.selected = job;
    this.route = job && routeOf(job);
    this.onSelect(job, this.route);
    this.redraw();
  }

  /** Selects a job, and brings its whole route into view. */
  reveal(job) {
    this.select(job);
    const steps = [...this.route].filter(isPlaced);
    const from = -greatest(steps, (step) => -step.setup_start);
    const to = greatest(steps, (step) => step.end);
    const span = Math.max(to - from, 1) * (steps.length > 1 ? 1.3 : 6);
    this.timeWindow.look((from + to - span) / 2, span);
    this.scrollTo(job);
  }

  scrollTo(job) { this.viewport.scrollTop = this.rowOf.get(job) * this.rowHeight - this.viewport.clientHeight / 2; }

  highlight(jobs) {
    this.found = jobs;
    this.redraw();
  }

  /** The jobs under the pointer. */
  jobsAt({row: {jobs, loads, order, unlimited}, time}) {
    const near = time + 2 / this.scale;
    if (time < this.from) return [];
    if (order || unlimited) return jobs.filter((job) => job.start <= near && time <= (order ? job.end : leaveOf(job)));
    const load = loads[firstIndex(loads.length, (i) => loads[i].leave >= time)];
    return load?.first.setup_start <= near ? load.jobs : [];
  }

  /** Each further click goes to the next of the jobs there. */
  click(place) {
    const jobs = place ? this.jobsAt(place) : [];
    this.select(jobs[(jobs.indexOf(this.selected) + 1) % jobs.length] ?? null);
  }

  describe(place) {
    const {row, time} = place;
    const jobs = this.jobsAt(place);
    const [job] = jobs;
    if (!job) return row.id;
    const ids = jobs.slice(0, 5).map(({id}) => id).join(', ') + (jobs.length > 5 ? ` and ${jobs.length - 5} more` : '');
    if (row.unlimited) return `${row.id}: ${ids}`;
    const state = time > job.end ? 'held' : time < job.start && job.cleaned && 'cleaning';
    return [ids, job.family, `line ${job.line}`, job.batch && `load ${loadText(job)}`, modeText(job), state]
        .filter(Boolean)
        .join(' \u00b7 ');
  }

  isStressed(job) { return (this.route?.size > 1 && this.route.has(job)) || this.found?.has(job); }

  fade(pen, jobs) {
    const stressesSome = this.route?.size > 1 || this.found;
    pen.globalAlpha = !stressesSome || jobs.some((job) => this.isStressed(job)) ? 1 : 0.22;
  }

  drawRow(pen, row, y) {
    const {order} = row;
    const edges = row.open ? (row.edges ??= [data.from, ...row.open, data.to]) : [];
    for (let i = firstIndex(edges.length, (at) => edges[at] >= this.from) & ~1; i < edges.length && edges[i] <= this.to;
         i += 2) {
      this.fill(pen, closedColor, edges[i], edges[i + 1], y, this.rowHeight);
    }
    if (order)
      this.drawOrder(pen, row, y);
    else if (row.unlimited)
      this.drawUnlimited(pen, row, y);
    else
      this.drawLine(pen, row, y);
    pen.globalAlpha = 1;
    this.drawName(pen, row.id, y + this.rowHeight / 2, order?.lateness > 0 ? lateColor : inkColor);
  }

  drawOrder(pen, {jobs, order}, y) {
    this.fill(pen, '#aab2c0', jobs[0].start, jobs.at(-1).end, y + 13, 1);
    for (let i = firstIndex(jobs.length, (at) => jobs[at].end >= this.from);
         i < jobs.length && jobs[i].start <= this.to; ++i) {
      this.fade(pen, [jobs[i]]);
      this.drawBar(pen, [jobs[i]], y, [`${jobs[i].id} on ${jobs[i].line}`, jobs[i].line]);
    }
    pen.globalAlpha = 1;
    if (order.hasDate) this.fill(pen, inkColor, order.worst.due, order.worst.due, y + 1, this.rowHeight - 2, 2);
  }

  drawLine(pen, {loads}, y) {
    for (let i = firstIndex(loads.length, (at) => loads[at].leave >= this.from);
         i < loads.length && loads[i].first.setup_start <= this.to; ++i) {
      const {first, jobs, leave, size, capacity} = loads[i];
      this.fade(pen, jobs);
      this.drawChangeover(pen, first, y);
      if (leave > first.end) this.fill(pen, holdColor, first.end, leave, y + 9, 10);
      if (first.batch) {
        const fill = percentText(size, capacity || 1);
        const labels = [
          `${jobs.map(({id}) => id).join(', ')} \u00b7 ${fill}`, `${countText(jobs.length, 'job')} \u00b7 ${fill}`, fill
        ];
        this.drawBar(pen, jobs, y, labels, size / (capacity || 1));
      } else {
        this.drawBar(pen, jobs, y, [first.id, this.shortId(first)]);
      }
    }
  }

  /** Only the jobs that are asked for get a bar. */
  drawUnlimited(pen, line, y) {
    const level = levelOf(line);
    this.fade(pen, []);
    for (let i = levelIndex(level, this.from); i + 1 < level.length && level[i][0] <= this.to; ++i) {
      const [[from, count], [to]] = [level[i], level[i + 1]];
      if (count === 0) continue;
      const height = Math.max(2, (22 * count) / peakOf(line));
      this.fill(pen, '#b9c7dc', from, to, y + 25 - height, height);
      pen.fillStyle = inkColor;
      if (this.xAt(to) - this.xAt(from) > 22) pen.fillText(numberText(count), this.xAt(from) + 3, y + 18);
    }
    pen.globalAlpha = 1;
    for (const job of line.jobs) {
      if (job === this.selected || this.isStressed(job)) this.drawBar(pen, [job], y, [job.id, this.shortId(job)]);
    }
  }

  /** Thin where it pauses. */
  drawChangeover(pen, job, y) {
    const color = job.cleaned ? '#0f9d9a' : '#4b5565';
    if (job.setup_stretches) this.fill(pen, color, job.setup_start, job.setup_end, y + 13, 2);
    for (const [from, to] of setupSpans(job)) this.fill(pen, color, from, to, y + 10, 8);
  }

  /** For jobs with the same times, which fill this share of their line. */
  drawBar(pen, jobs, y, labels, share = 1) {
    const [job] = jobs;
    const width = this.xAt(job.end) - this.xAt(job.start);
    const end = width > 4 ? job.end - 1 / this.scale : job.end;
    if (job.stretches) this.fill(pen, job.color, job.start, end, y + 19, 4);
    for (const [from, to] of workSpans(job)) {
      if (share < 1) this.fill(pen, '#e9eef6', from, Math.min(to, end), y + 4, 20, 0.7);
      this.fill(pen, job.color, from, Math.min(to, end), y + 24 - 20 * share, 20 * share, 0.7);
    }
    if (jobs.some(latenessOf)) this.fill(pen, lateColor, job.start, end, y + 21, 4, 0.7);
    if (jobs.some(({held}) => held)) this.fill(pen, '#16265c', job.start, end, y + 3, 4, 0.7);
    if (jobs.some(({lock}) => lock === 'kept')) this.fill(pen, '#b4308f', job.start, end, y + 3, 4, 0.7);
    if (width > 10) this.drawLabel(pen, job, y, labels);
    if (jobs.includes(this.selected)) {
      pen.lineWidth = 2;
      pen.strokeStyle = inkColor;
      pen.strokeRect(this.xAt(job.start), y + 2, Math.max(1, width), 24);
    }
  }

  /** The first label that fits on the widest stretch in view. */
  drawLabel(pen, job, y, labels) {
    const room = ([from, to]) => this.xAt(to) - this.xAt(from);
    const widest = workSpans(job).reduce((best, span) => (room(span) > room(best) ? span : best));
    const label = labels.find((text) => pen.measureText(text).width <= room(widest) - 4);
    pen.fillStyle = inkColor;
    if (label) pen.fillText(label, this.xAt(widest[0]) + 2, y + 14);
  }

  /** Joins the steps of the selected route. The level part of each link is its wait. */
  drawOverlay(pen) {
    pen.save();
    pen.beginPath();
    pen.rect(labelWidth, axisHeight, this.width, this.height);
    pen.clip();
    pen.lineWidth = 1.5;
    const middle = (job) => this.yAt(this.rowOf.get(job)) + this.rowHeight / 2;
    const near = (value, limit) => Math.max(-10, Math.min(limit + 10, value));
    for (const job of this.route ?? []) {
      for (const link of placedLinks(job)) {
        const wait = job.start - linkOrigin(link);
        const [from, to] = [linkOrigin(link), job.start].map((time) => near(this.unclippedX(time), this.width));
        const [first, second] = [link.job, job].map((step) => near(middle(step), this.height));
        pen.strokeStyle = pen.fillStyle = wait > link.max_lag ? lateColor : inkColor;
        pen.stroke(new Path2D(`M${from} ${first}V${second}H${to}m-5 -4l5 4l-5 4`));
        const text = durationText(wait);
        const left = Math.max(from, labelWidth);
        if (pen.measureText(text).width < to - left - 12) pen.fillText(text, left + 4, second - 7);
      }
    }
    pen.restore();
  }
}
