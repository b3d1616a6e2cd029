/* exported zipOf, MOST_ZIPPED */
'use strict';

/** What a zip archive can count without its 64-bit records. */
const MOST_ZIPPED = {files: 0xfffe, bytes: 0xfffffffe};

/** Numbers with their lowest byte first. Each field is [size in bytes, value]. */
function record(...fields) {
  return Uint8Array.from(fields.flatMap(([size, value]) => Array.from({length: size}, (_, i) => (value >>> (8 * i)) & 255)));
}

/**
 * A zip archive of entries {path, file}, within MOST_ZIPPED. The browser does the packing: between its 10 bytes of head
 * and the checksum and size at its end, gzip is the Deflate that zip wants. Gives null once it is over `mostBytes`.
 */
async function zipOf(entries, mostBytes = MOST_ZIPPED.bytes) {
  const [contents, directory] = [[], []];
  let offset = 0;
  for (const {path, file} of entries) {
    const gzip = await new Response(file.stream().pipeThrough(new CompressionStream('gzip'))).blob();
    const packed = gzip.slice(10, -8);
    const name = new TextEncoder().encode(path);
    const [version, namesAreUtf8, deflate, time, firstDayOf1980] = [20, 0x800, 8, 0, 33].map((value) => [2, value]);
    const facts = [record(version, namesAreUtf8, deflate, time, firstDayOf1980), gzip.slice(-8, -4),
      record([4, packed.size], [4, file.size], [2, name.length], [2, 0])];
    directory.push('PK\x01\x02', record(version), ...facts, record([2, 0], [2, 0], [2, 0], [4, 0], [4, offset]), name);
    contents.push(new Blob(['PK\x03\x04', ...facts, name, packed]));
    offset += contents[contents.length - 1].size;
    if (offset > mostBytes) return null;
  }
  const listing = new Blob(directory);
  const end = record([4, 0], [2, entries.length], [2, entries.length], [4, listing.size], [4, offset], [2, 0]);
  const archive = new Blob([...contents, listing, 'PK\x05\x06', end]);
  return archive.size > mostBytes ? null : archive;
}
