// Draws one turn of the conversation: the question, how it was read, the answer, and ways to correct it or take it away.

import * as daemon from './daemon.js';
import { breakable, button, element, fold, menu, onSubmit, pills, reporting } from './dom.js';
import { percent, quoted, valuesOf } from './format.js';
import { marked } from './marks.js';
import { tree } from './tree.js';
import { views } from './views.js';

const STATUS = { answered: 'Answered', unsure: 'Not sure', not_understood: 'Not understood', error: 'Failed', corrected: 'Corrected' };

export function statusOf({ reply, correction }) {
  return correction ? 'corrected' : reply.declined ? 'not_understood' : reply.status;
}

export const statusText = (turn) => STATUS[statusOf(turn)];

// cardContent returns the nodes of a turn whose reply has come. The actions are those of conversation.js.
export function cardContent(turn, actions) {
  const { reply, correction } = turn;
  const status = statusOf(turn);
  const result = correction ? turn.corrected : reply;
  const hasResult = status !== 'not_understood' && status !== 'error' && !reply.description;
  return [
    element('div', 'heading', element('h2', '', ...(correction ? [reply.question] : marked(reply))), element('span', `status ${status}`, STATUS[status]), actions.removal),
    hasResult && reading(turn, actions),
    !correction && doubts(turn, actions),
    hasResult && result.notes?.length > 0 && element('ul', 'notes', ...result.notes.map((note) => element('li', '', note))),
    hasResult && (result.rows?.length ? views(result, turn.view, actions.chooseView) : element('p', 'nothing', 'Nothing matches.')),
    reply.description && questionsToAsk(reply.description.questions, actions),
    element('div', 'footer',
      hasResult && takeAway(turn, result, actions.hasTables()),
      reply.form && fold('Other readings', 'readings', () => otherReadings(turn, actions)),
      reply.form && fold('How it was worked out', 'working', () => working(turn, result)),
      !reply.description && teaching(reply, actions)),
  ];
}

function reading(turn, actions) {
  const { reply, correction } = turn;
  const { english, parts = [] } = correction ? turn.corrected : reply;
  const chips = parts.map(({ role, text, without }) => element('li', role,
    element('span', 'role', role),
    button(text, () => actions.edit(english, text), '', `Change: ${text}`),
    without && button('×', () => actions.correct({ form: without, text: `${english} — without ${text}` }), 'icon', `Remove: ${text}`)));
  return element('div', 'reading',
    english && element('p', '', element('span', 'quiet', correction ? 'Now read as ' : 'Read as '), english, ' ',
      button('Edit', () => actions.edit(english), 'link', 'Edit this reading')),
    !correction && reply.advice?.follows_on && element('p', 'follows quiet', 'It follows on from the question before. ',
      button('Ask it on its own', actions.askAlone, 'link')),
    chips.length > 0 && element('ul', 'parts', ...chips),
    correction && element('div', 'offers',
      lessonButton('Remember this', turn, correction.form, actions), button('Go back', () => actions.correct(undefined), 'revert')));
}

// lessonButton teaches that a turn's question means a form, unless it means nothing without the question before.
function lessonButton(label, { reply }, form, actions) {
  return !reply.advice?.follows_on && button(label, () => actions.teach({ kind: 'example', text: reply.question, meaning: form }), 'teach');
}

const correctionTo = ({ form, english }) => ({ form, text: english || form });

function remarksOn(reply) {
  const unknown = reply.unknown_words ?? [];
  const skipped = (reply.ignored_words ?? []).filter((word) => !unknown.includes(word));
  return [
    unknown.length > 0 && `Unknown: ${quoted(unknown)}.`,
    skipped.length > 0 && `Skipped: ${quoted(skipped)}.`,
    ...(reply.corrections ?? []).map(({ from, to }) => `Read “${from}” as “${to}”.`),
    ...(reply.suggestions ?? []).filter(({ meaning, type }) => !meaning && type).map(({ word, type }) => `No ${type} is named “${word}”.`),
    reply.form && !reply.optimal && 'The search stopped at its limit, so there may be a better reading.',
  ].filter(Boolean);
}

