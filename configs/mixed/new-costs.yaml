# Forty instances of mixed kinds with earliness, line costs, fixed costs or setup costs.
# The seeds are the first from 2000 on that draw any of these.
format: hopt-experiment/1
instances:
  - generate:
      kind: mixed
      seed: [
        2000, 2001, 2002, 2003, 2004, 2005, 2006, 2007, 2008, 2009, 2010, 2011, 2012, 2013,
        2014, 2015, 2016, 2017, 2018, 2019, 2020, 2021, 2022, 2024, 2025, 2028, 2030, 2031,
        2032, 2033, 2034, 2035, 2036, 2037, 2038, 2039, 2040, 2041, 2042, 2043]
methods: [hopt-plus, lns]
budgets:
  time_limit: 5
threads: 2
trials: 1
