/** The model that `howard workbench MODEL` has put into the page. */
import type { Opening } from '../src/formats/opening.js';
import { byId } from './dom.js';
import { bytesOf, unpack } from './link.js';
import type { Given } from './worker/open.js';

export async function readOpening(): Promise<(Opening & { given: Given }) | undefined> {
  const packed = byId('opening', HTMLScriptElement).textContent;
  if (!packed) return undefined;
  const opening: Opening = JSON.parse(await (await unpack(packed, Infinity)).text());
  const { files, options, set } = opening;
  const content = files.map(({ name, base64 }) => new File([bytesOf(base64)], name));
  return { ...opening, given: { content, options, set } };
}
