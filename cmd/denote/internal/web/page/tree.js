// Draws a derivation as nested lists, which tree.css lays out as a tree or, where that is too wide, as an outline.

import { breakable, element } from './dom.js';

export function tree(derivation) {
  const node = element('div', 'tree', element('ul', '', branch(derivation)));
  node.tabIndex = 0;
  node.role = 'group';
  node.ariaLabel = 'Derivation';
  new ResizeObserver(() => requestAnimationFrame(() => chooseLayout(node))).observe(node);
  return node;
}

function chooseLayout(node) {
  node.className = 'tree spread';
  if (node.scrollWidth > node.clientWidth) node.className = 'tree outline';
}

function branch(node) {
  // A chain of rules that changes neither the words nor the meaning takes one box.
  const symbols = [node.symbol];
  while (node.children?.length === 1 && node.children[0].meaning === node.meaning && node.children[0].words === node.words) {
    node = node.children[0];
    symbols.push(node.symbol);
  }
  const leaf = !node.children?.length;
  const box = element('div', leaf ? 'node leaf' : 'node');
  box.title = node.words;
  if (symbols.some(Boolean)) box.append(element('span', 'symbol', symbols.filter(Boolean).join(' › ')));
  if (leaf) box.append(element('span', 'words', node.words));
  if (node.meaning && node.meaning !== node.words) box.append(element('code', 'meaning', ...breakable(node.meaning)));
  return leaf ? element('li', '', box) : element('li', '', box, element('ul', '', ...node.children.map(branch)));
}
