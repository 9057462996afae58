// Draws a derivation as nested lists, which tree.css lays out as a tree or, on a narrow screen, as an outline.

import { breakable, element } from './dom.js';

export function showTree(container, derivation) {
  container.replaceChildren(element('ul', '', branch(derivation)));
  container.scrollLeft = (container.scrollWidth - container.clientWidth) / 2;
}

function branch(node) {
  // A chain of rules that changes neither the words nor the meaning takes one box.
  const symbols = [node.symbol];
  while (node.children?.length === 1 && node.children[0].meaning === node.meaning && node.children[0].words === node.words) {
    node = node.children[0];
    symbols.push(node.symbol);
  }
  const box = element('div', 'node');
  box.title = node.words;
  if (symbols.some(Boolean)) box.append(element('span', 'symbol', symbols.filter(Boolean).join(' › ')));
  if (node.meaning) box.append(element('code', 'meaning', ...breakable(node.meaning)));
  if (!node.children?.length) {
    box.classList.add('leaf');
    box.append(element('span', 'words', node.words));
    return element('li', '', box);
  }
  return element('li', '', box, element('ul', '', ...node.children.map(branch)));
}
