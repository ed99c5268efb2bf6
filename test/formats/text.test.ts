import { describe, expect, it } from 'vitest';
import { readModel } from '../../src/formats/read.js';
import { readWithNotes, refusalOf, rowsOf } from '../support/models.js';

const TOYMAKER = ['1/2 1/2', '2/5 3/5'];
const tex = String.raw;

describe('a pasted matrix', () => {
  it.each([
    'P = [.5 .5; .4 .6];',
    '% toymaker\nP = [0.5, 0.5 % good\n     0.4, ...\n 0.6]',
    '0.5 0.5; 0.4 0.6',
    '[1 - 0.5  1/2; 40% 60%]',
    '[1//2 1//2; 2//5 3//5]',
    'P = [5 5; 4 6] / 10;',
    'P = 1/10 * [5 5; 4 6]',
    'P = 0.1 * np.array(\n  [[5, 5], [4, 6]]\n)',
    'P = ...\n[0.5 0.5; 0.4 0.6]',
    '((0.5, 0.5), (0.4, 0.6))',
    '[[0.5, 0.5], [0.4, 0.6],]',
    "[['1/2', '1/2'], ['2/5', '3/5']]",
    '[["1/2", "1/2"], ["2/5", "3/5"]]',
    '[[Fraction(1, 2), Fraction(1, 2)], [Rational(2,5), np.float64(0.6)]]',
    'Out[3]: array([[0.5, 0.5],\n       [0.4, 0.6]], dtype=float32)',
    'import numpy as np\nP = np.array([[0.5, 0.5],  # good\n [0.4, 0.6]])',
    '[[5.e-01 5.e-01]\n [4.e-01\n  6.e-01]]',
    'Out[1]= {{1/2, 0.5`}, {4.*^-1, 3/5}} // MatrixForm',
    '> P\n     [,1] [,2]\n[1,]  0.5  0.5\n[2,]  0.4  0.6',
    '## [,1]\n## [1,] 0.5\n## [2,] 0.4\n## [,2]\n## [1,] 0.5\n## [2,] 0.6',
    'P <- matrix(c(0.5, 0.5, 0.4, 0.6), nrow = 2, byrow = TRUE)',
    'matrix(c(0.5, 0.4, 0.5, 0.6), 2, 2)',
    'matrix(c(0.5, 0.5, 0.4, 0.6), nrow = 2, 2, TRUE)',
    'P <- rbind(c(0.5, 0.5),\n  c(0.4, 0.6))',
    'cbind(c(0.5, 0.4), c(0.5, 0.6))',
    'n <- 2\nP <- matrix(c(50, 40, 50, 60), n) / 100\nprint(P)',
    '    ⎡0.5 0.5⎤\nP = ⎣0.4 0.6⎦.',
    'P =(0.5 0.5)\n (0.4 0.6 )',
    'P =\n(\n0.5 0.5\n0.4 0.6\n)',
    '0.5\n0.5\n0.4\n0.6',
    'P =\n\n   (1,1)   0.5000\n   (2,1)   0.4000\n   (1,2)   0.5000\n   (2,2)   0.6000',
    tex`\frac{1}{100}\begin{pmatrix} 50 & 50 \\ 40 & 60 \end{pmatrix}`,
    'P = np.array([[0.5, 0.5], [0.4, 0.6]])\nprint(P)\n',
    'P =\n \n[1/2, 1/2]\n[2/5, 3/5]\n',
    'P =\n\n  Column 1\n\n  0.5000\n  0.4000\n\n  Column 2\n\n  0.5000\n  0.6000\n',
    tex`\begin{bmatrix} 0.4\bar9 & {1 \over 2} \\ \nicefrac{2}{5} & \sfrac35 \end{bmatrix}`,
    tex`$P=\begin{pmatrix}\tfrac12 & \dfrac{1}{2}\\[2pt] 0.4 & 3/5\\ \end{pmatrix}$.`,
    tex`\[ P = \left[\begin{matrix}0{,}5 & 50\% \\ 0,4 & .6\end{matrix}\right], \]`,
    tex`Let \(\frac{1}{10}\left(\begin{array}{c|c} 5 & 5 \\ \hline 4 & 6 \end{array}\right)\) be P.`,
    tex`\begin{equation}\mathbf{P} = \begin{bmatrix}.5&.5\\.4&.6\end{bmatrix}\label{p}\end{equation}`,
    tex`\begin{array}{ccc} & \text{b} & \text{a} \\ \text{a} & .5 & .5 \\ \text{b} & .6 & .4 \end{array}`,
  ])('%s', async (text) => {
    expect(rowsOf(await readModel(text))).toEqual(TOYMAKER);
  });

  it.each([
    ['a', 'b', '    a\na 0.5\nb 0.4\n    b\na 0.5\nb 0.6\n'],
    ['0', '1', '     0  \\\n0  0.5\n1  0.4\n\n     1\n0  0.5\n1  0.6\n'],
    ['a', 'b', '  [,1] [,2]\na  0.5  0.5\nb  0.4  0.6\n'],
    ['a', 'b', '##     a   b\n## a 0.5 0.5\n## b 0.4 0.6\n'],
    ['very good', 'grade 2', '   very good grade 2\nvery good 0.5 0.5\ngrade 2 0.4 0.6\n'],
    ['a', 'b', 'matrix(c(.5, .4, .5, .6), 2, dimnames = list(c("a", "b"), c("a", "b")))'],
    [
      'a',
      'b',
      's <- c("a", "b")\nP <- matrix(c(5, 6, 5, 4)/10, 2, dimnames = list(s, c("b", "a")))',
    ],
    ['a', 'b', 'P <- rbind(c(.5, .5), c(.4, .6))\nrownames(P) <- colnames(P) <- c("a", "b")'],
    [
      'a',
      'b',
      'new("markovchain", states = c("a", "b"), transitionMatrix = cbind(c(.5, .4), c(.5, .6)))',
    ],
    ['a', 'b', '    a   b\na ( 0.5 0.5 )\nb ( 0.4 0.6 )'],
    ['0', '1', '  (0, 0)\t0.5\n  (0, 1)\t0.5\n  (1, 0)\t0.4\n  (1, 1)\t0.6'],
    ['a', 'b', ',,To,\n,,a,b\nFrom,a,.5,.5\n,b,.4,.6'],
    ['a', 'b', tex`$P = \bordermatrix{~ & a & b \cr a & \frac{1}{2} & .5 \cr b & .4 & .6 \cr}$`],
    [
      'a',
      'b',
      tex`\begin{blockarray}{ccc} & a & b \\ \begin{block}{c(cc)} a & .5 & .5 \\ b & .4 & .6 \\ \end{block}\end{blockarray}`,
    ],
  ])('names its states %s and %s in %j', async (first, second, text) => {
    const model = await readModel(text);
    expect([model.states, rowsOf(model)]).toEqual([[first, second], TOYMAKER]);
  });

  it('does not take a symmetric matrix of letters for names', async () => {
    const model = await readModel('q p\np q', { set: { p: '1/3', q: '2/3' } });
    expect(rowsOf(model)).toEqual(['2/3 1/3', '1/3 2/3']);
  });

  it.each([
    '[-lambda lambda; mu -mu]',
    '[[-λ, λ], [μ, -μ]]',
    tex`{{-\[Lambda], \[Lambda]}, {2 \[Mu], -2 \[Mu]}}`,
    tex`\begin{pmatrix} -\lambda & \lambda \\ \frac{\mu}{2} & -\mu/2 \end{pmatrix}`,
    '-lambda lambda\nmu -mu',
  ])('%s has rates in λ and μ', async (text) => {
    const { field, time } = await readModel(text);
    expect([field.parameters, time]).toEqual([['lambda', 'mu'], 'continuous']);
  });

  it.each([
    ['[[0.5 ... 0.5]\n ...\n [0.4 ... 0.6]]', /data is missing/],
    [tex`\begin{pmatrix} 1 & \cdots \\ 0 & 1 \end{pmatrix}`, /data is missing/],
    ["[-1 1; 1 -1]'", /AMBIGUOUS.*transpose: true/],
    [tex`\begin{pmatrix}1&0\\0&1\end{pmatrix}^2`, /AMBIGUOUS.*after the matrix/],
    ['P = [1 0; 0 1]\nR = [1 2; 3 4]', /one matrix alone/],
    ['eye(2) + [-1 1; 1 -1]', /before the matrix/],
    ['Q [-1 1; 1 -1]', /before the matrix/],
    ['Ratse: [[0, 1], [1, 0]]', /no key/],
    ['[[0.5, 0.5], [0.4, 0.6]', /never closed/],
    ['A =\n 1.0e+03 *\n -1.0000 1.0000\n 0 0', /line 2: MATLAB has scaled/],
    ['Column 1\n1\n0\nColumn 2\n0', /line 5: this block/],
    ['matrix(c(1, 0, 0, 1), 2, dimnames = list(c("a", "b"), c("b", "c")))', /other names/],
    ['P <- matrix(c(1, 0, 0, 1), 2)\nP <- t(P)', /"P <- t\(P\)" is not understood/],
    ['P <- matrix(c(1, 0, 0, 1), 2)\nP[1, 2] <- 1', /is not understood/],
    ['(0, 0)\t1\n(1, 1)\t1\n:\t:\n(9, 9)\t1', /line 3: .*whole display/],
    ['[[[1]], [[1]]]', /three dimensions/],
    ['[0.5 0.5; 1]', /row 2: the row has 1 entry/],
    ['[[1, , 0], [0, 1, 0], [0, 0, 1]]', /found nothing/],
  ])('refuses %s', async (text, message) => {
    expect(await refusalOf(() => readModel(text))).toMatch(message);
  });
});

