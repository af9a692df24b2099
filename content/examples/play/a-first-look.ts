// A first look
import { formatCall } from 'stdlab/fs';
import { utf8 } from 'stdlab/text';

// How long is this? It depends on what you count.
const text = utf8.from('e\u0301🇺🇸');
console.log({
  bytes: text.byteLength,
  codePoints: text.countCodePoints(),
  graphemes: text.countGraphemes(),
});
show(text);

// `fs` holds the files that the terminal and the file tree show.
const dir = fs.root.makeOpenPathIterable('doomed');
for (const name of ['a', 'b', 'c']) dir.writeFile(name, '');

// Delete the directory in the middle of reading it.
fs.trace((record) => {
  if (record.args[0] === dir.fd) console.log(formatCall(record));
});
for (const { name } of dir.iterate({ bufferSize: 96 })) {
  console.log('got', name);
  fs.root.deleteTree('doomed');
}
dir.close();
console.log('The loop ended quietly, and never saw c.');
