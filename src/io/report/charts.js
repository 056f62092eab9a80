
const seriesColors = ['#1d5fc2', '#d9730d', '#1a8a5a', '#b4308f', '#6b55c9', '#6b7280'];

function shape(tag, attributes, text) {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  if (text !== undefined) made.textContent = text;
  return made;
}

/** Each series is a list of [x, y]. The x axis is logarithmic, since most happens early in a search. */
function lineChart(series, {xName, top, bottom, stepped}) {
  const xs = series.flat().map(([x]) => x).filter((x) => x > 0);
  const first = Math.floor(Math.log10(Math.min(1, ...xs)));
  const last = Math.max(first + 1, Math.log10(Math.max(10 ** first, ...xs)));
  const xAt = (x) => 70 + (510 * (Math.max(first, Math.log10(x)) - first)) / (last - first);
  const yAt = (y) => 10 + (140 * (y - top)) / (bottom - top || 1);
  const chart = shape('svg', {viewBox: '0 0 600 190', role: 'img'});
  for (const y of [top, (top + bottom) / 2, bottom]) {
    chart.append(shape('line', {x1: 70, x2: 580, y1: yAt(y), y2: yAt(y), stroke: '#e3e6eb'}));
    chart.append(shape('text', {x: 64, y: yAt(y) + 4, 'text-anchor': 'end'}, numberText(Math.round(y))));
  }
  for (let power = first; power <= last; ++power) {
    chart.append(shape('text', {x: xAt(10 ** power), y: 168, 'text-anchor': 'middle'}, `${Number(`1e${power}`)}`));
  }
  chart.append(shape('text', {x: 325, y: 186, 'text-anchor': 'middle'}, xName));
  series.forEach((points, index) => {
    const steps = points.map(
        ([x, y], i) =>
            (i === 0 ? `M${xAt(x)} ${yAt(y)}` :
                 stepped ? `H${xAt(x)}V${yAt(y)}` :
                           `L${xAt(x)} ${yAt(y)}`));
    chart.append(shape('path', {d: steps.join(''), fill: 'none', stroke: seriesColors[index], 'stroke-width': 1.8}));
  });
  return chart;
}

function showSearchCharts() {
  if (data.progress.length > 1) {
    const top = Math.max(...data.progress.map(([, cost]) => cost));
    show('progress', lineChart([data.progress], {xName: 'seconds of search', top, bottom: 0, stepped: true}));
  }
  if (data.most_blamed.length === 0 || data.sampled_iterations.length < 2) return;
  const wheels = data.most_blamed.slice(0, seriesColors.length);
  const series = wheels.map(({places}) => data.sampled_iterations.map((iteration, i) => [iteration, places[i] ?? 1]));
  const names =
      wheels.map(({id}, index) => element('span', {}, element('i', {style: `background:${seriesColors[index]}`}), id));
  const bottom = Math.max(2, ...series.flat().map(([, place]) => place));
  show(
      'wheels', lineChart(series, {xName: 'iteration (place 1 is handled first)', top: 1, bottom}),
      element('p', {className: 'legend'}, ...names));
}
