"""Prints the mssd of the benchmark's table as pandas finds it, and the processor seconds taken."""

import sqlite3
import sys
import time

import pandas

start = time.process_time()
rows = pandas.read_sql("SELECT t, x FROM ordered", sqlite3.connect(sys.argv[1]))
answer = (rows.sort_values("t")["x"].diff() ** 2).mean()
print(answer, time.process_time() - start)
