// Takes one box apart: what must go to the top of a module, and what can go inside a function.
import type { AnyNode } from 'acorn';
import { ancestor, recursive } from 'acorn-walk';
import { boundNames, declaredNames } from '../../../worker/modules/survey.ts';
import { positionAt, type Position } from '../../../worker/snippet/position.ts';
import { SnippetError } from '../../../worker/snippet/snippet-error.ts';
import { parseTypeScript, unexported, type Parsed } from '../typescript.ts';
import { parseSizes, type Boxes, type BoxPosition } from './boxes.ts';
import { trimmed, type Excerpt, type Piece } from './program-text.ts';

/** A fault in a box, found before anything runs. */
export class BoxError extends Error {
  readonly position: BoxPosition;

  constructor(name: string, message: string, box: number, { line, column }: Position) {
    super(message);
    this.name = name;
    this.position = { box, line, column };
  }
}

/** Puts `text` in the place of a stretch of the source. */
type Edit = Pick<Excerpt, 'start' | 'end'> & { readonly text?: string };

const exportPrefix = /^export\s*(\{[^}]*\}(\s*from\s*\S+)?;?|default\b)?\s*/;

export class Box {
  readonly statements: readonly AnyNode[];
  readonly imports: readonly Excerpt[];
  readonly #parsed: Parsed;

  /** Throws a `BoxError` for bad syntax. */
  constructor(
    readonly index: number,
    readonly source: string,
  ) {
    try {
      this.#parsed = parseTypeScript(source);
    } catch (error) {
      if (!(error instanceof SnippetError)) throw error;
      throw new BoxError(error.name, error.message, index, error.frame);
    }
    const { body } = this.#parsed.program;
    this.statements = body.filter(({ type }) => !/^(ImportDeclaration|EmptyStatement)$/.test(type));
    this.imports = body.flatMap((node) => {
      if (node.type !== 'ImportDeclaration') return [];
      const end = this.#parsed.inSource(node.source.start) + node.source.raw!.length;
      return this.excerpt(this.startOf(node), source[end] === ';' ? end + 1 : end);
    });
  }

  /** Every name that its top level declares or imports. */
  get names(): string[] {
    return this.#parsed.program.body.flatMap(declaredNames);
  }

  /** Whether it awaits outside any function of its own. */
  get awaits(): boolean {
    let found = false;
    recursive(this.#parsed.program, undefined, {
      Function() {},
      AwaitExpression: () => void (found = true),
      ForOfStatement(node, state, visit) {
        found ||= node.await;
        for (const child of [node.right, node.body]) visit(child, state);
      },
    });
    return found;
  }

  /** Whether it reads a name that it must be given from outside. */
  uses(name: string): boolean {
    let found = false;
    ancestor(this.#parsed.program, {
      Identifier(node, _, scopes) {
        found ||= node.name === name && !scopes.flatMap(ownNames).includes(name);
      },
    });
    return found;
  }

  startOf(node: AnyNode): number {
    return this.#parsed.inSource(node.start);
  }

  /** For a class or a function, which ends in a brace. */
  excerptOf(node: AnyNode): Excerpt {
    return this.excerpt(this.startOf(unexported(node)), this.#parsed.inSource(node.end - 1) + 1);
  }

  excerpt(start: number, end: number): Excerpt {
    return { box: this.index, source: this.source, start, end };
  }

  errorAt(node: AnyNode, name: string, message: string): BoxError {
    return new BoxError(name, message, this.index, positionAt(this.source, this.startOf(node)));
  }

  /** Its code without its imports and its `export`s, and with `edits` made. */
  body(edits: readonly Edit[] = []): Piece[] {
    const exportWords = this.statements.flatMap((node) => {
      const start = this.startOf(node);
      const words = node.type.startsWith('Export') && exportPrefix.exec(this.source.slice(start));
      return words ? { start, end: start + words[0].length } : [];
    });
    const all: Edit[] = [...this.imports, ...exportWords, ...edits];
    const pieces: Piece[] = [];
    let at = 0;
    for (const { start, end, text = '' } of all.sort((a, b) => a.start - b.start)) {
      pieces.push(this.excerpt(at, start), text);
      at = end;
    }
    return trimmed([...pieces, this.excerpt(at, this.source.length)]);
  }
}

/** The names that a node declares for the code inside it. */
function ownNames(node: AnyNode): string[] {
  if ('params' in node) return node.params.flatMap(boundNames);
  if (node.type === 'ForStatement') return node.init ? declaredNames(node.init) : [];
  if (node.type === 'ForOfStatement' || node.type === 'ForInStatement')
    return declaredNames(node.left);
  const isBlock = node.type === 'Program' || node.type === 'BlockStatement';
  return isBlock ? node.body.flatMap(declaredNames) : [];
}

/** The sizes to run. There are none unless a box uses `n`, and the set-up has no `n` of its own. */
export function sizesFor(boxes: Boxes, setup: Box): number[] {
  const sizes = parseSizes(boxes.sizes);
  const usesN = ({ code }: { code: string }, at: number): boolean =>
    readCase(at + 1, code).box.uses('n');
  return !setup.names.includes('n') && (setup.uses('n') || boxes.cases.some(usesN)) ? sizes : [];
}

export interface CaseBox {
  readonly box: Box;
  /** Whether it is one object, such as `{ ...defaults }`, which as a statement would be a block. */
  readonly isObject: boolean;
}

export function readCase(index: number, source: string): CaseBox {
  try {
    const asObject = /^\s*\{[^]*\}\s*$/.test(source) && new Box(index, `(${source})`);
    if (asObject) return { box: asObject, isObject: true };
  } catch {
    // Then it is a block.
  }
  return { box: new Box(index, source), isObject: false };
}
