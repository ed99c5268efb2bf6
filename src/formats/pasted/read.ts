import type { Draft } from '../../model/draft.js';
import type { Context } from '../context.js';
import { readBrackets } from './brackets.js';
import { readLatex } from './latex.js';
import { readRPrint } from './r-print.js';
import { readRScript } from './r-script.js';

/** A matrix copied from a program or a paper. */
export function readPasted(text: string, context: Context): Draft {
  if (/\\(?:begin|k?bordermatrix)\s*\{/.test(text)) return readLatex(text, context);
  if (/^[#> \t]*\[ *1 *, *\]/m.test(text)) return readRPrint(text);
  if (/\b(?:matrix|[rc]bind)\(/.test(text) && /\bc\(/.test(text)) return readRScript(text);
  return readBrackets(text, context);
}
