/** The formats of text that are read. Each reader, with its library, is loaded only when needed. */
import type { Draft } from '../model/draft.js';
import type { Model } from '../model/model.js';
import { draftOfSpec } from '../model/read-spec.js';
import type { Context } from './context.js';
import { parseJson } from './json.js';
import * as signs from './signs.js';

/** A test of how a text starts. */
export type Sign = Pick<RegExp, 'test'>;

export interface Format {
  readonly extensions: readonly string[];
  /** Holds for a text that can hardly be of another format. */
  readonly sure?: Sign;
  /** Is tried only if no format's `sure` holds. */
  readonly likely?: Sign;
  /** Whether the options for tables have a meaning. */
  readonly isTable?: boolean;
  /** A reader that checks its rows itself gives the finished model. */
  read(text: string, context: Context): Promise<Draft | Model<unknown>>;
}

/** The format of a text that shows no sign of any. */
export const TABLE: Format = {
  extensions: ['csv', 'tsv'],
  sure: signs.EDGE_LIST,
  isTable: true,
  read: async (text, context) =>
    (await import('./table/delimited.js')).readDelimited(text, context),
};

const readExplicit: Format['read'] = async (text, context) =>
  (await import('./explicit/read.js')).readExplicit(text, context);

/** Where the signs of several hold, the first is taken. Of those with one extension, the last is usual. */
export const FORMATS: readonly Format[] = [
  {
    extensions: ['json'],
    sure: signs.PYDTMC_JSON,
    read: async (text, { limits }) => (await import('./pydtmc.js')).readPydtmcJson(text, limits),
  },
  {
    extensions: ['xml'],
    sure: signs.XML_START,
    read: async (text, { limits }) => (await import('./pydtmc.js')).readPydtmcXml(text, limits),
  },
  {
    extensions: [],
    likely: signs.PYDTMC_TEXT,
    read: async (text, { limits }) => (await import('./pydtmc.js')).readPydtmcText(text, limits),
  },
  {
    extensions: ['json'],
    sure: signs.JSON_START,
    read: (text, { limits }) => Promise.resolve(draftOfSpec(parseJson(text, limits), limits)),
  },
  TABLE,
  {
    extensions: ['drn'],
    sure: signs.DRN_TYPE,
    read: async (text, context) => (await import('./explicit/drn.js')).readDrn(text, context),
  },
  {
    // `convert` writes an export under whatever name it is given.
    extensions: ['prism', 'pm', 'sm', 'nm'],
    sure: signs.EXPORT_START,
    read: readExplicit,
  },
  {
    extensions: ['prism', 'pm', 'sm', 'nm', 'mdp'],
    sure: signs.PRISM_MODULE,
    read: async (text, context) => (await import('./prism/read.js')).readProgram(text, context),
  },
  {
    extensions: ['tra', 'pexp'],
    sure: signs.EXPLICIT_HEADING,
    likely: signs.EXPLICIT_COUNTS,
    read: readExplicit,
  },
  {
    extensions: ['yaml', 'yml'],
    sure: signs.YAML_MOVES,
    likely: signs.YAML_KEYS,
    read: async (text, { limits }) =>
      draftOfSpec((await import('./yaml.js')).parseYaml(text, limits), limits),
  },
  {
    extensions: ['mdp', 'pomdp'],
    sure: signs.CASSANDRA_KEYS,
    read: async (text, context) => (await import('./cassandra.js')).readCassandra(text, context),
  },
  {
    extensions: ['tex'],
    likely: signs.PASTED_MATRIX,
    isTable: true,
    read: async (text, context) => (await import('./pasted/read.js')).readPasted(text, context),
  },
];
