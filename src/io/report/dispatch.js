
/** Of a line, or of a person. */
function dispatchList(line, linkTo, atFirst) {
  const fieldsText = (job) => [...job.attributes, ...job.fields].map(([name, value]) => `${name}: ${value}`).join('; ');
  const columns = [
    ['Job', (job) => linkTo(job.id)],
    ['Line', (job) => (line.loads ? '' : job.line)],
    ['Load', loadText],
    ['By', modeText],
    ['Order', (job) => job.order ?? ''],
    ['Route', (job) => job.route ?? ''],
    ['Family', (job) => job.family ?? ''],
    ['Set up at', (job) => (job.setup > 0 ? momentText(job, 'setup_start') : '')],
    ['Starts', (job) => momentText(job, 'start')],
    ['Ends', (job) => momentText(job, 'end')],
    ['Leaves', leaveText],
    ['Due', (job) => momentText(job, 'due')],
    ['After', (job) => placedLinks(job).map((link) => `${link.job.id} on ${link.job.line}`).join(', ')],
    [
      'Notes',
      (job) => [job.held, lockText(job), job.cleaned && job.setup > 0 && 'clean first', latenessOf(job) > 0 && 'late',
                fieldsText(job)]
                   .filter(Boolean)
                   .join('; ')
    ],
  ].filter(([, cellOf]) => line.jobs.some((job) => cellOf(job) !== ''));
  return table(
      columns.map(([heading]) => heading), line.jobs, (job) => columns.map(([, cellOf]) => cellOf(job)), {atFirst});
}

/** Prints these lines' lists in place of the report, each from the top of a page. */
function printDispatchLists(lines) {
  const sheet = (line) => element(
      'article', {}, element('h1', {}, `Dispatch list: ${line.id}`),
      element('p', {className: 'note'}, `${document.title}. ${document.getElementById('subtitle').textContent}`),
      dispatchList(line, (id) => id, Infinity));
  const sheets = document.getElementById('sheets');
  sheets.replaceChildren(...lines.map(sheet));
  document.body.classList.add('dispatching');
  addEventListener('afterprint', () => {
    document.body.classList.remove('dispatching');
    sheets.replaceChildren();
  }, {once: true});
  print();
}

function showDispatchLists(lines, linkTo) {
  const busy = lines.filter(({jobs}) => jobs.length > 0);
  if (busy.length === 0) return;
  const menu = document.getElementById('dispatch-line');
  for (const {id} of busy) menu.append(element('option', {}, id));
  menu.onchange = () => show('dispatch', dispatchList(busy[menu.selectedIndex], linkTo, 12));
  menu.onchange();
  document.getElementById('print-line').onclick = () => printDispatchLists([busy[menu.selectedIndex]]);
  document.getElementById('print-lines').onclick = () => printDispatchLists(busy);
}
