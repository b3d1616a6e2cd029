/* global byId, element, counted */
'use strict';

let mostBytes = Infinity;

function complain(message) {
  byId('problem').textContent = message;
  byId('problem').hidden = !message;
  if (message) byId('problem').scrollIntoView({block: 'nearest'});
}

function showJob(isShown) {
  byId('job').hidden = !isShown;
  for (const id of ['form', 'find']) byId(id).hidden = isShown;
}

/** `percent` is NaN while it is not known. */
function showProgress(words, percent) {
  byId('job-state').textContent = words;
  if (Number.isNaN(percent)) byId('progress').removeAttribute('value');
  else byId('progress').value = percent;
}

/** Sends the chosen file, and any `contract` with it. Resolves to the body of the answer. */
function upload(path, query, contract) {
  const [file] = byId('file').files;
  if (file.size > mostBytes) return Promise.reject(new Error(`The file is larger than the ${mostBytes >> 20} MB that this server takes.`));
  complain('');
  showJob(true);
  byId('job-name').textContent = file.name;
  query.set('name', file.name);
  return new Promise((resolve, reject) => {
    // Unlike fetch, this tells how far an upload is.
    const request = Object.assign(new XMLHttpRequest(), {responseType: 'blob'});
    request.upload.onprogress = (event) => showProgress('Uploading…', 100 * event.loaded / event.total);
    request.onerror = () => reject(new Error('The server could not be reached.'));
    request.onload = () => {
      if (request.status < 300) resolve(request.response);
      else request.response.text().then((text) => reject(new Error(JSON.parse(text).error))).catch(request.onerror);
    };
    request.open('POST', `${path}?${query}`);
    const form = new FormData();
    form.append('contract', contract);
    form.append('file', file);
    request.send(contract ? form : file);
  });
}

function backToForm(error) {
  showJob(false);
  complain(error.message);
}

function wordsOnRepair(repair) {
  if (!repair.file) return `There is no repaired file. ${repair.message}`;
  const left = repair.invalid_features_left;
  if (repair.repaired + repair.partly + repair.left + left === 0) return 'No feature needed repair.';
  const sentences = [`Repaired ${counted(repair.repaired, 'feature')}${repair.partly ? ` wholly and ${repair.partly} partly` : ''}.`];
  if (repair.left) sentences.push(`Left ${repair.left} unchanged.`);
  sentences.push(left ? `The file still has ${counted(left, 'invalid feature')}.` : 'Every feature of the repaired file is valid.');
  if (repair.partly + repair.left > 0) sentences.push('The report says why something was left.');
  return sentences.join(' ');
}

function wordsOnAcceptance({accepted, rules}) {
  return accepted ? '✓ ACCEPTED' : `✕ REJECTED by ${rules.filter(({met}) => !met).map(({rule}) => rule).join(', ')}`;
}

function showReport(job) {
  const verdict = job.acceptance ? wordsOnAcceptance(job.acceptance) : job.validity ? '✓ Valid' : `✕ Invalid: ${job.all_errors.join(', ')}`;
  showProgress(job.repair ? `${verdict} (as uploaded)` : verdict, 100);
  if (job.repair) {
    Object.assign(byId('repair-state'), {textContent: wordsOnRepair(job.repair), hidden: false});
    byId('delete').textContent = job.links.repaired ? 'Delete the report and the file' : 'Delete the report';
  }
  if (job.links.repaired) Object.assign(byId('save-repaired'), {href: job.links.repaired, hidden: false});
  for (const [id, link] of [['open', job.links.html], ['save-html', job.links.html], ['save-json', job.links.json]]) {
    Object.assign(byId(id), {href: link, hidden: false});
  }
  Object.assign(byId('report'), {src: job.links.html, hidden: false});
}

