/** Turns the bytes of a file into text, whatever saved it. */
import { HowardError } from '../base/errors.js';
import { advice, type Message, option, say } from '../base/hints.js';
import { quoted } from '../base/words.js';
import { faultIn, lineAt } from './lines.js';

/** The first bytes of files that hold no text, and what to do with each. */
const BINARY: readonly (readonly [start: string, advice: string])[] = [
  ['\xd0\xcf\x11\xe0', 'an old or encrypted Excel file. Save it as plain .xlsx or as CSV'],
  ['\x1f\x8b', 'packed twice. Unpack it first'],
  ['\xfd7zXZ', 'packed with xz. Unpack it, or pack it with gzip'],
  ['\x93NUMPY', 'a NumPy binary. Save the matrix with numpy.savetxt'],
  ['MATLAB 5', 'a MATLAB binary. Save the matrix with writematrix'],
  ['MATLAB 7', 'a MATLAB binary. Save the matrix with writematrix'],
  ['%PDF', 'a PDF. Copy the matrix into a text file'],
];

/** What a terminal's colours leave in text that was captured from it. */
const COLOUR = new RegExp(`${String.fromCharCode(27)}\\[[\\d;]*m`, 'g');

export function startsWith(bytes: Uint8Array, start: string): boolean {
  return [...start].every((character, k) => bytes[k] === character.charCodeAt(0));
}

/** The encoding that a byte-order mark declares, or that zeros in every other byte betray. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, '\xff\xfe\0\0')) return 'utf-32le';
  if (startsWith(bytes, '\0\0\xfe\xff')) return 'utf-32be';
  if (startsWith(bytes, '\xff\xfe')) return 'utf-16le';
  if (startsWith(bytes, '\xfe\xff')) return 'utf-16be';
  const sample = bytes.subarray(0, 4000);
  const zeros = [0, 0];
  sample.forEach((byte, k) => (zeros[k % 2] += Number(byte === 0)));
  if (Math.max(...zeros) < sample.length / 10 || zeros[0] === zeros[1]) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function decodeUtf32(bytes: Uint8Array, isLittleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  for (let at = 0; at < bytes.length; at += 4)
    text += String.fromCodePoint(view.getUint32(at, isLittleEndian));
  return text;
}

/** The text, or nothing if the bytes are not in this encoding. */
function decodeAs(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    if (encoding.startsWith('utf-32')) return decodeUtf32(bytes, encoding !== 'utf-32be');
    const decoder = new TextDecoder(encoding, { fatal: true });
    if (encoding === 'utf-8') return decoder.decode(bytes);
    // Some releases of Node take windows-1252 for Latin-1, except in a stream.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

/** Cyrillic words are runs of high bytes, while accents stand alone among plain letters. */
function likelyCodePage(bytes: Uint8Array): string {
  let [high, inRuns] = [0, 0];
  bytes.forEach((byte, k) => {
    if (byte < 0xc0) return;
    high++;
    if (bytes[k - 1] >= 0xc0 || bytes[k + 1] >= 0xc0) inRuns++;
  });
  return inRuns > 0.7 * high ? 'windows-1251' : 'windows-1252';
}

/** A code page seldom makes valid UTF-8 by chance, so mostly valid UTF-8 is damaged UTF-8. */
function checkNotMixed(bytes: Uint8Array): void {
  const text = new TextDecoder().decode(bytes);
  const invalid = text.split('\ufffd').length - 1;
  if (text.replace(/[ -~\s]+/g, '').length < 2 * invalid) return;
  const cause = 'a byte is not UTF-8, though the rest of the file is.';
  const fix = say`Retype the line${advice`, or give ${option('encoding')}`}.`;
  throw faultIn(lineAt(text, text.indexOf('\ufffd')), say`${cause} ${fix}`, 'AMBIGUOUS');
}

function decodeBytes(bytes: Uint8Array, note: (text: Message) => void, encoding?: string): string {
  const binary = BINARY.find(([start]) => startsWith(bytes, start));
  if (binary) throw new HowardError('UNSUPPORTED', `the file is ${binary[1]}.`);
  const known = encoding?.toLowerCase() ?? wideEncoding(bytes);
  const text = decodeAs(bytes, known ?? 'utf-8');
  if (text !== undefined) return text;
  if (known !== undefined) {
    throw new HowardError(encoding === undefined ? 'SYNTAX' : 'INVALID_OPTION', [
      `the file cannot be read as ${quoted(known)}. Save it as UTF-8`,
      advice`, or give ${option('encoding')} a name such as utf-8, utf-16le, windows-1250, koi8-r, shift_jis or gbk`,
      '.',
    ]);
  }
  checkNotMixed(bytes);
  const guess = likelyCodePage(bytes);
  note([
    `the file is not UTF-8, and was read as ${guess}.`,
    advice` If names look wrong, give ${option('encoding')}.`,
  ]);
  return decodeAs(bytes, guess) ?? '';
}

/** A text copied from a chat or a README may come in its code fence. The lines keep their numbers. */
function withoutFence(text: string): string {
  const body = text.trimEnd();
  const isFenced = body.trimStart().startsWith('```') && body.endsWith('\n```');
  return isFenced ? body.slice(0, -3).replace(/```.*/, '') : text;
}

/** The text, with \n for every line end and without marks of byte order, colour or the file's end. */
export function decodeText(
  content: string | Uint8Array,
  note: (text: Message) => void,
  encoding?: string,
): string {
  const raw = typeof content === 'string' ? content : decodeBytes(content, note, encoding);
  let end = raw.length;
  while (raw[end - 1] === '\0' || raw[end - 1] === '\x1a') end--;
  let text = raw.slice(0, end).replaceAll('\ufeff', '');
  if (text.includes('\x1b')) text = text.replace(COLOUR, '');
  if (text.includes('\r')) text = text.replace(/\r\r?\n|\r/g, '\n');
  if (text.includes('\0'))
    throw new HowardError('UNSUPPORTED', 'the file is not text. Save it as CSV, YAML or JSON.');
  return withoutFence(text);
}
