// A sortable table. Only the rows in view are in the document, so its speed does not depend on their number.

import { button, element } from './dom.js';
import { cellText, titleOf } from './format.js';

const ROW_HEIGHT = 32; // pixels, as in answer.css
const ROWS_DRAWN = 40;
const ROWS_ABOVE = 10;
const ROWS_MEASURED = 500;
const MAX_TEXT_WIDTH = 380; // pixels
const CELL_PADDING = 28;

const collator = new Intl.Collator('en', { numeric: true });

// sorted puts numbers before text, and missing values last in either direction.
function sorted(order, { keys, sort_keys: areCodes }, sign) {
  const rank = (key) => (key === null ? 2 : typeof key === 'number' ? 0 : 1);
  const compareText = areCodes ? (a, b) => (a < b ? -1 : Number(a > b)) : collator.compare;
  return order.toSorted((i, j) => {
    const [a, b] = [keys[i], keys[j]];
    return rank(a) - rank(b) || (a === null ? 0 : sign * (typeof a === 'number' ? a - b : compareText(a, b)));
  });
}

const ruler = document.createElement('canvas').getContext('2d');

// widthOf fixes a column's width, which would otherwise change as rows scroll by. All digits are as wide as 0.
function widthOf(column) {
  ruler.font = `14px ${getComputedStyle(document.body).fontFamily}`;
  const measure = (text) => ruler.measureText(text.replace(/[\d.,]/g, (sign) => (sign < '0' ? '-' : '0'))).width;
  const step = Math.ceil(column.cells.length / ROWS_MEASURED);
  let widest = measure(`${titleOf(column)} ↓`);
  for (let i = 0; i < column.cells.length; i += step) widest = Math.max(widest, measure(cellText(column.cells[i], column)));
  return `${Math.ceil(column.kind === 'number' ? widest : Math.min(widest, MAX_TEXT_WIDTH)) + CELL_PADDING}px`;
}

const classOf = (column) => [column.kind === 'number' && 'number', column.isContext && 'context'].filter(Boolean).join(' ');

function spacer(rows) {
  const node = element('tr', 'spacer');
  node.ariaHidden = 'true';
  node.style.height = `${rows * ROW_HEIGHT}px`;
  return node;
}

// grid shows a table. Sorting changes table.order, and calls onSort.
export function grid(table, onSort = () => {}) {
  const asked = table.order;
  const body = element('tbody');
  const headers = table.columns.map((column) => {
    const header = element('th', classOf(column), button(titleOf(column), () => sortBy(column, header)));
    header.scope = 'col';
    header.style.width = widthOf(column);
    return header;
  });
  const node = element('div', 'grid', element('table', '', element('thead', '', element('tr', '', ...headers)), body));
  node.tabIndex = 0;
  node.role = 'group';
  node.ariaLabel = 'Rows';
  node.firstChild.ariaRowCount = asked.length + 1;

  function row(i, place) {
    const cells = table.columns.map((column) => {
      const text = cellText(column.cells[i], column);
      const cell = element('td', column.cells[i] === null ? `${classOf(column)} quiet` : classOf(column), text);
      if (text.length > 12) cell.title = text;
      return cell;
    });
    const line = element('tr', '', ...cells);
    line.ariaRowIndex = place + 2;
    return line;
  }

  function draw() {
    const first = Math.max(0, Math.min(Math.floor(node.scrollTop / ROW_HEIGHT) - ROWS_ABOVE, asked.length - ROWS_DRAWN));
    const rows = table.order.slice(first, first + ROWS_DRAWN).map((i, n) => row(i, first + n));
    body.replaceChildren(spacer(first), ...rows, spacer(asked.length - first - rows.length));
  }

  // Each press goes on to the next order, and the third returns to the one that was asked for.
  function sortBy(column, header) {
    const cycle = column.kind === 'number' ? ['descending', 'ascending'] : ['ascending', 'descending'];
    const direction = cycle[cycle.indexOf(header.ariaSort) + 1] ?? null;
    for (const other of headers) other.ariaSort = other === header ? direction : null;
    table.order = direction ? sorted(asked, column, direction === 'ascending' ? 1 : -1) : asked;
    node.scrollTop = 0;
    draw();
    onSort();
  }

  node.addEventListener('scroll', draw, { passive: true });
  draw();
  return node;
}
