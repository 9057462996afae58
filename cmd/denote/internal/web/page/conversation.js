// The turns of one domain's conversation, the newest first. The browser keeps their questions, and never their answers.

import { cardContent, statusText } from './card.js';
import { drawCharts, freeCharts } from './charts.js';
import * as daemon from './daemon.js';
import { button, byId, element, fill, reporting } from './dom.js';
import { valuesOf } from './format.js';
import { setQuestion } from './typing.js';

const MAX_TURNS = 100;
const TURNS_REOPENED = 3; // after a reload; the others are asked again when they are opened

// A turn has: domain; asked, its question and conversation; view and correction, if the user chose any; its node;
// and once they have come, reply, and corrected: the correction's result, with its english, parts and conversation.
let turns = [];
let domain = '';
let followed; // the turn that the next question follows on from
let host; // the actions that reach beyond one conversation: ask, askIn, bookmark, teach and hasTables

export function hostConversations(actions) {
  host = actions;
}

const storageKey = () => `denote history ${domain}`;

function save() {
  try {
    localStorage.setItem(storageKey(), JSON.stringify(turns.map(({ asked, view, correction }) => ({ asked, view, correction }))));
  } catch {
    // Storage that is full or turned off costs only the history.
  }
  byId('welcome').hidden = turns.length > 0;
  byId('thread').hidden = turns.length === 0;
  byId('start-afresh').hidden = !currentConversation();
  byId('following').textContent = currentConversation() ? `The next question may follow on from “${followed.asked.question}”${followed.corrected ? ', as corrected' : ''}.` : '';
}

function saved() {
  try {
    return JSON.parse(localStorage.getItem(storageKey())) ?? [];
  } catch {
    return [];
  }
}

export const currentConversation = () => (followed?.corrected ?? followed?.reply)?.conversation;

// wholeQuestion is one that gives a turn's answer with nothing asked before it.
export const wholeQuestion = ({ asked, reply, corrected }) => corrected?.english || (reply.advice?.follows_on && reply.english) || asked.question;

function startAfresh() {
  followed = undefined;
  save();
}

export const answeredQuestions = () =>
  turns.filter(({ reply }) => reply?.status === 'answered' && !reply.advice?.follows_on).map(({ asked }) => asked.question);

function newTurn(kept) {
  const turn = { ...kept, domain, node: element('article', 'card closed') };
  turn.removal = button('×', () => remove(turn), 'icon', `Remove from the history: ${turn.asked.question}`);
  fill(turn.node, element('div', 'heading', element('h2', '', button(turn.asked.question, reporting(() => open(turn)), 'link')), turn.removal));
  return turn;
}

function remove(turn) {
  turns = turns.filter((other) => other !== turn);
  if (followed === turn) followed = undefined;
  turn.node.remove();
  freeCharts();
  save();
  byId('question').focus();
}

async function runCorrection(domainName, { form, text }) {
  // A form that cannot be put into English still has its answer.
  const [result, said] = await Promise.all([daemon.query(domainName, form), daemon.restate(domainName, form).catch(() => ({}))]);
  return { ...result, english: said.sentences?.[0] ?? text, parts: said.parts, conversation: said.conversation };
}

async function open(turn) {
  const hadFocus = turn.node.contains(document.activeElement);
  turn.node.ariaBusy = true;
  try {
    const [reply, corrected] = await Promise.all([
      turn.reply ?? daemon.ask(turn.domain, turn.asked),
      turn.correction && runCorrection(turn.domain, turn.correction),
    ]);
    Object.assign(turn, { reply, corrected });
  } finally {
    turn.node.ariaBusy = false;
  }
  if (!turns.includes(turn)) return;
  turn.node.className = 'card';
  fill(turn.node, ...cardContent(turn, actionsOf(turn)));
  drawCharts(turn.node);
  save();
  if (hadFocus) Object.assign(turn.node, { tabIndex: -1 }).focus(); // the control that was pressed is gone
}

function actionsOf(turn) {
  return {
    ...host,
    removal: turn.removal,
    chooseView(view) {
      turn.view = view;
      save();
    },
    correct: reporting(async (correction) => {
      turn.correction = correction;
      await open((followed = turn));
      host.bookmark(turn);
    }),
    askAlone() {
      startAfresh();
      host.ask(turn.asked.question);
    },
    // An edited reading is a whole question, and must not inherit what was edited out of it.
    edit(sentence, part) {
      startAfresh();
      setQuestion(sentence, part);
    },
    teach: (lesson) => host.teach(lesson, () => open(Object.assign(turn, { reply: undefined, correction: undefined }))),
  };
}

// showConversation switches to a domain's history, whose answers wait for the domain to be described.
export async function showConversation(name, described) {
  domain = name;
  turns = saved().map(newTurn);
  [followed] = turns;
  fill(byId('conversation'), ...turns.map(({ node }) => node));
  save();
  await described;
  await Promise.all(turns.slice(0, TURNS_REOPENED).map(open));
}

// ask adds a turn, and returns it.
export async function ask(question, conversation) {
  const turn = newTurn({ asked: { question, conversation } });
  turns.unshift(turn);
  for (const old of turns.splice(MAX_TURNS)) old.node.remove();
  byId('conversation').prepend(turn.node);
  byId('welcome').hidden = true;
  scrollTo(0, 0);
  try {
    await open(turn);
  } catch (error) {
    remove(turn);
    throw error;
  }
  if (turn === turns[0] && (turn.reply.conversation !== conversation || !followed)) followed = turn;
  save();
  byId('announcement').textContent = `${statusText(turn)}. ${turn.reply.form && !turn.reply.declined ? valuesOf(turn.reply) : ''}`;
  return turn;
}

// revisit shows the latest turn with a question, and asks it if there is none.
export async function revisit(question) {
  const turn = turns.find((other) => (other.reply ? wholeQuestion(other) : other.asked.question) === question);
  if (!turn) return ask(question);
  if (!turn.reply) await open(turn);
  return turn === turns[0] ? scrollTo(0, 0) : turn.node.scrollIntoView();
}

byId('start-afresh').addEventListener('click', () => {
  startAfresh();
  byId('question').focus();
});
byId('clear-history').addEventListener('click', () => {
  turns.forEach(remove);
  history.replaceState(null, '', `#${new URLSearchParams({ domain })}`);
});
