cores: all
rerun-incomplete: true
show-failed-logs: true
# The workflow holds a lock of its own, which a killed run does not leave behind.
nolock: true
