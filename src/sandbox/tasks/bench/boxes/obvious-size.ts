// Finds the number in a set-up that says how large its data is, to offer other sizes in one click.
import type { AnyNode } from 'acorn';
import { localsIn, nodesIn, unexported } from '../typescript.ts';
import type { Boxes } from './boxes.ts';
import { Box } from './read-box.ts';

const sizeName = /(^|_)(size|count|length|SIZE|COUNT|LENGTH)$|(Size|Count|Length)$/;

/** Large enough for growth to show, and small enough for quadratic time. */
const USUAL_MAX = 20_000;
const MAX_SIZE = 1_000_000;

const nameOf = (node: AnyNode | null | undefined): string =>
  node?.type === 'Identifier' ? node.name : '';

/** What a node uses as a length: `{ length: X }`, `Array(X)`, `text.repeat(X)` or a loop's `i < X`. */
function lengthsIn(node: AnyNode, functions: ReadonlyMap<string, AnyNode>): AnyNode[] {
  if (node.type === 'Property') return nameOf(node.key) === 'length' ? [node.value] : [];
  if (node.type === 'ForStatement' || node.type === 'WhileStatement') {
    const { test } = node;
    return test?.type === 'BinaryExpression' && /^<=?$/.test(test.operator) ? [test.right] : [];
  }
  if (node.type !== 'CallExpression' && node.type !== 'NewExpression') return [];
  const name = nameOf(node.callee.type === 'MemberExpression' ? node.callee.property : node.callee);
  if (/Array$|^repeat$/.test(name)) return node.arguments.length === 1 ? node.arguments : [];
  // Or what it passes to a function of the set-up that uses it so.
  const callee = functions.get(name);
  if (!callee || !('params' in callee)) return [];
  const lengths = nodesIn(callee).flatMap((inner) => lengthsIn(inner, new Map()).map(nameOf));
  return node.arguments.filter(
    (_, at) => nameOf(callee.params[at]) && lengths.includes(nameOf(callee.params[at])),
  );
}

/** The set-up with `n` for its size, and some sizes around that one. Throws for bad syntax. */
export function withOtherSizes(source: string): Pick<Boxes, 'setup' | 'sizes'> | undefined {
  const setup = new Box(0, source);
  const values = new Map<string, AnyNode>();
  for (const node of setup.statements.map(unexported)) {
    if (node.type === 'FunctionDeclaration') values.set(nameOf(node.id), node);
    if (node.type !== 'VariableDeclaration') continue;
    for (const { id, init } of node.declarations) if (init) values.set(nameOf(id), init);
  }
  const lengths = setup.statements.flatMap((statement) => {
    const nodes = nodesIn(statement);
    const inFunctions = new Set(nodes.filter((node) => 'params' in node).flatMap(nodesIn));
    const own = nodes.filter((node) => !inFunctions.has(node));
    const hidesN = statement.type.startsWith('For') && localsIn(statement).includes('n');
    return hidesN ? [] : own.flatMap((node) => lengthsIn(node, values));
  });
  const literals = [
    ...lengths.map((node) => values.get(nameOf(node)) ?? node),
    ...[...values].flatMap(([name, value]) => (sizeName.test(name) ? value : [])),
  ].flatMap((node) =>
    node.type === 'Literal' && Number.isInteger(node.value) && Number(node.value) > 1 ? node : [],
  );
  const size = Number(literals[0]?.value);
  const chosen = [...new Set(literals)].filter(({ value }) => value === size);
  // A set-up that has an `n` must have it as the size, in a declaration that can go.
  const ownN = /^[ \t]*(const|let|var) n(: number)? *= *[\d_e]+ *(;[ \t]*\n?|\n|$)/m;
  const hasN = setup.names.includes('n');
  if (!size || (hasN && !(chosen.some((node) => node === values.get('n')) && ownN.test(source))))
    return undefined;

  let text = source;
  for (const node of chosen.sort((first, second) => second.start - first.start)) {
    const start = setup.startOf(node);
    if (node !== values.get('n'))
      text = `${text.slice(0, start)}n${text.slice(start + node.raw!.length)}`;
  }
  const most = Math.max(USUAL_MAX, size * 10 > MAX_SIZE ? size : size * 10);
  const sizes = [size / 1000, size / 100, size / 10, size, size * 10, size * 100]
    .map(Math.round)
    .filter((each) => each >= 2 && each <= most);
  return { setup: hasN ? text.replace(ownN, '') : text, sizes: sizes.join(', ') };
}
