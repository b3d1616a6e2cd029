"""What the tests and the benchmark share: shapes, writers for every format, and a way to run the program."""
