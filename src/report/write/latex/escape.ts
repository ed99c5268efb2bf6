/**
 * Any text, made safe for pdflatex with no package but amsmath. Accents, Greek and Cyrillic are set
 * with the fonts of the smallest TeX installation. Other scripts are shown by their code points.
 */
import { escapeTexSigns, greekLatex } from '../../../expression/print-latex.js';
import { GREEK_LETTERS } from '../../../expression/print-rules.js';

/** "é e ü u" as a map from each odd word to the even word after it. */
function pairs(table: string, wrap: (latex: string) => string = String): [string, string][] {
  const words = table.trim().split(/\s+/);
  return words.flatMap((word, k) => (k % 2 === 0 ? [[word, wrap(words[k + 1])]] : []));
}

function math(latex: string): string {
  return `\\ensuremath{${latex}}`;
}

/** The T1 fonts have what the default ones lack, and every LaTeX knows that encoding. */
function inT1(latex: string): string {
  return `{\\fontencoding{T1}\\selectfont${latex}}`;
}

const SIGNS = new Map([
  ...pairs(
    String.raw`− - × \times · \cdot ± \pm ÷ \div ≤ \le ≥ \ge ≠ \ne ≈ \approx ≡ \equiv ∞ \infty
      → \to ← \leftarrow ↔ \leftrightarrow ↑ \uparrow ↓ \downarrow ⇒ \Rightarrow ∑ \Sigma ∏ \Pi
      ∫ \int √ \surd ✓ \surd ✗ \times ∈ \in ∉ \notin ∅ \emptyset ∪ \cup ∩ \cap ∧ \wedge ∨ \vee
      ¬ \neg ∂ \partial ′ {}' ° {}^\circ • \bullet ⋯ \cdots µ \mu ϕ \phi ϵ \epsilon ℓ \ell
      ℚ \mathbf{Q} ℝ \mathbf{R} ℤ \mathbf{Z} ℕ \mathbf{N} ½ \frac12 ¼ \frac14 ¾ \frac34`,
    (latex) => math(`{${latex}}`),
  ),
  ...pairs(
    String.raw`ß \ss æ \ae Æ \AE œ \oe Œ \OE ø \o Ø \O ł \l Ł \L ı \i … \dots § \S ¶ \P £ \pounds
      € \texteuro ¥ \textyen ¢ \textcent © \textcopyright ® \textregistered ™ \texttrademark
      № \textnumero ‰ \textperthousand ¡ \textexclamdown ¿ \textquestiondown – \textendash
      — \textemdash ‘ \textquoteleft ’ \textquoteright “ \textquotedblleft ” \textquotedblright`,
    (command) => `${command}{}`,
  ),
  ...pairs(
    String.raw`ð \dh Ð \DH þ \th Þ \TH đ \dj Đ \DJ ŋ \ng Ŋ \NG « \guillemotleft » \guillemotright
      „ \quotedblbase ‚ \quotesinglbase`,
    inT1,
  ),
  ...[...GREEK_LETTERS].map(([name, letter]): [string, string] => [
    letter,
    math(greekLatex(name) ?? ''),
  ]),
  ['"', '\\textquotedblright{}'],
  ['`', '\\`{}'],
  ['\u00a0', '~'],
  ['\u2009', '\\,'],
  ['\u202f', '\\,'],
]);

/** Each combining mark with its accent command. */
const ACCENTS = new Map(
  [...'\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327\u0328'].map(
    (mark, k) => [mark, '`\'^~=u."rHvdck'[k]],
  ),
);

/** Where the AMS Cyrillic font has each letter: at a Latin letter, or at a numbered place. */
const CYRILLIC = new Map(
  pairs(`а a б b в v г g д d е e ж 25 з z и i й 26 к k л l м m н n о o п p р r с s т t у u ф f х h
    ц c ч q ш x щ w ъ 127 ы y ь 126 э 11 ю 24 я 31 ё 27 є 13 і 12 ј j љ 9 њ 8 ђ 14 ћ 15 џ 10 ѕ 30
    А A Б B В V Г G Д D Е E Ж 17 З Z И I Й 18 К K Л L М M Н N О O П P Р R С S Т T У U Ф F Х H
    Ц C Ч Q Ш X Щ W Ъ 95 Ы Y Ь 94 Э 3 Ю 16 Я 23 Ё 19 Є 5 І 4 Ј J Љ 1 Њ 0 Ђ 6 Ћ 7 Џ 2 Ѕ 22`),
);

const RAISED = '²³¹⁰⁴-⁾ⁱⁿᵏᵐᵗᵀ';
const LOWERED = '₀-₎ₐₑₖₘₙₛₜᵢⱼ';
const RUNS = new RegExp(
  `(?<cyrillic>[${[...CYRILLIC.keys()].join('')}]{1,12})(?!\\p{M})|` +
    `(?<raised>[${RAISED}]+)|(?<lowered>[${LOWERED}]+)|\\P{M}\\p{M}*|\\p{M}+`,
  'gu',
);

