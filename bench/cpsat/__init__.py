"""CP-SAT models of takt's problems, as the rival in benchmarks. They read clean instances with whole numbers."""
