"""Arguments: a record's file, POT or BM, and the number of calls. bench/peers.R reads the output."""

import sys
import time

import pandas
from pyextremes import EVA


def main(path: str, method: str, calls: int) -> None:
    for _ in range(calls):
        start = time.perf_counter()
        record = pandas.read_csv(path, index_col=0, parse_dates=True).squeeze().dropna()
        read = time.perf_counter()
        model = EVA(record)
        if method == "POT":
            model.get_extremes("POT", threshold=record.quantile(0.975), r="3D")
        else:
            model.get_extremes("BM", errors="ignore", min_last_block=0.8)
        model.fit_model()
        levels = model.get_summary([2, 5, 10, 20, 50, 100], alpha=0.95, n_samples=199)
        print(time.perf_counter() - start, read - start, levels["return value"].iloc[-1])


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], int(sys.argv[3]))
