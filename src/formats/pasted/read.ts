import type { Draft } from '../../model/draft.js';
import type { Context } from '../context.js';
import { readBrackets } from './brackets.js';
import { readLatex } from './latex.js';
import { readRCall, readRPrint } from './r.js';

/** A matrix copied from a program or a paper. */
export function readPasted(text: string, context: Context): Draft {
  if (/\\(?:begin|k?bordermatrix)\s*\{/.test(text)) return readLatex(text, context);
  if (/^[#> \t]*\[ *1 *, *\]/m.test(text)) return readRPrint(text);
  if (/\b(?:matrix|[rc]bind)\(\s*(?:data\s*=\s*)?c\(/.test(text)) return readRCall(text);
  return readBrackets(text, context.limits);
}
