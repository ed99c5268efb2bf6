/**
 * The TeX that an author's formula may hold. Each command only sets mathematics, and both KaTeX and
 * LaTeX with amsmath and amssymb know it. None reads, writes, defines or changes the page.
 */
import { GREEK_LETTERS } from '../../expression/print-rules.js';

function words(table: string): string[] {
  return table.trim().split(/\s+/);
}

/** In plain text these are their own names. */
const FUNCTIONS = `arccos arcsin arctan arg cos cosh cot coth csc deg det dim exp gcd inf ker lg lim
  liminf limsup ln log max min Pr sec sin sinh sup tan tanh mod bmod pmod binom dbinom tbinom
  hat widehat tilde widetilde bar overline underline vec dot ddot not`;

/** In plain text these leave only what they apply to. */
const LAYOUT = `left right middle big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr bigm
  displaystyle textstyle scriptstyle limits nolimits mathrm mathit mathbf mathsf mathtt mathcal
  mathbb mathfrak boldsymbol operatorname text textrm textit textbf texttt boxed frac dfrac tfrac
  underbrace overbrace underset overset stackrel substack hline begin end !`;

/** Each command, or several with commas between, and its sign. */
const SIGNS = String.raw`le,leq,leqslant ≤ ge,geq,geqslant ≥ ne,neq ≠ approx ≈ equiv ≡ sim ~ simeq ≃
  cong ≅ propto ∝ ll ≪ gg ≫ prec ≺ succ ≻ preceq ≼ succeq ≽ in ∈ notin ∉ ni ∋ subset ⊂ subseteq ⊆
  supset ⊃ supseteq ⊇ cup ∪ cap ∩ bigcup ⋃ bigcap ⋂ setminus,backslash \ emptyset,varnothing ∅
  to,rightarrow,longrightarrow,xrightarrow → gets,leftarrow,longleftarrow ← leftrightarrow ↔
  rightleftharpoons ⇌ mapsto ↦ uparrow ↑ downarrow ↓ Rightarrow,Longrightarrow,implies ⇒
  Leftarrow ⇐ Leftrightarrow,iff ⇔ forall ∀ exists ∃ neg,lnot ¬ wedge,land ∧ vee,lor ∨
  times × cdot · div ÷ pm ± mp ∓ ast * star ⋆ circ ∘ bullet • oplus ⊕ otimes ⊗ perp ⊥ top ⊤
  dagger † prime ′ infty ∞ partial ∂ nabla ∇ sum Σ prod Π int ∫ iint ∬ sqrt √ ell ℓ Re ℜ Im ℑ
  dots,ldots … cdots ⋯ vdots ⋮ ddots ⋱ mid,vert,lvert,rvert | nmid ∤ |,Vert,lVert,rVert ‖
  langle ⟨ rangle ⟩ lfloor ⌊ rfloor ⌋ lceil ⌈ rceil ⌉ {,lbrace { },rbrace } colon :
  therefore ∴ square □ checkmark ✓ varepsilon ε vartheta ϑ varphi φ varrho ϱ % % $ $ & & # # _ _ \ ;`;

const SPACES = [',', ':', ';', ' ', 'quad', 'qquad'];

/** LaTeX has no command for a Greek letter that looks like a Latin one. */
const GREEK = [...GREEK_LETTERS].filter(([, letter]) => !'ΑΒΕΖΗΙΚΜΝΟΡΤΧο'.includes(letter));

/** Each command, without its backslash, and what stands for it in plain text. */
export const TEX_COMMANDS: ReadonlyMap<string, string> = new Map([
  ...GREEK,
  ...words(FUNCTIONS).map((name) => [name, name] as const),
  ...words(LAYOUT).map((name) => [name, ''] as const),
  ...SPACES.map((name) => [name, ' '] as const),
  ...words(SIGNS).flatMap((names, k, all) =>
    k % 2 === 0 ? names.split(',').map((name) => [name, all[k + 1]] as const) : [],
  ),
]);

export const TEX_ENVIRONMENTS = words(
  'matrix pmatrix bmatrix Bmatrix vmatrix Vmatrix smallmatrix array cases aligned gathered',
);
