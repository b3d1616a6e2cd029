/* global byId, counted, zipOf, MOST_ZIPPED */
/* exported Choice, ADVICE_ON_SIZE */
'use strict';

const ADVICE_ON_SIZE = 'Send it zipped or a few tiles at a time, or run val3dity on your own computer, where there is no limit.';

function megabytes(bytes) {
  return `${(Math.ceil(10 * bytes / 2 ** 20) / 10).toLocaleString('en')} MB`;
}

/** All the files under what was dropped, as {path, file}. */
async function filesUnder(entry) {
  const called = (object, method) => new Promise((resolve, reject) => object[method](resolve, reject));
  if (entry.isFile) return [{path: entry.fullPath.slice(1), file: await called(entry, 'file')}];
  const reader = entry.createReader();
  const children = [];
  // It gives a hundred at a time.
  for (let some; (some = await called(reader, 'readEntries')).length;) children.push(...some);
  return (await Promise.all(children.map(filesUnder))).flat();
}

/** The files that the user has chosen. The browser keeps hold of them, so that the server need not. */
class Choice {
  /** `onChange` gets the words for a problem, or else ''. */
  constructor(onChange) {
    Object.assign(this, {onChange, entries: [], name: ''});
    for (const input of [byId('file'), byId('folder')]) {
      input.addEventListener('change', () => {
        if (input.files.length) this.take([...input.files].map((file) => ({path: file.webkitRelativePath || file.name, file})));
        // So that choosing the same file again, once it is mended, is a change too.
        input.value = '';
      });
    }
    document.addEventListener('dragover', (event) => {
      event.preventDefault();
      byId('drop').classList.add('over');
    });
    document.addEventListener('dragleave', () => byId('drop').classList.remove('over'));
    document.addEventListener('drop', (event) => this.drop(event));
  }

  async drop(event) {
    event.preventDefault();
    byId('drop').classList.remove('over');
    const found = [...event.dataTransfer.items].filter(({kind}) => kind === 'file').map((item) => {
      const entry = item.webkitGetAsEntry();
      return entry ? filesUnder(entry) : [{path: item.getAsFile().name, file: item.getAsFile()}];
    });
    try {
      if (found.length) this.take((await Promise.all(found)).flat());
    } catch (error) {
      this.take([], 'The browser may not read all of what you dropped. Choose it with the buttons, or zip it first.');
    }
  }

  /** As the command does, it passes over what is hidden in a folder. */
  take(all, problem = 'There is no file in that folder. Choose one that holds your model.') {
    const entries = all.filter(({path}) => !path.includes('/.'));
    const tops = new Set(entries.map(({path}) => path.split('/')[0]));
    this.name = entries.length === 1 ? entries[0].file.name : tops.size === 1 ? [...tops][0] : counted(entries.length, 'file');
    // A geodatabase is known by its folder.
    const isNamed = tops.size === 1 && !/\.gdb$/i.test(this.name);
    this.entries = entries.map(({path, file}) => ({path: isNamed ? path.slice(path.indexOf('/') + 1) : path, file}));
    this.size = entries.reduce((sum, {file}) => sum + file.size, 0);
    const facts = new Set([this.name, entries.length > 1 && counted(entries.length, 'file'), megabytes(this.size)]);
    byId('chosen').textContent = entries.length ? [...facts].filter(Boolean).join(' · ') : '';
    this.onChange(entries.length ? '' : problem);
  }

  clear() {
    this.take([], '');
  }

  /** Throws if one of the `entries` is not there as it was when it was chosen, or if they are nothing to send. */
  async check(entries = this.entries) {
    if (!entries.length) throw new Error('Choose a file or a folder first, or drop it on this page.');
    if (entries.every(({file}) => !file.size)) {
      const what = entries.length > 1 ? 'All these files are' : `${entries[0].path} is`;
      throw new Error(`${what} empty. Export or download it again, and choose the new one.`);
    }
    for (const {path, file} of entries) {
      await file.slice(0, 1).arrayBuffer().catch(() => {
        throw new Error(`${path} has changed or moved since you chose it, or may not be read. Choose it again.`);
      });
    }
  }

  /** The `entries` as one file of at most `mostBytes`: a zip archive if they are several. */
  async asFile(mostBytes, entries = this.entries) {
    await this.check(entries);
    const limit = `larger than the ${megabytes(mostBytes)} that this server takes. ${ADVICE_ON_SIZE}`;
    const [{path, file}] = entries;
    if (entries.length === 1 && file.size > mostBytes) throw new Error(`${path} has ${megabytes(file.size)}, and is ${limit}`);
    if (entries.length === 1) return file;
    const archive = entries.length <= MOST_ZIPPED.files && this.size <= MOST_ZIPPED.bytes && await zipOf(entries, mostBytes);
    if (!archive) throw new Error(`Even zipped, these files are ${limit.replace('it zipped or ', '')}`);
    return new File([archive], this.name);
  }
}
