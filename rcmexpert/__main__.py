from rcmexpert.cli.app import main

main()
