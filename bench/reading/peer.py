"""Times pandas.read_csv on one file, with its defaults and without the time to import it."""

import json
import sys
import time

import pandas

path, labelled = sys.argv[1], sys.argv[2] == "labelled"
start = time.perf_counter()
frame = pandas.read_csv(path, index_col=0) if labelled else pandas.read_csv(path, header=None)
seconds = time.perf_counter() - start
print(json.dumps({"seconds": seconds, "sum": float(frame.to_numpy().sum()), "version": pandas.__version__}))
