// Lends the core HiGHS, which is a WebAssembly module of its own.
import type { Highs } from "highs";

/** See core/lpad/learn/mip.h. */
interface Mip {
  binaries: number;
  costs: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
  starts: Int32Array;
  columns: Int32Array;
  values: Float64Array;
  start: Float64Array;
}

interface Listener {
  onSolution(values: Float64Array): void;
  shouldStop(): boolean;
}

export type Solver = (mip: Mip, seconds: number, listener: Listener) => "optimal" | "infeasible" | "cut short";

/** Whether a job may call the solver. A false alarm only loads it. */
export function needsSolver(job: string, request: string): boolean {
  return job === "lpad_learn" || /"methods?":(\[[^\]]*)?"allpad"/.test(request);
}

export function solverOf(highs: Highs): Solver {
  const { callbackType, modelStatus, solutionStatus } = highs.constants;
  return (mip, seconds, listener) => {
    const numCols = mip.costs.length;
    const numRows = mip.lower.length;
    const model = highs.createModel({
      numCols,
      numRows,
      colCost: mip.costs,
      colLower: new Float64Array(numCols),
      colUpper: new Float64Array(numCols).fill(1).fill(Infinity, mip.binaries),
      integrality: new Int32Array(numCols).fill(1, 0, mip.binaries),
      rowLower: mip.lower,
      rowUpper: mip.upper,
      matrix: { format: "csr", numRows, numCols, starts: mip.starts, indices: mip.columns, values: mip.values },
    });
    try {
      model.options.set({ output_flag: false, time_limit: seconds, mip_rel_gap: 0, presolve: "off" });
      if (mip.start.length > 0) {
        model.setSolution({ colValue: mip.start });
      }
      model.run({
        [callbackType.mipImprovingSolution]: ({ data }) => {
          if (data.mip_solution) {
            listener.onSolution(data.mip_solution);
          }
        },
        [callbackType.mipInterrupt]: (event) => {
          if (listener.shouldStop()) {
            event.interrupt();
          }
        },
      });
      if (model.info.get("primal_solution_status") === solutionStatus.feasible) {
        listener.onSolution(model.getSolution().colValue);
      }
      const status = model.getModelStatus();
      return status === modelStatus.optimal ? "optimal" : status === modelStatus.infeasible ? "infeasible" : "cut short";
    } finally {
      model.dispose();
    }
  };
}
