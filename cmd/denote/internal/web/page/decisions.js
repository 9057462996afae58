// What an import decided about each column, and what it could not decide, as controls that change its options.

import { button, element, menu } from './dom.js';
import { cellText, counted, tableOf } from './format.js';

const KINDS = [['number', 'Number'], ['date', 'Date'], ['year', 'Year'], ['time', 'Time of day'], ['duration', 'Duration'],
  ['yesno', 'Yes or no'], ['category', 'Category'], ['list', 'List'], ['text', 'Text'], ['id', 'Code'], ['skip', 'Leave out']];
const ROWS_SHOWN = 6;

// The daemon words an ambiguity with the flags that settle it, quoted as for a shell.
const FLAG = /--(dates|decimal|kind|missing|link) ((?:'[^']*'|"[^"]*"|[^\s,;'"])+)/g;
const ENCODINGS = /could be in (\S+) or (\S+); pass --encoding/;
const PLACEHOLDER = /^[A-Z]{4,}$|=[A-Z]{4,}/;

const ANSWERS = {
  dates: (order) => ({ dmy: 'The day comes first', mdy: 'The month comes first', ymd: 'The year comes first' })[order],
  decimal: (mark) => (mark === 'point' ? '1,234.5: the point marks decimals' : '1.234,5: the comma marks decimals'),
  kind: (setting) => `Read it as ${setting.split('=').at(-1)}`,
  encoding: (name) => name,
  missing: (text) => `“${text}” means empty`,
  link: (setting) => (setting.endsWith('=none') ? 'Do not link it' : `Link it to ${setting.split('=').at(-1)}`),
};

// question turns a message of the daemon into a question with its answers, or returns it as it is if it offers none.
function question(message, isRefusal, choose) {
  const answers = [...message.matchAll(FLAG)]
    .map(([, flag, word]) => [flag, word.replace(/'([^']*)'|"([^"]*)"/g, '$1$2')])
    .filter(([, value]) => !PLACEHOLDER.test(value))
    .concat((ENCODINGS.exec(message) ?? []).slice(1).map((name) => ['encoding', name]));
  const statement = answers.length > 0 ? `${message.replace(/[;\n][^;\n]*--[^]*$/, '')}.` : message;
  return element('div', `notice ${isRefusal && answers.length === 0 ? 'bad' : 'doubt'}`,
    element('p', '', statement, answers.length > 0 && element('strong', '', isRefusal ? ' Which is it?' : ' Is that wrong?')),
    answers.length > 0 && element('div', 'offers', ...answers.map(([flag, value]) => button(ANSWERS[flag](value), () => choose(flag, value)))));
}

// questions does the same for each doubt in a message. One ends with the line that has its flags.
export const questions = (message, isRefusal, choose) => message.split(/(?<= --[^\n]*)\n(?! )/).map((doubt) => question(doubt, isRefusal, choose));

// notesOf returns the lines under "Notes:" in the text of a report.
export const notesOf = ({ text = '' }) => (/^Notes:\n((?: {2}.*\n)*)/m.exec(text)?.[1] ?? '').split('\n').map((line) => line.trim()).filter(Boolean);

function columnControls(table, column, tables, choose) {
  const address = tables.length > 1 ? `${table.name}.${column.name}` : column.name;
  const links = [['none', 'No link'], ...tables.map(({ name }) => [name, `→ ${name}`])];
  const naming = button(column.label ? 'Names the row' : 'Use as name', () => choose('name', address), 'link');
  naming.disabled = Boolean(column.label);
  return element('th', '',
    element('strong', '', column.name),
    menu(`Kind of ${column.name}`, KINDS, column.kind, (kind) => choose('kind', `${address}=${kind}`)),
    menu(`Link of ${column.name}`, links, column.links_to ?? 'none', (target) => choose('link', `${address}=${target}`)),
    naming,
    element('span', 'quiet', [column.unit && `in ${column.unit}`, column.key && 'key', column.empty && `${column.empty.toLocaleString('en')} empty`].filter(Boolean).join(', ')));
}

// tableReview shows a table's first rows under what was decided about its columns.
export function tableReview(table, firstRows, tables, choose) {
  const noun = Object.assign(element('input'), { value: table.noun });
  noun.addEventListener('change', () => choose('noun', `${table.name}=${noun.value.trim()}`));
  const { columns, order } = tableOf({ columns: firstRows.columns, rows: firstRows.rows });
  const rows = order.slice(0, ROWS_SHOWN).map((i) =>
    element('tr', '', ...columns.map((column) => element('td', '', cellText(column.cells[i], column)))));
  return element('section', 'review',
    element('div', 'heading', element('h3', '', table.name), element('span', 'quiet', counted(table.rows, 'row')), element('label', '', 'Each row is one ', noun)),
    element('div', 'scroller', element('table', '',
      element('thead', '', element('tr', '', ...table.columns.map((column) => columnControls(table, column, tables, choose)))),
      element('tbody', '', ...rows))));
}
