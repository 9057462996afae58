// Every string reaches the page through these or textContent, so stored text is never read as HTML.

export const byId = (id) => document.getElementById(id);

// present drops the children that a condition has left false or empty.
const present = (children) => children.filter((child) => child instanceof Node || (typeof child === 'string' && child));

// element makes a node. Children are nodes or text.
export function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...present(children));
  return node;
}

export const fill = (node, ...children) => node.replaceChildren(...present(children));

export function button(label, onClick, className = '', description = '') {
  const node = element('button', className, label);
  node.type = 'button';
  if (description) node.ariaLabel = node.title = description;
  node.addEventListener('click', onClick);
  return node;
}

// menu makes a list to choose from. Each option is a value and its label.
export function menu(description, options, chosen, onChange) {
  const node = element('select', '', ...options.map(([value, label]) => new Option(label, value, false, value === chosen)));
  node.ariaLabel = description;
  node.addEventListener('change', () => onChange(node.value));
  return node;
}

export function onSubmit(form, action) {
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    action();
  });
}

// fold makes a section that opens, whose content is made when it first does.
export function fold(title, className, content) {
  const node = element('details', className, element('summary', '', title));
  node.addEventListener('toggle', reporting(async () => node.append(...present(await content()))), { once: true });
  return node;
}

export const pills = (texts, onClick) => texts.map((text) => element('li', '', button(text, () => onClick(text))));

// breakable lets a long form wrap between its goals, and leaves the text as it is for copying.
export function breakable(form) {
  return form.split(/(?<=\)[,;])|(?<=,)(?=\()/).flatMap((part) => [part, element('wbr')]);
}

// reporting wraps an action so that its failure is shown.
export function reporting(action) {
  return async (...args) => {
    byId('problem').hidden = true;
    try {
      await action(...args);
    } catch (error) {
      if (error.name === 'AbortError') return;
      byId('problem').textContent = error.message;
      byId('problem').hidden = false;
      byId('problem').scrollIntoView({ block: 'center' });
    }
  };
}
