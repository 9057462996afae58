// Marks the words of a question that were unknown, skipped or respelt, and offers to teach the unknown ones.

import { button, byId, element } from './dom.js';

const WORD = /([\p{L}\p{M}\p{N}]+(?:['’.](?!s\b)[\p{L}\p{N}]+)*)/u;

// fold spells a word as the daemon reports it: lower case, with no accents or punctuation.
const fold = (word) => word.normalize('NFD').replace(/[^\p{L}\p{N}]/gu, '').toLowerCase();

const quoted = (words) => words.map((word) => `“${word}”`).join(', ');

export function showWords(reply, teach) {
  const unknown = reply.unknown_words ?? [];
  const skipped = (reply.ignored_words ?? []).filter((word) => !unknown.includes(word));
  const corrections = reply.corrections ?? [];
  const suggestions = reply.suggestions ?? [];

  const marks = new Map();
  for (const [kind, phrases] of Object.entries({ skipped, respelt: corrections.map(({ from }) => from), unknown })) {
    for (const word of phrases.flatMap((phrase) => phrase.split(' '))) marks.set(fold(word), kind);
  }
  byId('asked').replaceChildren(...reply.question.split(WORD).map((part) =>
    (marks.has(fold(part)) && fold(part) ? element('mark', marks.get(fold(part)), part) : part)));

  const remarks = [
    unknown.length > 0 && `Unknown: ${quoted(unknown)}`,
    skipped.length > 0 && `Skipped: ${quoted(skipped)}`,
    ...corrections.map(({ from, to }) => `Read “${from}” as “${to}”`),
    ...suggestions.filter(({ meaning, type }) => !meaning && type).map(({ word, type }) => `No ${type} is named “${word}”`),
    reply.form && !reply.optimal && 'The search stopped at its limit, so there may be a better reading',
  ];
  byId('remarks').replaceChildren(...remarks.filter(Boolean).map((text) => element('li', 'quiet', text)));

  byId('suggestions').replaceChildren(...suggestions.filter(({ meaning }) => meaning).map(({ word, meaning, pos }) =>
    element('li', '', button(`Teach that “${word}” means ${meaning}`, () => teach({ kind: 'word', text: word, meaning, pos })))));
  byId('teaching').open = unknown.length > 0;
  byId('phrase').value = unknown[0] ?? '';
  byId('meaning').value = '';
}
