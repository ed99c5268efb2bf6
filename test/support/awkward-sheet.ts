import { TEX_COMMANDS, TEX_ENVIRONMENTS } from '../../src/questions/sheet/tex-commands.js';

const FENCE = '```';

/** What a command needs round it. The others stand before a group. */
const USES = [
  [/^(left|right|middle)$/, () => String.raw`\left(a \middle| b\right)`],
  [/^[bB]igg?[lrm]?$/, (name) => `\\${name}( a`],
  [/frac$|binom$|^(under|over)set$|^stackrel$/, (name) => `\\${name}{a}{b}`],
  [/limits$/, (name) => `\\sum\\${name}_i`],
  [/^(begin|end|hline)$/, () => String.raw`\begin{array}{c|c} a & b \\ \hline c & d \end{array}`],
  [/^\\$|^substack$/, () => String.raw`\sum_{\substack{a \\ b}}`],
  [/^/, (name) => `a \\${name}{B}`],
];

const everyCommand = [...TEX_COMMANDS.keys()].map(
  (name) => `\\(${USES.find(([pattern]) => pattern.test(name))[1](name)}\\)`,
);
const everyEnvironment = TEX_ENVIRONMENTS.map(
  (name) => `$$\\begin{${name}}${name === 'array' ? '{c}' : ''} a \\\\ b \\end{${name}}$$`,
);

/** Every construct of Markdown, and every command and environment that a formula may hold. */
export const AWKWARD_SHEET = String.raw`# R&D at 50% on $\pi_1$

It costs $5 or $6, <b>not</b> \input{x}. *One **two** $x^2$ three*, ${'`a_b \\c`'}, ~~d~~ and
[a link](https://example.org/a_b?c=d%20e#f).\
A new line, with $λ ≤ \text{côté < 1} + \frac12 + \frac{a + b}{c}$. <!-- A note to myself. -->

- one
- two
  1. nested
  2. [bracketed]

> A quotation.

| left | right |
| :-- | --: |
| $P(a \mid b)$ | **2** |

---

${FENCE}python
if x_1 < 2:
    print("\end{document} %")
${FENCE}

$$
\begin{align*} a &= b \\ c &= d \end{align*}
$$

7. A problem in a list.

   ${FENCE}model diagram
   [1/2 1/2; 2/5 3/5]
   ${FENCE}

   ${FENCE}ask
   pi
   ${FENCE}

## Commands

${everyCommand.join(', ')}

${everyEnvironment.join('\n\n')}
`;
