// Words and numbers as a person reads them, and a reply's table in the shape that the views take.

export const counted = (n, noun) => `${n.toLocaleString('en')} ${noun}${n === 1 ? '' : 's'}`;

export const quoted = (words) => words.map((word) => `“${word}”`).join(', ');

export const titleOf = ({ name, unit }) => (unit && !name.includes(`(${unit})`) ? `${name} (${unit})` : name);

// percent never rounds to certainty or to nothing.
export const percent = (p) => `${p < 0.01 ? '<1' : p > 0.99 ? '>99' : Math.round(p * 100)}%`;

const TYPED_DIGITS = 10; // a number with more comes of a division, and is rounded
const exact = new Intl.NumberFormat('en', { maximumSignificantDigits: 17 });
const rounded = new Intl.NumberFormat('en', { maximumFractionDigits: 2, maximumSignificantDigits: 4, roundingPriority: 'morePrecision' });

const MAX_PADDING = 2; // decimal places
const CELLS_EXAMINED = 500;

const decimalsOf = (text) => text.split('.')[1]?.length ?? 0;

const isQuotient = (cell) => typeof cell === 'number' && !Number.isInteger(cell) && cell !== Number(cell.toPrecision(TYPED_DIGITS));

// cellText rounds a number if its column has quotients, and pads it to the column's decimals so that the points line up.
export function cellText(cell, { kind, decimals = 0, hasQuotients }) {
  if (cell === null) return '–';
  if (typeof cell !== 'number' || kind === 'id') return String(cell);
  const text = (hasQuotients || isQuotient(cell) ? rounded : exact).format(cell);
  if (kind === 'year') return text.replace(',', '');
  const lacking = decimals - decimalsOf(text);
  return lacking > 0 ? `${text}${lacking === decimals ? '.' : ''}${'0'.repeat(lacking)}` : text;
}

const isMoney = ({ unit = '' }) => /^\p{Sc}$/u.test(unit);

function precisionOf(column, cells) {
  const numbers = column.kind === 'number' ? cells.slice(0, CELLS_EXAMINED).filter((cell) => typeof cell === 'number') : [];
  const most = Math.max(0, ...numbers.map((cell) => decimalsOf(cellText(cell, column))));
  return { decimals: most > 0 && isMoney(column) ? MAX_PADDING : Math.min(most, MAX_PADDING), hasQuotients: numbers.some(isQuotient) };
}

// figureOf returns a cell's text and its caption. A currency or a per cent sign goes with the number.
export function figureOf(cell, column) {
  const text = cellText(cell, column);
  if (typeof cell === 'number' && isMoney(column)) return [text.replace(/^-?/, (sign) => sign + column.unit), column.name];
  return typeof cell === 'number' && column.unit === '%' ? [`${text}%`, column.name] : [text, titleOf(column)];
}

// tableOf joins a reply's rows and context as columns of cells. Whose a value is comes before it, and a figure that
// ranked it after. Each column has keys to sort by.
export function tableOf({ columns = [], rows = [], context }) {
  const split = (described, cells, isContext) => described.map((column, j) => {
    const own = cells.map((row) => row[j]);
    return { ...column, isContext, cells: own, keys: column.sort_keys ?? own, ...precisionOf(column, own) };
  });
  const asked = split(columns, rows, false);
  const extra = context ? split(context.columns, context.rows, true) : [];
  const leads = ({ kind }) => kind !== 'number' && !asked.some((column) => column.kind === 'text');
  return { columns: [...extra.filter(leads), ...asked, ...extra.filter((column) => !leads(column))], order: rows.map((_, i) => i) };
}

// valuesOf words the start of an answer.
export function valuesOf({ names, error, omitted_rows: omitted }) {
  if (!names?.length) return error || 'Nothing matches';
  return names.slice(0, 5).join('; ') + (omitted || names.length > 5 ? ' and more' : '');
}

// rowsOf words the first rows of a table, with whose each value is.
export function rowsOf(result) {
  const { columns, order } = tableOf(result);
  const rows = order.map((i) => columns.map((column) => figureOf(column.cells[i], column)[0]).join(' · '));
  return valuesOf({ ...result, names: rows });
}
