// What the user does. The domain and the question live in the address's fragment, so Back and Reload work.

import * as daemon from './daemon.js';
import { button, byId, counted, element } from './dom.js';
import { showReply } from './reply.js';

let defaultDomain = '';
let shown = { domain: '', question: '' };
let asking = new AbortController();
let changing = false; // a lesson or an undo is under way

// reporting wraps an action so that its failure is shown.
function reporting(action) {
  return async (...args) => {
    byId('problem').hidden = true;
    try {
      await action(...args);
    } catch (error) {
      if (error.name === 'AbortError') return;
      byId('problem').textContent = error.message;
      byId('problem').hidden = false;
      byId('problem').scrollIntoView({ block: 'nearest' });
    }
  };
}

async function ask() {
  asking.abort();
  const { signal } = (asking = new AbortController());
  byId('reply').hidden ||= !shown.question;
  document.body.classList.toggle('busy', Boolean(shown.question));
  if (!shown.question) return;
  try {
    showReply(await daemon.ask(shown.domain, shown.question, signal), teach);
  } catch (error) {
    byId('reply').hidden ||= !signal.aborted;
    throw error;
  } finally {
    if (!signal.aborted) document.body.classList.remove('busy');
  }
}

// change runs a lesson or an undo, says what it did, and asks the question again.
const change = reporting(async (run, describe) => {
  if (changing) return;
  changing = true;
  const done = await run().finally(() => { changing = false; });
  byId('learned').hidden = false;
  byId('learned-text').textContent = describe(done);
  byId('undo').hidden = done.action !== 'teach' || !done.id;
  await ask();
  byId('question').focus(); // the button that was pressed may be gone
});

function teach(lesson) {
  return change(() => daemon.teach(shown.domain, lesson), (done) => (done.id ? `Saved: ${done.summary}` : 'That was known already.'));
}

async function showDomain(name) {
  byId('domain').value = name;
  byId('domain-size').textContent = '';
  byId('examples').replaceChildren(element('li', 'quiet', 'Loading the domain…')); // its first use trains the built-in one
  const questions = await daemon.questions(name).finally(() => {
    if (name === shown.domain) byId('examples').replaceChildren();
  });
  const { domains } = await daemon.domains(); // only now has the built-in domain its counts
  if (name !== shown.domain) return;
  byId('examples').replaceChildren(...(questions ?? []).map((text) => element('li', '', button(text, () => go(name, text)))));
  const { facts, words } = domains.find((domain) => domain.name === name);
  byId('domain-size').textContent = `${counted(facts, 'fact')} · ${counted(words, 'word')}`;
}

const followAddress = reporting(async () => {
  if (!defaultDomain) return; // still loading, and this runs again after that
  const address = new URLSearchParams(location.hash.slice(1));
  const previous = shown;
  shown = { domain: address.get('domain') || defaultDomain, question: address.get('question') ?? '' };
  document.title = shown.question ? `${shown.question} · Denote` : 'Denote';
  byId('question').value = shown.question;
  byId('learned').hidden = true;
  await Promise.all([ask(), shown.domain !== previous.domain && showDomain(shown.domain)]);
});

function go(domain, question) {
  const hash = `#${new URLSearchParams(question ? { domain, question } : { domain })}`;
  if (hash !== location.hash) history.pushState(null, '', hash);
  followAddress();
}

function onSubmit(id, action) {
  byId(id).addEventListener('submit', (event) => {
    event.preventDefault();
    action();
  });
}

onSubmit('ask', () => go(shown.domain, byId('question').value.trim()));
onSubmit('teach', () => teach({
  kind: byId('lesson-kind').value,
  text: byId('phrase').value.trim(),
  meaning: byId('meaning').value.trim(),
}));
byId('lesson-kind').addEventListener('change', ({ target }) => {
  byId('meaning').placeholder = target.selectedOptions[0].dataset.hint;
});
byId('domain').addEventListener('change', ({ target }) => go(target.value, ''));
byId('undo').addEventListener('click', () => change(() => daemon.undo(shown.domain), () => 'Undone.'));
window.addEventListener('popstate', followAddress);
document.addEventListener('keydown', (event) => {
  if (event.key !== '/' || event.ctrlKey || event.metaKey || event.target.matches('input')) return;
  event.preventDefault();
  byId('question').focus();
  byId('question').select();
});

reporting(async () => {
  const { domains, selected } = await daemon.domains();
  defaultDomain = selected;
  byId('domain').replaceChildren(...domains.map(({ name }) => new Option(name, name)));
  const typed = byId('question').value;
  followAddress();
  byId('question').value ||= typed;
})();
