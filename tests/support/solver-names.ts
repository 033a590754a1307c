/** The names in which Solver keeps a sheet's model, from `{ opt: 'Model!$B$1', typ: '1' }`. */
export function solverNames(sheet: string, values: Record<string, string>) {
  return Object.entries(values).map(([name, formula]) => ({ sheet, name: `solver_${name}`, formula }));
}
