// Turns boxes into `Suite` code. The lab runs this very code, so the two forms can't disagree.
import type { AnyNode } from 'acorn';
import { declaredNames } from '../../../worker/modules/survey.ts';
import { unexported } from '../typescript.ts';
import { caseNames, type Boxes } from './boxes.ts';
import { indented, join, textOf, trimmed, type Piece, type ProgramText } from './program-text.ts';
import { Box, BoxError, namesIn, readCase, type CaseBox } from './read-box.ts';

export { spentCursor } from './spent-cursor.ts';
export { BoxError };

/** A set-up before each call takes most of the time, so the cases get more. */
const FRESH_MAX_TIME_MS = 1500;

/**
 * With `isFresh`, the set-up runs before each call. Cases with no code are left out. Throws a
 * `BoxError` for a box that can't run.
 */
export function toSuite(boxes: Boxes, isFresh: boolean): ProgramText {
  const setup = new Box(0, boxes.setup);
  const cases = caseNames(boxes)
    .map((name, at) => ({ name, ...readCase(at + 1, boxes.cases[at].code) }))
    .filter(({ box }) => box.statements.length > 0);
  // The set-up may be a whole snippet, with a suite of its own.
  if (cases.length === 0) return join([setup.excerpt(0, setup.source.length)]);
  for (const { box } of cases) refuseUncalled(box, setup);

  const all = [setup, ...cases.map(({ box }) => box)];
  const declared = all.flatMap(({ names }) => names);
  const [Suite, suite, setupEach] = ['Suite', 'suite', 'setupEach'].map((name) => {
    while (declared.includes(name)) name += '_';
    return name;
  });
  const functions = cases.map(caseFunction);
  const usesBlackBox = /\bblackBox\b/.test(
    [setup.source, ...functions.flat()].map(textOf).join(' '),
  );
  const ours = [
    Suite === 'Suite' ? Suite : `Suite as ${Suite}`,
    ...(usesBlackBox && !declared.includes('blackBox') ? ['blackBox'] : []),
  ];
  const imports = new Map(all.flatMap((box) => box.imports).map((one) => [textOf(one), one]));
  const caseOptions = [
    setupEach === 'setupEach' ? setupEach : `setupEach: ${setupEach}`,
    ...(imports.size === 0 && !all.some(reachesGlobals) ? ['independent: true'] : []),
  ].join(', ');
  const additions = cases.flatMap(({ name }, at) => [
    `${suite}.add(${quote(name)}, `,
    ...(isFresh ? [`({ input }) => input[${at}](), { ${caseOptions} }`] : functions[at]),
    ');\n',
  ]);
  const options = isFresh
    ? `{ maxTimeMs: ${FRESH_MAX_TIME_MS} }`
    : boxes.setupRuns === 'once'
      ? "{ allow: ['changed-input'] }"
      : '';

  return join([
    `import { ${ours.join(', ')} } from 'stdlab/bench';\n`,
    ...[...imports.values()].flatMap((one) => [one, '\n']),
    '\n',
    ...paragraph(isFresh ? freshSetup(setup, setupEach, functions) : setup.body()),
    `const ${suite} = new ${Suite}(${options});\n`,
    ...additions,
    `await ${suite}.run();\n`,
  ]);
}

/** Then one run of the set-up may undo another. */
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
function caseFunction({ box, isObject }: CaseBox): Piece[] {
  const head = box.awaits ? 'async () =>' : '() =>';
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
  switch (node?.type) {
    case 'ExpressionStatement':
      return [node];
    case 'BlockStatement':
      return finalExpressions(node.body.at(-1));
    case 'IfStatement':
      return [node.consequent, node.alternate].flatMap(finalExpressions);
    case 'TryStatement':
      return [node.block, node.handler?.body].flatMap(finalExpressions);
    default:
      return [];
  }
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

/** The set-up as a function that gives the cases, each closed over new values. */
function freshSetup(setup: Box, name: string, functions: readonly Piece[][]): Piece[] {
  const lasting = lastingDeclarations(setup).map((node) => setup.excerptOf(node));
  const cases = functions.flatMap((pieces, at) => [at > 0 ? '\n' : '', ...pieces, ',']);
  return [
    ...lasting.flatMap((excerpt) => paragraph([excerpt])),
    '// Runs before each call, outside the timing.\n',
    `${setup.awaits ? 'async ' : ''}function ${name}() {\n`,
    ...indented(setup.body(lasting)),
    '\n\n',
    ...indented(['return [\n', ...indented(cases), '\n];']),
    '\n}',
  ];
}

/**
 * The classes that hold no data, with the functions that they may need. A class that is made anew
 * for each call is never optimised, which would punish the case that uses it.
 */
function lastingDeclarations({ statements }: Box): AnyNode[] {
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
    lasting = lasting.filter((node) => !namesIn(node).some((name) => remade.includes(name)));
  }
  return lasting.some((node) => isPlainClass(unexported(node))) ? lasting : [];
}
