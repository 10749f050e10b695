"""Solvers, compiling, threads and cache folders: tools that know no epidemiology."""
