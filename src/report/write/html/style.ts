import { KATEX_STYLE } from './katex-style.js';

/**
 * Everything that the HTML of a document needs, fonts included. Its rules reach only inside
 * `.howard`, and take their colours from the text around it, so they suit light and dark alike.
 */
export const STYLESHEET = `${KATEX_STYLE}
.howard-page { color-scheme: light dark; margin: 0; background: #fff; color: #1c1e21;
  font: 1.0625rem/1.55 Charter, 'Bitstream Charter', 'Sitka Text', Cambria, serif; }
.howard-page main { max-width: 58rem; margin: 0 auto; padding: 1.5rem 1rem 4rem; }
.howard-page h1 { font-size: 2rem; font-weight: normal; }
@media screen and (prefers-color-scheme: dark) {
  .howard-page { background: #16181c; color: #e3e5e8; }
}
.howard { --rule: color-mix(in srgb, currentColor 22%, transparent); overflow-wrap: break-word; }
.howard :is(h1, h2, h3) { line-height: 1.25; break-after: avoid; }
.howard h2 { margin: 2.2em 0 0.6em; padding-bottom: 0.2em; border-bottom: 1px solid var(--rule); }
.howard h3 { margin: 1.5em 0 0.5em; font-size: 1.08em; }
.howard :is(p, ul) { max-width: 46em; margin: 0.7em 0; }
.howard :is(p, li):has(.katex) { overflow: auto hidden; position: relative; padding-block: 0.15em; }
.howard ul:has(.katex) { list-style-position: inside; padding-left: 1em; }
.howard .item { display: grid; grid-template-columns: 2.2em minmax(0, 1fr); align-items: baseline; }
.howard .item > .label { font-weight: bold; }
.howard .item > div { grid-column: 2; }
.howard .item > div > :first-child { margin-top: 0; }
.howard pre { overflow: auto hidden; font-size: 0.9em; }
.howard hr { border: 0; border-top: 1px solid var(--rule); }
.howard .katex { font-size: 1.1em; }
.howard :is(.equations, .table) { position: relative; overflow: auto hidden; margin: 0.8em 0; }
.howard .equation { padding: 0.15em 0 0.15em 3.5em; text-indent: -2em; }
.howard .equation > .katex { display: inline-block; padding: 0.25em 0; text-indent: 0;
  white-space: nowrap; }
.howard table { margin-left: 1.5em; border-collapse: collapse; border-block: 1.5px solid;
  font-variant-numeric: tabular-nums; }
.howard :is(th, td) { padding: 0.3em 0.7em; text-align: left; vertical-align: baseline; }
.howard thead :is(th, td) { border-bottom: 1px solid; }
.howard tbody tr:nth-child(even) { background: color-mix(in srgb, currentColor 5%, transparent); }
.howard .right { text-align: right; white-space: nowrap; }
.howard figure { margin: 1.5em 0; text-align: center; break-inside: avoid; }
.howard figure > svg { max-width: 100%; height: auto; }
.howard figcaption { max-width: 46em; margin: 0.4em auto 0; font-size: 0.9em; opacity: 0.8; }
@media (max-width: 40rem) {
  .howard .equation { padding-left: 1em; text-indent: -1em; }
  .howard table { margin-left: 0; font-size: 0.92em; }
  .howard :is(th, td) { padding-inline: 0.45em; }
}
`;
