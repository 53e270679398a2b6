from mechexam.cli import main

main()
