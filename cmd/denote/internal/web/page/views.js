// An answer's rows as a chart beside a table, or as large figures, with the controls that switch between them.

import { chart, drawCharts } from './charts.js';
import { button, element, fill, menu } from './dom.js';
import { counted, figureOf, tableOf, titleOf } from './format.js';
import { grid } from './grid.js';
import { planOf } from './plan.js';

const VIEW_NAMES = { figure: 'Figure', bars: 'Bars', line: 'Line', scatter: 'Scatter', table: 'Table' };

function figures({ columns }) {
  const shown = (ofContext) => columns.filter(({ isContext }) => isContext === ofContext).map((column) => figureOf(column.cells[0], column));
  const context = shown(true).map(([text, caption]) => `${caption}: ${text}`);
  return element('div', 'figures',
    ...shown(false).map(([text, caption]) => element('p', '', element('strong', '', text), element('span', 'quiet', caption))),
    context.length > 0 && element('p', 'whose', context.join(' · ')));
}

function sizeOf({ rows, omitted_rows: omitted }) {
  if (!omitted) return counted(rows.length, 'row');
  return `The first ${rows.length.toLocaleString('en')} of ${counted(rows.length + omitted, 'row')}; a download has all`;
}

// views shows a result in the view chosen, or else in the one that suits it. Call drawCharts once it is in the document.
export function views(result, chosen, onChoose) {
  const table = tableOf(result);
  const plan = planOf(table);
  let view = plan.views.includes(chosen) ? chosen : plan.best;
  let [measure] = plan.measures;

  const picture = element('div', 'picture');
  const rows = grid(table, () => drawCharts(picture));
  const switches = plan.views.map((name) => button(VIEW_NAMES[name], () => {
    onChoose(view = name);
    redraw();
  }));
  const measures = menu('Measure to draw', plan.measures.map((column, i) => [String(i), titleOf(column)]), '0', (i) => {
    measure = plan.measures[i];
    redraw();
  });
  const node = element('div', 'views',
    element('div', 'toolbar',
      switches.length > 1 && element('div', 'switches', ...switches), measures, element('span', 'size quiet', sizeOf(result))),
    element('div', 'panes', picture, rows));

  function show() {
    const isChart = view !== 'table' && view !== 'figure';
    node.dataset.view = view;
    switches.forEach((control, i) => { control.ariaPressed = plan.views[i] === view; });
    measures.hidden = !isChart || plan.measures.length < 2;
    fill(picture, isChart && chart(view, table, plan, measure), view === 'figure' && figures(table));
  }

  function redraw() {
    show();
    drawCharts(picture);
  }

  show();
  return node;
}
