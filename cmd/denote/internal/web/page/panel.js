// The side panel: tables, columns and sample values. Pressing a name puts it in the question.

import { button, byId, element, fill } from './dom.js';
import { counted, titleOf } from './format.js';
import { insertWords } from './typing.js';

const TABLES_OPEN = 2;
const SIGNS = { number: '#', year: '◷', date: '◷', time: '◷', duration: '◷', yesno: '✓', id: 'ID' };

const inserting = (label, words, className) => button(label, () => insertWords(words), className);

function columnItem(column) {
  const sign = element('span', 'sign', column.links_to ? '→' : SIGNS[column.kind] ?? 'Aa');
  sign.role = 'img';
  sign.ariaLabel = sign.title = column.links_to ? `link to ${column.links_to}` : column.kind;
  return element('li', '', sign, inserting(titleOf(column), column.name.replaceAll('_', ' '), 'name'),
    element('span', 'samples', ...column.samples.slice(0, 3).map((sample) => {
      const control = inserting(sample, sample, '');
      control.tabIndex = -1; // completions offer the same values to the keyboard
      return control;
    })));
}

export function showPanel({ tables, taught_words: words }) {
  fill(byId('data'),
    ...tables.map((table, i) => Object.assign(element('details', '',
      element('summary', '', element('strong', '', table.name), element('span', 'quiet', counted(table.rows, 'row'))),
      element('ul', '', ...table.columns.map(columnItem))), { open: i < TABLES_OPEN })),
    words.length > 0 && element('details', '',
      element('summary', '', element('strong', '', 'Taught words')),
      element('ul', '', ...words.map(({ phrase, meaning }) =>
        element('li', '', element('span', 'sign', '✎'), inserting(phrase, phrase, 'name'), element('span', 'samples', meaning))))));
}

byId('toggle-data').addEventListener('click', ({ target }) => {
  target.ariaExpanded = document.body.classList.toggle('showing-data');
});
