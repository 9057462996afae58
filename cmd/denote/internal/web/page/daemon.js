// The server's calls. Addresses are relative, so they carry the token that is in the page's own.

async function call(path, options) {
  let response;
  try {
    response = await fetch(`api/domains${path}`, options);
  } catch (error) {
    if (error.name === 'AbortError') throw error;
    throw new Error('The server has stopped. Run “denote web” again and open the address that it prints.');
  }
  if (!response.ok) throw new Error((await response.text()).trim());
  return response.json();
}

const pathOf = (domain, action) => `/${encodeURIComponent(domain)}/${action}`;

function post(domain, action, body, signal) {
  const headers = { 'Content-Type': 'application/json' };
  return call(pathOf(domain, action), { method: 'POST', headers, body: JSON.stringify(body), signal });
}

export const domains = () => call('');
export const questions = (domain) => call(pathOf(domain, 'questions'));
export const ask = (domain, question, signal) => post(domain, 'ask', { question }, signal);
export const teach = (domain, lesson) => post(domain, 'teach', lesson);
export const undo = (domain) => post(domain, 'undo', {});
