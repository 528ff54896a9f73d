from plates.cli import main

main()
