import { loadPython } from '../../testing/python.ts';
import { deletionOf, type Workload } from './workloads.ts';

export async function pythonWorkload(): Promise<Workload> {
  const args = ['python', '-c', 'import shutil; shutil.rmtree("/data")'];
  const options = deletionOf(['a', 'b', 'c', 'sub/d'], args);
  return { name: "CPython's shutil.rmtree", program: await loadPython(), options };
}
