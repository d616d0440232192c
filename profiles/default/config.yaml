cores: all
rerun-incomplete: true
show-failed-logs: true
# The workflow holds a lock of its own, which a killed run does not leave behind.
nolock: true
# The default scheduler starts a solver for each choice of jobs, which takes longer than it saves.
scheduler: greedy
