// Joins the parts of the page. The domain and the last question live in the address's fragment, so Back and bookmarks work.

import * as conversation from './conversation.js';
import * as daemon from './daemon.js';
import { byId, element, fill, onSubmit, pills, reporting } from './dom.js';
import { showPanel } from './panel.js';
import { followTyping, setQuestion } from './typing.js';
import { hostUploads } from './upload.js';

const EXAMPLES_SHOWN = 6;

let domains = [];
let defaultDomain = '';
let domain = '';
let examples = [];
let hasTables = false;
let changing = false; // a lesson or an undo is under way
let askAgain = () => {}; // the question of the last lesson

async function listDomains() {
  ({ domains, selected: defaultDomain } = await daemon.domains());
  fill(byId('domain'), ...domains.map(({ name }) => new Option(name, name, false, name === domain)));
}

async function describe() {
  const description = await daemon.describe(domain);
  if (description.domain !== domain) return;
  examples = description.questions;
  hasTables = description.tables.some(({ first_rows: form }) => form);
  showPanel(description);
  fill(byId('examples'), ...pills(examples.slice(0, EXAMPLES_SHOWN), ask));
}

async function showDomain(name) {
  byId('domain').value = domain = name;
  byId('learned').hidden = true;
  examples = [];
  fill(byId('data'));
  fill(byId('examples'), element('li', 'quiet', 'Loading…')); // its first use trains the built-in domain
  await conversation.showConversation(name, describe());
}

function setAddress(place) {
  const hash = `#${new URLSearchParams(place)}`;
  if (hash !== location.hash) history.pushState(null, '', hash);
  document.title = place.question ? `${place.question} · Denote` : 'Denote';
}

function bookmark(turn) {
  if (turn.domain === domain) setAddress({ domain, question: conversation.wholeQuestion(turn) });
}

const ask = reporting(async (question) => {
  byId('learned').hidden = true;
  bookmark(await conversation.ask(question, conversation.currentConversation()));
});

const followAddress = reporting(async () => {
  const address = new URLSearchParams(location.hash.slice(1));
  const [name, question] = [address.get('domain') || defaultDomain, address.get('question')];
  if (name !== domain) await showDomain(name);
  if (question) await conversation.revisit(question);
});

const go = (place) => {
  setAddress(place);
  return followAddress();
};

// change runs a lesson or an undo, says what it did, and asks the question again.
const change = reporting(async (run, describeChange) => {
  if (changing) return;
  changing = true;
  const done = await run().finally(() => { changing = false; });
  byId('learned').hidden = false;
  byId('learned-text').textContent = describeChange(done);
  byId('undo').hidden = done.action !== 'teach' || !done.id;
  await Promise.all([askAgain(), describe()]);
  byId('question').focus();
});

function teach(lesson, again) {
  askAgain = again;
  const saved = lesson.kind === 'example' ? `Saved what “${lesson.text}” means.` : `Saved the word “${lesson.text}”.`;
  return change(() => daemon.teach(domain, lesson), (done) => (done.id ? saved : 'That was known already.'));
}

conversation.hostConversations({ ask, bookmark, teach, hasTables: () => hasTables, askIn: (name, question) => go({ domain: name, question }) });
followTyping(() => ({ domain, conversation: conversation.currentConversation(), questions: [...conversation.answeredQuestions(), ...examples] }));
hostUploads({
  domains: () => domains,
  async imported(name) {
    await listDomains();
    setAddress({ domain: name });
    await reporting(showDomain)(name);
  },
});

const ready = reporting(listDomains)().then(followAddress);

onSubmit(byId('ask'), async () => {
  const question = byId('question').value.trim();
  setQuestion('');
  await ready;
  if (question) ask(question);
});
byId('domain').addEventListener('change', ({ target }) => go({ domain: target.value }));
byId('undo').addEventListener('click', () => change(() => daemon.undo(domain), () => 'Undone.'));
window.addEventListener('popstate', followAddress);
document.addEventListener('keydown', (event) => {
  if (event.key !== '/' || event.ctrlKey || event.metaKey || event.target.matches('input')) return;
  event.preventDefault();
  byId('question').focus();
  byId('question').select();
});
