/**
 * A link's fragment: `v1.` and then JSON, gzipped, in base64url. Links are kept in notes and
 * handouts, so every later release must read this one. The checksum of gzip shows any damage.
 */
import { HowardError } from '../src/base/errors.js';
import type { ModelSpec } from '../src/model/spec.js';

const VERSION = 1;
/** Browsers refuse an address of more than about two million characters. */
const MOST_CHARACTERS = 1_000_000;
const MOST_UNPACKED_BYTES = 20_000_000;

const LOG_AXES = ['none', 'x', 'y', 'xy'] as const;

/** The options of `plot` that a chart has controls for. The engine chooses what is left out. */
export interface Axes {
  readonly against: string;
  /** As typed: both ends, or only the end of time. */
  readonly range?: readonly [from: string, to: string];
  readonly horizon?: string;
  readonly log?: (typeof LOG_AXES)[number];
}

export interface ChartOfQuestion extends Axes {
  readonly question: string;
}

export interface Shared {
  readonly model?: ModelSpec;
  /** In place of `model`: a model file or a PRISM program, as it was typed. */
  readonly text?: string;
  /** The named rewards that count. */
  readonly rewards?: readonly string[];
  /** The values of parameters. */
  readonly set?: Readonly<Record<string, string>>;
  /** The actions that the chain views follow; without it, the optimal ones. */
  readonly policy?: readonly string[];
  /** The state to start from, in place of the model's own start. */
  readonly start?: string;
  readonly view?: string;
  /** One on each line. */
  readonly questions?: string;
  /** Those that the reader has set up. */
  readonly charts?: readonly ChartOfQuestion[];
  /** What the view Structure shows. */
  readonly show?: string;
  /** The answers to check, one on each line. */
  readonly claims?: string;
  readonly decimals?: boolean;
  readonly digits?: number;
}

/** The fragment without its #, or nothing if the model is too large for a link. */
export async function writeFragment(shared: Shared): Promise<string | undefined> {
  const json = new Blob([JSON.stringify(shared)]);
  if (json.size > MOST_UNPACKED_BYTES) return undefined;
  const packed = await new Response(
    json.stream().pipeThrough(new CompressionStream('gzip')),
  ).arrayBuffer();
  const base64 = btoa(
    Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(''),
  );
  const data = base64.replace(/\+/g, '-').replace(/\//g, '_').replace(/=/g, '');
  return data.length <= MOST_CHARACTERS ? `v${VERSION}.${data}` : undefined;
}

/** From base64 or base64url. */
export function bytesOf(data: string): Uint8Array<ArrayBuffer> {
  const binary = atob(data.replace(/-/g, '+').replace(/_/g, '/'));
  return new Uint8Array(binary.length).map((_, k) => binary.charCodeAt(k));
}

/** The bytes of gzip in base64 or base64url. It stops as soon as there are too many. */
export function unpack(data: string, most = MOST_UNPACKED_BYTES): Promise<Blob> {
  const bytes = bytesOf(data);
  let size = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size <= most) controller.enqueue(chunk);
      else controller.error(new RangeError('Too large'));
    },
  });
  const unzipped = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'));
  return new Response(unzipped.pipeThrough(counter)).blob();
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function areTexts(items: unknown): items is string[] {
  return Array.isArray(items) && items.every((item) => typeof item === 'string');
}

function isChart(value: unknown): value is ChartOfQuestion {
  if (!isRecord(value)) return false;
  const { question, against, range = ['', ''], horizon = '', log = 'none' } = value;
  return (
    areTexts([question, against, horizon]) &&
    areTexts(range) &&
    range.length === 2 &&
    LOG_AXES.some((axes) => axes === log)
  );
}

/** The model's own shape is checked where it is read, as that of any file is. */
function isShared(value: unknown): value is Shared {
  if (!isRecord(value)) return false;
  const { model, text, set = {}, rewards = [], policy = [], decimals = false, digits = 1 } = value;
  const { view = '', start = '', show = '', claims = '', questions = '', charts = [] } = value;
  return (
    (model === undefined ? typeof text === 'string' : isRecord(model) && text === undefined) &&
    isRecord(set) &&
    [Object.values(set), rewards, policy, [view, start, show, claims, questions]].every(areTexts) &&
    Array.isArray(charts) &&
    charts.every(isChart) &&
    typeof decimals === 'boolean' &&
    Number.isInteger(digits)
  );
}

async function contentOf(data: string): Promise<unknown> {
  try {
    return JSON.parse(await (await unpack(data)).text());
  } catch {
    return undefined;
  }
}

export async function readFragment(fragment: string): Promise<Shared> {
  const [, version, data = ''] = /^v(\d{1,6})\.(.*)$/s.exec(fragment) ?? [];
  if (Number(version) > VERSION) {
    throw new HowardError(
      'UNSUPPORTED',
      `The link is of version ${version}, and this page reads version ${VERSION}. ` +
        'Open it in the workbench of a newer howard-markov.',
    );
  }
  const content = Number(version) === VERSION ? await contentOf(data) : undefined;
  if (isShared(content)) return content;
  throw new HowardError(
    'SYNTAX',
    'The link is damaged: a part of it is missing or changed. Ask for it again, and copy it whole.',
  );
}
