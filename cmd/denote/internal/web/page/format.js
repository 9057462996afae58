// Words and numbers as a person reads them, and a reply's table in the shape that the views take.

export const counted = (n, noun) => `${n.toLocaleString('en')} ${noun}${n === 1 ? '' : 's'}`;

export const quoted = (words) => words.map((word) => `“${word}”`).join(', ');

export const titleOf = ({ name, unit }) => (unit && !name.includes(`(${unit})`) ? `${name} (${unit})` : name);

// percent never rounds to certainty or to nothing.
export const percent = (p) => `${p < 0.01 ? '<1' : p > 0.99 ? '>99' : Math.round(p * 100)}%`;

const TYPED_DIGITS = 10; // a number with more comes of a division, and is rounded
const exact = new Intl.NumberFormat('en', { maximumSignificantDigits: 17 });
const rounded = new Intl.NumberFormat('en', { maximumFractionDigits: 2, maximumSignificantDigits: 4, roundingPriority: 'morePrecision' });

export function cellText(cell, { kind }) {
  if (cell === null) return '–';
  if (typeof cell !== 'number' || kind === 'id') return String(cell);
  const text = (Number.isInteger(cell) || cell === Number(cell.toPrecision(TYPED_DIGITS)) ? exact : rounded).format(cell);
  return kind === 'year' ? text.replace(',', '') : text;
}

// tableOf joins a reply's rows and context as columns of cells. Whose a value is comes before it, and a figure that
// ranked it after. Each column has keys to sort by.
export function tableOf({ columns = [], rows = [], context }) {
  const split = (described, cells, isContext) => described.map((column, j) => {
    const own = cells.map((row) => row[j]);
    return { ...column, isContext, cells: own, keys: column.sort_keys ?? own };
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