describe('JSON and YAML', () => {
  it.each([
    '{"transitions": [[0.5, 5e-1], ["2/5", 0.6]], "discount": null}',
    '// a chain\n{"transitions": [[1/2, 1/2], /* bad */ [0.4, 0.6],],}',
    '{transitions: [[1/2, 1/2], [0.4, 0.6]]}',
    '---\nTransitions:\n  - [&half 1/2, *half]\n  - - 0.4\n    - 0.6\ndiscount:\n...\n',
    'transitions:\n  H: &row {H: 0.5, T: 0.5}\n  T: {H: 0.4, T: 0.6}',
    '- [0.5, 0.5]\n- [0.4, 0.6]',
    'name: "a ] b" # [\ntransitions: [\n[0.5, 0.5],\n  [0.4,\n0.6]\n]\ndiscount: 1',
    '{"transitions": [["2/4" ,\n "50%"], ["2/5", "0.6",]]}',
    '```yaml\ntransitions:\u00a0[[0.5, 0.5], [0.4, 0.6]]\n```\n',
    'actions:\n- &a {state: 1, transitions: [.5, .5]}\n- {<<: *a, state: 2, transitions: [.4, .6]}',
  ])('%j', async (text) => {
    expect(rowsOf(await readModel(text))).toEqual(TOYMAKER);
  });

  it.each(['json', 'yaml'])('keep every digit, and the order of keys, in %s', async (extension) => {
    const nines = `0.${'9'.repeat(30)}`;
    const text = `{"transitions": {"10": [${nines}, 1e-30], "9": {"10": 1}}}`;
    const model = await readModel(text, { fileName: `m.${extension}` });
    expect(model.states).toEqual(['10', '9']);
    expect(rowsOf(model)[0]).toBe(`${'9'.repeat(30)}/${10n ** 30n} 1/${10n ** 30n}`);
  });

  it('read long rows in YAML as in JSON', async () => {
    const row = (i) => Array.from({ length: 80 }, (_, j) => (i === j ? '-79/2' : '0.5')).join(', ');
    const rows = Array.from({ length: 80 }, (_, i) => `[${row(i)}]`);
    const fromYaml = await readModel(`rates:\n  - ${rows.join('\n  - ')}`);
    expect(fromYaml).toEqual(await readModel(`{"rates": [${rows}]}`));
  });

  it('keep a name that looks like a fraction as it is written', async () => {
    const text = '{"transitions": [["2/4", "01/2"], ["0", "1"]], "states": ["2/4", "01"]}';
    const model = await readModel(text);
    expect([model.states, rowsOf(model)]).toEqual([
      ['2/4', '01'],
      ['1/2 1/2', '0 1'],
    ]);
  });

  it.each(['m.json', 'm.yaml'])('refuse nesting past the stack in %s', async (fileName) => {
    const reading = () => readModel('['.repeat(1e6), { fileName, raiseLimits: Infinity });
    expect(await refusalOf(reading)).toMatch(/LIMIT.*too deep/);
  });

  const laughs = [...Array(30).keys()].map((k) => `a${k + 1}: &a${k + 1} [*a${k}, *a${k}]`);
  it.each([
    ['m.json', '{"transitions": [[1]]\n "name": "x"}', /SYNTAX: m.json: line 2: expected ","/],
    ['m.json', '{"rates": [[0]],\n"rates": [[0]]}', /line 2: the key "rates" is given twice/],
    ['m.json', tex`{"transitions": [["\frac11"]]}`, /lone backslash/],
    ['m.json', '['.repeat(1e6), /LIMIT/],
    ['m.yaml', '['.repeat(1e6), /LIMIT/],
    ['m.yaml', '- '.repeat(1e6), /LIMIT/],
    ['m.yaml', `a0: &a0 x\n${laughs.join('\n')}`, /LIMIT.*aliases/],
    ['m.yaml', 'rates: &a [*a]', /no anchor &a/],
    ['m.yaml', 'name: x\ntransitions: [[1]', /line 2: this is not valid YAML/],
    ['m.yaml', 'rates: [[0]]\nrates: [[0]]', /line 2: the key "rates" is given twice/],
    ['m.yaml', 'rates: [[0]]\n---\nrates: [[0]]', /second document/],
    ['m.yaml', 'transitions: [[0,5, 0,5], [0,4, 0,6]]', /not square/],
    ['m.yaml', 'transitions: [[1]]\ndiscount: 0,9', /has a comma/],
    ['m.yaml', 'transitions:\n  - [1, 0]\n\n  - [1, 1]', /line 4, state "2": the prob/],
    ['m.yaml', 'rates:\n  a: {b: 1}\n  b: {c: 1}', /line 3, rates, state "b": there is no state/],
    ['m.yaml', 'rates:\n  a: {b:1}', /line 2: .* a space follows the colon/],
    ['m.yaml', 'rates:\n\t- [0]', /line 2: .*spaces, not tabs/],
    ['m.json', '{"actions": [\n{"state": 1,\n"rates": [1]}]}', /line 2, state "1": the rates/],
    ['m.json', '{"actions": [\n\n{"state": 1, "rate": [0]}]}', /line 3, actions, entry 1/],
    ['m.csv', 'form,to,probability\na,a,1', /no column "form". Did you mean "from"/],
    ['m.csv', 'state,action,probability\na,x,1', /line 1: the table needs a column "to"/],
    ['m.csv', 'state,to,probability\n,a,1', /line 2: the cell under "state" is blank/],
    ['m.mdp', 'states: 900000\nactions: 1\nT: * uniform', /LIMIT.*transitions/],
    ['m.txt', '""\n\x03', /the table is empty/],
    ['m.lab', '0="init"', /only a part of a model/],
    ['m.csv', ' \n', /empty/],
  ])('%s is refused (%#)', async (fileName, text, message) => {
    expect(await refusalOf(() => readModel(text, { fileName }))).toMatch(message);
  });
});

