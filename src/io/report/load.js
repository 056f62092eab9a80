
/** For rising spans that do not overlap: a function that gives how much of them lies between two times. */
function timeWithin(spans) {
  const totals = [0];
  for (const [from, to] of spans) totals.push(totals.at(-1) + to - from);
  const before = (time) => {
    const index = firstIndex(spans.length, (i) => spans[i][1] > time);
    return totals[index] + Math.max(0, time - (spans[index]?.[0] ?? time));
  };
  return (from, to) => before(to) - before(from);
}

/** A line's `open` lists each span's two ends in turn. */
const openSpans = ({open = [data.from, data.to]}) =>
    Array.from({length: open.length / 2}, (_, i) => open.slice(2 * i, 2 * i + 2));

/** The open time in which a load is finished, but keeps its line. */
function heldSpans({first: {end}, leave}, open) {
  const spans = [];
  for (let i = firstIndex(open.length, (at) => open[at][1] > end); leave > end && open[i]?.[0] < leave; ++i)
    spans.push([Math.max(end, open[i][0]), Math.min(leave, open[i][1])]);
  return spans;
}

function loadRow(line) {
  const open = openSpans(line);
  const busy =
      line.loads.flatMap((load) => [...setupSpans(load.first), ...workSpans(load.first), ...heldSpans(load, open)]);
  return {id: line.id, busy: timeWithin(busy), open: timeWithin(open)};
}

/**
 * The share of each line's open time that work, changeovers and holds take, day by day, or by weeks where days are too
 * narrow.
 */
class LoadChart extends Timeline {
  constructor(lines) {
    super('daily-load', new TimeWindow(), 22, lines.filter(({unlimited}) => !unlimited).map(loadRow));
  }

  periods() { return roundTimes(this.from, this.to, (hasDates ? 8 : 80) / this.scale, [secondsPerDay]); }
  ticks() { return roundTimes(this.from, this.to, (hasDates ? 66 : 80) / this.scale, [secondsPerDay]); }

  describe({row, time}) {
    const periods = this.periods();
    const index = periods.findLastIndex(([from]) => from <= time);
    if (time < this.from || index + 1 >= periods.length) return row.id;
    const [[from, label], [to]] = periods.slice(index);
    const open = row.open(from, to);
    const load = open > 0 ? `busy for ${durationText(row.busy(from, to))} of ${durationText(open)}` : 'closed';
    return `${row.id}, from ${label}: ${load}`;
  }

  drawRow(pen, row, y) {
    const periods = this.periods();
    pen.textAlign = 'center';
    periods.slice(1).forEach(([to], index) => {
      const [from] = periods[index];
      const [busy, open] = [row.busy(from, to), row.open(from, to)];
      const color = open > 0 ? `hsl(212 70% ${98 - 34 * Math.min(1, busy / open)}%)` : closedColor;
      this.fill(pen, color, from, to - 1 / this.scale, y, this.rowHeight - 1);
      if (open === 0 || this.xAt(to) - this.xAt(from) < 32) return;
      pen.fillStyle = inkColor;
      pen.fillText(percentText(busy, open), (this.xAt(from) + this.xAt(to)) / 2, y + this.rowHeight / 2);
    });
    pen.textAlign = 'left';
    this.drawName(pen, row.id, y + this.rowHeight / 2);
  }
}

function loadCells(line) {
  if (line.unlimited)
    return [line.id, numberText(line.jobs.length), '', '', `up to ${numberText(peakOf(line))} at once`];
  const work = sum(line.loads, ({first}) => sum(workSpans(first), ([from, to]) => to - from));
  const open = openSpans(line);
  const held = sum(line.loads.flatMap((load) => heldSpans(load, open)), ([from, to]) => to - from);
  const setup = sum(line.jobs, (job) => job.setup);
  const whole = Math.max(1, line.open_time, work + setup + held);
  const fill = sum(line.loads, ({size}) => size) / (line.loads.length * line.batch_capacity);
  const loads = fill >= 0 ? ` in ${countText(line.loads.length, 'load')}, ${percentText(fill, 1)} full` : '';
  return [
    line.id, numberText(line.jobs.length) + loads, durationText(setup),
    percentText(work + setup, whole) + (held > 0 ? `, and held for ${percentText(held, whole)}` : ''),
    meter(['job', work / whole], ['setup', setup / whole], ['hold', held / whole])
  ];
}

function showLoad(lines) {
  if (!hasDates) document.getElementById('daily-load-title').textContent = 'Load by line and period';
  show('load', table(['Line', 'Jobs', 'Changeovers', 'Busy', 'Of its open time'], lines, loadCells, {atFirst: 20}));
  return new LoadChart(lines);
}
