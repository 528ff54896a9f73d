"""How many of this machine's cores a program may use."""

import multiprocessing
import os
import sys

# What SLURM, PBS and LSF give a job. Not every site confines the job to it.
_GRANTS = ("SLURM_CPUS_PER_TASK", "SLURM_CPUS_ON_NODE", "NCPUS", "LSB_DJOB_NUMPROC")


def usable_cores() -> int:
    if multiprocessing.parent_process():
        return 1  # it is one of another program's workers
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    granted = (os.environ.get(name, "") for name in _GRANTS)
    return min([cores, *(int(each) for each in granted if each.isdecimal() and int(each))])
