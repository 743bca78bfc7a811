"""Let forks of this process compute the later steps of a run, which still takes every result in its own order."""
