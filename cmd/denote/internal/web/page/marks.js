// Marks the words of a question: those that were recognised, and those that were unknown, skipped or respelt.

import { element } from './dom.js';

const WORD = /[\p{L}\p{M}\p{N}]+(?:['’.](?!s\b)[\p{L}\p{N}]+)*/gu;

// plain spells a word as the daemon reports it: lower case, with no accents or punctuation.
const plain = (word) => word.normalize('NFD').replace(/[^\p{L}\p{N}]/gu, '').toLowerCase();

// recognised returns the daemon's marks, whose places count bytes, with places in the string.
export function recognised({ question, marks = [] }) {
  const bytes = new TextEncoder().encode(question);
  const place = (offset) => new TextDecoder().decode(bytes.subarray(0, offset)).length;
  return marks.map(({ start, end, role, meaning }) => ({ start: place(start), end: place(end), role, meaning }));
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

// marked returns a reply's question as text and marks.
export function marked(reply) {
  const nodes = [];
  let at = 0;
  for (const { start, end, role, meaning } of [...doubted(reply), ...recognised(reply)].sort((a, b) => a.start - b.start)) {
    if (start < at) continue;
    const mark = element('mark', role, reply.question.slice(start, end));
    mark.title = meaning ?? role;
    nodes.push(reply.question.slice(at, start), mark);
    at = end;
  }
  return [...nodes, reply.question.slice(at)];
}
