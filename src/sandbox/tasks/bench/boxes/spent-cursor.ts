// A loop that counts on a variable of the set-up runs only once. While it runs, that can't be told
// from a counter or an output, but it shows in the code.
import type { AnyNode } from 'acorn';
import { full } from 'acorn-walk';
import { declaredNames } from '../../../worker/modules/survey.ts';
import { caseNames, type Boxes } from './boxes.ts';
import { Box, namesIn, readCase } from './read-box.ts';

function nodesIn(root: AnyNode): AnyNode[] {
  const nodes: AnyNode[] = [];
  full(root, (node) => nodes.push(node));
  return nodes;
}

/** The variable that `i++` or `i += 2` steps. */
function stepped(node: AnyNode): string[] {
  const isCompound = node.type === 'AssignmentExpression' && node.operator !== '=';
  const target = node.type === 'UpdateExpression' ? node.argument : isCompound && node.left;
  return target && target.type === 'Identifier' ? [target.name] : [];
}

/** The variables that a node declares or sets anew. */
function started(node: AnyNode): string[] {
  if (node.type === 'AssignmentExpression' && node.operator === '=') return namesIn(node.left);
  if ('params' in node) return node.params.flatMap(namesIn);
  return node.type === 'VariableDeclaration' ? declaredNames(node) : [];
}

/** The variables that a loop both steps and tests. */
function cursorsOf(node: AnyNode): string[] {
  const isLoop = /^(While|DoWhile|For)Statement$/.test(node.type);
  const tested = isLoop && 'test' in node && node.test ? namesIn(node.test) : [];
  return tested.length > 0
    ? nodesIn(node)
        .flatMap(stepped)
        .filter((name) => tested.includes(name))
    : [];
}

/** Names a case that runs a variable of the set-up to its end and never starts it again. */
export function spentCursor(boxes: Boxes): string | undefined {
  const shared = new Box(0, boxes.setup).names;
  for (const [at, name] of caseNames(boxes).entries()) {
    const nodes = readCase(at + 1, boxes.cases[at].code).box.statements.flatMap(nodesIn);
    const restarted = nodes.flatMap(started);
    const cursor = nodes
      .flatMap(cursorsOf)
      .find((some) => shared.includes(some) && !restarted.includes(some));
    if (cursor) return `“${name}” uses up \`${cursor}\``;
  }
  return undefined;
}
