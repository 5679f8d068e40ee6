"""Finds and calls plugins as Datasette and sqlite-utils do:  plugin_host.py HOST DATABASE SQL

Debian 12 has no Datasette, and its sqlite-utils is from before plugins.
"""

import sqlite3
import sys

import pluggy

host, database, sql = sys.argv[1:]
plugins = pluggy.PluginManager(host)
plugins.load_setuptools_entrypoints(host)
connection = sqlite3.connect(database)
plugins.hook.prepare_connection(conn=connection)
print(connection.execute(sql).fetchone()[0])