async function follow(id) {
  const answer = await fetch(`/api/reports/${id}`);
  const job = await answer.json();
  if (!answer.ok) throw new Error(job.error);
  showJob(true);
  byId('job-name').textContent = job.name;
  byId('delete').hidden = false;
  const until = job.expires ? ` It is kept until ${new Date(1000 * job.expires).toLocaleString()}.` : '';
  byId('job-facts').textContent = `The id of this report is ${id}; this page's address leads back to it.${until}`;
  byId('progress').hidden = Boolean(job.expires);
  if (job.state === 'failed') throw new Error(job.message);
  if (job.state === 'done') return showReport(job);
  const work = job.repair ? 'Repairing' : 'Validating';
  showProgress(job.state === 'queued' ? 'Waiting for other files…' : `${work}… ${job.progress}`, parseInt(job.progress, 10));
  await new Promise((resolve) => setTimeout(resolve, 300));
  return follow(id);
}

function listenForDrops() {
  document.addEventListener('dragover', (event) => {
    event.preventDefault();
    byId('drop').classList.add('over');
  });
  document.addEventListener('dragleave', () => byId('drop').classList.remove('over'));
  document.addEventListener('drop', (event) => {
    event.preventDefault();
    byId('drop').classList.remove('over');
    if (event.dataTransfer.files.length === 1) byId('file').files = event.dataTransfer.files;
    complain(event.dataTransfer.files.length > 1 ? 'Drop one file, or a zip archive of several.' : '');
  });
}

function listenForContracts() {
  const update = () => {
    byId('no-contract').hidden = !byId('contract').files.length;
  };
  byId('contract').addEventListener('change', update);
  window.addEventListener('pageshow', update);
  byId('no-contract').addEventListener('click', () => {
    byId('contract').value = '';
    update();
  });
}

/** Leaves to a contract the fields that the user has not touched. */
function dropDefaults(query) {
  for (const field of byId('form').querySelectorAll('input[type=number], select')) {
    if (field.value === (field.options ? field.options[0].value : field.defaultValue)) query.delete(field.name);
  }
}

function start() {
  const reportId = () => location.pathname.split('/')[2];
  listenForDrops();
  listenForContracts();
  byId('form').addEventListener('submit', (event) => {
    event.preventDefault();
    const repairs = event.submitter === byId('repair');
    const query = new URLSearchParams(new FormData(byId('form')));
    for (const field of repairs ? [] : byId('repair-options').querySelectorAll('input')) query.delete(field.name);
    const [contract] = byId('contract').files;
    if (contract) dropDefaults(query);
    upload(repairs ? '/api/repairs' : '/api/reports', query, contract)
      .then(async (body) => location.assign(JSON.parse(await body.text()).links.page)).catch(backToForm);
  });
  byId('add-ids').addEventListener('click', () => {
    if (!byId('file').reportValidity()) return;
    upload('/api/add_ids', new URLSearchParams()).then((body) => {
      const name = byId('file').files[0].name.replace(/(\.[gx]ml)?(\.gz|\.zip)?$/i, '-with-ids.gml');
      element('a', {href: URL.createObjectURL(body), download: name}).click();
      showJob(false);
    }).catch(backToForm);
  });
  byId('find').addEventListener('submit', (event) => {
    event.preventDefault();
    location.assign(`/reports/${byId('report-id').value.trim()}`);
  });
  byId('delete').addEventListener('click', () => {
    fetch(`/api/reports/${reportId()}`, {method: 'DELETE'}).then(() => location.assign('/'), backToForm);
  });
  window.addEventListener('pageshow', () => reportId() || showJob(false));
  fetch('/health').then((answer) => answer.json()).then((server) => {
    mostBytes = server.max_upload_bytes;
    byId('limit').textContent = mostBytes >> 20;
    const hours = server.keep_hours;
    byId('keep').textContent = hours % 24 ? counted(hours, 'hour') : counted(hours / 24, 'day');
  });
  if (reportId()) follow(reportId()).catch(backToForm);
}

start();
