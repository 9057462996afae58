// Draws bars, lines and scatters with Chart.js. It paints text on a canvas, so stored text stays text.

import { element } from './dom.js';
import { cellText, counted, titleOf } from './format.js';

const MAX_BARS = 25;
const MAX_CLUSTERS = 12;
const MAX_POINTS = 4000;
const BAR_HEIGHT = 28; // pixels
const MAX_LABEL = 26; // characters

const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 4 });
const colour = (name) => getComputedStyle(document.body).getPropertyValue(`--${name}`).trim();
const shortened = (text) => (text.length > MAX_LABEL ? `${text.slice(0, MAX_LABEL - 1)}…` : text);
const numberAt = ({ cells }, i) => (typeof cells[i] === 'number' ? cells[i] : null);
const textAt = (column, i) => cellText(column.cells[i], column);
const labelAt = (labels, i) => labels.map((column) => textAt(column, i)).join(' · ');

function axis(column, more = {}) {
  return {
    type: 'linear',
    title: { display: true, text: titleOf(column), color: colour('quiet') },
    grid: { color: colour('line') },
    border: { display: false },
    ticks: { color: colour('quiet'), maxTicksLimit: 7, callback: (value) => compact.format(value) },
    ...more,
  };
}

function categories(more) {
  return { type: 'category', grid: { display: false }, border: { color: colour('line-strong') }, ticks: { color: colour('ink'), ...more } };
}

// thinned returns evenly spaced rows, and says so if they are not all.
function thinned(order) {
  const step = Math.ceil(order.length / MAX_POINTS);
  const rows = order.filter((_, place) => place % step === 0);
  return [rows, step > 1 && `A sample: ${rows.length.toLocaleString('en')} of ${counted(order.length, 'row')}.`];
}

// groupedBars draws a cluster for each category, with a bar for each series.
function groupedBars({ order }, { labels, series }, measure) {
  const category = labels.find((column) => column !== series);
  const all = [...Map.groupBy(order, (i) => textAt(category, i))];
  const clusters = all.slice(0, MAX_CLUSTERS);
  const datasets = [...new Set(order.map((i) => textAt(series, i)))].map((label, n) => {
    const rows = clusters.map(([, own]) => own.find((i) => textAt(series, i) === label));
    return { label, rows, data: rows.map((i) => numberAt(measure, i)), backgroundColor: colour(`series-${n}`), borderRadius: 2, maxBarThickness: 26 };
  });
  return {
    type: 'bar',
    data: { labels: clusters.map(([name]) => shortened(name)), datasets },
    options: { scales: { x: categories({ autoSkip: false }), y: axis(measure, { beginAtZero: true }) } },
    caption: clusters.length < all.length && `The first ${clusters.length} of ${counted(all.length, 'group')}. Sort the table to see others.`,
  };
}

function bars(table, plan, measure) {
  if (plan.series) return groupedBars(table, plan, measure);
  const [{ order }, { labels }] = [table, plan];
  const rows = order.slice(0, MAX_BARS);
  return {
    type: 'bar',
    data: {
      labels: rows.map((i) => shortened(labelAt(labels, i))),
      datasets: [{ data: rows.map((i) => numberAt(measure, i)), rows, backgroundColor: colour('series-0'), borderRadius: 3, maxBarThickness: 26 }],
    },
    options: { indexAxis: 'y', scales: { x: axis(measure, { beginAtZero: true }), y: categories({ autoSkip: false }) } },
    height: Math.max(150, rows.length * (rows.length > 12 ? 18 : BAR_HEIGHT) + 70),
    caption: rows.length < order.length && `The first ${rows.length} of ${counted(order.length, 'row')}. Sort the table to see others.`,
  };
}

// instantAt places a row on the axis of time. A date's time zone is ignored, as it is in queries.
function instantAt({ kind, keys }, i) {
  if (kind !== 'date') return typeof keys[i] === 'number' ? keys[i] : NaN;
  const [, day, clock] = /^(\d{4}(?:-\d\d){0,2})(?:[T ](\d\d:\d\d(?::\d\d)?))?/.exec(keys[i]) ?? [];
  return Date.parse(clock ? `${day}T${clock}Z` : day);
}

