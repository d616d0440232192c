"""Start each job as a fork of one process that has done the slow imports.

They take a second, which is longer than most jobs do. This is for Linux alone; wherever the server
cannot be reached, as on a cluster's node, a job starts in the usual way.
"""
