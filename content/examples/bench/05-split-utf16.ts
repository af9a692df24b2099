// Split UTF-16: in place against converting
import { Suite } from 'stdlab/bench';
import { utf16le, utf8 } from 'stdlab/text';

const line = utf16le.from('Zürich,Київ,São Paulo,Αθήνα,'.repeat(50));
const options = { bytes: line.byteLength };

// Both give the same pieces of UTF-16.
const inPlace = () => [...line.split(',')];
const roundTrip = () => {
  const pieces = [...line.to(utf8).split(',')];
  return pieces.map((piece) => piece.to(utf16le));
};

const suite = new Suite();
suite.add('split in place', inPlace, options);
suite.add('via UTF-8 and back', roundTrip, options);
await suite.run();