// timeAxis puts its ticks at rows, so that they read as the table does.
function timeAxis(time, rows) {
  const texts = new Map(rows.map((i) => [instantAt(time, i), textAt(time, i)]));
  const instants = [...texts.keys()];
  const least = (instants.at(-1) - instants[0]) / 14;
  const spaced = [];
  for (const value of instants) if (!spaced.length || value - spaced.at(-1) >= least) spaced.push(value);
  return axis(time, {
    min: instants[0],
    max: instants.at(-1),
    grid: { display: false },
    afterBuildTicks: (scale) => { scale.ticks = spaced.map((value) => ({ value })); },
    ticks: { color: colour('quiet'), maxRotation: 0, autoSkipPadding: 14, callback: (value) => texts.get(value) },
  });
}

function line({ order }, { time, series }, measure) {
  const instants = new Map(order.map((i) => [i, instantAt(time, i)]));
  const [rows, caption] = thinned(order.filter((i) => !Number.isNaN(instants.get(i))).sort((i, j) => instants.get(i) - instants.get(j)));
  const groups = Map.groupBy(rows, (i) => (series ? textAt(series, i) : ''));
  const datasets = [...groups].map(([label, own], n) => ({
    label,
    rows: own,
    data: own.map((i) => ({ x: instants.get(i), y: numberAt(measure, i) })),
    borderColor: colour(`series-${n}`),
    backgroundColor: colour(`series-${n}`),
    borderWidth: 2,
    pointRadius: rows.length > 100 ? 0 : 3,
    clip: false,
  }));
  return { type: 'line', data: { datasets }, options: { scales: { x: timeAxis(time, rows), y: axis(measure) } }, caption };
}

function scatter({ order }, { measures }, measure) {
  const other = measures.find((column) => column !== measure);
  const [rows, caption] = thinned(order.filter((i) => numberAt(measure, i) !== null && numberAt(other, i) !== null));
  const data = rows.map((i) => ({ x: numberAt(measure, i), y: numberAt(other, i) }));
  return {
    type: 'scatter',
    data: { datasets: [{ data, rows, backgroundColor: `${colour('series-0')}b0`, borderWidth: 0, pointRadius: rows.length > 500 ? 2 : 4 }] },
    options: { scales: { x: axis(measure), y: axis(other) } },
    caption,
  };
}

const VIEWS = { bars, line, scatter };

// chart returns a figure that draws itself once it is in the document, and again when the colour scheme changes.
export function chart(view, table, plan, measure) {
  const canvas = element('canvas');
  canvas.role = 'img';
  canvas.ariaLabel = `A chart of ${titleOf(measure)}. The table has the same values.`;
  const [frame, caption] = [element('div', 'frame', canvas), element('figcaption', 'quiet')];
  const node = element('figure', 'chart', frame, caption);
  node.draw = () => {
    const { type, data, options, height = 360, caption: remark } = VIEWS[view](table, plan, measure);
    const rowOf = ({ dataset, dataIndex }) => dataset.rows[dataIndex];
    const callbacks = {
      title: ([item]) => labelAt(plan.labels, rowOf(item)),
      label: (item) => plan.measures.map((column) => `${titleOf(column)}: ${textAt(column, rowOf(item))}`),
    };
    const legend = { display: data.datasets.length > 1, labels: { color: colour('ink'), boxWidth: 10, boxHeight: 10 } };
    frame.style.height = `${height}px`;
    caption.textContent = remark || '';
    Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;
    Chart.getChart(canvas)?.destroy();
    new Chart(canvas, {
      type,
      data,
      options: {
        ...options,
        animation: false,
        maintainAspectRatio: false,
        interaction: { mode: 'nearest', intersect: false, axis: options.indexAxis ?? (view === 'bars' ? 'x' : 'xy') },
        plugins: { legend, tooltip: { displayColors: false, callbacks } },
      },
    });
  };
  return node;
}

// freeCharts frees the charts that have left the document.
export function freeCharts() {
  for (const old of Object.values(Chart.instances)) if (!old.canvas.isConnected) old.destroy();
}

export function drawCharts(within) {
  freeCharts();
  for (const node of within.querySelectorAll('.chart')) node.draw();
}

matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => drawCharts(document));
