"""The command line. It imports the science only when a command needs it."""
