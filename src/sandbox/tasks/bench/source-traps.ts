// Traps that show in a case's code and not in its calls, since closures and ropes can't be watched.
import type { AnyNode, Function as FunctionNode } from 'acorn';
import { fullAncestor } from 'acorn-walk';
import { hasFigure, type CaseResult, type Warning } from '../../../bench/index.ts';
import { localsIn, namesIn, nodesIn, programOf } from './typescript.ts';

type Definitions = ReadonlyMap<string, AnyNode>;
type Reached = Record<'perCall' | 'once', Set<AnyNode>>;
/** Where a function keeps its answers, and whether it keeps more than the last. */
type Memo = { name: string; isTable: boolean };

const isFunction = (node: AnyNode): node is AnyNode & FunctionNode => 'params' in node;

/** A case whose answer is only looked up is this quick, or this many times quicker than a rival. */
const LOOK_UP = { ns: 1000, lead: 5 };

/** Gives a function that finds the traps of any case of a snippet, once the cases are measured. */
export function sourceTraps(
  source: string,
  results: readonly CaseResult[],
): (body: unknown, result: CaseResult) => Warning[] {
  const definitions = definitionsIn(programOf(source));
  return (body, result) => {
    const { input } = result;
    const root = hasFigure(result) && nodesIn(programOf(`(${body})`)).findLast(isFunction);
    if (!root) return [];
    const reached = reachedFrom(root, definitions);
    const memos = mayBeLookUp(result, results) ? memosOf(reached, definitions) : [];
    const memo = memos.find(({ isTable }) => isTable || input === 'same');
    const unread = unreadString(root, [...reached.perCall], definitions);
    const warnings: Warning[] = [];
    if (memo) {
      const repeat =
        input === 'same' ? 'Every call has the same input' : 'Its inputs can come again';
      const message =
        `${repeat}, and it seems to remember its answers in \`${memo.name}\`, ` +
        'so only looking one up may have been timed.';
      warnings.push({ code: 'repeated-input', message });
    }
    if (unread) {
      const message =
        `It builds the string \`${unread}\` and never reads it, so the engine puts off joining the ` +
        'pieces, and that work is not timed. End the case with the string itself.';
      warnings.push({ code: 'unread-string', message });
    }
    return warnings;
  };
}

/** Most large libraries have a cache somewhere, so the figures must fit too. */
function mayBeLookUp(
  { input, warnings, nsPerOp, sweep }: CaseResult,
  results: readonly CaseResult[],
): boolean {
  // A case that was slower on varied input was already timed on input that it did not remember.
  if (input === 'fresh' || warnings.some(({ code }) => code === 'remembers-answers')) return false;
  const rivals = results.filter((other) => other.sweep?.size === sweep?.size);
  return nsPerOp < LOOK_UP.ns || rivals.some((other) => other.nsPerOp > nsPerOp * LOOK_UP.lead);
}

const memosIn = (root: AnyNode, outlives: (name: string) => boolean): Memo[] =>
  nodesIn(root).flatMap((node) => memoIn(node, outlives));

function memosOf({ perCall, once }: Reached, definitions: Definitions): Memo[] {
  const seen = [
    ...[...perCall].flatMap((node) =>
      memosIn(node, (name) => definitions.has(name) && !localsIn(node).includes(name)),
    ),
    ...[...once].flatMap((node) => memosIn(node, () => true)),
  ];
  if (seen.length > 0) return seen;
  // Some libraries hide their table too well, and only their name tells.
  return [...once].flatMap((node) => {
    const name = node.type === 'CallExpression' ? rootOf(node.callee) : '';
    return /memo(?!ry)/i.test(name) ? { name, isTable: true } : [];
  });
}

