
function wireView(gantt, lines, orders) {
  const {timeWindow} = gantt;
  document.getElementById('zoom-in').onclick = () => timeWindow.zoom(2);
  document.getElementById('zoom-out').onclick = () => timeWindow.zoom(0.5);
  document.getElementById('zoom-fit').onclick = () => timeWindow.look(data.from, Infinity);
  document.getElementById('earlier').onclick = () => timeWindow.move(-0.8 * timeWindow.span);
  document.getElementById('later').onclick = () => timeWindow.move(0.8 * timeWindow.span);
  const menu = document.getElementById('rows');
  menu.onchange = () => {
    const byOrder = menu.value === 'order';
    document.getElementById('schedule').classList.toggle('by-order', byOrder);
    gantt.setRows(byOrder ? orderRows(orders) : lines);
    // Orders are not sorted by time, so in a part of the plan most rows would be empty.
    if (byOrder && !gantt.selected) timeWindow.look(data.from, Infinity);
  };
}

/** The marks that only some plans have. */
function showLegend(lines, jobs) {
  const isUsed = {
    cleaning: jobs.some((job) => job.cleaned),
    hold: jobs.some((job) => job.leave > job.end),
    load: jobs.some((job) => job.batch),
    unlimited: lines.some((line) => line.unlimited),
    lock: jobs.some((job) => job.lock === 'kept'),
  };
  for (const [name, isShown] of Object.entries(isUsed)) document.getElementById(`key-${name}`).hidden = !isShown;
}

function wireSearch(gantt, jobs) {
  const search = document.getElementById('search');
  let found = [];
  search.oninput = () => {
    const words = search.value.trim().toLowerCase();
    found = words ? jobs.filter((job) => (job.searchText ??= searchText(job)).includes(words)).sort(byStart) : [];
    show('matches', words ? `${numberText(found.length)} found` : '');
    gantt.highlight(words ? new Set(found) : null);
    if (found.length > 0 && found.every((job) => job.owner === found[0].owner))
      gantt.reveal(found[0]);
    else if (words)
      gantt.select(null);
  };
  search.onkeydown = ({key}) => {
    if (key === 'Enter' && found.length > 0) gantt.reveal(found[(found.indexOf(gantt.selected) + 1) % found.length]);
  };
}

/** A button that shows a job in the Gantt chart, or plain text if the job is not there. */
function linkTo(id, text = id) {
  if (!jobs.has(id) || !isPlaced(jobs.get(id))) return text;
  const onclick = () => {
    gantt.reveal(jobs.get(id));
    document.getElementById('schedule').scrollIntoView();
  };
  return element('button', {className: 'link', onclick}, text);
}

const jobs = gatherJobs();
const placedJobs = [...jobs.values()].filter(isPlaced);
const lines = gatherLines(jobs);
const orders = gatherOrders(jobs);
showFigures(orders);
showLateOrders(orders, linkTo);
showOrdersAtRisk(orders, linkTo);
showBottlenecks();
showTroubles(linkTo);
const gantt = new Gantt(new TimeWindow(), lines, (job, route) => showDetails(job, route, linkTo));
wireColors(gantt, placedJobs);
showLegend(lines, placedJobs);
wireView(gantt, lines, orders);
wireSearch(gantt, placedJobs);
const levelCharts = showLevels(gantt.timeWindow);
const loadChart = showLoad(lines);
showCost();
showRoutes(orders, linkTo);
showDispatchLists([...lines, ...gatherPeople(placedJobs)], linkTo);
showChanges(linkTo);
showSearchCharts();
