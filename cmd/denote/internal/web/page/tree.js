// Draws a derivation as nested lists, which tree.css lays out as a tree or, where that is too wide, as an outline.

import { breakable, byId, element } from './dom.js';

const container = byId('tree');

export function showTree(derivation) {
  container.replaceChildren(element('ul', '', branch(derivation)));
  chooseLayout();
}

function chooseLayout() {
  container.className = 'spread';
  if (container.scrollWidth > container.clientWidth) container.className = 'outline';
}

window.addEventListener('resize', chooseLayout);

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
