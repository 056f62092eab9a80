
const rowsAtFirst = 50;
const rowsAtOnce = 1000;

/** A long table starts short, since laying out ten thousand rows would hold the page up. */
function table(headings, items, cellsOf) {
  const body = element('tbody');
  const more = element('button');
  const extend = (count) => {
    for (const item of items.slice(body.rows.length, body.rows.length + count)) {
      body.append(element('tr', {}, ...cellsOf(item).map((cell) => element('td', {}, cell))));
    }
    more.textContent = `Show more (${numberText(items.length - body.rows.length)} left)`;
    more.hidden = body.rows.length === items.length;
  };
  more.onclick = () => extend(rowsAtOnce);
  addEventListener('beforeprint', () => extend(items.length));
  extend(rowsAtFirst);
  const head = element('thead', {}, element('tr', {}, ...headings.map((heading) => element('th', {}, heading))));
  return element('div', {}, element('table', {}, head, body), more);
}

const sum = (items, valueOf) => items.reduce((total, item) => total + valueOf(item), 0);

function loadCells(line) {
  const work = sum(line.jobs, (job) => sum(job.stretches ?? [[job.start, job.end]], ([from, to]) => to - from));
  const setup = sum(line.jobs, (job) => job.setup);
  const percent = (time) => (100 * time) / Math.max(1, line.open_time, work + setup);
  const part = (className, time) => element('div', {className, style: `width:${percent(time)}%`});
  return [
    line.id, numberText(line.jobs.length), durationText(setup), `${Math.round(percent(work + setup))}%`,
    element('div', {className: 'meter'}, part('job', work), part('setup', setup))
  ];
}

const partText = (part) => `${durationText(part.amount)}: ${part.text}`;

function showTables(lines, linkTo) {
  const {solution, explanation, diff} = data;
  show('load', table(['Line', 'Jobs', 'Changeovers', 'Busy', 'Of its open time'], lines, loadCells));
  const showAny = (id, headings, items, cellsOf) => items.length > 0 && show(id, table(headings, items, cellsOf));
  showAny('unscheduled', ['Order', 'Why'], solution.unscheduled, (job) => [job.id, job.reason]);
  showAny(
      'violations', ['Order', 'Misses its', 'By'], solution.violations.filter(({kind}) => kind !== 'unplaced'),
      ({job, kind, amount}) => [linkTo(job), kind, durationText(amount)]);
  showAny(
      'late', ['Order', 'Line', 'Due', 'Ends', 'Late by', 'Mostly because'],
      explanation.jobs.filter(({state}) => state === 'late'),
      (job) =>
          [linkTo(job.id), job.line, momentText(job, 'due'), momentText(job, 'end'), durationText(job.lateness),
           element(
               'div', {},
               ...[...job.parts]
                   .sort((a, b) => b.amount - a.amount)
                   .slice(0, 2)
                   .map((part) => element('div', {}, partText(part))))]);
  if (!diff) return;
  const placeText = (place) => (place ? `${place.line}, ${momentText(place, 'start')}` : '');
  show(
      'changes',
      diff.changes.length === 0 ?
          'None.' :
          table(
              ['Order', 'Change', 'Before', 'Now'], diff.changes,
              ({job, kind, before, after}) => [linkTo(job), kind, placeText(before), placeText(after)]));
}
