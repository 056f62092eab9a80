
const keyEntriesAtFirst = 24;
const noValueColor = '#c9ced6';

/** A colouring is its key, a Map from label to colour, and the label of a job. */
function latenessColoring() {
  const key = new Map(
      [['late', '#f08a8a'], ['step of a late order', '#f6c777'], ['on time', '#93d3ab'], ['no date', noValueColor]]);
  const labelOf = (job) => {
    if (latenessOf(job) > 0) return 'late';
    if (job.owner.lateness > 0) return 'step of a late order';
    if (!job.owner.isComplete) return 'step of an order with a step left out';
    return job.owner.hasDate ? 'on time' : 'no date';
  };
  return {key: key.set('step of an order with a step left out', '#c9a7e8'), labelOf};
}

/** The most frequent values come first in the key. */
function valueColoring(jobs, name, valueOf) {
  const none = `(no ${name})`;
  const labelOf = (job) => valueOf(job) ?? none;
  const counts = new Map();
  for (const job of jobs) counts.set(labelOf(job), (counts.get(labelOf(job)) ?? 0) + 1);
  const labels = [...counts.keys()].sort((a, b) => counts.get(b) - counts.get(a) || compareText(a, b));
  // Steps of the golden angle keep any few values far apart in hue.
  const colorAt = (index) => `hsl(${(210 + index * 137.5) % 360} 58% ${78 - (index % 3) * 6}%)`;
  return {key: new Map(labels.map((label, index) => [label, label === none ? noValueColor : colorAt(index)])), labelOf};
}

function showKey(entries, count) {
  const entry = ([label, color]) => element('span', {}, element('i', {style: `background:${color}`}), label);
  const more = element('button', {className: 'link'}, `and ${numberText(entries.length - count)} more`);
  more.onclick = () => showKey(entries, entries.length);
  show('key', ...entries.slice(0, count).map(entry), ...(count < entries.length ? [more] : []));
}

function wireColors(gantt, jobs) {
  const attributes = [...new Set(jobs.flatMap((job) => job.attributes.map(([name]) => name)))];
  const choices = [
    ['family', () => valueColoring(jobs, 'family', (job) => job.family)],
    ['lateness', latenessColoring],
    ...['mode', 'route']
        .filter((name) => jobs.some((job) => job[name]))
        .map((name) => [name, () => valueColoring(jobs, name, (job) => job[name])]),
    ...attributes.map(
        (name) => [name, () => valueColoring(jobs, name, (job) => job.attributes.find(([key]) => key === name)?.[1])]),
  ];
  const menu = document.getElementById('color');
  menu.append(...choices.map(([name]) => element('option', {}, name)));
  menu.selectedIndex = jobs.some((job) => job.family) ? 0 : 1;
  menu.onchange = () => {
    const {key, labelOf} = choices[menu.selectedIndex][1]();
    for (const job of jobs) job.color = key.get(labelOf(job));
    const used = new Set(jobs.map(labelOf));
    showKey([...key].filter(([label]) => used.has(label)), keyEntriesAtFirst);
    gantt.redraw();
  };
  menu.onchange();
}
