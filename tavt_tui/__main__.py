from tavt_tui.cli.main import main

main()
