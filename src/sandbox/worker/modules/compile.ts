import { LEAST_UPPER_BOUND, originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import type { SourceMapInput } from '@jridgewell/trace-mapping';
import { parse, type Program } from 'acorn';
import { transform } from 'sucrase';
import { refuseNamespaces } from '../../../node/process/index.ts';
import { isPlainLibrary } from '../snippet/libraries.ts';
import {
  offsetOfEnginePosition,
  positionAt,
  type Place,
  type Position,
} from '../snippet/position.ts';
import { explainSyntaxError, SnippetError } from '../snippet/snippet-error.ts';
import { hooksName, link, type StaticImport } from './link.ts';
import { survey, type Survey } from './survey.ts';

export interface CompiledFile extends Survey {
  /** Its path among the visitor's files. The snippet has none. */
  readonly file: string | undefined;
  /** Whether it runs as a Node program, or as part of one. */
  readonly usesNode: boolean;
  readonly imports: readonly StaticImport[];
  /**
   * An expression for a function of the hooks and the scope, which returns the file's own function.
   * A module's is a generator that pauses once, while its imports run.
   */
  readonly code: string;
  /** Where a position that the engine reports in `code` lies in the visitor's source. */
  locate(position: Position): Position;
  /** The same for an offset that `link` gave. It is slow, so call it only to report an error. */
  placeAt(offset: number): Place;
}

/** What each file of a Node program has for itself. */
const fileScope = ['require', 'module', 'exports', '__filename', '__dirname'];
/** What each run of a sweep has for itself. */
const runScope = [
  ...['process', 'performance', 'console', 'setTimeout', 'setInterval', 'setImmediate'],
  ...['clearTimeout', 'clearInterval', 'clearImmediate'],
];

/** JavaScript, and the way back from an offset in it to the source that it was made from. */
interface JavaScript {
  readonly code: string;
  inSource(offset: number): Position;
}

interface Options {
  file?: string;
  /** Swept code runs as a Node program, even if nothing in it needs Node. */
  isSwept?: boolean;
}

/** Compiles the snippet, or one of the visitor's files. Throws `SnippetError` if it cannot run. */
export function compile(source: string, { file, isSwept = false }: Options = {}): CompiledFile {
  const { code, inSource } = toJavaScript(source, file);
  const program = parseProgram({ code, inSource }, file);
  const found = survey(program, program.words);
  const isSloppy = program.sourceType === 'script';
  const needsNode = found.mayNeedNode || isSloppy || !found.specifiers.every(isPlainLibrary);
  const usesNode = needsNode || file !== undefined || isSwept;
  // A snippet that gives no sign of being for Node is strict, like any module.
  const isModule = found.isModule || (file === undefined ? !needsNode : /\.m[jt]s$/.test(file));

  const { body, prologue, imports } = link(code, program, usesNode);
  const scope = [...(usesNode ? fileScope : []), ...(isSwept ? runScope : [])].join(', ');
  const start = isModule
    ? `${found.hasTopLevelAwait ? 'async ' : ''}function* () { 'use strict'; ${prologue} yield;`
    : 'function () {';
  body.prepend(`(${hooksName}, { ${scope} }) => ${start}`).append('\n}');

  let linkMap: TraceMap | undefined;
  function locate(position: Position): Position {
    linkMap ??= new TraceMap(body.generateMap({ hires: 'boundary' }) as SourceMapInput);
    return inSource(offsetOfEnginePosition(code, mapBack(linkMap, position)));
  }
  const placeAt = (offset: number): Place => ({ file, ...inSource(offset) });
  return { ...found, file, isModule, usesNode, imports, code: body.toString(), locate, placeAt };
}

function toJavaScript(source: string, file: string | undefined): JavaScript {
  const unchanged = { code: source, inSource: (offset: number) => positionAt(source, offset) };
  if (file !== undefined && !/\.[cm]?ts$/.test(file)) return unchanged;
  let stripped: ReturnType<typeof transform>;
  try {
    stripped = transform(source, {
      transforms: ['typescript'],
      disableESTransforms: true,
      filePath: 'snippet.ts',
      sourceMapOptions: { compiledFilename: 'snippet.js' },
    });
    refuseNamespaces(source, stripped.code);
  } catch (error) {
    // Some older JavaScript is not TypeScript.
    if (!(tryToParse(source, 'script') instanceof Error)) return unchanged;
    throw syntaxError(error, unchanged, file);
  }
  const { code } = stripped;
  const map = new TraceMap(stripped.sourceMap as SourceMapInput);
  let lines: string[][] | undefined;
  function inSource(offset: number): Position {
    const position = positionAt(code, offset);
    // Sucrase's map stops after a template that ends in `${…}`, and a line without types needs none.
    lines ??= [source, code].map((text) => text.split('\n'));
    const [before, after] = lines.map((all) => all[position.line - 1]);
    return before === after ? position : mapBack(map, position);
  }
  return { code, inSource };
}

/** Parses a module or else a script. Of two failures, the one that got further is the likelier. */
function parseProgram(javaScript: JavaScript, file: string | undefined): Parsed {
  const asModule = tryToParse(javaScript.code, 'module');
  if (!(asModule instanceof Error)) return asModule;
  const asScript = tryToParse(javaScript.code, 'script');
  if (!(asScript instanceof Error)) return asScript;
  throw syntaxError(asScript.pos > asModule.pos ? asScript : asModule, javaScript, file);
}

function tryToParse(code: string, sourceType: 'module' | 'script'): Parsed | ParseError {
  const words: string[] = [];
  try {
    const program = parse(code, {
      onToken(token) {
        const word: unknown = Reflect.get(token, 'value');
        if (typeof word === 'string') words.push(word);
      },
      ecmaVersion: 'latest',
      sourceType,
      allowReturnOutsideFunction: sourceType === 'script',
      // `link` must know where the parentheses around an expression begin.
      preserveParens: true,
    });
    return Object.assign(program, { words });
  } catch (error) {
    return error as ParseError;
  }
}

type Parsed = Program & { words: string[] };
type ParseError = Error & { pos: number };

function syntaxError(error: unknown, { inSource }: JavaScript, file: string | undefined): unknown {
  if (!(error instanceof Error && 'pos' in error && typeof error.pos === 'number')) return error;
  const message = error.message.replace(/^Error transforming \S+ | \(\d+:\d+\)$/g, '');
  const place = { file, ...inSource(error.pos) };
  return new SnippetError('SyntaxError', explainSyntaxError(message), place);
}

/** Neither step moves code to another line, so a position with no mapping keeps its line. */
function mapBack(map: TraceMap, { line, column }: Position): Position {
  const needle = { line, column: column - 1 };
  const found =
    originalPositionFor(map, needle).column ??
    originalPositionFor(map, { ...needle, bias: LEAST_UPPER_BOUND }).column;
  return { line, column: (found ?? 0) + 1 };
}
