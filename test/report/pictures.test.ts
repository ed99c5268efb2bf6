import { DOMParser } from 'linkedom';
import { describe, expect, it } from 'vitest';
import { buildModel } from '../../src/model/build.js';
import { figuresOf, pictureOf } from '../../src/questions/plot.js';
import { drawFigure } from '../../src/report/pictures/svg.js';
import { example } from '../support/decisions.js';

const ELEMENTS = /^(svg|style|g|path|polygon|rect|text|tspan|circle|line)$/i;

async function drawn(figure) {
  const svg = await drawFigure(figure);
  // XML, unlike HTML, has five named entities and no control characters.
  expect(svg).not.toMatch(/&(?!(#\d+|amp|lt|gt|quot|apos);)|[^\P{Cc}\n]|NaN|undefined/u);
  const elements = [...new DOMParser().parseFromString(svg, 'image/svg+xml').querySelectorAll('*')];
  for (const { tagName } of elements) expect(tagName).toMatch(ELEMENTS);
  const texts = elements.filter(({ tagName }) => /^text$/i.test(tagName));
  return { svg, texts: texts.map(({ textContent }) => textContent.trim()) };
}

const picture = (model, name) => drawn(pictureOf(model, name).figure);

describe('a state diagram', () => {
  it('shows the optimal actions and their probabilities', async () => {
    const { texts } = await picture(example('toymaker'), 'diagram');
    expect(texts.sort()).toEqual(
      [
        'successful',
        '▸ advertising',
        'unsuccessful',
        '▸ research',
        '0.8',
        '0.2',
        '0.7',
        '0.3',
        'recurrent',
      ].sort(),
    );
  });

  it('tells the classes apart', async () => {
    const { texts } = await picture(example('gamblers-ruin'), 'diagram');
    expect(texts).toEqual(
      expect.arrayContaining([
        'transient class',
        'recurrent class 1',
        'recurrent class 2',
        '1 − p',
      ]),
    );
  });

  it('rounds a long fraction, and says so', async () => {
    const model = buildModel([
      ['123456/1000003', '876547/1000003'],
      [0, 1],
    ]);
    expect((await picture(model, 'diagram')).texts).toContain('≈ 0.123');
  });

  it('has every state of a dense chain of 40', async () => {
    const model = buildModel(Array.from({ length: 40 }, () => Array(40).fill('1/40')));
    expect((await picture(model, 'diagram')).texts).toEqual([...model.states, 'recurrent']);
  });
});

describe('every picture', () => {
  it('takes its ink from the page, and refers to nothing outside itself', async () => {
    for (const { figure } of figuresOf(example('taxicab'))) {
      const { svg } = await drawn(figure);
      expect(svg).toContain('currentColor');
      expect(svg).not.toMatch(/black|white|href|url\(| id=/);
    }
  });

  it.each([
    '<b>&amp;</b>',
    '"]; a -> b \\N \\',
    '</svg><script>',
    '--> fill="black"',
    '__proto__',
    '状態',
  ])('keeps the name %s as text', async (name) => {
    const actions = [name, 'other'].flatMap((state) => [
      { state, name, transitions: ['1/2', '1/2'], rewards: state === name ? 2 : 1 },
      { state, name: 'rest', transitions: [1, 0], rewards: 0 },
    ]);
    const pictures = figuresOf(buildModel({ actions }), {
      pictures: ['diagram', 'rewards', 'regions'],
    });
    const [diagram, ...charts] = await Promise.all(pictures.map(({ figure }) => drawn(figure)));
    expect(diagram.texts).toEqual(expect.arrayContaining([name, `▸ ${name}`]));
    expect(charts.map(({ texts }) => texts.includes(name))).toEqual([true, true]);
  });

  it('has room for a flat line, and for a single point', async () => {
    const actions = [1, 0].map((rewards) => ({ state: 'only', transitions: [1], rewards }));
    const pictures = figuresOf(buildModel({ actions }));
    expect(pictures).toHaveLength(5);
    for (const { figure } of pictures.slice(1))
      expect((await drawn(figure)).texts.length).toBeGreaterThan(6);
  });
});
