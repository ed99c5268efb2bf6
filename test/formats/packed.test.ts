import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { gunzip } from '../../src/formats/gzip.js';
import { readModel } from '../../src/formats/read.js';
import { contentOf, refusalOf } from '../support/models.js';
import { DRN, MOVES } from '../support/samples.js';

function tar(...texts) {
  const entries = texts.map((text) => {
    const entry = Buffer.alloc(512 * (1 + Math.ceil(text.length / 512)));
    entry.write(text.length.toString(8).padStart(11, '0'), 124);
    entry.write('0', 156);
    entry.write('ustar', 257);
    entry.write(text, 512);
    return entry;
  });
  return Buffer.concat([...entries, Buffer.alloc(1024)]);
}

it('a gzipped file reads as what it holds, also as an archive of one file', async () => {
  const expected = contentOf(await readModel(DRN));
  for (const content of [DRN, tar(DRN)])
    expect(contentOf(await readModel(gzipSync(content)))).toEqual(expected);
  expect(await refusalOf(() => readModel(gzipSync(tar(DRN, DRN))))).toMatch(/holds 2 files/);
});

it.each(['m.lab', 'm.lab.gz'])('m.tra.gz finds %s, and takes gzipped rewards', async (lab) => {
  const labels = '0="down"\n1: 0';
  const files = { [lab]: lab === 'm.lab' ? labels : gzipSync(labels), r: gzipSync('1 5') };
  const options = { fileName: 'm.tra.gz', files, rewards: ['r'] };
  expect(contentOf(await readModel(gzipSync(`2 3 4\n${MOVES}`), options))).toMatchObject({
    labels: [['down', [1]]],
    rewards: ['0 | 0', '5'],
  });
});

it('a gzipped file that is cut short, or fails its checksum, is refused', async () => {
  const bytes = gzipSync(DRN);
  for (const damaged of [bytes.subarray(0, -9), bytes.with(-6, bytes.at(-6) ^ 1)])
    expect(await refusalOf(() => readModel(damaged))).toMatch(/damaged or cut short/);
});

it('unpacking stops soon after the limit', async () => {
  const limits = { ...DEFAULT_LIMITS, fileBytes: 100_000 };
  const refusal = await refusalOf(() => gunzip(gzipSync(Buffer.alloc(5_000_000)), limits));
  expect(refusal).toMatch(/LIMIT.*so far is \d{3},\d{3}, past/);
});
