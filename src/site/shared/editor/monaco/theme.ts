import { editor } from 'monaco-editor/editor';
import { currentTheme, tokenColour } from '../../frame/theme.ts';

/** Paints Monaco with the site's tokens as they are now. */
export function applyEditorTheme(): void {
  const syntax = {
    '': '--text',
    delimiter: '--text',
    keyword: '--syntax-keyword',
    string: '--syntax-string',
    regexp: '--syntax-string',
    number: '--syntax-number',
    type: '--syntax-type',
    comment: '--syntax-comment',
  } as const;

  editor.defineTheme('stdlab', {
    base: currentTheme() === 'dark' ? 'vs-dark' : 'vs',
    inherit: false,
    rules: Object.entries(syntax).map(([token, name]) => ({
      token,
      foreground: tokenColour(name),
    })),
    colors: {
      focusBorder: tokenColour('--accent'),
      'editor.background': tokenColour('--surface'),
      'editor.foreground': tokenColour('--text'),
      'editor.lineHighlightBackground': tokenColour('--surface-sunken'),
      'editor.selectionBackground': `${tokenColour('--accent')}40`,
      'editorLineNumber.foreground': tokenColour('--syntax-comment'),
      'editorLineNumber.activeForeground': tokenColour('--text'),
      'editorIndentGuide.background1': tokenColour('--border'),
      'editorError.foreground': tokenColour('--danger'),
      'editorWarning.foreground': tokenColour('--warning'),
      'editorWidget.background': tokenColour('--surface-raised'),
      'editorWidget.border': tokenColour('--border-strong'),
    },
  });
  editor.setTheme('stdlab');
}
