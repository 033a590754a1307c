import { spawnSync } from 'node:child_process';

export const SCIPY_HINT = 'it needs python3 with SciPy, as from `apt install python3-scipy`.';

export function findPythonWithScipy(): string | undefined {
  return ['python3', '/usr/bin/python3'].find((each) => spawnSync(each, ['-c', 'import scipy']).status === 0);
}
