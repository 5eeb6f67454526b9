"""Runs ANUGA between walls, on the triangles and first state in a folder, and prints what it measured as JSON.

Usage: anuga_run.py FOLDER SETTINGS, the latter as JSON. Each triangle's area, last depth and highest wet level are left in FOLDER.
"""
import json
import re
import resource
import sys
import time
from pathlib import Path

import anuga
import numpy as np

folder, settings = sys.argv[1], json.loads(sys.argv[2])
read = lambda name, dtype=np.float64: np.fromfile(f"{folder}/{name}", dtype)

domain = anuga.Domain(np.column_stack([read("x"), read("y")]), read("triangles", np.int32).reshape(-1, 3).astype(np.int64))
domain.set_flow_algorithm(settings["algorithm"])
domain.set_store(False)
for quantity in ["elevation", "stage", "xmomentum", "ymomentum"]:
    domain.set_quantity(quantity, read(quantity), location="centroids")
domain.set_quantity("friction", settings["manning"])
domain.set_boundary({tag: anuga.Reflective_boundary(domain) for tag in domain.get_boundary_tags()})

values = lambda name: domain.quantities[name].centroid_values
highest = np.full(len(domain), np.nan)
steps = 0
for now in domain.evolve(yieldstep=settings["lookEvery"], finaltime=settings["end"]):
    if now == 0:
        ready, wall, cpu = time.time(), time.perf_counter(), time.process_time()
        continue
    steps += domain.number_of_steps
    result = {"seconds": time.perf_counter() - wall, "cpu": time.process_time() - cpu, "steps": steps}
    depth = values("stage") - values("elevation")
    np.fmax(highest, values("stage"), out=highest, where=depth > settings["floodDepth"])

for name, array in {"depth": depth, "area": domain.areas, "highest": highest}.items():
    array.tofile(f"{folder}/{name}")
# On Linux, ru_maxrss starts from the size of the parent process.
status = Path("/proc/self/status")
if status.exists():
    peak = 1024 * int(re.search(r"VmHWM:\s*(\d+)", status.read_text())[1])
else:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
print(json.dumps({**result, "version": anuga.__version__, "peakBytes": peak, "ready": ready}))
