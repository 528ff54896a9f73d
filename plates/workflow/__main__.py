from plates.workflow.released import main

main()
