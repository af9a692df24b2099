import type { TreeNode } from '../../../../sandbox/tasks/race/index.ts';

export interface TreeRow {
  node: number;
  /** Escaped, as `path` is. */
  name: string;
  path: string;
  depth: number;
  kind: TreeNode['kind'];
  /** The step at which it goes, which may be a later one. */
  removedAt: number | undefined;
  /** "new" or "was a.txt" */
  note: string;
}

/** The last step up to this one at which a name came or moved. Rows change only then. */
export function lastReshaping(nodes: readonly TreeNode[], step: number): number {
  let latest = 0;
  for (const { places } of nodes) {
    for (const { since } of places) if (since <= step && since > latest) latest = since;
  }
  return latest;
}

export function isRemovedAt({ removedAt }: TreeRow, step: number): boolean {
  return removedAt !== undefined && removedAt <= step;
}

/** The tree after a step, each directory before its entries. What was removed keeps its row. */
export function treeRowsAt(nodes: readonly TreeNode[], step: number): TreeRow[] {
  const children = new Map<number, Omit<TreeRow, 'path' | 'depth'>[]>();
  nodes.forEach(({ kind, places, madeBy, removed }, node) => {
    const at = places.findLastIndex(({ since }) => since <= step);
    if (node === 0 || at === -1) return;
    const { parent, name } = places[at];
    const former =
      at > 0 && (places[at - 1].name === name ? 'moved' : `was ${places[at - 1].name}`);
    const note = former || (madeBy ? 'new' : '');
    if (!children.has(parent)) children.set(parent, []);
    children.get(parent)!.push({ node, name, kind, removedAt: removed?.at, note });
  });

  const rows: TreeRow[] = [];
  const below = (node: number, path: string, depth: number): TreeRow[] =>
    (children.get(node) ?? []).map((row) => ({ ...row, depth, path: `${path}/${row.name}` }));
  const pending = below(0, '', 0).reverse();
  for (let row = pending.pop(); row; row = pending.pop()) {
    rows.push(row);
    for (const child of below(row.node, row.path, row.depth + 1).reverse()) pending.push(child);
  }
  return rows;
}
