// Turns boxes into `Suite` code. The lab runs this very code, so the two forms can't disagree.
import type { AnyNode } from 'acorn';
import { declaredNames } from '../../../worker/modules/survey.ts';
import { benchLimits } from '../measurement.ts';
import { namesIn, unexported } from '../typescript.ts';
import { caseNames, type Boxes } from './boxes.ts';
import {
  indented,
  join,
  textOf,
  trimmed,
  type Excerpt,
  type Piece,
  type ProgramText,
} from './program-text.ts';
import { Box, BoxError, readCase, sizesFor, type CaseBox } from './read-box.ts';

export { withOtherSizes } from './obvious-size.ts';
export { whyFresh } from './stale-setup.ts';
export { BoxError };

/** A set-up before each call takes most of the time, so the cases get more. */
const FRESH_MAX_TIME_MS = 1500;

/**
 * With `isFresh`, the set-up runs before each call. Cases with no code are left out. Throws a
 * `BoxError` for a box that can't run, and a `RangeError` for wrong sizes.
 */
export function toSuite(boxes: Boxes, isFresh: boolean): ProgramText {
  const setup = new Box(0, boxes.setup);
  const cases = caseNames(boxes)
    .map((name, at) => ({ name, ...readCase(at + 1, boxes.cases[at].code) }))
    .filter(({ box }) => box.statements.length > 0);
  // The set-up may be a whole snippet, with a suite of its own.
  if (cases.length === 0) return join([setup.excerpt(0, setup.source.length)]);
  for (const { box } of cases) refuseUncalled(box, setup);
  const sizes = sizesFor(boxes, setup);
  if (sizes.length * cases.length > benchLimits.cases) {
    throw new RangeError(
      `${cases.length} cases at ${sizes.length} sizes are more than the ${benchLimits.cases} that can be charted.`,
    );
  }
  const isSwept = sizes.length > 0;

  const all = [setup, ...cases.map(({ box }) => box)];
  const declared = all.flatMap(({ names }) => names);
  const unused = (name: string): string => (declared.includes(name) ? unused(`${name}_`) : name);
  const [Suite, suite, addCases] = ['Suite', 'suite', 'addCases'].map(unused);
  const [setupEach, inTurn, turn, watch] = ['setupEach', 'inTurn', 'turn', 'watch'].map(unused);
  const option = (key: string, value: string): string => (key === value ? key : `${key}: ${value}`);
  const hasList = setup.names.includes('inputs') && !setup.names.includes('input');
  const takesInput = cases.map(({ box }) => hasList && box.uses('input'));
  const isVaried = takesInput.includes(true);
  const functions = cases.map((each, at) =>
    caseFunction(each, takesInput[at] && !isFresh ? '{ input }' : ''),
  );
  const allCode = [setup.source, ...functions.flat()].map(textOf).join(' ');
  const ours = [Suite === 'Suite' ? Suite : `Suite as ${Suite}`];
  if (/\bblackBox\b/.test(allCode) && !declared.includes('blackBox')) ours.push('blackBox');
  const imports = new Map(all.flatMap((box) => box.imports).map((one) => [textOf(one), one]));
  const isIndependent = imports.size === 0 && !all.some(reachesGlobals);
  const lastingNodes = isFresh || isSwept ? lastingDeclarations(setup, isSwept) : [];
  const lasting = lastingNodes.map((node) => setup.excerptOf(node));
  // The lab watches only top-level variables by itself.
  const watched = isSwept && !isFresh ? setup.statements.flatMap(declaredNames) : [];

  const additions = cases.flatMap(({ name }, at) => {
    const fields = [
      isSwept && 'sizes: [n]',
      takesInput[at] && !isFresh && option('inputs', isSwept ? '() => inputs' : 'inputs'),
      watched.length > 0 && option('watch', watch),
      isFresh && option('setupEach', isVaried ? `${inTurn}()` : setupEach),
      isFresh && isIndependent && 'independent: true',
    ].filter(Boolean);
    const given = fields.length > 0 ? `, { ${fields.join(', ')} }` : '';
    const body = isFresh ? [`({ input }) => input[${at}]()`] : functions[at];
    return isSwept
      ? [at > 0 ? '\n' : '', `${suite}.sweep(${quote(name)}${given}, `, ...body, ');']
      : [at > 0 ? '\n' : '', `${suite}.add(${quote(name)}, `, ...body, `${given});`];
  });
  const prepared = [
    ...paragraph(
      isFresh
        ? freshSetup(setup, lasting, setupEach, isVaried ? turn : '', functions)
        : setup.body(lasting),
    ),
    isFresh && isVaried ? `const ${inTurn} = (turn = 0) => () => ${setupEach}(turn++);\n` : '',
    watched.length > 0 ? `const ${watch} = () => ({ ${[...new Set(watched)].join(', ')} });\n` : '',
  ];
  const allowed = boxes.setupRuns === 'once' ? "{ allow: ['changed-input'] }" : '';
  const options = isFresh ? `{ maxTimeMs: ${FRESH_MAX_TIME_MS} }` : allowed;

  const newSuite = `const ${suite} = new ${Suite}(${options});\n`;
  const [async, wait] = setup.awaits && !isFresh ? ['async ', 'await '] : ['', ''];
  // A function, as a block would let all sizes share a `var`.
  const perSize = (): Piece[] => [
    `${newSuite}\n${async}function ${addCases}(n: number) {\n`,
    ...indented([...prepared, ...additions]),
    `\n}\n\nfor (const n of [${sizes.join(', ')}]) ${wait}${addCases}(n);`,
  ];

  return join([
    `import { ${ours.join(', ')} } from 'stdlab/bench';\n`,
    ...[...imports.values()].flatMap((one) => [one, '\n']),
    '\n',
    ...lasting.flatMap((excerpt) => paragraph([excerpt])),
    ...(isSwept ? perSize() : [...prepared, newSuite, ...additions]),
    `\nawait ${suite}.run();\n`,
  ]);
}