/** A longer word may break after each so many characters, as no hyphenation would save it. */
const LONGEST_WORD = 24;
const BREAK_EVERY = 6;

/** The commands that escaped text may use, each under the name to look for. */
const DEFINITIONS = {
  '\\CyrillicText': String.raw`% Cyrillic as typed where the font has it, or else in the AMS font that every TeX has.
\DeclareFontFamily{U}{wncy}{\hyphenchar\font=-1 }
\DeclareFontShape{U}{wncy}{m}{n}{<->wncyr10}{}
\DeclareFontShape{U}{wncy}{bx}{n}{<->wncyb10}{}
\providecommand{\CyrillicText}[2]{\ifcsname\csname f@encoding\endcsname\string\CYRA\endcsname#1\else
  {\fontencoding{U}\fontfamily{wncy}\fontshape{n}\selectfont#2}\fi}`,
  '\\UnicodeText': String.raw`% A character as typed under XeLaTeX or LuaLaTeX, and its code under pdflatex.
\providecommand{\UnicodeText}[2]{\ifdefined\Umathchar#1\else\texttt{#2}\fi}`,
};

const SCRIPT_ADVICE = String.raw`\ifdefined\Umathchar\else\par\medskip\noindent{\small Some names hold characters that pdflatex cannot
set, shown here by their codes. To see them, load the package \texttt{fontspec}, choose a font that
has them with \texttt{\char92 setmainfont}, and compile with \texttt{xelatex}.\par}\fi`;

/** What must come before `latex`, and what after it, because of the text in it. */
export function textSupport(latex: string): { before: string[]; after: string[] } {
  const used = Object.entries(DEFINITIONS).filter(([name]) => latex.includes(name));
  const after = latex.includes('\\UnicodeText') ? [SCRIPT_ADVICE] : [];
  return { before: used.map(([, definition]) => definition), after };
}

function cyrillic(word: string): string {
  const places = [...word].map((letter) => {
    const place = CYRILLIC.get(letter) ?? '';
    return /\d/.test(place) ? `\\char${place} ` : place;
  });
  // The font joins pairs such as "ts" and "kh" into one letter, unless a group parts them.
  return `\\CyrillicText{${word}}{${places.join('{}').replaceAll(' {}', '{}')}}`;
}

function bare(character: string): string | undefined {
  if (CYRILLIC.has(character)) return cyrillic(character);
  return (
    SIGNS.get(character) ?? (/^[ -~]$/.test(character) ? escapeTexSigns(character) : undefined)
  );
}

/** A character with the marks on it. */
function letter(cluster: string): string {
  const known = bare(cluster);
  if (known !== undefined) return known;
  const [base, ...marks] = cluster.normalize('NFD');
  const plain = bare(base);
  if (plain === undefined || !marks.every((mark) => ACCENTS.has(mark))) {
    const codes = [...cluster].map((part) => part.codePointAt(0)?.toString(16).toUpperCase());
    return `\\UnicodeText{${escapeTexSigns(cluster)}}{[U+${codes.join(' ')}]}\\allowbreak{}`;
  }
  if (plain.startsWith('\\ensuremath')) {
    const accent = (mark: string): string => (mark === '\u0308' ? '\\ddot' : '\\acute');
    return math(marks.reduce((inner, mark) => `${accent(mark)}{${inner}}`, plain));
  }
  // An accent finds its letter only in a font of its own, and і looks like i.
  const start = /[iі]/.test(base) && !marks.includes('\u0328') ? '\\i' : plain;
  const accented = marks.reduce((inner, mark) => `\\${ACCENTS.get(mark)}{${inner}}`, start);
  return marks.includes('\u0328') ? inT1(accented) : accented;
}

function escapeRun(text: string): string {
  const parts = [...text.matchAll(RUNS)].map(({ 0: run, groups = {} }) => {
    if (groups.cyrillic) return cyrillic(run);
    if (!groups.raised && !groups.lowered) return letter(run);
    const plain = run.normalize('NFKD').replaceAll('−', '-');
    return math(`{}${groups.raised ? '^' : '_'}{${plain}}`);
  });
  // TeX would join -- into a dash, and '' into a quotation mark.
  return parts.join('').replace(/(?<!\\)([-'])(?=\1)/g, '$1{}');
}

export function escapeLatex(text: string): string {
  return text
    .normalize()
    .replace(/(?<=^|[ (])"(?=[^ .,:;)])/g, '“')
    .replace(/\S+|\s+/g, (word) => {
      if (word.length <= LONGEST_WORD) return escapeRun(word);
      const parts = word.match(new RegExp(`(\\P{M}\\p{M}*){1,${BREAK_EVERY}}|\\p{M}+`, 'gu')) ?? [];
      return parts.map(escapeRun).join('\\allowbreak{}');
    });
}
