// Every string reaches the page through these or textContent, so stored text is never read as HTML.

export const byId = (id) => document.getElementById(id);

// element makes a node. Children are nodes or text.
export function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

export function button(label, onClick) {
  const node = element('button', '', label);
  node.type = 'button';
  node.addEventListener('click', onClick);
  return node;
}

// breakable lets a long form wrap between its goals, and leaves the text as it is for copying.
export function breakable(form) {
  return form.split(/(?<=\)[,;])|(?<=,)(?=\()/).flatMap((part) => [part, element('wbr')]);
}

export const counted = (n, noun) => `${n.toLocaleString('en')} ${noun}${n === 1 ? '' : 's'}`;