/** What each name stands for, at the top level and in functions that add cases. */
function definitionsIn(program: AnyNode): Definitions {
  const addsCases = new Set<AnyNode>();
  const found: [name: string, value: AnyNode, scope: AnyNode | undefined][] = [];
  fullAncestor(program, (node, _, ancestors) => {
    const scopes = ancestors.slice(0, -1).filter(isFunction);
    if (/^(add|sweep)$/.test(methodOf(node)) && 'arguments' in node && node.arguments.length > 1) {
      for (const scope of scopes) addsCases.add(scope);
    }
    if (!/Declarat/.test(node.type) || !('id' in node) || node.id?.type !== 'Identifier') return;
    found.push([node.id.name, ('init' in node && node.init) || node, scopes.at(-1)]);
  });
  const visible = found.filter(([, , scope]) => !scope || addsCases.has(scope));
  return new Map(visible.map(([name, value]) => [name, value]));
}

/** The code that a case can run on each call, and the code that made the values which it uses. */
function reachedFrom(root: AnyNode, definitions: Definitions): Reached {
  const [perCall, once] = [new Set([root]), new Set<AnyNode>()];
  for (const reached of [perCall, once]) {
    for (const node of reached) {
      const locals = localsIn(node);
      for (const name of new Set(namesIn(node))) {
        const value = !locals.includes(name) && definitions.get(name);
        if (value) (/Function|Class/.test(value.type) ? reached : once).add(value);
      }
    }
  }
  return { perCall, once };
}

const fieldOf = (node: AnyNode): string =>
  node.type === 'MemberExpression' && !node.computed && 'name' in node.property
    ? node.property.name
    : '';

const methodOf = (node: AnyNode): string =>
  node.type === 'CallExpression' ? fieldOf(node.callee) : '';

/** The variable at the start of `cache.get(key).value` or of `last = value`. */
function rootOf(node: AnyNode | null | undefined): string {
  if (node?.type === 'Identifier') return node.name;
  if (node?.type === 'CallExpression') return methodOf(node) && rootOf(node.callee);
  if (node?.type === 'AssignmentExpression') return rootOf(node.left);
  if (node?.type !== 'MemberExpression') return '';
  return node.object.type === 'ThisExpression' ? `this.${fieldOf(node)}` : rootOf(node.object);
}

/** The expressions whose value a function can return. */
function resultsOf({ body }: FunctionNode): AnyNode[] {
  const branches = (node: AnyNode): AnyNode[] => {
    if (node.type === 'ConditionalExpression')
      return [node.consequent, node.alternate].flatMap(branches);
    if (node.type === 'LogicalExpression') return [node.left, node.right].flatMap(branches);
    if (node.type === 'SequenceExpression') return branches(node.expressions.at(-1)!);
    return node.type === 'AwaitExpression' ? branches(node.argument) : [node];
  };
  if (body.type !== 'BlockStatement') return branches(body);
  return nodesIn(body).flatMap((node) =>
    node.type === 'ReturnStatement' && node.argument ? branches(node.argument) : [],
  );
}

/**
 * A function remembers if it stores something from its arguments in a place that outlives the call,
 * asks what that place holds, and returns from it. Stores in a loop fill a table or a buffer instead.
 */
function memoIn(fn: AnyNode, outlives: (name: string) => boolean): Memo | [] {
  if (!isFunction(fn)) return [];
  const nodes = nodesIn(fn);
  const locals = ['arguments', ...localsIn(fn)];
  if (fn.params.length === 0 && !namesIn(fn).includes('arguments')) return [];
  const aliases = new Map(
    nodes.flatMap((node) =>
      node.type === 'VariableDeclarator' ? [[rootOf(node.id), rootOf(node.init)]] : [],
    ),
  );
  const placeOf = (node: AnyNode): string => aliases.get(rootOf(node)) || rootOf(node);
  const looped = new Set(
    nodes.filter(({ type }) => /^(For|While|DoWhile)/.test(type)).flatMap(nodesIn),
  );
  const stores = nodes.filter((node) => {
    const isStore =
      node.type === 'AssignmentExpression'
        ? /^(\?\?|\|\|)?=$/.test(node.operator)
        : methodOf(node) === 'set';
    const place = isStore && !looped.has(node) && placeOf(node);
    const isKept = place && outlives(place) && !locals.includes(place);
    return isKept && namesIn(node).some((name) => locals.includes(name));
  });
  const isStored = (node: AnyNode): boolean =>
    stores.some((store) => placeOf(store) === placeOf(node));
  const answer = resultsOf(fn).find(isStored);
  const isAsked = answer && nodes.flatMap(questionOf).flatMap(nodesIn).some(isStored);
  if (!isAsked) return [];
  const isTable = stores.some((store) => !('left' in store) || Reflect.get(store.left, 'computed'));
  return { name: placeOf(answer), isTable };
}

