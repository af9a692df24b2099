import type { Dir, FileSystem } from '../../../../fs/index.ts';
import type { Figure, FigureState } from '../figure.ts';
import Disk from '../parts/Disk.svelte';
import type { DiskProps, FileLine } from '../parts/props.ts';
import { killsOf, textOf } from '../parts/race-figure.ts';
import { inLine, withLook } from '../parts/rows.ts';

const either = new Intl.ListFormat('en-GB', { type: 'disjunction' });

function lineOf(name: string, trees: FileSystem[]): FileLine {
  const texts = new Set(trees.flatMap((tree) => textOf(tree, name) ?? []));
  const contents = [...texts].map((text): FileLine['contents'][number] =>
    text && !text.includes('\0')
      ? { text: `“${text}”`, tone: 'plain' }
      : { text: text ? 'NULs' : 'empty', tone: name === 'notes' ? 'danger' : 'plain' },
  );
  return { name, contents };
}

/** A figure in which the reader drags a power cut through a save that replaces `notes` with `draft`. */
function powerCutFigure(save: (root: Dir) => void, start: number): Figure<DiskProps> {
  const names = ['notes', 'draft'];

  async function states(): Promise<FigureState<DiskProps>[]> {
    // A kill leaves the cache as it is.
    const { calls, trees } = await killsOf(save);
    const boxes = inLine(calls.map(({ name }) => ({ text: name })));
    return trees.map((cache, cut) => {
      const disks = (['absent', 'zeros', 'old', 'there'] as const).map((unsynced) => {
        const disk = cache.copy();
        disk.cutPower({ unsynced });
        return disk;
      });
      const inCache = names.map((name) => ({
        ...lineOf(name, [cache]),
        note: cache.unsynced().includes(`/${name}`) ? 'not synced' : undefined,
      }));
      const onDisk = names.map((name) => lineOf(name, disks));
      const left = onDisk[0].contents.map(({ text }) => text);
      const row = withLook({ title: 'Calls', boxes }, 'absent', (box) => box.start >= cut);
      return {
        label: cut === 0 ? 'at once' : `after ${calls[cut - 1].name}`,
        summary: `When the power is back, \`notes\` ${left.length > 1 ? 'may be' : 'is'} **${either.format(left)}**.`,
        props: {
          calls: { columns: calls.length, rows: [row], cut },
          sides: [
            { title: 'In the cache', files: inCache },
            { title: 'On the disk', files: onDisk },
          ],
        },
      };
    });
  }

  return { control: 'slider', label: 'Cut the power', start, picture: Disk, states };
}

export const unsyncedSave = powerCutFigure((root) => {
  root.writeFile('draft', 'new');
  root.rename('draft', 'notes');
}, 4);

export const syncedSave = powerCutFigure((root) => {
  const draft = root.createFile('draft');
  draft.writeAll('new');
  draft.sync();
  draft.close();
  root.rename('draft', 'notes');
}, 3);
