import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fit } from '../../src/index.js';
import { howard, howardJson } from '../support/cli.js';

const fitted = (data, options = {}) => fit(data, options).toJSON();
const notes = (data, options = {}) => fit(data, options).notes.join(' ');

describe('the counts', () => {
  const sequence = fc.array(fc.constantFrom('a', 'b', 'c'), { minLength: 2, maxLength: 12 });
  const sequences = fc.array(sequence, { minLength: 1, maxLength: 4 });

  it('are those of each pair in the text, in every layout and any order of rows', () => {
    fc.assert(
      fc.property(sequences, fc.func(fc.integer()), (paths, rank) => {
        const words = paths.map((path) => path.join('')).join('\n');
        const states = [...new Set(paths.flat())].sort();
        const counts = states.map((a) =>
          states.map((b) => words.match(new RegExp(`${a}(?=${b})`, 'g'))?.length ?? 0),
        );
        const rows = paths
          .flatMap((path, id) => path.map((state, k) => `${state};${2000 + 5 * k};u${id}`))
          .sort((a, b) => rank(a) - rank(b));
        for (const found of [
          fitted(paths),
          fitted(words, { layout: 'letters' }),
          fitted(paths.map((path) => path.join(', ')).join('\r\n'), { layout: 'lines' }),
          fitted(JSON.stringify(paths, null, 2), { layout: 'lines' }),
          fitted(paths.map((path, id) => `${id} ${path.join(' ')}`).join('\n'), {
            layout: 'wide',
            header: 'no',
          }),
          fitted(['State;Year;Unit ID', ...rows].join('\n')),
        ])
          expect(found).toMatchObject({ states, counts });
      }),
      { numRuns: 60 },
    );
  });

  it.each([
    'R S S R S',
    'RSSRS',
    'R,S,S,R,S,',
    'R -> S -> S -> R -> S',
    'R\nS\nS\nR\nS\n',
    'state\nR\nS\nS\nR\nS',
    "['R', 'S', 'S', 'R', 'S']",
    'x <- c("R", "S", "S",\n "R", "S")',
    '"","day","weather"\n"1",1,"R"\n"2",2,"S"\n"3",3,"S"\n"4",4,"R"\n"5",5,"S"',
    'date,state\n2024-02-28,R\n2024-02-29,S\n2024-03-01,S\n2024-03-02,R\n2024-03-03,S',
    'date,state\n2024-01-31,R\n2024-02-29,S\n2024-03-31,S\n2024-04-30,R\n2024-05-31,S',
    '# seen\ntime\tstate\n0,5\tR\n1\tS\n1,5\tS\n2\tR\n2,5\tS',
  ])('are the same for %j', (text) => {
    expect(fitted(text).matrix).toEqual([
      ['0', '1'],
      ['1/2', '1/2'],
    ]);
  });

  it('leave out the moves across a gap, and say so', () => {
    const text = 'step,state\n0,a\n1,b\n3,a\n4,a\n5,NA\n6,b';
    expect(fitted(text).counts).toEqual([
      [1, 1],
      [0, 0],
    ]);
    expect(notes(text)).toMatch(
      /skipped in 1 place, first before line 4.*missing in 1 place.*what follows "b"/,
    );
    expect(notes('up up. Up down')).toContain('"Up", "up" and "up." are taken as different');
    expect(fitted('EU NA EU', { missing: 'none' }).states).toEqual(['EU', 'NA']);
  });
});

describe('rates', () => {
  const events = 'id,time,state\n1,0,up\n1,2.5,down\n1,3,up\n2,0,up\n2,1.5,down\n2,3,up\n';

  it('are jumps over the time spent, with censored stays', () => {
    expect(fitted(events)).toMatchObject({
      exposure: ['2', '4'],
      matrix: [
        ['-1', '1'],
        ['1/2', '-1/2'],
      ],
    });
    expect(notes(events)).toContain('The last stay of 2 paths has no known length');
    for (const found of [fitted(events, { end: 5 }), fitted(`${events}1,5,up\n2,5,NA`)])
      expect(found.matrix[1]).toEqual(['1/4', '-1/4']);
  });

  it('are per day for dates, whatever their zone', () => {
    const text = 'time,state\n2024-03-01T00:00Z,up\n2024-03-01 14:00+02:00,down\n2024-03-03,up';
    expect(fitted(text).exposure).toEqual(['3/2', '1/2']);
  });
});

it.each([
  ['ABBA\nBAB', /one state, or a sequence/],
  ['weather\nsun\nrain\nsun\nsun\nrain\nsun', /headings or states/],
  ['1,0,a\n1,1,b\n1,2,a', /one observation with its time/],
  ['ann,a,b,a,a\nbob,b,b,a,b', /an id or a state/],
  ['time,state\n0,a\n1,b\n5,a', /steps with gaps, or the moments/],
  ['time,state\n0,a\n0,b', /line 3: line 2 has another state/],
  ['time,state\n01/02/2024,a\n02/02/2024,b', /line 2.*year first/],
  ['time,state\n2023-02-29,a\n2023-03-01,b', /not on the calendar/],
  ['step,state\n0,a\n2,b\n5,a', /line 4.*no whole number of steps of 2/],
  ['who,time,state\nx,0,a\nx,1,b', /does not tell/],
  ['', /no observations/],
  ['id,time,state', /no move to count/],
  ['a', /no move to count/],
])('refuses %j', (text, message) => {
  expect(() => fit(text)).toThrow(message);
});

it('writes a model that other commands open, from several files', async () => {
  const files = { 'a.txt': 'sun sun rain', 'b.txt': 'rain sun' };
  const { cwd, stderr } = await howard(['fit', 'a.txt', 'b.txt', '-o', 'm.yaml'], { files });
  expect(stderr).toContain('Read as one sequence');
  expect((await howardJson(['ask', 'm.yaml', 'pi[sun]'], { cwd })).results[0].value).toBe('2/3');
});

it('rounds its estimates to the digits that are asked for', async () => {
  const { stdout } = await howard(['fit', '-', '--digits', '3'], { stdin: 'a a b a b b a' });
  expect(stdout).toMatch(/a +0\.333 +0\.667/);
});
