myelin_suite(signal)
