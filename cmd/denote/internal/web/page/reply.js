// Draws a reply: the answer, how the question was understood, and the other readings.

import { breakable, button, byId, counted, element } from './dom.js';
import { showTree } from './tree.js';
import { showWords } from './words.js';

const ROWS_AT_ONCE = 200;
const NAMES_IN_PREVIEW = 5;
const STATUS = { answered: 'Answered', unsure: 'Unsure', not_understood: 'Not understood', error: 'Failed' };

// showReply fills the page. It calls teach with a lesson when the user accepts a reading or a suggestion.
export function showReply(reply, teach) {
  const accept = (form) => teach({ kind: 'example', text: reply.question, meaning: form });
  byId('reply').hidden = false;
  byId('reply').dataset.status = reply.status;
  byId('status').textContent = STATUS[reply.status];
  byId('announcement').textContent = `${STATUS[reply.status]}. ${reply.form ? preview(reply) : ''}`;

  showAnswer(reply);
  showWords(reply, teach);
  showDetail('english', reply.english, () => [reply.english]);
  showDetail('form', reply.form, () => breakable(reply.form));
  showDetail('confidence', reply.form, () => gauge(reply.confidence, 'Confidence'));
  byId('confirm').hidden = reply.status !== 'unsure';
  byId('confirm').onclick = () => accept(reply.form);

  const others = (reply.readings ?? []).slice(1);
  byId('readings-card').hidden = others.length === 0;
  byId('readings').replaceChildren(...others.map((reading) => readingItem(reading, accept)));

  byId('tree-card').hidden = !reply.derivation;
  if (reply.derivation) showTree(reply.derivation);
}

function showDetail(id, present, content) {
  byId(id).closest('div').hidden = !present;
  byId(id).replaceChildren(...(present ? content() : []));
}

function showAnswer(reply) {
  const size = reply.answer?.length ?? 0;
  const time = `${reply.elapsed_ms.toFixed(reply.elapsed_ms < 10 ? 1 : 0)} ms`;
  byId('answer-title').textContent = reply.status === 'unsure' ? 'Best guess' : 'Answer';
  byId('answer-size').textContent = reply.form ? `${counted(size, 'row')} · ${time}` : time;
  byId('no-answer').hidden = size > 0;
  byId('no-answer').textContent = reply.error
    || (reply.form ? 'Nothing matches.' : 'No reading fits this question. Try other words, or teach the ones that are new.');

  const rows = byId('rows');
  const body = rows.querySelector('tbody');
  const showMore = () => {
    const end = Math.min(size, body.rows.length + ROWS_AT_ONCE);
    for (let i = body.rows.length; i < end; i++) body.append(row(reply.answer[i], reply.names[i]));
    byId('more-rows').hidden = end === size;
    byId('more-rows').textContent = `Show more (${counted(size - end, 'row')} left)`;
  };
  rows.hidden = size === 0;
  rows.classList.toggle('single', size === 1);
  body.replaceChildren();
  showMore();
  byId('more-rows').onclick = showMore;
}

// readable groups the digits of a quantity. Four digits are left alone, since they may be a year.
function readable(value, name) {
  if (typeof value !== 'number' || Math.abs(value) < 1) return name;
  return value.toLocaleString('en', { maximumFractionDigits: 2, useGrouping: Math.abs(value) >= 10000 });
}

function row(value, name) {
  const repeatsName = Number.isInteger(value) || [name, `'${name}'`].includes(value);
  const term = repeatsName ? '' : String(value);
  return element('tr', '', element('td', '', readable(value, name)), element('td', '', element('code', 'quiet', term)));
}

function preview({ answer, names, error }) {
  if (!answer?.length) return error || 'Nothing matches';
  const first = answer.slice(0, NAMES_IN_PREVIEW).map((value, i) => readable(value, names[i])).join(', ');
  return answer.length > NAMES_IN_PREVIEW ? `${first} and ${(answer.length - NAMES_IN_PREVIEW).toLocaleString('en')} more` : first;
}

// gauge shows a probability, never rounded to certainty or to nothing.
function gauge(probability, label) {
  const bar = element('progress');
  bar.value = probability;
  bar.ariaLabel = label;
  const percent = probability < 0.01 ? '<1' : probability > 0.99 ? '>99' : Math.round(probability * 100);
  return [bar, element('span', 'percent', `${percent}%`)];
}

function readingItem(reading, accept) {
  const choose = button('I meant this', () => accept(reading.form));
  choose.ariaLabel = `I meant this: ${reading.english || reading.form}`;
  return element('li', '',
    element('div', 'wording',
      element('p', '', reading.english ?? ''),
      element('code', 'quiet', ...breakable(reading.form)),
      element('p', 'preview', preview(reading))),
    element('div', 'chance', ...gauge(reading.probability, 'Probability')),
    choose);
}