function doubts(turn, actions) {
  const { reply } = turn;
  const status = statusOf(turn);
  const { choices = [], questions = [], domain } = reply.advice ?? {};
  const verdict = { unsure: 'This answer is only a guess.', not_understood: 'This question was not understood.', error: reply.error }[status];
  const remarks = remarksOn(reply);
  if (!verdict && remarks.length === 0) return false;
  const offers = [
    domain && button(`Ask “${domain}” instead`, () => actions.askIn(domain, reply.question), 'elsewhere'),
    ...(reply.suggestions ?? []).filter(({ meaning }) => meaning).map(({ word, meaning, pos }) =>
      button(`Teach that “${word}” means ${meaning}`, () => actions.teach({ kind: 'word', text: word, meaning, pos }), 'suggestion')),
    status === 'unsure' && lessonButton('Yes, I meant this', turn, reply.form, actions),
  ].filter(Boolean);
  return element('div', `doubts ${status}`,
    element('div', 'offers', element('p', '', verdict && element('strong', '', `${verdict} `), remarks.join(' '), choices.length > 0 && ' Which did you mean?'), ...offers),
    choices.length > 0 && element('ul', 'choices', ...choices.map((choice) => choiceItem(choice, choice.form === reply.form, actions))),
    questions.length > 0 && questionsToAsk(questions, actions));
}

function choiceItem(choice, isShown, actions) {
  const control = button(choice.difference, () => actions.correct(correctionTo(choice)));
  control.title = choice.english ?? '';
  control.append(element('span', 'quiet', ` → ${isShown ? 'the answer below' : valuesOf(choice)}`));
  return element('li', '', control);
}

function questionsToAsk(questions, actions) {
  return element('div', 'instead', element('p', '', 'You can ask:'), element('ul', 'pills', ...pills(questions, actions.ask)));
}

async function otherReadings(turn, actions) {
  const { readings = [] } = await daemon.readings(turn.domain, turn.asked);
  const others = readings.filter(({ form }) => form !== (turn.correction ?? turn.reply).form);
  if (others.length === 0) return [element('p', 'quiet', 'There is no other.')];
  return [element('ol', '', ...others.map((other) => element('li', '',
    element('div', '', element('p', '', other.english || other.form), element('p', 'quiet', `${percent(other.probability)} · ${valuesOf(other)}`)),
    button('Use this', () => actions.correct(correctionTo(other)), '', `Use this: ${other.english || other.form}`))))];
}

async function working(turn, { form, elapsed_ms: elapsed }) {
  const { derivation } = turn.correction ? {} : await daemon.explain(turn.domain, turn.asked);
  return [
    element('p', '', element('code', 'form', ...breakable(form))),
    element('p', 'quiet', !turn.correction && `Confidence ${percent(turn.reply.confidence)} · `, `${elapsed.toFixed(elapsed < 10 ? 1 : 0)} ms`),
    derivation && tree(derivation),
  ];
}

function teaching(reply, actions) {
  return fold('Teach a word', 'teaching', () => {
    const field = (label, value) => Object.assign(element('input'), { ariaLabel: label, placeholder: label, value, required: true, autocapitalize: 'off' });
    const [phrase, meaning] = [field('word or phrase', reply.unknown_words?.[0] ?? ''), field('a known word', '')];
    const kind = menu('Kind of lesson', [['synonym', 'is like'], ['word', 'stands for']], 'synonym', (chosen) => {
      meaning.ariaLabel = meaning.placeholder = chosen === 'word' ? 'predicate or entity' : 'a known word';
    });
    const form = element('form', '', phrase, kind, meaning, element('button', '', 'Teach'));
    onSubmit(form, () => actions.teach({ kind: kind.value, text: phrase.value.trim(), meaning: meaning.value.trim() }));
    return [form];
  });
}

function takeAway({ domain, reply }, { form }, hasTables) {
  const name = reply.question.toLowerCase().match(/[\p{L}\p{N}]+/gu)?.join('-').slice(0, 60) ?? 'answer';
  const saving = (format) => reporting(async () => {
    const href = URL.createObjectURL(await daemon.download(domain, form, format));
    Object.assign(element('a'), { href, download: `${name}.${format}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  });
  return element('div', 'take-away',
    button('CSV', saving('csv'), 'csv', 'Download CSV'),
    button('Excel', saving('xlsx'), 'xlsx', 'Download for Excel'),
    hasTables && copying('Copy SQL', 'sql', async () => {
      const { sql, notes } = await daemon.sql(domain, form);
      if (!sql) throw new Error(notes.at(-1));
      return sql;
    }),
    copying('Copy Datalog', 'datalog', () => form));
}

function copying(label, className, text) {
  const control = button(label, reporting(async () => {
    await navigator.clipboard.writeText(await text());
    control.textContent = 'Copied';
    setTimeout(() => { control.textContent = label; }, 1500);
  }), className);
  return control;
}
