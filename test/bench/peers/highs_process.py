"""The process of HiGHS, on conda-forge's Python: a model in, an answer out, both as JSON."""

import itertools
import json
import sys
import time

import highspy


def program_of(model):
    rows, lows, highs = zip(*model["rows"])
    program, kinds = highspy.HighsLp(), highspy.HighsVarType
    program.num_col_, program.num_row_ = len(model["costs"]), len(rows)
    program.col_cost_, program.col_upper_ = model["costs"], model["uppers"]
    program.col_lower_ = [0] * program.num_col_
    program.row_lower_, program.row_upper_ = lows, highs
    program.integrality_ = [kinds.kInteger if whole else kinds.kContinuous
                            for whole in model["wholes"]]
    matrix = program.a_matrix_
    matrix.format_ = highspy.MatrixFormat.kRowwise
    matrix.start_ = [0, *itertools.accumulate(map(len, rows))]
    matrix.index_ = [variable for row in rows for variable, _ in row]
    matrix.value_ = [factor for row in rows for _, factor in row]
    return program


def solve(model, seconds, gap, cores):
    solver, history = highspy.Highs(), []
    for name, value in dict(output_flag=False, time_limit=float(seconds), mip_rel_gap=float(gap),
                            threads=cores, parallel="on" if cores > 1 else "off").items():
        assert solver.setOptionValue(name, value) == highspy.HighsStatus.kOk, name
    assert solver.passModel(program_of(model)) != highspy.HighsStatus.kError
    started = time.perf_counter()
    solver.cbMipImprovingSolution.subscribe(lambda event: history.append(
        (time.perf_counter() - started, event.data_out.objective_function_value)))
    solver.run()
    spent, solution = time.perf_counter() - started, solver.getSolution()
    proofs = highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kInfeasible
    return dict(values=solution.col_value if solution.value_valid else None,
                proven=solver.getModelStatus() in proofs, seconds=spent,
                bound=solver.getInfo().mip_dual_bound, history=history)


if __name__ == "__main__":
    print(f"HiGHS is version {highspy.Highs().version()}." if "--version" in sys.argv
          else json.dumps(solve(*json.load(sys.stdin))))
