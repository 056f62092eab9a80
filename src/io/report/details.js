
function waitText(job, link) {
  const wait = job.start - linkOrigin(link);
  const rules = [
    link.lag > 0 && `at least ${durationText(link.lag)}${link.calendar ? ' of working time' : ''}`,
    link.max_lag !== undefined && `at most ${durationText(link.max_lag)}`,
    link.hold && `which keeps its line until this ${link.hold}s`,
  ].filter(Boolean);
  return element(
      'div', {className: wait > link.max_lag ? 'bad' : ''},
      `${durationText(wait)} after ${link.job.id} ${link.from === 'start' ? 'starts' : 'ends'}` +
          (rules.length > 0 ? ` (${rules.join(', ')})` : ''));
}

const leaveText = (job) => (job.leave > job.end ? wallText(job.leave) : '');

function routeTable(route, linkTo) {
  const cellsOf = (job) =>
      [linkTo(job.id), job.line ?? '', momentText(job, 'start'), momentText(job, 'end'), momentText(job, 'due'),
       isPlaced(job) ? element('div', {}, ...placedLinks(job).map((link) => waitText(job, link))) :
                       element('div', {className: 'bad'}, `Left out: ${job.reason}`)];
  return table(['Step', 'Line', 'Starts', 'Ends', 'Due', 'Waits'], [...route].sort(byStart), cellsOf, {atFirst: 12});
}

const partList = (parts) =>
    element('ul', {}, ...parts.map((part) => element('li', {}, partText(part), part.causes && partList(part.causes))));

/** The panel under the Gantt chart: the selected job's fields, its route, and why it is late. */
function showDetails(job, route, linkTo) {
  const details = document.getElementById('details');
  details.hidden = !job;
  if (!job) return;
  const facts = [
    ['Order', job.order], ['Line', job.line], ['Family', job.family], ['State', job.held], ['Lock', lockText(job)],
    ['Route', job.route], ['Mode', modeText(job)], ['Load', loadText(job)], ['Size', job.batch && numberText(job.size)],
    [job.cleaned ? 'Cleaning' : 'Changeover', job.setup > 0 && durationText(job.setup)],
    ['Starts', momentText(job, 'start')], ['Ends', momentText(job, 'end')], ['Leaves', leaveText(job)],
    ['Due', momentText(job, 'due')],
    ['Chance to be on time', job.on_time_chance !== undefined && percentText(job.on_time_chance, 1)], ...job.attributes,
    ...job.fields
  ];
  const field = ([name, value]) => element('div', {}, element('dt', {}, name), element('dd', {}, value));
  details.replaceChildren(
      element('h3', {}, job.id), element('dl', {}, ...facts.filter(([, value]) => value).map(field)));
  const others = job.batch?.jobs.filter((other) => other !== job) ?? [];
  if (others.length > 0)
    details.append(element('p', {}, 'In one load with ', ...others.flatMap(({id}) => [', ', linkTo(id)]).slice(1)));
  if (route.size > 1) details.append(element('h3', {}, `Route of ${job.owner.id}`), routeTable(route, linkTo));
  if (job.parts) {
    const heading = `Late by ${durationText(latenessOf(job))}${job.overload ? `: ${job.overload}` : ''}`;
    details.append(element('h3', {className: 'bad'}, heading), partList(job.parts));
  }
}
