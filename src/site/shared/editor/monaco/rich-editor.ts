import './features.ts';
import { editor, KeyCode, MarkerSeverity, Range, Uri } from 'monaco-editor/editor';
import { languageOfFile } from '../../../../languages/catalogue.ts';
import { loadedCodeFont, onThemeChange } from '../../frame/theme.ts';
import { selectionOf, syntaxOf, type Problem, type Selection } from '../selection.ts';
import { shareNames } from './shared-names.ts';
import { applyEditorTheme } from './theme.ts';
import { configureTypeScript, loadTypesFor, setSources } from './typescript.ts';

interface Options {
  value: string;
  label: string;
  font: string;
  sharesNames: boolean;
  path: string;
  onchange(value: string): void;
  onresize(contentHeight: number): void;
}

let prepared: Promise<string> | undefined;
let modelCount = 0;

/** Sets Monaco up for a file, and gives the font for `RichEditor`. */
export async function prepare(path: string): Promise<string> {
  prepared ??= configureTypeScript().then(() => {
    applyEditorTheme();
    onThemeChange(applyEditorTheme);
    return loadedCodeFont();
  });
  await languageOfFile(path)?.loadGrammar();
  return prepared;
}

/** Beside the file, so that its imports lead where they should, and of the same kind. */
function modelUri(path: string): Uri {
  // Monaco knows neither `.mts` nor `.cts`.
  const name = `editor-${++modelCount}.${path.endsWith('js') ? 'js' : 'ts'}`;
  return Uri.file(path.replace(/[^/]*$/, name));
}

/** Monaco, editing one snippet or file. */
export class RichEditor {
  readonly #editor: editor.IStandaloneCodeEditor;
  readonly #model: editor.ITextModel;
  readonly #currentLine: editor.IEditorDecorationsCollection;
  /** The text as its owner knows it, which may have line ends that Monaco has changed. */
  #value: string;

  constructor(container: HTMLElement, options: Options) {
    const { value, label, font, sharesNames, path, onchange, onresize } = options;
    this.#value = value;
    const syntax = syntaxOf(path);
    this.#model = editor.createModel(value, syntax, modelUri(path));
    this.#model.setEOL(editor.EndOfLineSequence.LF);
    this.#model.updateOptions({
      tabSize: syntax === 'typescript' ? 2 : 4,
      bracketColorizationOptions: { enabled: false, independentColorPoolPerBracketType: false },
    });
    this.#editor = editor.create(container, {
      model: this.#model,
      ariaLabel: `${label}. Press Escape and then Tab to leave it.`,
      automaticLayout: true,
      fixedOverflowWidgets: true,
      fontFamily: font,
      fontSize: 13,
      lineHeight: 20,
      lineNumbersMinChars: 4,
      minimap: { enabled: false },
      overviewRulerLanes: 0,
      padding: { top: 12, bottom: 12 },
      renderFinalNewline: 'on',
      renderLineHighlightOnlyWhenFocus: true,
      scrollBeyondLastLine: false,
      scrollbar: { alwaysConsumeMouseWheel: false, useShadows: false, verticalScrollbarSize: 10 },
      unusualLineTerminators: 'off',
      wordWrap: 'on',
    });
    if (syntax === 'typescript') loadTypesFor(value);
    this.#model.onDidChangeContent(() => {
      onchange((this.#value = this.#model.getValue()));
      if (syntax === 'typescript') loadTypesFor(this.#value);
    });
    this.#editor.onDidContentSizeChange(({ contentHeight }) => onresize(contentHeight));
    onresize(this.#editor.getContentHeight());
    this.#currentLine = this.#editor.createDecorationsCollection();
    this.#letEscapeReleaseTab();
    if (sharesNames) {
      const sharing = shareNames(this.#model);
      this.#model.onWillDispose(() => sharing.dispose());
    }
  }

  /** Replaces the text in a way that can be undone. */
  setValue(value: string): void {
    if (value === this.#value) return;
    this.#model.pushStackElement();
    this.#editor.executeEdits(null, [{ range: this.#model.getFullModelRange(), text: value }]);
    this.#model.pushStackElement();
  }

  setSources(sources: Record<string, string>): void {
    setSources(sources);
  }

  select(selection: Selection): void {
    const range = this.#rangeOf(selection);
    this.#editor.setSelection(range);
    this.#editor.revealRangeInCenterIfOutsideViewport(range);
    this.#editor.focus();
  }

  showProblems(problems: readonly Problem[]): void {
    const markers = problems.map((at) => ({
      ...this.#rangeOf(selectionOf(at, this.#model.getValue())),
      message: at.message,
      severity: at.isWarning ? MarkerSeverity.Warning : MarkerSeverity.Error,
    }));
    editor.setModelMarkers(this.#model, 'run', markers);
  }

  markLine(line: number | undefined): void {
    if (!line || line > this.#model.getLineCount()) return this.#currentLine.clear();
    const options = { isWholeLine: true, className: 'current-step' };
    this.#currentLine.set([{ range: new Range(line, 1, line, 1), options }]);
    this.#editor.revealLineInCenterIfOutsideViewport(line);
  }

  dispose(): void {
    this.#editor.dispose();
    this.#model.dispose();
  }

  #rangeOf({ start, end }: Selection): Range {
    return Range.fromPositions(this.#model.getPositionAt(start), this.#model.getPositionAt(end));
  }

  /** Tab indents, so a keyboard needs a way out: straight after Escape, Tab moves the focus. */
  #letEscapeReleaseTab(): void {
    const release = (tabFocusMode: boolean): void => this.#editor.updateOptions({ tabFocusMode });
    this.#editor.onKeyDown(({ keyCode }) => {
      if (keyCode !== KeyCode.Tab && keyCode !== KeyCode.Shift) release(keyCode === KeyCode.Escape);
    });
    this.#editor.onDidBlurEditorText(() => release(false));
  }
}
