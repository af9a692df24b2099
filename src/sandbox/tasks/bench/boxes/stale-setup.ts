// Finds signs in the code that the set-up must run before each call, which no watched call would show.
import type { AnyNode } from 'acorn';
import { declaredNames } from '../../../worker/modules/survey.ts';
import { namesIn, nodesIn } from '../typescript.ts';
import { caseNames, type Boxes } from './boxes.ts';
import { textOf } from './program-text.ts';
import { Box, readCase, sizesFor } from './read-box.ts';

/** Why the set-up must run before each call, if the code shows that. */
export function whyFresh(boxes: Boxes): string | undefined {
  const setup = new Box(0, boxes.setup);
  const place = sizesFor(boxes, setup).length > 1 && sharedPlaceIn(setup);
  return place
    ? `All sizes would share what the set-up puts in \`${place}\``
    : spentCursor(boxes, setup.names);
}

/** Where the set-up of one size would overwrite that of another. */
function sharedPlaceIn(setup: Box): string | undefined {
  if (setup.uses('fs') || setup.imports.some((one) => /['":]fs['"/]/.test(textOf(one))))
    return 'fs';
  return setup.statements
    .flatMap(nodesIn)
    .flatMap((node) => (node.type === 'AssignmentExpression' ? namesIn(node.left) : []))
    .find((name) => /^(globalThis|self|global)$/.test(name) && setup.uses(name));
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
  const changed = tested.length > 0 ? nodesIn(node).flatMap(stepped) : [];
  return changed.filter((name) => tested.includes(name));
}

/** Names a case that runs a variable of the set-up to its end and never starts it again. */
function spentCursor(boxes: Boxes, shared: readonly string[]): string | undefined {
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