/** What a node tests before it chooses, unless it only asks which of two is larger. */
function questionOf(node: AnyNode): AnyNode[] {
  const isLogical = 'left' in node && 'operator' in node && /^(&&|\|\||\?\?)/.test(node.operator);
  const isBranch = node.type === 'IfStatement' || node.type === 'ConditionalExpression';
  const test = isBranch ? node.test : isLogical && node.left;
  return !test || ('operator' in test && /^[<>]/.test(test.operator)) ? [] : [test];
}

/** A string that the case adds to, and neither reads nor returns. Its length needs no reading. */
function unreadString(
  root: FunctionNode,
  reached: readonly AnyNode[],
  definitions: Definitions,
): string | undefined {
  const nodes = reached.flatMap(nodesIn);
  const bindings = nodes.flatMap((node): [string, AnyNode][] => {
    if (node.type === 'VariableDeclarator') return node.init ? [[rootOf(node.id), node.init]] : [];
    if (node.type === 'FunctionDeclaration') return [[rootOf(node.id), node]];
    const isSet = node.type === 'AssignmentExpression' && node.left.type === 'Identifier';
    return isSet && node.operator === '=' ? [[rootOf(node), node.right]] : [];
  });
  const isText = (node: AnyNode): boolean =>
    node.type === 'TemplateLiteral' || (node.type === 'Literal' && typeof node.value === 'string');
  const isAppending = (node: AnyNode): boolean =>
    node.type === 'AssignmentExpression' &&
    (node.operator === '+=' || ('left' in node.right && rootOf(node.right.left) === rootOf(node)));
  const texts = bindings.flatMap(([name, value]) => (isText(value) ? name : []));
  const built = nodes
    .filter(isAppending)
    .map(rootOf)
    .filter((name) => texts.includes(name));
  if (built.length === 0) return undefined;

  const holders = new Set(built);
  const holds = (node: AnyNode): boolean => {
    if (isFunction(node)) return resultsOf(node).some(holds);
    if (node.type === 'CallExpression') return holds(node.callee);
    if (node.type === 'TemplateLiteral') return node.expressions.some(holds);
    if ('operator' in node && /^\+?=$|^\+$/.test(node.operator) && 'left' in node)
      return [node.left, node.right].some(holds);
    return node.type === 'Identifier' && holders.has(node.name);
  };
  for (let size = 0; size < holders.size;) {
    size = holders.size;
    for (const [name, value] of [...definitions, ...bindings]) if (holds(value)) holders.add(name);
  }
  const readBy = (node: AnyNode): readonly AnyNode[] => {
    if (node.type === 'MemberExpression')
      return fieldOf(node) === 'length' ? [] : [node.object, node.property];
    if (node.type === 'BinaryExpression')
      return node.operator === '+' ? [] : [node.left, node.right];
    if (node.type === 'ForOfStatement') return [node.right];
    if (node.type === 'SpreadElement') return [node.argument];
    return 'arguments' in node ? node.arguments : [];
  };
  return [...nodes.flatMap(readBy), ...resultsOf(root)].some(holds) ? undefined : built[0];
}
