// Follows each keystroke in the question: marks its words, previews its reading and answer, and offers completions.

import * as daemon from './daemon.js';
import { byId, element, fill } from './dom.js';
import { quoted, rowsOf } from './format.js';
import { endsInDoubt, marked, recognised } from './marks.js';

const PAUSE = 40; // milliseconds, within which keystrokes make one request
const MAX_QUESTIONS = 3;

const [box, mirror, panel, list] = ['question', 'mirror', 'typing', 'completions'].map(byId);
let context; // returns the domain, the conversation, and the questions that are known to have answers
let pending = new AbortController();
let offered = [];
let selected = -1;

export function followTyping(currentContext) {
  context = currentContext;
}

export function stopTyping() {
  pending.abort();
  panel.hidden = true;
  box.ariaExpanded = false;
  offered = [];
  select(-1);
}

// setQuestion puts text in the box, with a part of it selected if one is given.
export function setQuestion(text, part = '') {
  stopTyping();
  box.value = text;
  fill(mirror);
  box.focus();
  const start = part ? text.toLowerCase().indexOf(part.toLowerCase()) : -1;
  if (start >= 0) box.setSelectionRange(start, start + part.length);
}

// insertWords adds words at the caret.
export function insertWords(words) {
  const before = box.value.slice(0, box.selectionStart);
  box.setRangeText(`${/\S$/.test(before) ? ' ' : ''}${words} `, box.selectionStart, box.selectionEnd, 'end');
  box.focus();
  update();
}

function select(place) {
  selected = place;
  [...list.children].forEach((item, i) => { item.ariaSelected = i === place; });
  if (place < 0) box.removeAttribute('aria-activedescendant');
  else box.setAttribute('aria-activedescendant', `completion-${place}`);
}

function accept({ text, role }) {
  setQuestion(role === 'question' ? text : `${text} `);
  if (role === 'question') box.form.requestSubmit();
  else update();
}

// wholeQuestions returns the known questions that have a word starting with each word typed.
function wholeQuestions(typed, questions) {
  const wordsOf = (text) => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  const fits = (question) => question !== typed && wordsOf(typed).every((start) => wordsOf(question).some((word) => word.startsWith(start)));
  return [...new Set(questions)].filter(fits).slice(0, MAX_QUESTIONS).map((text) => ({ text, role: 'question' }));
}

function previewOf(reply) {
  const meanings = recognised(reply).map(({ start, end, role, meaning }) =>
    element('li', '', element('mark', role, reply.question.slice(start, end)), ` ${meaning}`));
  const isRead = reply.form && !reply.declined;
  const lead = reply.status !== 'answered' ? 'Perhaps ' : reply.question === box.value ? 'Reads as ' : 'Once completed, reads as ';
  return [
    isRead && element('p', '', element('span', 'quiet', lead), reply.english || reply.form),
    isRead && reply.rows && element('p', reply.status === 'answered' ? 'values' : 'quiet', rowsOf(reply)),
    meanings.length > 0 && element('ul', 'meanings quiet', ...meanings),
    reply.unknown_words?.length > 0 && offered.length === 0 && element('p', 'quiet', `Unknown: ${quoted(reply.unknown_words)}`),
  ];
}

function show(reply, completions) {
  offered = completions;
  fill(list, ...completions.map((completion, i) => {
    const item = element('li', '', element('span', '', completion.text), element('span', 'quiet', completion.meaning || completion.role));
    item.role = 'option';
    item.id = `completion-${i}`;
    item.addEventListener('click', () => accept(completion));
    return item;
  }));
  select(-1);
  fill(mirror, ...(reply ? marked(reply, box.value) : []));
  mirror.scrollLeft = box.scrollLeft;
  fill(byId('preview'), ...(reply ? previewOf(reply) : []));
  panel.hidden = completions.length === 0 && !byId('preview').hasChildNodes();
  box.ariaExpanded = completions.length > 0;
}

async function update() {
  pending.abort();
  const { signal } = (pending = new AbortController());
  const question = box.value;
  if (!question.startsWith(mirror.textContent)) fill(mirror);
  select(-1);
  if (!question.trim()) return stopTyping();
  await new Promise((resolve) => { setTimeout(resolve, PAUSE); });
  const { domain, conversation, questions } = context();
  // A question that cannot be previewed says why when it is asked.
  const preview = (text) => daemon.preview(domain, { question: text, conversation }, signal).catch(() => null);
  const [typed, names] = await Promise.all([preview(question), daemon.complete(domain, question, signal).catch(() => [])]);
  // A word that is half typed is taken as its first completion.
  const reply = typed && names.length > 0 && endsInDoubt(typed) ? await preview(names[0].text) : typed;
  if (!signal.aborted) show(reply, [...names, ...wholeQuestions(question, questions)]);
}

box.addEventListener('input', update);
box.addEventListener('scroll', () => { mirror.scrollLeft = box.scrollLeft; });
box.addEventListener('blur', stopTyping);
panel.addEventListener('mousedown', (event) => event.preventDefault()); // which would take the focus from the box
box.addEventListener('keydown', (event) => {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (event.isComposing) return;
  if (event.key === 'Escape') stopTyping();
  else if (step && offered.length > 0) select(((selected + 1 + step + offered.length + 1) % (offered.length + 1)) - 1);
  else if ((event.key === 'Enter' || event.key === 'Tab') && selected >= 0) accept(offered[selected]);
  else return;
  event.preventDefault();
});
