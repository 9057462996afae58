// Works out which charts a table can be drawn as, and from which columns.

const KINDS_OF_TIME = ['date', 'year', 'month', 'weekday', 'time'];
const MAX_SERIES = 8;
const MAX_FIGURES = 4;
const MAX_CATEGORIES = 60;

const isMeasure = ({ kind, cells }) => kind === 'number' && cells.some((cell) => typeof cell === 'number');
const isFew = ({ cells }) => new Set(cells).size <= MAX_SERIES;
const isTime = ({ kind, name }) => KINDS_OF_TIME.includes(kind) || (kind === 'category' && /^(quarter|day|hour) of /.test(name));

// identifies reports whether no two rows agree in all of the columns.
function identifies(columns, order) {
  const seen = new Set();
  return order.every((i) => seen.size < seen.add(columns.map(({ cells }) => cells[i]).join('\0')).size);
}

// planOf returns the parts that the columns can play, the views that are possible, and the one that suits best.
export function planOf({ columns, order }) {
  const measures = columns.filter(isMeasure).toSorted((a, b) => a.isContext - b.isContext);
  const labels = columns.filter(({ kind }) => kind !== 'number');
  const time = labels.find(isTime);
  const others = labels.filter((column) => column !== time);
  const splitsTime = time && others.length === 1 && !identifies([time], order) && identifies(labels, order) && isFew(others[0]);
  const isCrossed = !time && labels.length === 2 && identifies(labels, order) && labels.every((column) => !identifies([column], order));
  const series = splitsTime ? others[0] : isCrossed ? labels.findLast(isFew) : undefined;

  const several = order.length > 1;
  const views = [
    order.length === 1 && columns.filter(({ isContext }) => !isContext).length <= MAX_FIGURES && 'figure',
    several && measures.length > 0 && labels.length > 0 && 'bars',
    several && measures.length > 0 && time && 'line',
    several && measures.length > 1 && 'scatter',
    'table',
  ].filter(Boolean);

  const suits = {
    figure: () => columns.every((column) => column.isContext || String(column.cells[0]).length <= 60),
    line: () => identifies(series ? [time, series] : [time], order),
    scatter: () => measures.length === 2 && (labels.length === 0 || order.length > 8),
    bars: () => (series ? new Set(labels.find((column) => column !== series).cells).size : order.length) <= MAX_CATEGORIES && identifies(labels, order),
    table: () => true,
  };
  const best = Object.keys(suits).find((view) => views.includes(view) && suits[view]());
  return { measures, labels, time, series, views, best };
}