/** If a box does, one run of the set-up may undo another. */
const reachesGlobals = ({ statements }: Box): boolean =>
  statements.flatMap(namesIn).some((name) => ['globalThis', 'self', 'global', 'fs'].includes(name));

const paragraph = (pieces: Piece[]): Piece[] => (pieces.length > 0 ? [...pieces, '\n\n'] : []);

function quote(name: string): string {
  return /['\\\p{C}\p{Zl}\p{Zp}]/u.test(name) ? JSON.stringify(name) : `'${name}'`;
}

/** Pasting a function is the commonest way to time nothing at all. */
function refuseUncalled(box: Box, setup: Box): void {
  const isFunction = (node: AnyNode | null | undefined): boolean =>
    !!node?.type.includes('Function');
  const definesFunction = (statement: AnyNode): boolean => {
    const node = unexported(statement);
    if (node.type !== 'VariableDeclaration') return isFunction(node);
    return node.declarations.every(({ init }) => isFunction(init));
  };
  const functionNames = [...setup.statements, ...box.statements]
    .filter(definesFunction)
    .flatMap(declaredNames);
  const isIdle = (node: AnyNode): boolean => {
    if (node.type !== 'ExpressionStatement') return definesFunction(node);
    const { expression } = node;
    return expression.type === 'Identifier'
      ? functionNames.includes(expression.name)
      : isFunction(expression);
  };
  if (!box.statements.every(isIdle)) return;
  const message = 'This case has a function and never calls it. End the box with the call to time.';
  throw box.errorAt(box.statements[0], 'NothingToTime', message);
}

/** A function that runs the case, and keeps what it computes from the optimiser. */
function caseFunction({ box, isObject }: CaseBox, parameter: string): Piece[] {
  const head = `${box.awaits ? 'async ' : ''}(${parameter}) =>`;
  if (isObject) {
    const inner = { ...box.excerpt(0, box.source.length - 2), source: box.source.slice(1, -1) };
    return [`${head} (`, ...trimmed([inner]), ')'];
  }
  const { statements, source } = box;
  const last = statements[statements.length - 1];
  const isOneExpression =
    statements.length === 1 &&
    last.type === 'ExpressionStatement' &&
    last.expression.type !== 'SequenceExpression' &&
    !/\n|\/[/*]|^;|^import\b/.test(source.trim());
  if (isOneExpression) {
    return [`${head} `, ...trimmed([box.excerpt(0, source.replace(/[\s;]+$/, '').length)])];
  }
  const returns = finalExpressions(last).map((node) => {
    const start = box.startOf(node);
    return { start, end: start, text: 'return ' };
  });
  return [`${head} {\n`, ...indented([...box.body(returns), ...keptVariables(box)]), '\n}'];
}

/** The expression statements with which a statement can end. */
function finalExpressions(node: AnyNode | null | undefined): AnyNode[] {
  if (node?.type === 'BlockStatement') return finalExpressions(node.body.at(-1));
  if (node?.type === 'IfStatement')
    return [node.consequent, node.alternate].flatMap(finalExpressions);
  if (node?.type === 'TryStatement')
    return [node.block, node.handler?.body].flatMap(finalExpressions);
  return node?.type === 'ExpressionStatement' ? [node] : [];
}

/** A case that ends in a declaration or a loop has its result in its variables. */
function keptVariables({ statements }: Box): string[] {
  const last = statements[statements.length - 1];
  if (/^(Expression|Return|Throw)Statement$/.test(last.type)) return [];
  const isVariable = ({ type }: AnyNode): boolean => type === 'VariableDeclaration';
  const lastNames = isVariable(last) ? declaredNames(last) : [];
  if (lastNames.length === 1) return [`\nreturn ${lastNames[0]};`];
  const names = statements.filter(isVariable).flatMap(declaredNames);
  return names.map((name) => `\nblackBox(${name});`);
}

/** The set-up as a function that gives the cases, each closed over new values. `turn` picks an input. */
function freshSetup(
  setup: Box,
  lasting: readonly Excerpt[],
  name: string,
  turn: string,
  functions: readonly Piece[][],
): Piece[] {
  const cases = functions.flatMap((pieces, at) => [at > 0 ? '\n' : '', ...pieces, ',']);
  return [
    '// Runs before each call, outside the timing.\n',
    `${setup.awaits ? 'async ' : ''}function ${name}(${turn && `${turn}: number`}) {\n`,
    ...indented(setup.body(lasting)),
    '\n\n',
    turn && `  const input = inputs[${turn} % inputs.length];\n`,
    ...indented(['return [\n', ...indented(cases), '\n];']),
    '\n}',
  ];
}

/**
 * The classes that hold no data, with the functions that they may need. A class that is made anew
 * for each call or size is never optimised, which would punish the case that uses it.
 */
function lastingDeclarations({ statements }: Box, isSwept: boolean): AnyNode[] {
  const isPlainClass = (node: AnyNode): boolean =>
    node.type === 'ClassDeclaration' &&
    node.body.body.every(
      (member) => member.type === 'MethodDefinition' || ('static' in member && !member.static),
    );
  let lasting = statements.filter(
    (node) => isPlainClass(unexported(node)) || unexported(node).type === 'FunctionDeclaration',
  );
  for (let count = Infinity; lasting.length < count;) {
    count = lasting.length;
    const remade = statements.filter((node) => !lasting.includes(node)).flatMap(declaredNames);
    const isRemade = (name: string): boolean => remade.includes(name) || (isSwept && name === 'n');
    lasting = lasting.filter((node) => !namesIn(node).some(isRemade));
  }
  return lasting.some((node) => isPlainClass(unexported(node))) ? lasting : [];
}
