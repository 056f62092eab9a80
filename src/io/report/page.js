
/** The scheduled jobs by id, and the lines with their jobs. */
function gatherJobs() {
  const lines = data.lines.map((line) => ({...line, jobs: []}));
  const rows = new Map(lines.map(({id}, row) => [id, row]));
  const colors = new Map();
  const jobs = new Map();
  data.solution.jobs.forEach((placed, index) => {
    const job = {...placed, ...data.details[index], row: rows.get(placed.line)};
    // Steps of the golden angle keep any few families far apart in hue.
    if (!colors.has(job.family))
      colors.set(job.family, `hsl(${(210 + colors.size * 137.5) % 360} 58% ${76 - (colors.size % 3) * 6}%)`);
    job.color = colors.get(job.family);
    lines[job.row].jobs.push(job);
    jobs.set(job.id, job);
  });
  for (const why of data.explanation.jobs)
    if (jobs.has(why.id)) jobs.get(why.id).parts = why.parts;
  return {lines, jobs};
}

function showFigures(jobs) {
  const {solution, explanation} = data;
  const late = explanation.jobs.filter(({state}) => state === 'late');
  if (data.name) document.title = document.getElementById('title').textContent = `Production plan: ${data.name}`;
  const zone = hasDates ? `, ${solution.time.zone ?? 'UTC'} time` : '';
  show(
      'subtitle',
      `From ${wallText(data.from)} to ${wallText(data.to)}${zone}. No plan can cost less than ${
          numberText(explanation.lower_bound)}.`);
  const figure = (name, value, isBad) => element('div', {}, name, element('b', {className: isBad ? 'bad' : ''}, value));
  show(
      'figures', figure('Cost', numberText(solution.cost)), figure('Jobs planned', numberText(jobs.size)),
      figure('Late', numberText(late.length), late.length > 0),
      figure('Total lateness', durationText(sum(late, (job) => job.lateness))),
      figure('Changeover time', durationText(solution.terms.setup_time)),
      figure('Left out', numberText(solution.unscheduled.length), solution.unscheduled.length > 0),
      figure('Violations', numberText(solution.violations.length), solution.violations.length > 0));
}

function showDetails(job) {
  const details = document.getElementById('details');
  details.hidden = !job;
  if (!job) return;
  const facts = [
    `Line ${job.line}`, job.family && `family ${job.family}`, job.held,
    job.setup > 0 && `changeover ${durationText(job.setup)}`,
    `runs ${momentText(job, 'start')} to ${momentText(job, 'end')}`,
    job.due !== undefined && `due ${momentText(job, 'due')}`
  ];
  details.replaceChildren(element('h3', {}, job.id), element('p', {}, facts.filter(Boolean).join(' \u00b7 ')));
  if (job.meta !== undefined) details.append(element('p', {className: 'note'}, JSON.stringify(job.meta)));
  if (!job.parts) return;
  details.append(
      element('p', {className: 'bad'}, `Late by ${durationText(job.end - job.due)}:`),
      element('ul', {}, ...job.parts.map((part) => element('li', {}, partText(part)))));
}

function wireControls(gantt, jobs) {
  document.getElementById('zoom-in').onclick = () => gantt.zoom(2);
  document.getElementById('zoom-out').onclick = () => gantt.zoom(0.5);
  document.getElementById('zoom-fit').onclick = () => gantt.look(data.from, Infinity);
  const search = document.getElementById('search');
  let found = [];
  search.oninput = () => {
    const words = search.value.trim().toLowerCase();
    found =
        words ? [...jobs.values()].filter((job) => `${job.id}\n${job.family ?? ''}`.toLowerCase().includes(words)) : [];
    show('matches', words ? `${numberText(found.length)} found` : '');
    gantt.highlight(words ? new Set(found) : null);
    if (found.length === 1) gantt.reveal(found[0]);
  };
  search.onkeydown = ({key}) => {
    if (key === 'Enter' && found.length > 0) gantt.reveal(found[(found.indexOf(gantt.selected) + 1) % found.length]);
  };
}

const {lines, jobs} = gatherJobs();
showFigures(jobs);
const gantt = new Gantt(lines, showDetails);
wireControls(gantt, jobs);
showSearchCharts();
showTables(lines, (id) => {
  const onclick = () => {
    gantt.reveal(jobs.get(id));
    document.getElementById('schedule').scrollIntoView();
  };
  return jobs.has(id) ? element('button', {onclick}, id) : id;
});
