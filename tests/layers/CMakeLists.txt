knaphull_add_program_tests(layers LABELS plain)
