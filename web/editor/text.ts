/** The text view: a model file or a PRISM program, with its fault at its line. */
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import * as language from '@codemirror/language';
import { setDiagnostics } from '@codemirror/lint';
import { EditorState } from '@codemirror/state';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';

const PRISM_WORDS =
  /^(?:dtmc|ctmc|mdp|const|int|double|bool|global|formula|label|(?:end)?(?:module|rewards|init|system)|true|false)\b/;

/** The two languages share one colouring, since a text may turn from one into the other. */
const MODEL_TEXT = language.StreamLanguage.define({
  token(stream) {
    if (stream.match(/^(?:#|\/\/).*/)) return 'comment';
    if (stream.match(/^"[^"]*"/)) return 'string';
    const mayBeKey = /(?:^[ -]*|[{,] *)$/.test(
      stream.string.slice(Math.max(0, stream.pos - 40), stream.pos),
    );
    if ((mayBeKey && stream.match(/^\w+(?=:(?:\s|$))/)) || stream.match(PRISM_WORDS))
      return 'keyword';
    if (!stream.match(/^[\p{L}\d_]+/u)) stream.next();
    return null;
  },
});

const COLOURS = language.HighlightStyle.define([
  { tag: tags.comment, color: 'var(--soft)', fontStyle: 'italic' },
  { tag: tags.string, color: 'var(--good)' },
  { tag: tags.keyword, color: 'var(--accent)' },
]);

/** Tab is left to the browser, so that the keyboard can leave the editor. */
export class TextView {
  private readonly view: EditorView;

  constructor(
    parent: HTMLElement,
    private readonly onInput: (text: string) => void,
  ) {
    this.view = new EditorView({ parent });
  }

  open(text: string): void {
    const extensions = [
      lineNumbers(),
      history(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      MODEL_TEXT,
      language.syntaxHighlighting(COLOURS),
      language.bracketMatching(),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({
        'aria-label': 'The model as text',
        'aria-describedby': 'text-fault',
        tabindex: '0',
      }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged) this.onInput(state.doc.toString());
      }),
    ];
    this.view.setState(EditorState.create({ doc: text, extensions }));
  }

  /** Takes the text that the grid has made, and stays where it was scrolled to. */
  follow(text: string): void {
    const { scrollTop } = this.view.scrollDOM;
    this.open(text);
    this.view.scrollDOM.scrollTop = scrollTop;
  }

  /** With no line, nothing is marked. */
  mark(line?: number, message = ''): void {
    const { state } = this.view;
    const lines = line ? [state.doc.line(Math.min(line, state.doc.lines))] : [];
    const marks = lines.map(({ from, to }) => ({ from, to, message, severity: 'error' as const }));
    this.view.dispatch(setDiagnostics(state, marks));
  }

  reveal(line = 1): void {
    const { doc } = this.view.state;
    const anchor = doc.line(Math.min(line, doc.lines)).to;
    this.view.dispatch({ selection: { anchor }, scrollIntoView: true });
    this.view.focus();
  }
}
