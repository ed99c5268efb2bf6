/** How the text of each format starts. These stand apart from the readers, which load late. */

export const JSON_START = /^(?:\/\/.*\n\s*)*(?:\{\s*["}]|\[\s*\[\s*")/;

export const PYDTMC_JSON =
  /^\[\s*\{\s*"(?:state_from|state_to|probability|reference|element_from|element_to)"/;

export const XML_START = /^<(?:\?xml|MarkovChain|HiddenMarkovModel)/;

/**
 * PyDTMC lists every pair of states with a float, so a first state comes twice, and then starts the
 * next line. Its four lines or more of three words make no square matrix.
 */
export const PYDTMC_TEXT =
  /^((?:[EP][ \t]+)?)(\S+)[ \t]+\2[ \t]+\d(?:\.\d|e-)\S*\s*\n\s*\1\2(?:[ \t]+\S+){2}(?:[ \t]*\n\s*\1\S+(?:[ \t]+\S+){2}){2}[ \t]*(?:\n|$)/;

export const EDGE_LIST = /^"?(?:from|state)"? *[,;\t]/i;

export const DRN_TYPE = /^[ \t]*@type[ \t]*:/m;

export const PRISM_MODULE =
  /^[ \t]*(?:(?:dtmc|ctmc|mdp)[ \t]+)?(?:module[ \t]+\w+\s+(?:\[|\w+[ \t]*:[ \t]*(?:\[|bool|int))|const[ \t]+(?:int|double|bool)[ \t]+\w+[ \t]*[=;])|\bendmodule[ \t]*$/m;

export const EXPORT_START = /^# Transitions \(/;

export const EXPLICIT_HEADING =
  /^[ \t]*(?:#[ \t]*Transitions[ \t]*\(|(?:dtmc|ctmc|mdp|pomdp|ma)[ \t]*$)/im;

/** An older PRISM export has no header: its counts come first, then lines one word longer. */
export const EXPLICIT_COUNTS = {
  test(head: string): boolean {
    const lines = head.split('\n').filter((line) => !/^\s*(?:#|$)/.test(line));
    const [counts = [], first = []] = lines.slice(0, 2).map((line) => line.trim().split(/\s+/));
    const areWhole = (words: string[]): boolean => words.every((word) => /^\d+$/.test(word));
    if (counts.length < 2 || counts.length > 3) return false;
    if (areWhole(counts) && /^(?:\d+ [\d./]+:\d|(?:- )+\d+ -$)/.test(first.join(' '))) {
      // A row of `value:target`, or an initial state. Dashes in a matrix are as many as its header.
      if (first.length > counts.length || first[0] !== '-') return true;
    }
    if (first.length <= counts.length) return false;
    // Numbered columns above numbered rows look the same, but start 0 1 or 1 2.
    const areLabels = /^(?:0 1(?: 2)?|1 2(?: 3)?)$/.test(counts.join(' '));
    return !areLabels && areWhole(counts) && areWhole(first.slice(0, counts.length));
  },
};

/** A title such as "Rates:" above a table is no key. */
export const YAML_MOVES =
  /(?:^|[{,])[ \t]*["']?(?:transitions|rates)["']?[ \t]*:(?:\s*#.*)*\s*(?:[-[{&*]|[^\n:,]+:\s)/im;

export const YAML_KEYS =
  /^(?:states|actions|parameters|version):|^- +[[-]|^[A-Za-z]{3,}: *\[|^[a-z]+:.*\n[ \t]*(?:- |[a-z]+:)/m;

export const CASSANDRA_KEYS =
  /^[ \t]*(?:T[ \t]*:|observations[ \t]*:|values[ \t]*:[ \t]*(?:reward|cost))/m;

const LATEX_OR_R =
  /\\(?:begin|k?bordermatrix)[ \t]*\{|^[#> \t]*\[ *1 *, *\]|\b(?:matrix|[rc]bind)\(\s*(?:data|c\()|<- *(?:matrix|[rc]bind)\(/m;
/** R numbers the columns of a matrix that has names for its rows only, which is a table. */
const NUMBERED_COLUMNS = /^[#> \t]*\[,1\]/m;
const BRACKETS =
  /^[^\n,;\t"#[{]*(?:\[[\s;]*[[\d.+-]|\{\s*\{)|^[^\n,;"#=]*=[ \w.(]*[[{]|^[ \t]*(?:\[|\(\s*\([\d.-][^\n()]*,)/m;
const ROWS_ON_ONE_LINE = /^[^\n;]+;[^\n]*$/;

export const PASTED_MATRIX = {
  test: (head: string): boolean =>
    LATEX_OR_R.test(head) ||
    (!NUMBERED_COLUMNS.test(head) &&
      (BRACKETS.test(head) || ROWS_ON_ONE_LINE.test(head.trimEnd()))),
};
