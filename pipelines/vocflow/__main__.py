from vocflow.cli.main import main

main()
