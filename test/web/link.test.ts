import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readFragment, writeFragment } from '../../web/link.js';
import { sessionOf, sharedOf } from '../../web/session.js';
import { fragmentOf, PINNED_FRAGMENT } from '../support/links.js';
import { modelSpecs } from '../support/models.js';

const CHART = { question: 'R(t)', against: 't', range: ['1', '1e4'], log: 'xy' };

describe('a link', () => {
  it('of version 1 still reads', async () => {
    expect(await readFragment(PINNED_FRAGMENT)).toEqual({
      model: {
        name: 'Pinned',
        parameters: ['p'],
        states: ['up', 'down'],
        actions: [
          { state: 'up', name: 'run', transitions: ['1-p', 'p'], rewards: '6' },
          { state: 'up', name: 'nurse', transitions: { up: '1' }, rewards: '1' },
          { state: 'down', name: 'mend', transitions: ['2/5', '3/5'], rewards: '-3' },
        ],
        objective: 'maximize',
        discount: '0.9',
        initial: 'down',
        terminal: ['5', '-2'],
        labels: { good: ['up'] },
      },
      set: { p: '1/2' },
      policy: ['run', 'mend'],
      view: 'check',
      claims: 'pi[up] = 4/9',
      decimals: true,
    });
  });

  it('gives back what was put in, and needs no escaping', () =>
    fc.assert(
      fc.asyncProperty(modelSpecs, fc.string({ unit: 'binary' }), async (model, claims) => {
        const fragment = await writeFragment({ model, claims });
        expect(fragment).toMatch(/^v1\.[\w-]+$/);
        expect(JSON.stringify(await readFragment(fragment))).toBe(
          JSON.stringify({ model, claims }),
        );
      }),
      { numRuns: 30 },
    ));

  it('holds the charts of its questions, and no others', async () => {
    const charts = [CHART, { question: 'removed', against: 'mu' }];
    const session = sessionOf({ text: '' }, { questions: 'R(t)\nMTTF', charts, show: 'all' });
    const shared = await readFragment(await writeFragment(sharedOf(session)));
    expect([shared.charts, shared.show]).toEqual([[CHART], 'all']);
  });

  it('of a later version is refused as such', async () => {
    await expect(readFragment('v2.anything')).rejects.toThrow(/version 2.*newer howard-markov/);
  });

  it('is refused when it is cut short or a letter in it is changed', async () => {
    // The first letters are gzip's header, most of which carries nothing.
    for (let at = 20; at < PINNED_FRAGMENT.length - 1; at += 7) {
      const other = PINNED_FRAGMENT[at] === 'x' ? 'Q' : 'x';
      const start = PINNED_FRAGMENT.slice(0, at);
      await expect(readFragment(start)).rejects.toThrow(/damaged/);
      await expect(readFragment(start + other + PINNED_FRAGMENT.slice(at + 1))).rejects.toThrow(
        /damaged/,
      );
    }
  });

  it.each([
    ['no version', 'section-2'],
    ['no content', 'v1.'],
    ['letters outside base64', 'v1.%%%'],
    ['no model', fragmentOf({ claims: 'g = 2' })],
    ['both a model and a text', fragmentOf({ model: {}, text: '' })],
    ['questions that are no text', fragmentOf({ text: '', questions: ['pi'] })],
    ['a policy that is no list', fragmentOf({ model: {}, policy: 'a' })],
    ['a value that is no text', fragmentOf({ model: {}, set: { p: {} } })],
    ['a chart with no question', fragmentOf({ model: {}, charts: [{ against: 't' }] })],
    ['a chart with one end', fragmentOf({ model: {}, charts: [{ ...CHART, range: ['1'] }] })],
    ['a chart with an axis z', fragmentOf({ model: {}, charts: [{ ...CHART, log: 'z' }] })],
    ['more than the page will unpack', fragmentOf({ model: {}, claims: ' '.repeat(21e6) })],
  ])('with %s is refused', async (_, fragment) => {
    await expect(readFragment(fragment)).rejects.toMatchObject({ code: 'SYNTAX' });
  });

  it('is not written if a browser could not hold it', async () => {
    const noise = Array.from({ length: 100_000 }, (_, k) => `${BigInt(k + 2) ** 13n % 10n ** 30n}`);
    expect(await writeFragment({ model: { states: noise } })).toBeUndefined();
  });
});
