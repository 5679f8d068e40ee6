"""app.py DATABASE SQL"""

import sqlite3
import sys

import sqlite_mssd

connection = sqlite3.connect(sys.argv[1])
sqlite_mssd.load(connection)
print(connection.execute(sys.argv[2]).fetchone()[0])
