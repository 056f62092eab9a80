
const partText = (part) => `${durationText(part.amount)}: ${part.text}`;

/** An order is on time if all its steps are planned, and none ends after its date. */
function countOrders(orders) {
  const dated = orders.filter((order) => order.hasDate);
  return {
    dated: dated.length,
    onTime: dated.filter((order) => order.isComplete && order.lateness === 0).length,
    late: dated.filter((order) => order.lateness > 0),
  };
}

function showFigures(orders) {
  const {solution} = data;
  const {dated, onTime, late} = countOrders(orders);
  if (data.name) document.title = document.getElementById('title').textContent = `Production plan: ${data.name}`;
  const zone = hasDates ? `, ${solution.time.zone ?? 'UTC'} time` : '';
  show('subtitle', `From ${wallText(data.from)} to ${wallText(data.to)}${zone}`);
  const figure = (name, value, isBad) => element('div', {}, name, element('b', {className: isBad ? 'bad' : ''}, value));
  show(
      'figures', figure('Orders on time', dated > 0 ? percentText(onTime, dated) : '\u2013'),
      figure('Late orders', numberText(late.length), late.length > 0),
      figure('Total lateness', durationText(sum(late, (order) => order.lateness))),
      figure('Jobs planned', numberText(solution.jobs.length)),
      figure('Jobs left out', numberText(solution.unscheduled.length), solution.unscheduled.length > 0),
      figure('Violations', numberText(solution.violations.length), solution.violations.length > 0),
      figure('Changeover time', durationText(solution.terms.setup_time)), figure('Cost', numberText(solution.cost)),
      ...(solution.expected_cost === undefined ? [] : [figure('Expected cost', numberText(solution.expected_cost))]));
}

function showLateOrders(orders, linkTo) {
  const {dated, onTime, late} = countOrders(orders);
  if (late.length === 0) return;
  const incomplete = dated - onTime - late.length;
  show(
      'on-time',
      `${numberText(onTime)} of ${numberText(dated)} orders with a date are on time (${percentText(onTime, dated)})` +
          (incomplete > 0 ? `; ${numberText(incomplete)} more left out, in whole or in part` : ''));
  const gravity = ({worst, lateness}) => worst.weight * lateness;
  const roots = (parts) => parts.flatMap((part) => (part.kind === 'predecessor' && part.causes ? part.causes : [part]));
  const cause = ({parts = [], overload}) => {
    const [chief] = roots(parts).sort((a, b) => b.amount - a.amount);
    const isQueue = parts.includes(chief) && ['job', 'freeze', 'changeover', 'cleaning'].includes(chief.kind);
    return (isQueue && overload) || (chief ? partText(chief) : '');
  };
  const columns = [
    ['Order', ({id, worst}) => linkTo(worst.id, id), ({id}) => id],
    ['Line', ({worst}) => worst.line, ({worst}) => worst.line],
    ['Due', ({worst}) => momentText(worst, 'due'), ({worst}) => worst.due],
    ['Ends', ({worst}) => momentText(worst, 'end'), ({worst}) => worst.end],
    ['Late by', ({lateness}) => durationText(lateness), ({lateness}) => lateness],
    ['Weight', ({worst}) => numberText(worst.weight), ({worst}) => worst.weight],
    ['Mostly because', ({worst}) => cause(worst)],
  ];
  show(
      'late',
      table(
          columns.map(([heading]) => heading), late.sort((a, b) => gravity(b) - gravity(a)),
          (order) => columns.map(([, cellOf]) => cellOf(order)),
          {atFirst: 5, sortKeys: columns.map(([, , key]) => key)}));
}

/** An order's chance is that of its least safe step. */
function showOrdersAtRisk(orders, linkTo) {
  const safeChance = 0.9;
  const chanceOf = (job) => job.on_time_chance ?? 1;
  const leastSafe = (steps) => steps.reduce((worst, job) => (chanceOf(job) < chanceOf(worst) ? job : worst));
  const atRisk = orders.filter((order) => order.isComplete && order.lateness === 0)
                     .map(({id, steps}) => ({id, job: leastSafe(steps)}))
                     .filter(({job}) => chanceOf(job) < safeChance);
  if (atRisk.length === 0) return;
  const gravity = ({job}) => (job.weight ?? 1) * (1 - chanceOf(job));
  const cellsOf = ({
    id,
    job
  }) => [linkTo(job.id, id), job.line, momentText(job, 'due'), momentText(job, 'end'), percentText(chanceOf(job), 1)];
  show(
      'at-risk',
      table(
          ['Order', 'Line', 'Due', 'Ends', 'Chance to be on time'], atRisk.sort((a, b) => gravity(b) - gravity(a)),
          cellsOf, {atFirst: 5}));
}

