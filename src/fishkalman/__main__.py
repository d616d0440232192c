from fishkalman.cli.main import main

main(prog_name="fishkalman")
