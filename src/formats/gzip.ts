/** Unpacks a gzipped file. The platform's stream checks the checksum, and can be stopped midway. */
import { HowardError } from '../base/errors.js';
import { checkLimit, type Limits } from '../base/limits.js';
import { counted } from '../base/words.js';
import { startsWith } from './decode.js';

async function inflated(bytes: Uint8Array, limits: Limits): Promise<Uint8Array> {
  const packed = new Blob([bytes as Uint8Array<ArrayBuffer>]).stream();
  const reader = packed.pipeThrough<Uint8Array>(new DecompressionStream('gzip')).getReader();
  const damaged = (): never => {
    throw new HowardError('SYNTAX', 'the gzipped file is damaged or cut short. Pack it again.');
  };
  const parts: Uint8Array[] = [];
  let size = 0;
  for (;;) {
    const { value } = await reader.read().catch(damaged);
    if (!value) break;
    size += value.length;
    if (size > limits.fileBytes) await reader.cancel();
    checkLimit(size, limits.fileBytes, 'The number of bytes unpacked so far');
    parts.push(value);
  }
  const whole = new Uint8Array(size);
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

/** A tar archive is made of blocks, and the header of each entry has these fields. */
const TAR = { block: 512, size: [124, 136], type: 156, magic: 257 } as const;

function onlyFileOf(tar: Uint8Array): Uint8Array {
  const files: Uint8Array[] = [];
  for (let at = 0; startsWith(tar.subarray(at + TAR.magic), 'ustar');) {
    const header = tar.subarray(at, (at += TAR.block));
    const size = Number.parseInt(String.fromCharCode(...header.subarray(...TAR.size)), 8);
    if (!(size >= 0)) break;
    if (String.fromCharCode(header[TAR.type]) === '0') files.push(tar.subarray(at, at + size));
    at += Math.ceil(size / TAR.block) * TAR.block;
  }
  if (files.length === 1) return files[0];
  const cause = `the archive holds ${counted(files.length, 'file')}.`;
  throw new HowardError('UNSUPPORTED', `${cause} Unpack it, and give the model's file.`);
}

/** What is packed may be an archive of one file. */
export async function gunzip(bytes: Uint8Array, limits: Limits): Promise<Uint8Array> {
  const content = await inflated(bytes, limits);
  return startsWith(content.subarray(TAR.magic), 'ustar') ? onlyFileOf(content) : content;
}
