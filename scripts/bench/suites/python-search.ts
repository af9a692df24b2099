import { FileSystem } from '../../../src/fs/index.ts';
import { explore } from '../../../src/race/index.ts';
import { runWasi } from '../../../src/wasi/index.ts';
import { executableOf } from '../../testing/languages.ts';
import { cpuMillisecondsUntil } from '../fs/cpu-time.ts';
import { median } from '../median.ts';
import { printTable } from '../table.ts';

const ROUNDS = 9;

const script = `import json, pathlib, tempfile
state = json.loads(pathlib.Path("state.json").read_text())
with tempfile.NamedTemporaryFile("w", dir=".", delete=False) as file: json.dump({"runs": state["runs"] + 1}, file)
pathlib.Path(file.name).replace("state.json")
`;

/** What `explore` costs with every threat, in runs of the same script that each start Python anew. */
export default async function benchPythonSearch(): Promise<void> {
  const fs = new FileSystem();
  fs.root.writeFile('state.json', '{"runs": 1}');
  const { program, optionsFor, insight } = await executableOf('python', script, fs);
  const plain = { ...optionsFor([], {}), preopens: { '/': '/' } };
  const options = { ...plain, ...insight, fs };
  const { runsMade, findings, unproved, summary } = await explore(program, options);
  if (unproved.length > 0 || !findings.some(({ cause }) => cause === 'lost-update')) {
    throw new Error(`The search did not find the lost update. ${summary}`);
  }

  const [colds, searches]: number[][] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    colds.push(
      await cpuMillisecondsUntil(() => runWasi(program, { ...plain, fs: fs.copy(), trace: false })),
    );
    searches.push(await cpuMillisecondsUntil(() => explore(program, options)));
  }
  const times = [colds, searches].map((all) => `${median(all).toFixed(0)} ms`);
  const cost = median(searches.map((time, round) => time / colds[round]));
  printTable(
    ['Runs made', 'A cold run', 'The search', 'Cost in cold runs'],
    [[`${runsMade}`, ...times, cost.toFixed(1)]],
  );
}