describe('bytes', () => {
  const table = (a, b) => `;${a};${b}\r\n${a};1;0\r\n${b};0;1\r\n`;
  const wide = (text) => Buffer.from(text, 'utf16le');
  const text = table('sûr', '故障');

  it.each([
    Buffer.from(`\ufeff${text}\x1a`),
    Buffer.from(text.replaceAll('\r\n', '\r').normalize('NFD')),
    wide(`\ufeff${text}`),
    wide(text),
    wide(text).swap16(),
    new Uint8Array(Uint32Array.from(`\ufeff${text}`, (letter) => letter.codePointAt(0)).buffer),
  ])('in Unicode need no flag (%#)', async (bytes) => {
    expect(await readWithNotes(bytes)).toMatchObject({ states: ['sûr', '故障'], notes: [] });
  });

  it.each([
    [['c\x9cur', 'cass\xe9'], undefined, ['cœur', 'cassé']],
    [['\xe4\xe0', '\xed\xe5\xf2'], undefined, ['да', 'нет']],
    [['z\xb3y', 'b'], 'windows-1250', ['zły', 'b']],
  ])('in a code page are guessed with a note, or named (%#)', async (names, encoding, states) => {
    const model = await readWithNotes(Buffer.from(table(...names), 'latin1'), { encoding });
    expect([model.states, model.notes.length]).toEqual([states, encoding ? 0 : 1]);
  });

  it('are refused where one is stray among UTF-8', async () => {
    const bytes = Buffer.concat([Buffer.from(text), Buffer.from([0xe9])]);
    await expect(readModel(bytes)).rejects.toThrow('line 4: a byte is not UTF-8');
  });

  it('are refused by their count of entries, before those are built', async () => {
    await expect(readModel(','.repeat(10_000_001))).rejects.toThrow('count of entries');
  });

  it('that hold no text are refused by name', async () => {
    await expect(readModel(Buffer.from('\xd0\xcf\x11\xe0', 'latin1'))).rejects.toThrow('Excel');
    await expect(readModel(new ArrayBuffer(1))).rejects.toThrow('Uint8Array');
    await expect(readModel(Buffer.from('1'), { encoding: 'x' })).rejects.toThrow('`encoding`');
  });
});
