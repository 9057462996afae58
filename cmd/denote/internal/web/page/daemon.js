// The server's calls. Addresses are relative, so they carry the token that is in the page's own.

const MAX_ROWS = 200000; // a download has them all

async function send(path, options) {
  let response;
  try {
    response = await fetch(`api/domains${path}`, options);
  } catch (error) {
    if (error.name === 'AbortError') throw error;
    throw new Error('The server has stopped. Run “denote web” again.');
  }
  if (!response.ok) throw new Error((await response.text()).trim());
  return response;
}

const json = async (response) => (await response).json();
const pathOf = (domain, action) => `/${encodeURIComponent(domain)}/${action}`;

function post(domain, action, body, signal) {
  const headers = { 'Content-Type': 'application/json' };
  return send(pathOf(domain, action), { method: 'POST', headers, body: JSON.stringify(body), signal });
}

const whole = { limit: MAX_ROWS, sort_keys: true };

export const domains = () => json(send(''));
export const describe = (domain) => json(send(pathOf(domain, 'describe')));
export const complete = (domain, typed, signal) => json(send(pathOf(domain, `complete?${new URLSearchParams({ typed })}`), { signal }));
export const ask = (domain, asked) => json(post(domain, 'ask', { ...asked, ...whole, paraphrase: true, advise: true }));
export const preview = (domain, asked, signal) => json(post(domain, 'ask', { ...asked, limit: 5, paraphrase: true, preview: true }, signal));
export const readings = (domain, asked) => json(post(domain, 'ask', { ...asked, limit: 5, paraphrase: true, k: 5 }));
export const explain = (domain, asked) => json(post(domain, 'ask', { ...asked, limit: 1, explain: true, preview: true }));
export const query = (domain, form) => json(post(domain, 'query', { form, ...whole }));
export const restate = (domain, form) => json(post(domain, 'say', { form, converse: true }));
export const sql = (domain, form) => json(post(domain, 'query', { form, limit: 1, sql: true }));
export const download = async (domain, form, format) => (await post(domain, format, { form })).blob();
export const teach = (domain, lesson) => json(post(domain, 'teach', lesson));
export const undo = (domain) => json(post(domain, 'undo', {}));

// importTables sends files end to end, passes on the progress, and returns the report.
export async function importTables(domain, files, options, onProgress, signal) {
  const manifest = JSON.stringify({ files: files.map(({ name, size }) => ({ name, size })), options });
  const response = await send(pathOf(domain, `import?${new URLSearchParams({ manifest })}`), { method: 'POST', body: new Blob(files), signal });
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  for (let unread = '', chunk; !(chunk = await reader.read()).done;) {
    const lines = (unread + chunk.value).split('\n');
    unread = lines.pop();
    for (const { progress, report, error } of lines.map((line) => JSON.parse(line))) {
      if (error) throw new Error(error);
      if (report) return report;
      onProgress(progress);
    }
  }
  throw new Error('The import was cut off.');
}
