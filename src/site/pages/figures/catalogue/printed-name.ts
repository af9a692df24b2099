import { FileSystem } from '../../../../fs/index.ts';
import { latin1, utf8 } from '../../../../text/index.ts';
import { defineFigure } from '../figure.ts';
import { errorOf } from '../parts/failing-call.ts';
import Rows from '../parts/Rows.svelte';
import { byteRow, codePointRow, withLook, type Row } from '../parts/rows.ts';

const names = [latin1.from('thé'), latin1.from('thè'), utf8.from('thé')];

/** Makes the file, lists its directory, and opens the name that the listing printed. */
function reopen(name: Uint8Array): { printed: string; failure?: string } {
  const { root } = new FileSystem();
  root.writeFile(name, '');
  const [{ name: printed }] = root.iterate();
  return { printed, failure: errorOf(() => root.readFile(printed))?.code };
}

export default defineFigure({
  control: 'choice',
  label: 'A file named',
  picture: Rows,
  states: () =>
    names.map((name) => {
      const { printed, failure } = reopen(name.bytes);
      const typed = utf8.from(printed);
      const rows: Row[] = [
        { ...byteRow(name), title: 'On disk' },
        { ...codePointRow(utf8.lossy(name.bytes)), title: 'Printed', note: `“${printed}”` },
        {
          ...withLook(byteRow(typed), 'bad', (_, at) => typed.byteAt(at) !== name.byteAt(at)),
          title: 'Typed back',
          note: failure ?? 'opens',
          noteTone: failure ? 'danger' : 'success',
        },
      ];
      return {
        label: `${name}, ${name.encoding.name}`,
        summary: failure
          ? 'The last byte is not UTF-8, so it prints as �. That has bytes of its own, which name no file.'
          : 'The name is valid UTF-8, so it comes back as the same bytes.',
        props: { columns: 5, rows },
      };
    }),
});
