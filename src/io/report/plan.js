
/** Any JSON as [name, text] pairs. What is nested is named by its path, and a plain list is one field. */
function metaFields(value, path = '') {
  const isPlain = (item) => item === null || typeof item !== 'object';
  if (value === undefined || value === null) return [];
  if (isPlain(value)) return [[path || 'meta', String(value)]];
  if (Array.isArray(value) && value.every(isPlain)) return [[path || 'meta', value.join(', ')]];
  return Object.entries(value).flatMap(([name, item]) => metaFields(item, path ? `${path}.${name}` : name));
}

const isPlaced = (job) => job.line !== undefined;
const latenessOf = (job) => (job.end > job.due ? job.end - job.due : 0);
const workSpans = (job) => job.stretches ?? [[job.start, job.end]];
const setupSpans = (job) => (job.setup > 0 ? job.setup_stretches ?? [[job.setup_start, job.setup_end]] : []);
const leaveOf = (job) => job.leave ?? job.end;
const byStart = (a, b) => isPlaced(b) - isPlaced(a) || a.start - b.start || a.end - b.end || 0;

/**
 * Every job that is scheduled or left out, by id. `links` lead to the earlier jobs that are not done. The jobs of
 * routes that were not chosen are no part of the plan.
 */
function gatherJobs() {
  const {solution, details, explanation} = data;
  const jobs = new Map();
  [...solution.jobs, ...solution.unscheduled].forEach((row, index) => {
    jobs.set(row.id, {attributes: [], ...row, lock: undefined, ...details[index], fields: metaFields(row.meta)});
  });
  for (const job of jobs.values()) {
    job.links =
        (job.after ?? []).filter((link) => jobs.has(link.job)).map((link) => ({...link, job: jobs.get(link.job)}));
    for (const {job: earlier} of job.links) {
      if (!earlier.next || byStart(job, earlier.next) < 0) earlier.next = job;
    }
  }
  for (const why of explanation.jobs) {
    if (why.state === 'late') Object.assign(jobs.get(why.id), {parts: why.parts, overload: why.overload});
  }
  return jobs;
}

function gatherLines(jobs) {
  const lines = new Map(data.lines.map((line) => [line.id, {...line, jobs: []}]));
  for (const job of jobs.values()) lines.get(job.line)?.jobs.push(job);
  for (const line of lines.values()) line.loads = gatherLoads(line);
  return [...lines.values()];
}

/** What a line makes at once, in running order. On a batch line, each job gets its load as its `batch`. */
function gatherLoads({jobs, batch_capacity: capacity}) {
  const loads = [];
  for (const job of jobs) {
    if (!job.load || job.load !== loads.at(-1)?.first.load)
      loads.push({first: job, jobs: [], size: 0, capacity, leave: job.end});
    const load = loads.at(-1);
    load.jobs.push(job);
    load.size += job.size ?? 0;
    load.leave = Math.max(load.leave, leaveOf(job));
    if (job.load) job.batch = load;
  }
  return loads;
}

const fillText = ({size, capacity}) =>
    `${numberText(size)} of ${numberText(capacity)} (${percentText(size, capacity || 1)})`;
const loadText = ({load, batch}) => (batch ? `${load}: ${fillText(batch)}` : '');

/** Those whom some job's mode needs, each with the jobs that they work on. */
function gatherPeople(jobs) {
  const people = new Map();
  for (const job of [...jobs].sort(byStart)) {
    for (const id of job.by ?? []) (people.get(id) ?? people.set(id, {id, jobs: []}).get(id)).jobs.push(job);
  }
  return [...people.values()].sort((a, b) => compareText(a.id, b.id));
}

/** Its mode, and whom that needs unless the mode is called after them. */
function modeText({mode = '', by = []}) {
  return by.length === 0 || by.join() === mode ? mode : `${mode} (${by.join(', ')})`;
}

const lockText = ({lock}) => (lock === 'broken' ? 'lock broken' : lock && 'locked');

/**
 * A job belongs to the order that it names, or else to that of the first job that waits for it. With neither, it is
 * the last step of an order, which takes its id. An order is as late as its latest step, its `worst`.
 */
function gatherOrders(jobs) {
  const orders = new Map();
  for (const job of jobs.values()) {
    const chain = [job];
    for (let at = job; !at.owner && at.order === undefined && at.next; at = at.next) chain.push(at.next);
    const last = chain.at(-1);
    const key = last.order ?? last;
    if (!last.owner && !orders.has(key)) orders.set(key, {id: last.order ?? last.id, steps: []});
    const owner = last.owner ?? orders.get(key);
    for (const step of chain) step.owner = owner;
    owner.steps.push(job);
  }
  for (const order of orders.values()) {
    order.steps.sort(byStart);
    const dated = order.steps.filter((job) => job.due !== undefined);
    order.hasDate = dated.length > 0;
    order.isComplete = order.steps.every(isPlaced);
    order.worst = dated.reduce((worst, job) => (latenessOf(job) >= latenessOf(worst) ? job : worst), order.steps[0]);
    order.lateness = latenessOf(order.worst);
  }
  return [...orders.values()];
}

/** The steps of a job's order, and all that they wait for, such as a batch that several orders share. */
function routeOf(job) {
  const route = new Set(job.owner.steps);
  for (const step of route) step.links.forEach((link) => route.add(link.job));
  return route;
}

/** The moment of the earlier job from which a link's lags count. */
const linkOrigin = (link) => (link.from === 'start' ? link.job.start : link.job.end);
const placedLinks = (job) => (isPlaced(job) ? job.links.filter((link) => isPlaced(link.job)) : []);

/** Lower case, with a line for each thing that the search looks at. */
function searchText(job) {
  const fields = [...job.attributes, ...job.fields].map(([name, value]) => `${name}: ${value}`);
  return [job.id, job.order, job.family, job.route, modeText(job), ...fields].join('\n').toLowerCase();
}
