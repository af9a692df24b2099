import { proveInSandbox } from '../harness/in-sandbox.ts';
import { prove } from '../harness/proof.ts';
import { report } from '../harness/report.ts';

/** Checks stdlab/bench itself against the real clock. */
export default async function harness(): Promise<void> {
  report('Node', await prove());
  report('The sandbox', await proveInSandbox());
}
