/** A rough count of arithmetic. It stands in for the clock, which may not steer a search or a proof. */
export interface Work {
  operations: number;
}

/** The arithmetic that a direct evaluation counts as, where the two are weighed against each other. */
export const OPERATIONS_PER_EVALUATION = 2e4;
/** Arithmetic after which the run loop should get a look at the clock. */
export const OPERATIONS_BETWEEN_YIELDS = 2e6;
