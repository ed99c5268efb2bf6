/**
 * An xlsx workbook. It is unpacked here, under the limits, and packed again for the library that
 * reads it, so that the library sees only what was checked.
 */
import { strToU8, Unzip, UnzipInflate, unzipSync, zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/universal';
import { HowardError, within } from '../../base/errors.js';
import { advice, option } from '../../base/hints.js';
import { checkLimit, type Limits } from '../../base/limits.js';
import { listed, quoted, suggestion } from '../../base/words.js';
import type { Draft } from '../../model/draft.js';
import { positionOf } from '../../model/state-sets.js';
import type { Context } from '../context.js';
import { filledCells, type GridRow, isNumberCell } from './grid.js';
import { draftOfGrid } from './read.js';

interface Sheet {
  readonly name: string;
  readonly rows: readonly GridRow[];
}

/** Deflate grows by at most about 1,000 times, so one chunk cannot overshoot by much. */
const CHUNK_BYTES = 8192;

/** The address of a row or a cell, if it is valid, and whether the cell is blank. */
const ADDRESS =
  /(?<!xmlns:)\br\s*=\s*["'](?:([A-Z]{0,3})(\d{1,7})["']((?: [st]="\w+"){0,2} ?\/>)?)?/g;

const isXml = (name: string): boolean => /\.(?:xml|rels)$/.test(name);

/** The size that the archive declares for its XML, which is refused before any is unpacked. */
function declaredSize(bytes: Uint8Array, limits: Limits): number {
  let size = 0;
  unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      if (isXml(name)) size += originalSize;
      return false;
    },
  });
  checkLimit(size, limits.fileBytes, 'The number of bytes in the unpacked workbook');
  return size;
}

function unpack(bytes: Uint8Array, limits: Limits): Map<string, string> {
  let room = declaredSize(bytes, limits);
  const parts = new Map<string, string>();
  const archive = new Unzip((file) => {
    if (!isXml(file.name)) return;
    const decoder = new TextDecoder();
    file.ondata = (error, data, isFinal) => {
      if (error) throw error;
      room -= data.length;
      if (room < 0) throw new Error('it unpacks to more than it declares');
      const text = decoder.decode(data, { stream: !isFinal });
      parts.set(file.name, (parts.get(file.name) ?? '') + text);
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES)
    archive.push(bytes.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= bytes.length);
  return parts;
}

/** The rectangle from A1 to the farthest cell with a value, all of which the library builds. */
function cellCount(xml: string): number {
  if (!xml.includes('sheetData')) return 0;
  let [rows, columns] = [0, 1];
  for (const [, letters, row, blank] of xml.matchAll(ADDRESS)) {
    if (row === undefined) throw new Error('a cell has no valid address');
    rows = Math.max(rows, Number(row));
    const column = [...letters].reduce((n, letter) => 26 * n + letter.charCodeAt(0) - 64, 0);
    if (!blank) columns = Math.max(columns, column);
  }
  return rows * columns;
}

/** The library would take an error such as #DIV/0!, or a formula never worked out, for a blank. */
function withFaultsAsText(xml: string): string {
  return xml
    .replace(/(<(?:\w+:)?c\s[^<>]*\bt=["'])e(?=["'])/g, '$1str')
    .replace(
      /<c\s[^<>]*?\br="(\w+)"[^<>]*>\s*<f\b[^<>]*>(?:([^<]*)<\/f>)?\s*(?:<v ?\/>|<v><\/v>)?\s*<\/c>/g,
      (cell, address: string, formula: string = '') => {
        if (cell.includes('t="str"')) return cell;
        const text = /^[\d.+\-*/() ]+$/.test(formula) ? formula : `#FORMULA ${formula}`;
        return `<c r="${address}" t="str"><v>${text}</v></c>`;
      },
    );
}

/** The library fails on a tab that is no worksheet. As an empty one, a chart keeps its number. */
function withChartsAsSheets(xml: string): string {
  if (/<(?:\w+:)?(?:chart|dialog)sheet\b/.test(xml)) return '<worksheet><sheetData/></worksheet>';
  return xml.replace(/(\/relationships\/)(?:chart|dialog)sheet(?=["'])/g, '$1worksheet');
}

function cellText(value: unknown): string {
  return value instanceof Date ? value.toISOString().slice(0, 10) : String(value ?? '').trim();
}

/** A stored number has a decimal point, even where it could be taken for a mark of thousands. */
function storedNumber(text: string): string {
  return /^-?[1-9]\d{0,2}\.\d{3}$/.test(text) ? `${text}0` : text;
}

async function sheetsOf(bytes: Uint8Array, limits: Limits): Promise<Sheet[]> {
  const parts = unpack(bytes, limits);
  if (!parts.has('xl/workbook.xml'))
    throw new HowardError(
      'UNSUPPORTED',
      'this archive is no xlsx workbook. Save it as xlsx or CSV.',
    );
  const cells = [...parts.values()].reduce((total, xml) => total + cellCount(xml), 0);
  checkLimit(cells, limits.entries, 'The number of cells', 'Delete cells far from the table.');
  const files = [...parts].map(([name, xml]) => [
    name,
    strToU8(withFaultsAsText(withChartsAsSheets(xml))),
  ]);
  const archive = zipSync(Object.fromEntries(files), { level: 0 }).slice().buffer;
  const sheets = await readWorkbook(archive, { parseNumber: storedNumber });
  return sheets.map(({ sheet, data }) => ({
    name: sheet,
    rows: data
      .map((row, k) => ({ line: k + 1, cells: row.map(cellText) }))
      .filter((row) => filledCells(row).length > 0),
  }));
}

function chosenSheet(sheets: readonly Sheet[], wanted: string | number | undefined): Sheet {
  if (wanted !== undefined) {
    const typed = String(wanted);
    const names = sheets.map(({ name }) => name);
    const sheet = sheets[positionOf(names, typed) ?? -1];
    if (sheet) return sheet;
    const cause = `there is no sheet ${quoted(typed)}. ${suggestion(typed, names)}`;
    throw new HowardError('UNKNOWN_NAME', cause);
  }
  const filled = sheets.filter(({ rows }) => rows.length > 0);
  const numeric = filled.filter(({ rows }) => rows.some(({ cells }) => cells.some(isNumberCell)));
  const candidates = numeric.length > 0 ? numeric : filled;
  if (candidates.length === 0) throw new HowardError('SYNTAX', 'the workbook is empty.');
  if (candidates.length === 1) return candidates[0];
  const names = listed(candidates.map(({ name }) => quoted(name)));
  throw new HowardError('AMBIGUOUS', [
    `the sheets ${names} hold data.`,
    advice` Choose one with ${option('sheet')}.`,
  ]);
}

export async function readXlsx(bytes: Uint8Array, context: Context): Promise<Draft> {
  const sheets = await sheetsOf(bytes, context.limits).catch((error: unknown) => {
    if (error instanceof HowardError) throw error;
    const cause = error instanceof Error ? ` (${error.message.slice(0, 100)})` : '';
    throw new HowardError('SYNTAX', `the workbook is damaged${cause}. Save it again, or as CSV.`);
  });
  const { name, rows } = chosenSheet(sheets, context.options.sheet);
  return within(`sheet ${quoted(name)}`, () =>
    context.compute(() => draftOfGrid({ rows }, context)),
  );
}
