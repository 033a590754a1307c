import { solverNames } from '../../support/solver-names';
import { buildXlsx } from '../../support/build-xlsx';

/** Solver's model makes B1 largest, 12, at (4, 0). It is linear, so it takes HiGHS. */
export function linearWorkbook() {
  const names = { opt: 'Plan!$B$1', typ: '1', adj: 'Plan!$A$1:$A$2', neg: '1', num: '2' };
  const limit = {
    lhs1: 'Plan!$B$2',
    rel1: '1',
    rhs1: '4.5',
    lhs2: 'Plan!$A$1:$A$2',
    rel2: '4',
    rhs2: '"integer"',
  };
  return buildXlsx(
    { Notes: { A1: 'See the plan' }, Plan: { A1: 0, A2: 0, B1: '=3*A1+2*A2', B2: '=A1+A2' } },
    solverNames('Plan', { ...names, ...limit }),
  );
}
