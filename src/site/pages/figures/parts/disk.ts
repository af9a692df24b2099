import { FileSystem, type Dir } from '../../../../fs/index.ts';
import type { Figure, FigureState } from '../figure.ts';
import Disk from './Disk.svelte';
import { runWith, textOf } from './race-figure.ts';
import { inLine, withLook, type RowsProps } from './rows.ts';
import type { Tone } from './tone.ts';

interface FileLine {
  readonly name: string;
  /** All that it may hold. Empty if there is no such file. */
  readonly contents: readonly { readonly text: string; readonly tone: Tone }[];
  readonly note?: string;
}

/** The props of `Disk.svelte`: a cut through some calls, and the files on each side of the cache. */
export interface DiskProps {
  readonly calls: RowsProps;
  readonly sides: readonly { readonly title: string; readonly files: readonly FileLine[] }[];
}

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
export function powerCutFigure(save: (root: Dir) => void, start: number): Figure<DiskProps> {
  const program = ({ root }: FileSystem): void => save(root);
  const names = ['notes', 'draft'];

  async function states(): Promise<FigureState<DiskProps>[]> {
    const fs = new FileSystem();
    fs.root.writeFile('notes', 'old');
    fs.sync();
    const { calls } = await runWith(program, fs, []);
    const boxes = inLine(calls.map(({ name }) => ({ text: name })));
    const states = [];
    for (let cut = 0; cut <= calls.length; cut++) {
      // A kill leaves the cache as it is.
      const { tree: cache } = await runWith(program, fs, [{ before: cut, action: { kill: true } }]);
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
      states.push({
        label: cut === 0 ? 'at once' : `after ${calls[cut - 1].name}`,
        summary: `When the power is back, \`notes\` ${left.length > 1 ? 'may be' : 'is'} **${either.format(left)}**.`,
        props: {
          calls: { columns: calls.length, rows: [row], cut },
          sides: [
            { title: 'In the cache', files: inCache },
            { title: 'On the disk', files: onDisk },
          ],
        },
      });
    }
    return states;
  }

  return { control: 'slider', label: 'Cut the power', start, picture: Disk, states };
}
