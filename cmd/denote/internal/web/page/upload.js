// Importing files: by dropping or choosing them, then following the progress, and reviewing what was decided.

import * as daemon from './daemon.js';
import { notesOf, questions, tableReview } from './decisions.js';
import { byId, element, fill, onSubmit } from './dom.js';

const TABLES_REVIEWED = 12;
const SINGLE_OPTIONS = ['dates', 'decimal', 'encoding'];

const dialog = byId('upload');
let host; // gives the known domains, and shows the one that was imported
let files = [];
let options = {};
let running = new AbortController();

export function hostUploads(actions) {
  host = actions;
}

const stemOf = (name) => name.replace(/\.[^.]*$/, '');
const target = () => byId('upload-domain').value.trim();

// A browser cannot see the files beside one that it is given, so it cannot tell whether a database's log has changes.
const LOG = /-(wal|shm)$/;
const LOG_ADVICE = 'Close the program that uses it first, or import a copy made by: sqlite3 FILE ".backup copy.sqlite"';

// keepsLog reports whether a file is a SQLite database in WAL mode, as byte 18 of its header says.
async function keepsLog(file) {
  const header = String.fromCharCode(...new Uint8Array(await file.slice(0, 19).arrayBuffer().catch(() => [])));
  return header.startsWith('SQLite format 3\0') && header[18] === '\x02';
}

async function logWarnings() {
  const logged = await Promise.all(files.map(keepsLog));
  return files.filter((_, i) => logged[i]).map(({ name }) => element('p', 'notice doubt',
    `If a file ${name}-wal lies beside ${name}, its latest changes are there and will be missing here. ${LOG_ADVICE}`));
}

async function begin(chosen) {
  if (chosen.length === 0) return;
  running.abort();
  [files, options] = [[...chosen], {}];
  const log = files.find(({ name, size }) => name.endsWith('-wal') && size > 0);
  if (!files.every(({ name }) => LOG.test(name))) files = files.filter(({ name }) => !LOG.test(name));
  byId('upload-title').textContent = files.map(({ name }) => name).join(', ');
  byId('upload-domain').value = stemOf(files[0].name).toLowerCase().match(/[\p{L}\p{N}]+/gu)?.join('-').slice(0, 64) ?? 'data';
  fill(byId('table-domains'), ...host.domains().filter(({ source }) => source === 'tables').map(({ name }) => new Option(name)));
  byId('upload-form').hidden = Boolean(log);
  byId('upload-done').hidden = byId('upload-progress').hidden = true;
  fill(byId('upload-questions'));
  fill(byId('upload-tables'));
  showEffect();
  if (!dialog.open) dialog.showModal();
  byId('upload-domain').select();
  byId('upload-domain').focus();
  fill(byId('upload-questions'), ...(log ? [element('p', 'notice bad', `The database has changes in ${log.name}. ${LOG_ADVICE}`)] : await logWarnings()));
}

function showEffect() {
  byId('upload-effect').textContent = host.domains().some(({ name }) => name === target())
    ? `This adds to “${target()}”, and replaces any table of the same name there.`
    : 'To join it to tables that you have already, give their name.';
}

function showProgress({ stage, done, total }) {
  const [bar, label] = byId('upload-progress').children;
  if (total > 0) bar.value = done / total;
  else bar.removeAttribute('value');
  label.textContent = `${stage[0].toUpperCase()}${stage.slice(1)}…`;
  byId('upload-progress').hidden = false;
}

// choose imports again with one more option. The daemon remembers those of an import that succeeds.
function choose(option, value) {
  options[option] = SINGLE_OPTIONS.includes(option) ? value : [...(options[option] ?? []), value];
  run();
}

// revise changes a decision, and drops any change that was refused before it.
function revise(option, value) {
  options = {};
  choose(option, value);
}

async function showTables(domain) {
  const tables = (await daemon.describe(domain)).tables.filter(({ first_rows: form }) => form);
  const isNew = (table) => files.some(({ name }) => stemOf(name) === table.name);
  const shown = tables.toSorted((a, b) => isNew(b) - isNew(a)).slice(0, TABLES_REVIEWED);
  const firstRows = await Promise.all(shown.map(({ first_rows: form }) => daemon.query(domain, form)));
  fill(byId('upload-tables'), ...shown.map((table, i) => tableReview(table, firstRows[i], tables, revise)));
}

async function review(domain, report) {
  await showTables(domain);
  const remarks = [...(report.warnings ?? []), ...notesOf(report)];
  fill(byId('upload-questions'), ...await logWarnings(), ...remarks.flatMap((remark) => questions(remark, false, choose)));
}

async function run() {
  running.abort();
  const { signal } = (running = new AbortController());
  const domain = target();
  const imported = !byId('upload-done').hidden;
  byId('upload-form').hidden = byId('upload-tables').inert = true;
  fill(byId('upload-questions'));
  showProgress({ stage: 'sending' });
  try {
    const report = await daemon.importTables(domain, files, options, showProgress, signal);
    options = {};
    await Promise.all([review(domain, report), host.imported(domain)]);
    byId('upload-done').hidden = false;
    byId('upload-done').focus({ preventScroll: true });
  } catch (error) {
    if (signal.aborted) return;
    if (imported) await showTables(domain).catch(() => {}); // its controls go back to what holds
    fill(byId('upload-questions'), ...questions(error.message, true, choose));
    const answer = byId('upload-questions').querySelector('button');
    byId('upload-form').hidden = imported || Boolean(answer);
    if (imported && !answer) options = {};
    (answer ?? byId('upload-close')).focus();
  }
  byId('upload-progress').hidden = true;
  byId('upload-tables').inert = false;
}

onSubmit(byId('upload-form'), run);
byId('upload-domain').addEventListener('input', showEffect);
function close() {
  running.abort();
  dialog.close();
  byId('question').blur(); // closing gives the box back its focus, but after a click not its caret
  byId('question').focus();
}

for (const id of ['upload-close', 'upload-done']) byId(id).addEventListener('click', close);
dialog.addEventListener('cancel', close);
for (const id of ['add-data', 'drop-hint']) byId(id).addEventListener('click', () => byId('files').click());
byId('files').addEventListener('change', ({ target: input }) => {
  begin(input.files);
  input.value = '';
});

document.addEventListener('dragover', (event) => {
  if (!event.dataTransfer.types.includes('Files')) return;
  event.preventDefault();
  document.body.classList.add('dropping');
});
document.addEventListener('dragleave', ({ relatedTarget }) => {
  if (!relatedTarget) document.body.classList.remove('dropping');
});
document.addEventListener('drop', (event) => {
  document.body.classList.remove('dropping');
  if (event.dataTransfer.files.length === 0) return;
  event.preventDefault();
  begin(event.dataTransfer.files);
});