function reliefText({text, lateness_saved: lateness, cost_saved: cost}) {
  if (lateness === 0 && cost === 0) return `${text}: no gain found`;
  return `${text}: ${durationText(Math.abs(lateness))} ${lateness < 0 ? 'more' : 'less'} lateness, ` +
      `and a cost that is ${numberText(Math.abs(cost))} ${cost < 0 ? 'higher' : 'lower'}`;
}

function showBottlenecks() {
  const {bottlenecks} = data.explanation;
  if (bottlenecks.length === 0) return;
  const total = sum(bottlenecks, ({amount}) => amount);
  const cellsOf = ({
    text,
    amount,
    job_count: count
  }) => [text, numberText(count), durationText(amount), percentText(amount, total), meter(['job', amount / total])];
  const reliefs = bottlenecks.filter(({relief}) => relief).map(({relief}) => element('li', {}, reliefText(relief)));
  show(
      'bottlenecks', table(['Cause', 'Late jobs', 'Lateness', 'Share', ''], bottlenecks, cellsOf, {atFirst: 5}),
      ...(reliefs.length > 0 ?
              [element('h3', {}, 'What relief would be worth, by a short search'), element('ul', {}, ...reliefs)] :
              []));
}

function showTroubles(linkTo) {
  const {unscheduled, violations, released, thawed, broken_locks: brokenLocks = []} = data.solution;
  const showAny = (id, headings, items, cellsOf) =>
      items.length > 0 && show(id, table(headings, items, cellsOf, {atFirst: 8}));
  showAny('unscheduled', ['Job', 'Why'], unscheduled, (job) => [job.id, job.reason]);
  showAny(
      'violations', ['Job', 'Misses its', 'By'], violations.filter(({kind}) => kind !== 'unplaced'),
      ({job, kind, amount}) => [linkTo(job), kind, durationText(amount)]);
  const unfrozen = [
    ...released.map(
        (job) =>
            [job,
             jobs.has(job) ? 'released: keeping its place would leave a job unplaced' :
                             'released: its order takes another route']),
    ...thawed.map((job) => [job, 'thawed: its line is stopped, or it waits for work that may move']),
    ...brokenLocks.map((job) => [job, 'its lock is broken: it is not where the planner put it']),
  ];
  showAny('unfrozen', ['Job', 'Why'], unfrozen, ([job, why]) => [linkTo(job), why]);
}

function showRoutes(orders, linkTo) {
  const others = new Map(data.other_routes);
  const routed = orders.filter(({steps}) => steps.some((job) => job.route && others.has(job.order)));
  if (routed.length === 0) return;
  const cellsOf =
      ({id,
        steps}) => [linkTo(steps[0].id, id), steps.find((job) => job.route)?.route ?? '', others.get(id).join(', ')];
  show('routes', table(['Order', 'Route', 'In place of'], routed, cellsOf, {atFirst: 8}));
}

function showCost() {
  const {solution: {terms, cost}, weights, explanation} = data;
  const notes = {
    tardiness: 'weighted',
    late_jobs: `weighted; ${numberText(data.late_count)} late`,
    flow_time: 'weighted',
    earliness: 'weighted',
  };
  const costOf = (name) => terms[name] * weights[name];
  const names = Object.keys(terms).filter((name) => costOf(name) > 0).sort((a, b) => costOf(b) - costOf(a));
  const cellsOf = (name) =>
      [notes[name] ? `${name} (${notes[name]})` : name, numberText(terms[name]), `\u00d7 ${weights[name]}`,
       numberText(costOf(name)), percentText(costOf(name), cost), meter(['job', costOf(name) / cost])];
  show(
      'cost', names.length > 0 ? table(['Term', 'Amount', 'Weight', 'Cost', 'Share', ''], names, cellsOf) : '',
      element(
          'p', {className: 'note'},
          `In all ${numberText(cost)}. No plan can cost less than ${numberText(explanation.lower_bound)}.`));
}

function showChanges(linkTo) {
  if (!data.diff) return;
  const {changes} = data.diff;
  const placeText = (place) =>
      (place ? [place.line, place.mode, momentText(place, 'start')].filter(Boolean).join(', ') : '');
  const cellsOf =
      ({job, kind, before, after}) => [linkTo(job), kind.replace('_', ' '), placeText(before), placeText(after)];
  show(
      'changes',
      changes.length === 0 ? 'None.' : table(['Job', 'Change', 'Before', 'Now'], changes, cellsOf, {atFirst: 20}));
}
