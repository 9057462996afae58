// Marks the words of a question: those that were recognised, and those that were unknown, skipped or respelt.

import { element } from './dom.js';

const WORD = /[\p{L}\p{M}\p{N}]+(?:['’.](?!s\b)[\p{L}\p{N}]+)*/gu;

// plain spells a word as the daemon reports it: lower case, with no accents or punctuation.
const plain = (word) => word.normalize('NFD').replace(/[^\p{L}\p{N}]/gu, '').toLowerCase();

// The parser's names for operators, where a reader needs others.
const OPERATORS = {
  avg: 'average', sum: 'total', max: 'highest', min: 'lowest', '>': 'more than', '<': 'less than', '>=': 'at least', '=<': 'at most',
  over: 'divided by', gap: 'difference', grouping: 'for each', sorting: 'order', direction: 'order', quota: 'how many to keep',
  denial: 'not', alternative: 'or', counting: 'count', everything: 'all columns', asking: 'yes or no',
};

// glossOf says what some words were taken for, without repeating them.
function glossOf({ role, meaning }, words) {
  const gloss = role === 'operator' && Object.hasOwn(OPERATORS, meaning) ? OPERATORS[meaning] : meaning;
  return plain(gloss) === plain(words) ? role : gloss;
}

// recognised returns the daemon's marks, whose places count bytes, with places in the string.
export function recognised({ question, marks = [] }) {
  const bytes = new TextEncoder().encode(question);
  const place = (offset) => new TextDecoder().decode(bytes.subarray(0, offset)).length;
  return marks.map((mark) => {
    const [start, end] = [place(mark.start), place(mark.end)];
    return { start, end, role: mark.role, meaning: glossOf(mark, question.slice(start, end)) };
  });
}

function doubted({ question, unknown_words: unknown, ignored_words: skipped, corrections }) {
  const roles = new Map();
  for (const [role, phrases] of Object.entries({ skipped, respelt: corrections?.map(({ from }) => from), unknown })) {
    for (const word of (phrases ?? []).flatMap((phrase) => phrase.split(' '))) roles.set(plain(word), role);
  }
  return [...question.matchAll(WORD)]
    .map(({ 0: word, index }) => ({ start: index, end: index + word.length, role: roles.get(plain(word)) }))
    .filter(({ role }) => role);
}

export const endsInDoubt = (reply) => doubted(reply).some(({ end }) => end === reply.question.length);

// marked returns a reply's question, or the text that it completes, as text and marks.
export function marked(reply, text = reply.question) {
  const nodes = [];
  let at = 0;
  for (const { start, end, role, meaning } of [...doubted(reply), ...recognised(reply)].sort((a, b) => a.start - b.start)) {
    if (start < at) continue;
    const mark = element('mark', role, text.slice(start, end));
    mark.title = meaning ?? role;
    nodes.push(text.slice(at, start), mark);
    at = end;
  }
  return [...nodes, text.slice(at)];
}
